import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import Ajv from "ajv";
import { findFiles, root } from "../../../scripts/shell.mjs";
import { close, zedc } from "../../support/check.mjs";

const { dictionary } = zedc;
const read = (path) => readFileSync(join(root, path), "utf8");
const { columns } = zedc.simulate({ beats: 14, noise: 35, rate: 200 });
const { flow_mL_s, ...withoutFlow } = columns;
const results = [
  zedc.analyze(columns),
  zedc.analyze(columns, { treatment: "beat-by-beat", area: 5 }),
  zedc.analyze(columns, { invert_flow: true }),
  zedc.analyze(withoutFlow),
  zedc.analyze({ ...withoutFlow, velocity_m_s: flow_mL_s.map((flow) => flow / 500) }),
  zedc.analyze(zedc.simulate({ beats: 1 }).columns),
];

function valuesAt(holder, [key, ...rest]) {
  if (key === undefined) return [holder];
  if (!holder) return [];
  return (key === "*" ? Object.values(holder) : [holder[key]]).flatMap((value) => valuesAt(value, rest));
}

test("results keep what their rows promise, and so their types", () => {
  for (const [path, entry] of Object.entries(dictionary.quantities))
    for (const value of results.flatMap((result) => valuesAt(result, path.split(".")))) {
      if (value === undefined) assert.ok(entry.optional, `${path} is absent`);
      else if (value === null) assert.ok(entry.type === "number" ? !entry.certain : entry.nullable, `${path} is null`);
      else if (entry.choices) assert.ok(entry.choices.includes(value), `${path} is ${value}`);
      else if (entry.type === "numbers") assert.ok(entry.holes || !value.includes(null), `${path} has holes`);
    }
});

test("each headline value of a section is one of its quantities", () => {
  for (const [key, { headline }] of Object.entries(dictionary.sections))
    for (const path of headline) assert.ok(dictionary.quantities[`${key}.${path}`], `${key}.${path}`);
});

test("a result that was saved before a section existed still validates", () => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(read("docs/result.schema.json")));
  for (const key of Object.keys(dictionary.sections)) assert.ok(validate({ ...results[0], [key]: undefined }), key);
  assert.ok(!validate({ ...results[0], summary: { mean_pressure: "high" } }));
});

test("the catalogue holds the warnings that are raised, and the dictionary prints them", () => {
  const sources = (folder, pattern) => findFiles([folder], pattern).map(read).join();
  const raised = [
    ...sources("core/src", /\.c$/).matchAll(/ZEDC_WARN_(?!COUNT)([A-Z_]+)/g),
    ...sources("wasm", /\.ts$/).matchAll(/code: "(\w+)",\s+topic:/g),
  ].map(([, code]) => code.toLowerCase());
  assert.deepEqual([...new Set(raised)].sort(), Object.keys(dictionary.warnings).sort());
  for (const code of raised) assert.ok(read("docs/dictionary.md").includes(`| \`${code}\` |`), code);
});

test("display units follow from the definitions of the units", () => {
  // 1 mmHg is 133.322387415 Pa, and 1 Pa is 10 dyn/cm².
  for (const [unit, system, name, factor] of [
    ["mmHg·s/mL", "cgs", "dyn·s/cm⁵", 1333.22387415],
    ["mmHg·s/mL", "si", "kPa·s/m³", 133322.387415],
    ["mmHg·s/mL", "wood", "mmHg·min/L", 1000 / 60],
    ["mmHg·s/m", "cgs", "dyn·s/cm³", 13.3322387415],
    ["mmHg·s/m", "si", "kPa·s/m", 0.133322387415],
    ["1/mmHg", "si", "1/kPa", 1 / 0.133322387415],
    ["m/s", "cgs", "cm/s", 100],
    ["mL/s", "wood", "L/min", 0.06],
  ]) {
    const shown = dictionary.units[unit].shown_as[system];
    assert.equal(shown.name, name);
    close(shown.factor, factor, 1e-12, name);
  }
  assert.deepEqual(Object.keys(dictionary.units.mmHg.shown_as), ["si"]);
  assert.deepEqual(dictionary.units.ms.shown_as, {});
});
