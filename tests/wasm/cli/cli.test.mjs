import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runCli, temporaryFile, zedc } from "../../support/check.mjs";
import { columns, path } from "../../support/record.mjs";
import { toCsv } from "../../support/synthetic.mjs";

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

test("a saved study with several rows of one recording is not taken for its first", () => {
  const design = temporaryFile("design.csv", "file,condition,start,end\nrecord.csv,early,0,8\nrecord.csv,late,8,15\n");
  const study = temporaryFile("two-rows.json", runCli("batch", "--design", design, path, "--json").stdout);
  const { status, stderr } = runCli("analyze", path, "--settings", study);
  assert.equal(status, 1);
  assert.match(stderr, /several rows.*zedc batch/);
});
