/** The licences of the code that a build contains, read from the installed packages. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.mjs";

const SHIPPED = [
  "kissfft-js",
  "@noble/hashes",
  "chart.js",
  "@kurkle/color",
  "chartjs-plugin-zoom",
  "chartjs-plugin-annotation",
  "chartjs-chart-error-bars",
  "svgcanvas",
  "fflate",
];

/**
 * @param {string} name
 * @returns {string}
 */
function noticeOf(name) {
  const folder = join(root, "node_modules", name);
  const file = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
  if (!file) throw new Error(`The package ${name} has no licence file.`);
  const { version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return `${name} ${version}\n\n${readFileSync(join(folder, file), "utf8").trim()}`;
}

/** @returns {string} */
export function notices() {
  const own = `Zedc\n\n${readFileSync(join(root, "LICENSE"), "utf8").trim()}`;
  const runtime =
    "The WebAssembly module also contains parts of the Emscripten runtime (Copyright the Emscripten authors) and of " +
    "musl libc (Copyright Rich Felker and others), each under the MIT licence as printed above.";
  return `${[own, runtime, ...SHIPPED.map(noticeOf)].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}
