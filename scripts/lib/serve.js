// A static file server on loopback: node scripts/lib/serve.js [FOLDER] [PORT]
// Without a port it takes 8080, or the next free one.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import * as path from "node:path";
import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

/**
 * @param {string} folder
 * @param {string} base
 * @param {string} address
 */
function fileFor(folder, base, address) {
  const wanted = decodeURIComponent(new URL(address, "http://127.0.0.1").pathname);
  const file = path.join(folder, wanted.slice(base.length), wanted.endsWith("/") ? "index.html" : "");
  if (!wanted.startsWith(base) || !file.startsWith(folder + path.sep)) throw new Error("outside the site");
  return file;
}

/**
 * Serves `folder` under the path `base`, on `port` (0: any free one). `onServe` is told of each file sent,
 * and `headers` are sent with each.
 * @param {string} folder
 * @param {{ port?: number, base?: string, headers?: Record<string, string>, onServe?: (file: string, body: Buffer) => void }} [options]
 * @returns {Promise<{ url: string, close: () => Promise<unknown> }>}
 */
export function serve(folder, { port = 0, base = "/", headers, onServe } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const file = fileFor(path.resolve(folder), base, request.url ?? "");
      const body = await readFile(file);
      onServe?.(file, body);
      const type = TYPES[path.extname(file)] ?? "text/plain; charset=utf-8";
      response.writeHead(200, { "content-type": type, "cache-control": "no-cache", ...headers }).end(body);
    } catch {
      response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    }
  });
  const close = () =>
    new Promise((resolve) => {
      server.close(resolve);
      server.closeAllConnections();
    });
  return new Promise((resolve, reject) => {
    server.once("error", reject);
    server.listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}${base}`, close });
    });
  });
}

/**
 * @param {string} folder
 * @param {number} port
 * @param {boolean} mayMove
 * @returns {ReturnType<typeof serve>}
 */
async function serveFrom(folder, port, mayMove) {
  try {
    return await serve(folder, { port });
  } catch (error) {
    const { code, message } = /** @type {NodeJS.ErrnoException} */ (error);
    if (code === "EADDRINUSE" && mayMove) return serveFrom(folder, port + 1, mayMove);
    console.error(`fages: cannot serve on port ${port}: ${message}`);
    process.exit(1);
  }
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const [folder = "dist", port] = process.argv.slice(2);
  const { url } = await serveFrom(folder, Number(port || 8080), !port);
  console.log(`Fages is running at ${url} (Ctrl-C stops it)`);
}
