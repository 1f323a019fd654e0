import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { WOTC } from "./cli.js";

/** A server on loopback until the test ends. `answer` gives the `body`, `headers` and `status` for a request's URL. */
export async function serve(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    const { body = "", headers = {}, status = 200 } = answer(request.url, request) ?? { status: 404 };
    response
      .writeHead(status, { "content-type": "application/json", ...headers })
      .end(typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;
  return { host, url: `http://${host}`, requests };
}

/** Runs the built command without blocking, so that a server of the test can answer it. */
export function wotcAsync(args, env = {}) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [WOTC, ...args],
      { env: { ...process.env, FORCE_COLOR: "", ...env } },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}
