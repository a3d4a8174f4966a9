import { randomBytes } from "node:crypto";
import type { ServerResponse } from "node:http";
import { refuse } from "./assets.js";

type Ask = (node: string, query: string, args: { path: string }) => Promise<unknown>;

/** Sites whose files come from a widget's query. A site's key opens that site and nothing else. */
export class Sites {
  private readonly known = new Map<string, { node: string; query: string }>();

  constructor(private readonly ask: Ask) {}

  /** Returns the site's address on this server. */
  open(node: string, query: string): string {
    const [same] = [...this.known].filter(([, site]) => site.node === node && site.query === query);
    const key = same?.[0] ?? randomBytes(18).toString("hex");
    this.known.set(key, { node, query });
    return `/site/${key}/`;
  }

  clear(): void {
    this.known.clear();
  }

  async send(response: ServerResponse, host: string, [key, ...segments]: readonly string[]) {
    const site = this.known.get(key);
    if (!site) return refuse(response, 403, "This preview has been closed.");
    const answer = await this.ask(site.node, site.query, { path: segments.join("/") });
    const file = answer as { type: string; body: Uint8Array | string } | undefined;
    if (!file) return refuse(response, 404, "There is no such file.");
    const own = `http://${host}/site/${key}/`;
    response.writeHead(200, {
      "content-type": file.type,
      // The sandbox gives the site an origin of its own, from which its files count as foreign.
      "access-control-allow-origin": "*",
      "content-security-policy": `sandbox allow-scripts; default-src ${own} data: blob: 'unsafe-inline' 'unsafe-eval'; form-action 'none'`,
    });
    response.end(file.body);
  }
}
