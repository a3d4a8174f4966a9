import { STATUS_CODES } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "@kumquat/core";

const BROKE = "the connection broke before the reply was complete.";
const SILENT = "the server sent nothing for five minutes.";
const CAUSES: Record<string, string> = {
  ECONNREFUSED: "the connection was refused. Is the server running?",
  ENOTFOUND: "no such host is known. Check the spelling.",
  EAI_AGAIN: "its name could not be looked up. Is the network up?",
  ECONNRESET: BROKE,
  UND_ERR_SOCKET: BROKE,
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: BROKE,
  UND_ERR_CONNECT_TIMEOUT: "the server did not accept a connection in time.",
  UND_ERR_HEADERS_TIMEOUT: SILENT,
  UND_ERR_BODY_TIMEOUT: SILENT,
  ERR_SSL_WRONG_VERSION_NUMBER: "the server does not speak HTTPS there. Try http://.",
  Z_DATA_ERROR: "its compressed reply is damaged.",
  "bad port": "that port is kept for another protocol than HTTP.",
};

export const statusOf = ({ status }: Response): string =>
  `${status} ${STATUS_CODES[status] ?? ""}`.trim();

/** What `fetch` threw, as a sentence. */
export function networkError(error: unknown, url: URL): unknown {
  const { cause } = error as { cause?: NodeJS.ErrnoException };
  if (!(error instanceof TypeError) || !cause) return error;
  const text = CAUSES[cause.code ?? cause.message] ?? `${cause.message.replace(/[.\s]+$/, "")}.`;
  return new UserError(`Cannot read from ${url.host}: ${text}`, { cause });
}

const MOST_QUOTED = 200;
const PATIENCE_MS = 500;

/** The start of what a service says about its refusal. A web page is not worth quoting. */
export async function explanationIn(response: Response): Promise<string> {
  if (!/^text\/plain|[/+]json\b/i.test(response.headers.get("content-type") ?? "")) return "";
  const first = response.body?.getReader().read();
  const late = sleep(PATIENCE_MS, undefined, { ref: false });
  const chunk = await Promise.race([first?.catch(() => undefined), late]);
  const text = new TextDecoder().decode(chunk?.value?.subarray(0, 4 * MOST_QUOTED));
  const line = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return line && ` It says: ${line.slice(0, MOST_QUOTED)}${line.length > MOST_QUOTED ? "…" : ""}`;
}
