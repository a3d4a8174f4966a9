import { randomBytes } from "node:crypto";
import type { ServerResponse } from "node:http";

/** What the host provides to views, and the file of the app that holds each. */
const IMPORTS = {
  react: "./app/host-react.js",
  "react/jsx-runtime": "./app/host-jsx-runtime.js",
  "react-dom": "./app/host-react-dom.js",
  "@kumquat/ui": "./app/host-ui.js",
};

/** Sends the app's page. All that it loads is below `base`, which carries the token. */
export function sendPage(response: ServerResponse, base: string, host: string): void {
  const nonce = randomBytes(16).toString("base64");
  const policy = [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}' 'wasm-unsafe-eval'`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    `connect-src 'self' data: blob: ws://${host}`,
    "object-src 'none'",
    "base-uri 'self'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  response.writeHead(200, {
    "content-type": "text/html; charset=utf-8",
    "content-security-policy": policy.join("; "),
  });
  response.end(`<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <base href="${base}">
    <title>Kumquat</title>
    <link rel="icon" href="app/kumquat.svg">
    <link rel="stylesheet" href="app/style.css">
    <script type="importmap" nonce="${nonce}">${JSON.stringify({ imports: IMPORTS })}</script>
    <script type="module" src="app/main.js"></script>
  </head>
  <body><div id="root"></div></body>
</html>
`);
}
