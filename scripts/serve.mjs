/** A plain file server for this computer only. */
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".csv": "text/csv; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".json": "application/json",
  ".webmanifest": "application/manifest+json",
};

/**
 * @param {string} folder
 * @param {number} port any free one is taken when this is 0 or in use
 * @returns {Promise<{ address: string, close: () => void }>}
 */
export function serve(folder, port) {
  const server = createServer(async (request, response) => {
    try {
      // Normalizing an absolute path removes every "..", so none leaves the folder.
      const path = normalize(decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname)).replace(
        /[\\/]$/,
        "/index.html",
      );
      const body = await readFile(join(folder, path));
      response
        .writeHead(200, {
          "content-type": TYPES[extname(path)] ?? "application/octet-stream",
          "cache-control": "no-cache",
        })
        .end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.on("error", (/** @type {NodeJS.ErrnoException} */ error) =>
      error.code === "EADDRINUSE" ? server.listen(0, "127.0.0.1") : reject(error),
    );
    server.on("listening", () => {
      const { port: taken } = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ address: `http://localhost:${taken}/`, close: () => server.close().closeAllConnections() });
    });
    server.listen(port, "127.0.0.1");
  });
}
