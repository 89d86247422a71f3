/** One recording, written in random mixes of forms and units, must give the same numbers. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { close, codes, range, zedc } from "../../support/check.mjs";
import { random, rowsOf, windkesselRecord } from "../../support/synthetic.mjs";

const { columns } = windkesselRecord({ beats: 6, rate: 250, variation: 0.02, noise: 45 });
const expected = zedc.analyze(columns);

/** How many of each unit make one s, mmHg or mL/s. */
const UNITS = [
  { s: 1, sec: 1, ms: 1000, min: 1 / 60 },
  { mmHg: 1, "mm Hg": 1, kPa: 0.133322387, Pa: 133.322387, cmH2O: 1.35951, "dyn/cm²": 1333.22387 },
  { "mL/s": 1, "mL/min": 60, "L/min": 0.06, "L/s": 1e-3, "m³/s": 1e-6 },
];
const NAMES = [
  ["Time", "t", "Elapsed time", "Zeit"],
  ["Pressure", "AoP", "Pao", "ABP", "Aortic pressure", "PAP", "Presión"],
  ["Flow", "AoF", "Qao", "Q", "Aortic flow"],
];
const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(text, "latin1"),
];

function clockOf(seconds, dated) {
  const stamp = new Date(Date.UTC(2024, 1, 28, 23, 59, 58) + Math.round(seconds * 1000)).toISOString();
  return dated ? stamp : stamp.slice(11, 23);
}

function write(dice) {
  const delimiter = dice.pick([",", ";", "\t", "   "]);
  const spaced = delimiter === "   ";
  const quoted = !spaced && dice.uniform() < 0.25;
  const decimal = delimiter !== "," || quoted ? dice.pick([".", ","]) : ".";
  const group =
    delimiter !== "," || quoted ? dice.pick(["", "", decimal === "." ? "," : ".", "'", spaced ? "" : "\u00a0"]) : "";
  const clock = dice.uniform() < 0.25 ? { dated: dice.uniform() < 0.5 } : undefined;
  const units = UNITS.map((known) => dice.pick(Object.keys(known).filter((unit) => !(spaced && unit.includes(" ")))));
  const order = dice.pick([
    [0, 1, 2],
    [0, 2, 1],
    [2, 1, 0],
  ]);
  const layout = dice.pick(["round", "square", "suffix", "row", "comment"]);
  const recase = dice.pick([(text) => text, (text) => text.toUpperCase(), (text) => text.toLowerCase()]);
  const exponent = dice.uniform() < 0.2;
  const number = (value) => {
    const [whole, fraction] = (
      exponent || Math.abs(value) < 1e-5 ? value.toExponential(10) : value.toPrecision(11)
    ).split(".");
    return `${whole.replace(/\B(?=(\d{3})+$)/g, group)}${decimal}${fraction}`;
  };
  const line = (cells) => order.map((c) => (quoted ? `"${cells[c]}"` : cells[c])).join(delimiter);
  const names = NAMES.map((choices, c) => {
    const name = dice.pick(choices);
    const styles = {
      round: `${name} (${units[c]})`,
      square: `${name} [${units[c]}]`,
      suffix: `${name}_${units[c].replace(/[/ ]/g, "_")}`,
    };
    return clock && c === 0 ? name : (styles[layout] ?? name);
  });
  const lines = [
    ...dice.pick([
      [],
      ["Pig 7, baseline", ""],
      ["# exported 2024-02-28", "# PEEP 5 cmH2O"],
      [`Subject${delimiter}12`, delimiter.repeat(2)],
    ]),
    ...(layout === "comment" ? [`# time in ${units[0]}, pressure in ${units[1]}, flow in ${units[2]}`] : []),
    recase(line(names)),
    ...(layout === "row" ? [recase(line(clock ? ["hh:mm:ss", ...units.slice(1)] : units))] : []),
  ];
  for (const [i, row] of rowsOf(columns).entries()) {
    const cells = row.map((value, c) => number(value * UNITS[c][units[c]]));
    if (clock) cells[0] = clockOf(row[0] + (dice.uniform() < 0.1 ? dice.pick([-0.001, 0.001]) : 0), clock.dated);
    lines.push(line(cells), ...(i === 3 || i === 500 ? dice.pick([[], [""], ["# marker"]]) : []));
  }
  lines.push(...dice.pick([[], [""], ["", "End of export"], [delimiter.repeat(2)]]));
  return {
    head: lines.slice(0, 8).join("\n"),
    bytes: dice.pick(ENCODERS)(lines.join(dice.pick(["\n", "\r\n", "\r"]))),
  };
}

test("300 random mixes of forms and units give the same numbers", () => {
  for (const seed of range(1, 300)) {
    const { head, bytes } = write(random(seed));
    try {
      const result = zedc.analyze(bytes);
      assert.equal(result.recording.samples, expected.recording.samples);
      assert.deepEqual(
        codes(result).filter((code) => code !== "sites_differ"),
        codes(expected),
      );
      close(result.beats.heart_rate_bpm, expected.beats.heart_rate_bpm, 1e-6);
      close(result.summary.stroke_volume, expected.summary.stroke_volume, 1e-5);
      for (const domain of ["frequency_domain", "time_domain"])
        close(result.zc[domain].mean, expected.zc[domain].mean, 1e-5);
    } catch (error) {
      assert.fail(`seed ${seed}: ${error.message}\n${head}`);
    }
  }
});
