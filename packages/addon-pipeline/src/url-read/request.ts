import { UserError } from "@kumquat/core";
import { formatSize } from "../bundle/sizes.js";
import { explanationIn, networkError, statusOf } from "./failures.js";

export interface HttpRequest {
  readonly url: URL;
  /** With a body, the method is POST. */
  readonly body?: { readonly type: string; readonly text: string };
  readonly credentials?: { readonly user: string; readonly password: string };
  readonly redirects: boolean;
  readonly seconds: number;
  readonly maxBytes: number;
  readonly signal: AbortSignal;
  progress(share: number): void;
}

export interface Reply {
  /** After redirects. */
  readonly url: URL;
  readonly status: string;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

const MOST_REDIRECTS = 10;

function redirectTarget(location: string, from: URL): URL {
  // Headers arrive as Latin-1, though servers mean UTF-8.
  const address = Buffer.from(location, "latin1").toString();
  const target = URL.canParse(address, from.href) ? new URL(address, from) : undefined;
  if (!target || !/^https?:$/.test(target.protocol) || target.username || target.password) {
    throw new UserError(`${from.host} redirects to an address that is not a plain HTTP one.`);
  }
  return target;
}

/** The size is counted after decompression, so a small reply cannot unpack past the limit. */
async function readBody(response: Response, request: HttpRequest): Promise<Uint8Array> {
  const { headers, body } = response;
  const expected = headers.has("content-encoding") ? 0 : Number(headers.get("content-length"));
  const checkSize = (size: number) => {
    if (size <= request.maxBytes) return;
    const limit = formatSize(request.maxBytes);
    throw new UserError(`The reply is larger than ${limit}. Raise the size limit to read it.`);
  };
  checkSize(expected || 0);
  const chunks: Uint8Array[] = [];
  let received = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    checkSize((received += chunk.length));
    chunks.push(chunk);
    // With no length to go by, the bar slows down as it fills.
    request.progress(received / (expected > 0 ? expected : received + 5e6));
  }
  return Buffer.concat(chunks);
}

/** Makes one request, with its redirects. Every failure is a `UserError`, but for being stopped. */
export async function send(request: HttpRequest): Promise<Reply> {
  const ended = new AbortController();
  const stop = () => ended.abort();
  const timer = setTimeout(stop, 1000 * request.seconds);
  request.signal.throwIfAborted();
  request.signal.addEventListener("abort", stop);
  let { url, body, credentials } = request;
  try {
    for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
      const headers = new Headers(body ? { "content-type": body.type } : {});
      if (credentials) {
        const pair = Buffer.from(`${credentials.user}:${credentials.password}`);
        headers.set("authorization", `Basic ${pair.toString("base64")}`);
      }
      const response = await fetch(url, {
        method: body ? "POST" : "GET",
        body: body?.text,
        headers,
        redirect: "manual",
        signal: ended.signal,
      });
      const status = statusOf(response);
      if (response.ok) {
        return { url, status, headers: response.headers, bytes: await readBody(response, request) };
      }
      const location = response.headers.get("location");
      if (![301, 302, 303, 307, 308].includes(response.status) || location === null) {
        const withheld = response.status === 401 && request.credentials && !credentials;
        const why = withheld ? " The password is not sent on to another site." : "";
        // A server that was given the password might repeat it.
        const said = credentials ? "" : await explanationIn(response);
        throw new UserError(`${url.host} answered ${status}.${why}${said}`);
      }
      await response.body?.cancel();
      const target = redirectTarget(location, url);
      if (!request.redirects) {
        throw new UserError(`${url.host} answered ${status}, to ${target}. Redirects are off.`);
      }
      if (target.origin !== url.origin) credentials = undefined;
      if (response.status < 307) body = undefined;
      url = target;
    }
    throw new UserError(`${url.host} redirects more than ${MOST_REDIRECTS} times.`);
  } catch (error) {
    request.signal.throwIfAborted();
    if (UserError.is(error) || !ended.signal.aborted) throw networkError(error, url);
    throw new UserError(
      `${url.host} did not finish its reply in ${request.seconds} s. Raise the time limit to wait longer.`,
    );
  } finally {
    clearTimeout(timer);
    request.signal.removeEventListener("abort", stop);
    stop();
  }
}
