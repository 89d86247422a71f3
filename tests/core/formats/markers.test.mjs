import assert from "node:assert/strict";
import { test } from "node:test";
import { zedc } from "../../support/check.mjs";
import { windkesselRecord } from "../../support/synthetic.mjs";

const RATE = 200;
const { pressure_mmHg: pressure, flow_mL_s: flow } = windkesselRecord({ rate: RATE, beats: 12 }).columns;
const HEAD = "time_s,pressure_mmHg,flow_mL_s";
const rows = (write, first = 0) =>
  pressure.map((p, i) => write(`${(first + i / RATE).toFixed(3)},${p.toFixed(3)},${flow[i].toFixed(3)}`, i)).join("\n");
const markersOf = (text, settings) =>
  zedc.analyze(text, settings).markers.map(({ time_s, text }) => [Number(time_s.toFixed(6)), text]);
const at = (texts) => (row, i) => `${row}${texts[i] ?? ""}`;

test("LabChart's comments at the ends of rows, counted from the first row", () => {
  const text = `${HEAD}\n${rows(at({ 2: ",#* start ", 400: ",#1 PE 5 µg #* dog #3", 900: ",# washout" }), 100)}`;
  const expected = [
    [0.01, "start"],
    [2, "PE 5 µg"],
    [2, "dog #3"],
    [4.5, "washout"],
  ];
  assert.deepEqual(markersOf(text), expected);
  assert.deepEqual(markersOf(text.replaceAll(",", "\t")), expected);
  assert.deepEqual(markersOf(text, { start: 1, end: 4 }), expected.slice(1, 3));
});

test("lines between the rows, but no header, repeated header or footer", () => {
  const lines = { 99: "\n# drug in,,", 299: `\n${HEAD}`, 499: "\nocclusion" };
  assert.deepEqual(markersOf(`# Subject: name\n${HEAD}\n${rows(at(lines))}\n# end of file`), [
    [0.5, "drug in"],
    [2.5, "occlusion"],
  ]);
  const spaced = `${HEAD}\n${rows(at({ 299: `\n${HEAD}`, 499: "\n# drug in" }))}`.replaceAll(",", " ");
  assert.deepEqual(markersOf(spaced), [[2.5, "drug in"]]);
});

test("a column of comments, filled once or on every row", () => {
  const expected = [
    [0, "baseline"],
    [3, "drug, high"],
  ];
  assert.deepEqual(
    markersOf(`${HEAD},Comment\n${rows((row, i) => `${row},${{ 0: "baseline", 600: '"drug, high"' }[i] ?? ""}`)}`),
    expected,
  );
  assert.deepEqual(
    markersOf(`phase,${HEAD}\n${rows((row, i) => `${i < 600 ? "baseline" : '"drug, high"'},${row}`)}`),
    expected,
  );
});

test("a column of event codes gives its changes", () => {
  const code = (i) => (i >= 300 && i < 320 ? 1 : i >= 700 ? 2 : 0);
  assert.deepEqual(markersOf(`${HEAD},Event\n${rows((row, i) => `${row},${code(i)}`)}`), [
    [1.5, "Event 1"],
    [3.5, "Event 2"],
  ]);
  assert.deepEqual(markersOf(`${HEAD},Event\n${rows((row, i) => `${row},${i % 2}`)}`), []);
});

test("a name on every row and a code of each row are no markers", () => {
  assert.deepEqual(markersOf(`${HEAD},patient\n${rows((row) => `${row},Surname`)}`), []);
  assert.deepEqual(markersOf(`${HEAD}\n${rows((row) => `${row},Surname`)}`), []);
  assert.deepEqual(markersOf(`${HEAD}\n${rows((row) => `${row},# Surname`)}`), []);
  assert.deepEqual(markersOf(`${HEAD},id\n${rows((row, i) => `${row},row_${i}`)}`), []);
});

test("a marker keeps its time after lost rows, and stays in its block", () => {
  const lost = rows(at({ 800: ",#* late" }))
    .split("\n")
    .filter((_, i) => i < 300 || i >= 400);
  assert.deepEqual(markersOf(`${HEAD}\n${lost.join("\n")}`), [[4, "late"]]);
  const blocks = `${HEAD}\n${rows(at({ 200: ",#* first" }))}\n${rows(at({ 400: ",#* second" }))}`;
  assert.deepEqual(
    [1, 2].map((block) => markersOf(blocks, { block })),
    [[[1, "first"]], [[2, "second"]]],
  );
});
