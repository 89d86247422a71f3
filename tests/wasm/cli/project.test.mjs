import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { root } from "../../../scripts/shell.mjs";
import { runCli, temporaryFile, zedc } from "../../support/check.mjs";

// Saved from the page in format 1: two simulated dogs, one in two segments and one in two files. Never write it again.
const path = join(root, "tests/saved/format-1.zedc");
const bytes = readFileSync(path);
const entries = unzipSync(bytes);
const [DESCRIPTION, RECORDING] = ["zedc-project.json", "recordings/1-simulated-1.csv"];

function described(change) {
  const description = JSON.parse(strFromU8(entries[DESCRIPTION]));
  const json = strToU8(JSON.stringify({ ...description, ...change }));
  const checksum = strToU8(createHash("sha256").update(json).digest("hex"));
  return { ...entries, [DESCRIPTION]: json, "zedc-project.sha256": checksum };
}

/** The zip file's list of contents states another inflated size for the recording. */
function claiming(size, zip) {
  const copy = Buffer.from(zip);
  const NAME_AFTER_SIZE = 22;
  copy.writeUInt32LE(size, copy.lastIndexOf(RECORDING) - NAME_AFTER_SIZE);
  return copy;
}

test("a project in the first format opens, with its labels, segments and corrections", () => {
  const rows = runCli("batch", path, "--json", "--jobs", "2").json();
  assert.deepEqual(
    rows.map(({ subject, group, condition, segment, result: { settings } }) => [
      subject,
      group,
      condition,
      segment,
      settings.align,
      settings.exclude_beats,
    ]),
    [
      ["dog 1", "sham", "control", "early", "off", []],
      ["dog 1", "sham", "washout", "late", "off", [2]],
      ["dog 2", "treated", "control", undefined, "off", []],
    ],
  );
  const late = zedc.analyze(entries[RECORDING], { start: 4, end: 8, exclude_beats: [2], align: "off" });
  assert.deepEqual([rows[1].result.zc, rows[1].result.input], JSON.parse(JSON.stringify([late.zc, late.input])));
  assert.equal(rows[2].result.input.length, 2);
});

test("flags override a project, and a design relabels it", () => {
  const design = temporaryFile("design.csv", "file,segment,subject\nsimulated-1,early,Rex\nsimulated-1,late,Rex\n");
  const rows = runCli("batch", path, "--json", "--align", "2", "--design", design).json();
  assert.deepEqual(
    rows.map(({ subject, condition, result }) => [
      subject,
      condition,
      result.settings.align,
      result.settings.exclude_beats,
    ]),
    [
      ["Rex", "control", 2, []],
      ["Rex", "washout", 2, [2]],
      ["dog 2", "control", 2, []],
    ],
  );
});

test("saved settings are refused beside a project, whose own they would displace", () => {
  const { status, stderr } = runCli("batch", path, "--settings", join(root, "tests/saved/schema-1.json"));
  assert.equal(status, 2);
  assert.match(stderr, /A project has its own settings/);
});

test("a project of another release says so", () => {
  const { status, stderr } = runCli("batch", temporaryFile("old.zedc", zipSync(described({ version: "0.0.9" }))));
  assert.equal(status, 0);
  assert.match(stderr, /saved with Zedc 0.0.9/);
});

test("a damaged, cut, altered, newer or foreign project is refused with the cause", () => {
  const flipped = Buffer.from(bytes);
  flipped[bytes.indexOf(RECORDING) + 500] ^= 1;
  const edited = (name, from, to) =>
    zipSync({ ...entries, [name]: strToU8(strFromU8(entries[name]).replace(from, to)) });
  const { [RECORDING]: _, ...lacking } = entries;
  for (const [content, code, cause] of [
    ["", "damaged_project", /empty/],
    [bytes.subarray(0, -30), "damaged_project", /cut short/],
    [flipped, "damaged_project", /the recording simulated-1.csv (has changed|cannot be unpacked)/],
    [edited(RECORDING, "0.008", "0.009"), "damaged_project", /simulated-1.csv has changed .*SHA-256/],
    [edited(DESCRIPTION, "sham", "drug"), "damaged_project", /settings and labels have changed/],
    [zipSync(lacking), "damaged_project", /simulated-1.csv is missing/],
    [zipSync(described({ study: [{ files: [9], settings: {}, labels: [] }] })), "damaged_project", /does not describe/],
    [claiming(100, bytes), "damaged_project", /simulated-1.csv/],
    [claiming(4e9, zipSync(entries, { level: 0 })), "project_too_large", /at most 2 GB/],
    [zipSync(described({ format_version: 2, version: "9.0.0" })), "newer_version", /9.0.0.*Update Zedc/],
    [zipSync({ "a.csv": entries[RECORDING] }), "not_a_project", /unpack it first/],
    [entries[RECORDING], "not_a_project", /no zip file/],
  ]) {
    const { status, json } = runCli("batch", temporaryFile("bad.zedc", content), "--json");
    assert.deepEqual([status, json().error?.code], [1, code], String(cause));
    assert.match(json().error.message, cause);
  }
});
