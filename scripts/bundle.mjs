/** Bundles the library, the command line and the page into dist/. */
import { chmodSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { notices } from "./notices.mjs";
import { root, runQuietly } from "./shell.mjs";

const dist = join(root, "dist");

/** @satisfies {import("esbuild").BuildOptions} */
const COMMON = {
  absWorkingDir: root,
  bundle: true,
  target: "es2022",
  logLevel: "warning",
  charset: "utf8",
  loader: { ".wasm": "binary", ".csv": "text" },
  // The zoom plugin wants Hammer only for touch gestures, which would stop the page from scrolling.
  alias: { "zedc.wasm": "./build/wasm/zedc.wasm", hammerjs: "./web/charts/no-gestures.ts" },
};

export async function bundleLibrary() {
  await build({ ...COMMON, entryPoints: { index: "wasm/index.ts" }, format: "esm", platform: "browser", outdir: dist });
  await build({ ...COMMON, entryPoints: { cli: "wasm/cli/main.ts" }, format: "esm", platform: "node", outdir: dist });
  chmodSync(join(dist, "cli.js"), 0o755);
  runQuietly("npx", ["tsc", "-p", "wasm/tsconfig.json"]);
  writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), notices());
}

/**
 * @param {string} entry
 * @param {Record<string, string>} [texts] to stand in for global names
 * @returns {Promise<string>}
 */
async function bundleToText(entry, texts = {}) {
  const define = Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, JSON.stringify(text)]));
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: [entry],
    format: "iife",
    minify: true,
    legalComments: "none",
    write: false,
    define,
  });
  return outputFiles[0]?.text ?? "";
}

export async function bundlePage() {
  const site = join(dist, "site");
  rmSync(site, { recursive: true, force: true });
  mkdirSync(site, { recursive: true });
  writeFileSync(
    join(site, "app.js"),
    await bundleToText("web/main.ts", { WORKER_SOURCE: await bundleToText("web/engine/worker.ts") }),
  );
  writeFileSync(join(site, "app.css"), await bundleToText("web/styles/page.css"));
  copyFileSync(join(root, "web/index.html"), join(site, "index.html"));
  copyFileSync(join(root, "web/icon.svg"), join(site, "icon.svg"));
  writeFileSync(join(site, "notices.txt"), notices());
}
