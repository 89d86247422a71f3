import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { refusal, zedc } from "../../support/check.mjs";
import { columns, path } from "../../support/record.mjs";

test("a table can be read in pieces, analyzed again, and disposed of while an analysis holds it", async () => {
  const bytes = readFileSync(path);
  const table = await zedc.readPieces(
    Array.from({ length: Math.ceil(bytes.length / 777) }, (_, i) => bytes.subarray(777 * i, 777 * (i + 1))),
  );
  assert.deepEqual(zedc.analyze(table), zedc.analyze(bytes));
  const analysis = zedc.open(table);
  table.dispose();
  zedc.analyze(bytes);
  const { values } = analysis.trace("pressure", 0, 100, 50);
  assert.ok(values.length <= 50);
  assert.ok(Math.abs(Math.max(...values) - Math.max(...columns.pressure_mmHg)) < 1e-12);
  analysis.dispose();
  refusal(() => analysis.trace("pressure", 0, 1, 50), "bad_argument");
  refusal(() => zedc.analyze(table), "bad_argument");
});

test("a result's settings reproduce it, and every quantity in it is in the dictionary", () => {
  const result = zedc.analyze(columns, {
    align: 1.23456789012345,
    custom_methods: ["h_2_5"],
    treatment: "beat-by-beat",
    site: "aorta",
  });
  assert.deepEqual(zedc.analyze(columns, result.settings), result);
  const known = Object.keys(zedc.dictionary.quantities).map((key) => new RegExp(`^${key.replaceAll("*", "\\w+")}$`));
  const paths = (value, path) =>
    value && typeof value === "object" && (!Array.isArray(value) || (value[0] && typeof value[0] === "object"))
      ? Object.entries(value).flatMap(([key, child]) => paths(child, `${path}.${key}`))
      : [path.slice(1)];
  const {
    schema_version: _schema,
    version: _version,
    input: _input,
    settings: _settings,
    skipped: _skipped,
    warnings: _warnings,
    markers: _markers,
    segments: _segments,
    ...sections
  } = result;
  assert.deepEqual(
    paths(sections, "").filter(
      (key) => !/\.(reasons?|set_aside)\b/.test(key) && !known.some((pattern) => pattern.test(key)),
    ),
    [],
  );
});
