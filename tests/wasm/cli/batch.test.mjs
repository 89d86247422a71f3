import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { range, runCli, temporaryFile, temporaryFolder, zedc } from "../../support/check.mjs";
import { toCsv } from "../../support/synthetic.mjs";

// Long and short files take turns, so that threads finish them out of order.
const files = range(1, 15).map((subject) => {
  if (subject % 6 === 0) return temporaryFile(`bad${subject}.csv`, "no numbers here\n");
  if (subject === 8) return join(temporaryFolder(), "absent.csv");
  return temporaryFile(`s${subject}.csv`, toCsv(zedc.simulate({ subject, beats: subject % 3 ? 1 : 12 }).columns));
});
const printed = (...words) => {
  const { status, stdout, stderr } = runCli("batch", ...words);
  return { status, stdout, stderr };
};

test("a batch prints the same on one thread and on several", () => {
  for (const format of [[], ["--json"]]) {
    const words = [...files, ...format, "--align", "3"];
    assert.deepEqual(printed(...words, "--jobs", "3"), printed(...words, "--jobs", "1"));
  }
});

test("rows keep the order of the files, and a bad file costs only its own", () => {
  const { status, stderr, json } = runCli("batch", ...files, "--json", "--jobs", "3");
  const rows = json();
  assert.equal(status, 0);
  assert.deepEqual(
    rows.map(({ file }) => file),
    files,
  );
  assert.deepEqual(
    rows.flatMap(({ error }, i) => (error ? `${i + 1} ${error.code}` : [])),
    ["6 no_numbers", "8 unreadable_file", "12 no_numbers"],
  );
  assert.equal(stderr.trim().split("\n").length, 3);
  assert.deepEqual(rows.at(-1).result, runCli("analyze", files.at(-1), "--json").json());
});

test("saved settings reach every thread", () => {
  const study = temporaryFile("study.json", printed(...files, "--json", "--align", "2").stdout);
  const rows = runCli("batch", ...files, "--json", "--settings", study, "--jobs", "3").json();
  assert.deepEqual(new Set(rows.flatMap(({ result }) => result?.settings.align ?? [])), new Set([2]));
});

test("--jobs takes a whole number, and only in a batch", () => {
  for (const count of ["0", "1.5"]) {
    const { status, stderr } = printed(files[0], "--jobs", count);
    assert.equal(status, 2);
    assert.match(stderr, /--jobs needs a whole number from 1 up/);
  }
  assert.equal(printed(files[0], "--jobs", "1000").status, 0);
  assert.equal(runCli("analyze", files[0], "--jobs", "2").status, 2);
});
