/** Bundles the library and the command line into dist/, and scripts for the page. */
import { chmodSync, copyFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { OLDEST_BROWSERS } from "./browsers.mjs";
import { builtLibrary } from "./dictionary.mjs";
import { notices } from "./notices.mjs";
import { root, runQuietly, tool } from "./shell.mjs";
import { typesOf } from "./types.mjs";

const dist = join(root, "dist");

/** @satisfies {import("esbuild").BuildOptions} */
const COMMON = {
  absWorkingDir: root,
  bundle: true,
  target: ["es2022", ...Object.entries(OLDEST_BROWSERS).map((browser) => browser.join(""))],
  logLevel: "warning",
  charset: "utf8",
  loader: { ".wasm": "binary", ".csv": "text" },
  // The zoom plugin wants Hammer only for touch gestures, which would stop the page from scrolling.
  alias: { "zedc.wasm": "./build/wasm/zedc.wasm", hammerjs: "./web/charts/no-gestures.ts" },
};

export async function bundleLibrary() {
  await build({
    ...COMMON,
    entryPoints: { index: "wasm/library/index.ts" },
    format: "esm",
    platform: "browser",
    outdir: dist,
  });
  await build({ ...COMMON, entryPoints: { cli: "wasm/cli/main.ts" }, format: "esm", platform: "node", outdir: dist });
  copyFileSync(join(root, "build/wasm/zedc.wasm"), join(dist, "zedc.wasm"));
  chmodSync(join(dist, "cli.js"), 0o755);
  // Bundling drops types unread, so the library can be asked for them before they exist.
  const { dictionary } = await (await builtLibrary()).Zedc.load();
  writeFileSync(join(root, "wasm/library/generated.ts"), typesOf(dictionary));
  rmSync(join(dist, "types"), { recursive: true, force: true });
  runQuietly(...tool("tsc", "-p", "wasm/library/tsconfig.json"));
  writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), notices());
}

/**
 * @param {string} entry
 * @param {Record<string, unknown>} [texts] to stand in for global names
 * @returns {Promise<string>}
 */
export async function bundleToText(entry, texts = {}) {
  const define = Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, JSON.stringify(text)]));
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: [entry],
    alias: { ...COMMON.alias, "zedc.wasm": "./build/wasm/packed.wasm" },
    // A page of another encoding may load the script.
    charset: "ascii",
    format: "iife",
    minify: true,
    legalComments: "none",
    write: false,
    define,
  });
  return outputFiles[0]?.text ?? "";
}
