import { counted, Button, useQuery } from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import { MarkedText } from "../parts/documents.js";
import { TokenList } from "../parts/token-list.js";
import type { DocumentRequest, ShownDocument } from "./document.js";

const FIRST_LIMIT = 50_000;

/** One document, with its hits highlighted. A long one is shown part by part. */
export function DocumentPage(props: {
  query: (request: DocumentRequest) => Promise<ShownDocument | undefined>;
  request: Omit<DocumentRequest, "limit">;
}): ReactNode {
  const { index } = props.request;
  const [longer, setLonger] = useState({ index, limit: FIRST_LIMIT });
  const limit = longer.index === index ? longer.limit : FIRST_LIMIT;
  const { data: shown, error } = useQuery(props.query, { ...props.request, limit });
  if (!shown)
    return (
      <div className="kq-text-page">{error && <p className="kq-text-problem">{error}</p>}</div>
    );
  const texts = shown.fields.filter(({ isText }) => isText);
  const facts = shown.fields.filter(({ isText }) => !isText);
  return (
    <article key={shown.row} className="kq-text-page" aria-label="Document" tabIndex={0}>
      <h3 dir="auto">
        <MarkedText parts={shown.title} />
      </h3>
      {facts.length > 0 && (
        <dl>
          {facts.map(({ name, parts }) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd dir="auto">{parts.join("") ? <MarkedText parts={parts} /> : "?"}</dd>
            </div>
          ))}
        </dl>
      )}
      {texts.map(({ name, parts }) => (
        <section key={name}>
          {texts.length > 1 && <h4>{name}</h4>}
          <p dir="auto">{parts.join("") ? <MarkedText parts={parts} /> : <i>No text</i>}</p>
        </section>
      ))}
      {shown.hidden > 0 && (
        <Button onClick={() => setLonger({ index, limit: 4 * limit })}>
          Show more ({counted(shown.hidden, "character")} left)
        </Button>
      )}
      {shown.tokens && (
        <section>
          <h4>Tokens</h4>
          <TokenList {...shown.tokens} />
        </section>
      )}
    </article>
  );
}
