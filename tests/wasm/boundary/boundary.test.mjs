/** The command line, the library and the native build give the same results. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { dictionaryPage } from "../../../scripts/dictionary.mjs";
import { root } from "../../../scripts/shell.mjs";
import {
  alike,
  needsShared,
  refusal,
  runCli,
  sharedNames,
  sharedPath,
  temporaryFile,
  zedc,
} from "../../support/check.mjs";
import { toCsv, windkesselRecord } from "../../support/synthetic.mjs";

const { columns } = windkesselRecord({
  rate: 503,
  variation: 0.03,
  noise: 35,
  lag: 0.004,
  ecg: 1,
  beats: 20,
  ectopic: [5],
});
const path = temporaryFile("record.csv", toCsv(columns));

function nativeAgrees(file, settings = {}) {
  const words = Object.entries(settings).map((entry) => entry.join("="));
  const native = JSON.parse(
    execFileSync(join(root, "build/native/tests/analyze_file"), [file, ...words], {
      encoding: "utf8",
      maxBuffer: 1 << 28,
    }),
  );
  const { input: _addedByTheWrapper, ...result } = zedc.analyze(readFileSync(file), settings);
  alike(result, native, 1e-9);
}

test("the native and WebAssembly builds agree within 1e-9", () => {
  for (const treatment of ["ensemble", "beat-by-beat", "multi-beat"]) nativeAgrees(path, { treatment });
});

test("they also agree on public recordings", needsShared, () => {
  for (const name of [
    ...["aorta", "awkward", "known-wave-speed"].flatMap(sharedNames),
    "cohort/hypertensive/h01.csv",
    "virtual/aorta/s01.csv",
  ])
    nativeAgrees(sharedPath(name));
});

test("the command line prints the library's result", () => {
  const { status, json } = runCli(
    "analyze",
    path,
    "--json",
    "--align",
    "-2.5",
    "--keep-weak-harmonics",
    "--exclude-beats",
    "2,3",
    "--pressure",
    "2",
  );
  assert.equal(status, 0);
  assert.deepEqual(
    json(),
    zedc.analyze(readFileSync(path), { align: -2.5, keep_weak_harmonics: true, exclude_beats: [2, 3], pressure: 2 }),
  );
  assert.deepEqual(runCli("inspect", path, "--json").json(), zedc.inspect(readFileSync(path)));
});

test("the readable output has values with units, and every warning", () => {
  const bare = temporaryFile("bare.csv", toCsv(columns).replace("flow_mL_s", "flow"));
  assert.match(
    runCli("analyze", bare).stdout,
    /mL\/s was assumed.*--flow-unit[\s\S]*Heart rate +7\d\.\d+ 1\/min[\s\S]*h_3_10 +0\.05\d+ +Hughes/,
  );
  assert.match(runCli("inspect", bare).stdout, /flow +mL\/s \(assumed\) +flow/);
});

test("unusable input exits with 1 and wrong usage with 2", () => {
  const outcome = (...words) => {
    const { status, stderr } = runCli(...words);
    return `${status} ${stderr}`;
  };
  assert.match(outcome("analyze", temporaryFile("empty.csv", "")), /^1 zedc: The file is empty/);
  assert.match(outcome("analyze", "absent.csv"), /^1 .*no such file/);
  assert.match(outcome("analyze", path, "--flow", "Qx"), /^1 .*no column "Qx".*flow_mL_s/);
  assert.match(outcome("analyze", path, "--flow-unit", "mmHg"), /^2 .*L\/min/);
  assert.match(outcome("analyze", path, "--rate", "-5"), /^2 .*from 10 to/);
  for (const words of [[], ["plot"], ["analyze"], ["analyze", path, "--fast"], ["analyze", path, "--rate"]])
    assert.match(outcome(...words), /^2 .*--help/);
  assert.equal(runCli("analyze", "absent.csv", "--json").json().error.code, "unreadable_file");
  assert.match(runCli("--help").stdout, /--align auto\|off\|MS/);
});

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
    ...sections
  } = result;
  assert.deepEqual(
    paths(sections, "").filter(
      (key) => !/\.(reasons?|set_aside)\b/.test(key) && !known.some((pattern) => pattern.test(key)),
    ),
    [],
  );
});

test("docs/dictionary.md is current (npm run docs writes it)", () => {
  assert.equal(readFileSync(join(root, "docs/dictionary.md"), "utf8"), dictionaryPage(zedc.dictionary));
});
