/** Measures Zedc beside its baselines. Names choose parts; --write puts the whole table into the manual. */
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { markdownTable } from "../../scripts/dictionary.mjs";
import { root } from "../../scripts/shell.mjs";
import { batch, gaussians, lagStep, oneHour, reading, scaling, trend } from "./core.mjs";
import { hourInPage, opening, slider, study } from "./page.mjs";

const PARTS = { lagStep, slider, opening, oneHour, trend, batch, study, hourInPage, gaussians, scaling, reading };

const words = process.argv.slice(2);
const chosen = words.filter((word) => word !== "--write");
if (chosen.some((name) => !Object.hasOwn(PARTS, name)) || (chosen.length > 0 && words.includes("--write"))) {
  console.error(`Choose among ${Object.keys(PARTS).join(", ")}; or --write alone, which needs them all.`);
  process.exit(2);
}
const rows = [];
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) rows.push(...(await PARTS[name]()));
const table = markdownTable(
  ["Work", "Zedc", "Baseline", "Ratio", "Target"],
  rows.map(([work, ours, theirs = "", ratio = "", target, met]) => [
    work,
    ours,
    theirs,
    ratio,
    target ? `${target}: ${met ? "met" : "**missed**"}` : "",
  ]),
);
const text = `On ${cpus().length} cores of ${cpus()[0]?.model}, with Node ${process.versions.node}:\n\n${table}`;
console.log(text);
if (words.includes("--write")) {
  const path = join(root, "docs/limits.md");
  writeFileSync(path, readFileSync(path, "utf8").replace(/(<!-- bench -->).*(<!-- \/bench -->)/s, `$1\n${text}\n$2`));
}
