import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Zedc } from "../../../dist/index.js";
import { root } from "../../../scripts/shell.mjs";
import { close, range, refusal, temporaryFile, zedc } from "../../support/check.mjs";
import { milnorBeat } from "../../support/milnor.mjs";
import { toCsv } from "../../support/synthetic.mjs";

const beat = milnorBeat("aorta");
const RESISTANCE = 85 / 110;

/** With 64 MB for the core and for Node's heap each. The time-out only ends a run that hangs. */
function capped(path) {
  const words = [
    "--wasm-max-mem-pages=1024",
    "--max-old-space-size=64",
    join(root, "dist/cli.js"),
    "analyze",
    path,
    "--json",
  ];
  const { status, stdout } = spawnSync(process.execPath, words, { timeout: 30000 });
  return { status, ...JSON.parse(stdout) };
}

test("past a limit the refusal names it, also under a cap on memory", () => {
  const huge = temporaryFile("huge.csv", toCsv(beat));
  truncateSync(huge, 2.1e9);
  for (const [path, named] of [
    [huge, /2 GB/],
    [temporaryFile("line.csv", "1,".repeat(2e7)), /1 MB/],
    [temporaryFile("wide.csv", `${range(1, 5000)}\n`.repeat(50)), /1024 columns/],
    [
      temporaryFile(
        "blocks.csv",
        `time,pressure\n${range(0, 19)
          .map((i) => `${i},80\n`)
          .join("")}`.repeat(11000),
      ),
      /10000 blocks/,
    ],
  ]) {
    const { status, error } = capped(path);
    assert.deepEqual([status, error.code], [1, "limit"], error.message);
    assert.match(error.message, named);
  }
  assert.equal(capped(temporaryFile("long.csv", `a,b,c\n${"1,2,3\n".repeat(4e6)}`)).error.code, "out_of_memory");
});

test("1,024 columns and a long line are read", () => {
  const others = Object.fromEntries(range(4, 1024).map((i) => [`channel ${i}`, beat.time_s]));
  close(
    zedc.analyze(`# ${"note ".repeat(150000)}\n${toCsv({ ...beat, ...others })}`).impedance.resistance,
    RESISTANCE,
    1e-6,
  );
});

test("running out of memory is an error, and the next analysis works", async () => {
  const own = await Zedc.load();
  const { malloc, free } = own.bridge.core;
  const long = zedc.simulate({ beats: 300, rate: 1000 }).columns;
  const held = [];
  for (let size = 1 << 29; size >= 1 << 22; size >>= 1)
    for (let block = malloc(size); block; block = malloc(size)) held.push(block);
  free(held.pop());
  for (const input of [long, toCsv(long)])
    assert.match(refusal(() => own.analyze(input), "out_of_memory").message, /not enough memory/);
  close(own.analyze(beat).impedance.resistance, RESISTANCE, 1e-9);
});

test("every numeric option has bounds, and refuses NaN, infinities and what lies beyond", () => {
  const { settings, simulation } = zedc.dictionary;
  for (const [entries, use] of [
    [settings, (each) => zedc.checkSettings(each)],
    [simulation.settings, (each) => zedc.simulate(each)],
  ])
    for (const [key, { type, low, high }] of Object.entries(entries)) {
      if (!["number", "integer", "integers", "zc"].includes(type)) continue;
      assert.ok(low < high, key);
      for (const value of [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, low - 1, high + 1])
        refusal(() => use({ [key]: value }), "bad_setting");
    }
});

test("the library refuses odd arguments with its own error", () => {
  const odd = [
    undefined,
    null,
    Number.NaN,
    true,
    "",
    [],
    {},
    [[]],
    { p: [] },
    { p: null },
    { p: [Number.POSITIVE_INFINITY] },
    { p: ["1"] },
    new Uint8Array(),
    new Float64Array(3),
  ];
  for (const value of odd)
    for (const call of ["analyze", "inspect", "open"])
      assert.throws(() => zedc[call](value), { name: "ZedcError" }, `${call} ${JSON.stringify(value)}`);
  for (const settings of [null, 3, [], "x"])
    for (const input of [beat, toCsv(beat)]) refusal(() => zedc.analyze(input, settings), "bad_argument");
  close(zedc.analyze(beat).impedance.resistance, RESISTANCE, 1e-9);
});
