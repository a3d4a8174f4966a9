// Serves harvest.xml on this computer, for fetch.kq.json: node serve.mjs [PORT]
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";

const server = createServer(async (request, response) => {
  if (request.url !== "/harvest.xml") return response.writeHead(404).end();
  const xml = await readFile(new URL("harvest.xml", import.meta.url));
  response.writeHead(200, { "content-type": "application/xml" }).end(xml);
});

server.listen(Number(process.argv[2] ?? 8642), "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${server.address().port}/harvest.xml`);
});
