/** Writes docs/dictionary.md from what the core says about itself. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { resultSchema } from "./schema.mjs";
import { root } from "./shell.mjs";

/** @returns {Promise<typeof import("../wasm/library/index.ts")>} the built library */
export function builtLibrary() {
  return import(pathToFileURL(join(root, "dist/index.js")).href);
}

/**
 * @param {string[]} head
 * @param {string[][]} rows
 * @returns {string}
 */
export function markdownTable(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/**
 * @param {import("../wasm/library/index.ts").SettingEntry} entry
 * @returns {string}
 */
function valuesOf(entry) {
  const choices = entry.choices.map(
    (choice, i) => `\`${choice}\`${i === 0 && entry.type !== "unit" ? " (default)" : ""}`,
  );
  const range =
    entry.low === undefined
      ? []
      : [
          `${["integers", "numbers"].includes(entry.type) ? "a list, each " : ""}${entry.low} to ${entry.high} ${entry.unit}`.trim(),
        ];
  const fallback = entry.default === undefined ? [] : [`default ${entry.default}`];
  const kinds = /** @type {Record<string, string>} */ ({
    flag: "true or false",
    column: "a column",
    methods: "a list of IDs",
    segments: "a list of NAME=START:END",
  });
  return kinds[entry.type] ?? [...choices, ...range, ...fallback].join(", ");
}

/**
 * @param {Record<string, import("../wasm/library/index.ts").SettingEntry>} entries
 * @returns {string}
 */
function settingsTable(entries) {
  return markdownTable(
    ["Key", "Values", "Meaning"],
    Object.entries(entries).map(([key, entry]) => [`\`${key}\``, valuesOf(entry), entry.definition]),
  );
}

/**
 * @param {Record<string, import("../wasm/library/index.ts").QuantityEntry>} quantities
 * @returns {string[]} a heading and a table for each section
 */
function quantityTables(quantities) {
  return [...new Set(Object.keys(quantities).map((path) => path.split(".")[0]))].flatMap((section) => [
    `### ${section}`,
    markdownTable(
      ["Key", "Name", "Unit", "Definition"],
      Object.entries(quantities)
        .filter(([path]) => path.startsWith(`${section}.`))
        .map(([path, entry]) => [
          `\`${path.slice(path.indexOf(".") + 1)}${entry.type === "numbers" ? "[]" : ""}\``,
          entry.label,
          entry.unit,
          entry.definition,
        ]),
    ),
  ]);
}

/**
 * @param {import("../wasm/library/index.ts").Dictionary} dictionary
 * @returns {string}
 */
export function dictionaryPage({ settings, stages, quantities, warnings, statistics, simulation }) {
  return `${[
    "# Data dictionary",
    "<!-- Written by `npm run docs` from the descriptions in the C core. -->",
    "## Settings",
    "The keys are those of the library and of `settings` in a result. On the command line, `flow_unit` is `--flow-unit`, and a list has commas between its items.",
    settingsTable(settings),
    "## Results",
    [
      "- A value that cannot be had is `null`. `reason` beside it says why, and `reasons` says it by key.",
      "- A number that has an entry in `reasons` is doubtful, and the entry says why.",
      "- A section that does not apply is `null`, and `skipped` gives the reason under its name.",
      "- Each of `warnings` has a stable `code`, a `message`, a `severity`, the `topic` that it concerns and often the `setting` that cures it.",
      "- Where only velocity is known, read m/s for mL/s and mmHg·s/m for mmHg·s/mL in impedances and series.",
      "- `*` stands for any key or index, and `[]` marks an array.",
    ].join("\n"),
    ...quantityTables(quantities),
    "## Warnings",
    "The message of each gives the recording's own figures, and the cure. Where there is flow, those of the topic `mgd` are only notes. [The verdict](verdict.md) follows the most severe.",
    markdownTable(
      ["Code", "Severity", "Topic", "Meaning"],
      Object.entries(warnings).map(([code, { severity, topic, meaning }]) => [`\`${code}\``, severity, topic, meaning]),
    ),
    "## Stages",
    "A stage runs again only when one of its settings, or the result of one of its inputs, has changed.",
    markdownTable(
      ["Stage", "Inputs", "Settings"],
      Object.entries(stages).map(([name, stage]) =>
        [[name], stage.inputs, stage.settings].map((keys) => keys.map((key) => `\`${key}\``).join(", ")),
      ),
    ),
    "## Statistics",
    "The results of comparing groups and methods. They have the unit of the values that were given.",
    ...quantityTables(statistics),
    "## Simulation",
    settingsTable(simulation.settings),
    ...quantityTables(simulation.quantities),
  ].join("\n\n")}\n`;
}

export async function writeDictionary() {
  const { dictionary } = await (await builtLibrary()).Zedc.load();
  writeFileSync(join(root, "docs/dictionary.md"), dictionaryPage(dictionary));
  writeFileSync(join(root, "docs/result.schema.json"), resultSchema(dictionary));
}
