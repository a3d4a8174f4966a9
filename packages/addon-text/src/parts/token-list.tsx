import type { ReactNode } from "react";

/** The first tokens of a document that has `count` in all. */
export function TokenList({
  tokens,
  count,
}: {
  tokens: readonly string[];
  count: number;
}): ReactNode {
  return (
    <ul className="kq-text-tokens" aria-label="Tokens" dir="auto">
      {tokens.map((token, index) => (
        <li key={index}>{token}</li>
      ))}
      {count > tokens.length && (
        <li data-note>and {(count - tokens.length).toLocaleString("en-US")} more</li>
      )}
      {count === 0 && <li data-note>No tokens</li>}
    </ul>
  );
}
