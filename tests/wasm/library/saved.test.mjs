import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import Ajv from "ajv";
import { methodsText } from "../../../dist/index.js";
import { resultSchema } from "../../../scripts/schema.mjs";
import { root } from "../../../scripts/shell.mjs";
import { close, codes, runCli, temporaryFile, warns, zedc } from "../../support/check.mjs";
import { toCsv } from "../../support/synthetic.mjs";

const { columns } = zedc.simulate({ preset: "pulmonary", beats: 50, noise: 45, rate: 250 });
const recording = temporaryFile("lung.csv", toCsv(columns));
const aorta = join(root, "examples/milnor-aorta.csv");
const flags =
  "--exclude-beats 2,5 --align -3.25 --flow 3 --flow-unit mL/s --separation-zc 0.0123456789012345 --custom-methods h_2_7 --treatment beat-by-beat --wave-type c --keep-weak-harmonics".split(
    " ",
  );
const first = runCli("analyze", recording, "--json", ...flags);
const saved = temporaryFile("saved.json", first.stdout);

test("a saved result repeats to the last digit, and names its input", () => {
  assert.equal(runCli("analyze", recording, "--json", "--settings", saved).stdout, first.stdout);
  assert.deepEqual(first.json().input, [
    { sha256: createHash("sha256").update(readFileSync(recording)).digest("hex") },
  ]);
  assert.equal(
    runCli("analyze", recording, "--json", "--settings", saved, "--align", "off").json().beats.lag_removed_ms,
    0,
  );
});

test("with another recording it says so; a newer or foreign file is refused", () => {
  const other = temporaryFile("other.csv", `${toCsv(columns)}\n`);
  assert.equal(codes(runCli("analyze", other, "--json", "--settings", saved).json())[0], "other_recording");
  for (const [content, code] of [
    [JSON.stringify({ ...first.json(), schema_version: 2 }), "newer_version"],
    [JSON.stringify({ ...first.json(), version: "99.0.0" }), "newer_version"],
    ["{", "bad_settings_file"],
    ["[]", "bad_settings_file"],
    ["null", "bad_settings_file"],
    ['{"schema_version":1}', "bad_settings_file"],
  ]) {
    const { status, json } = runCli("analyze", recording, "--json", "--settings", temporaryFile("bad.json", content));
    assert.deepEqual([status, json().error.code], [1, code]);
  }
});

test("the settings of a row that had no result are never applied in silence", () => {
  const study = temporaryFile(
    "failed.json",
    JSON.stringify([{ file: "b.csv", group: "", settings: { align: "off" } }]),
  );
  warns(runCli("analyze", aorta, "--json", "--settings", study).json(), "unverified_recording");
});

test("a file in the first saved format opens", () => {
  const result = runCli("analyze", aorta, "--json", "--settings", join(root, "tests/saved/schema-1.json")).json();
  assert.ok(!codes(result).includes("other_recording"));
  assert.deepEqual(result.settings.exclude_harmonics, [9]);
  close(result.zc.time_domain.mean, 0.047, 0.02); // Qureshi 2018, Table 2, which needs the saved align: off
});

test("results of every kind meet the published JSON Schema", () => {
  const schema = JSON.parse(readFileSync(join(root, "docs/result.schema.json"), "utf8"));
  assert.deepEqual(schema, JSON.parse(resultSchema(zedc.dictionary)), "run npm run docs");
  const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
  const velocity = {
    time_s: columns.time_s,
    pressure_mmHg: columns.pressure_mmHg,
    "velocity (cm/s)": columns.flow_mL_s,
  };
  for (const result of [
    first.json(),
    zedc.analyze(columns, { flow: "none" }),
    zedc.analyze(velocity),
    zedc.analyze(readFileSync(aorta)),
  ])
    assert.ok(validate(result), JSON.stringify(validate.errors));
  assert.ok(!validate({ ...first.json(), summary: { mean_pressure: "high" } }));
});

test("the methods paragraph tells what was done, and cites only what was used", () => {
  const { paragraph } = methodsText(first.json());
  for (const part of [
    "by the user: beats 2, 5",
    "user-set lag",
    "of each beat",
    "Weak harmonics were kept",
    "user-set Zc of 0.0123456789012345 mmHg·s/mL",
    "Wave power",
    "type C, set by the user",
    "airway pressure",
  ])
    assert.ok(paragraph.includes(part), `${part}: ${paragraph}`);
  const alone = methodsText(zedc.analyze(columns, { flow: "none" }));
  assert.doesNotMatch(alone.paragraph, /impedance|lag|undefined|null/);
  assert.deepEqual(
    alone.references.map((reference) => reference.split(" ")[0]),
    ["Manoj", "Westerhof"],
  );
});

test("a batch costs a bad file its own row, and keeps units apart", () => {
  const velocity = temporaryFile("doppler.csv", readFileSync(aorta, "utf8").replace("flow_mL_s", "velocity (cm/s)"));
  const files = [aorta, "absent.csv", velocity];
  const rows = runCli("batch", ...files, "--json").json();
  assert.deepEqual(
    rows.map((row) => [row.file, row.error?.code]),
    [
      [aorta, undefined],
      ["absent.csv", "unreadable_file"],
      [velocity, undefined],
    ],
  );
  const { status, stdout } = runCli("batch", aorta, velocity);
  const [head, ...lines] = stdout
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const column = (name) => lines.map((line) => line[head.indexOf(name)]);
  assert.deepEqual(column("zc.methods.h_3_10.value (mmHg*s/mL)"), [String(rows[0].result.zc.methods.h_3_10.value), ""]);
  assert.deepEqual(column("zc.methods.h_3_10.value (mmHg*s/m)"), ["", String(rows[2].result.zc.methods.h_3_10.value)]);
  assert.ok(head.includes("mgd.zc (mmHg*s/mL)") && !head.includes("mgd.zc (mmHg*s/m)"));
  assert.equal(column("intensity.waves.forward_compression.peak (W/s^2)")[1], "");
  assert.deepEqual(
    [status, runCli("batch", "absent.csv").status, runCli("batch", aorta, "--density", "0").status],
    [0, 1, 2],
  );
});

test("a result of 0.1.0 opens with the unit that it guessed, where this release would ask", () => {
  const { time_s, pressure_mmHg, flow_mL_s } = columns;
  const file = temporaryFile(
    "litres.csv",
    toCsv({ time_s, pressure_mmHg, flow: flow_mL_s.map((flow) => 0.06 * flow) }),
  );
  const analyze = (...more) => runCli("analyze", file, "--json", "--area", "6", ...more);
  assert.notEqual(analyze().status, 0);
  const { quality, ...old } = analyze("--flow-unit", "mL/s").json();
  assert.equal(typeof quality.verdict, "string");
  old.version = "0.1.0";
  old.settings.flow_unit = null;
  old.recording.channels.flow.unit_source = "assumed";
  assert.deepEqual(analyze("--settings", temporaryFile("old.json", JSON.stringify(old))).json().summary, old.summary);
});
