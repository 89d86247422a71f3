import assert from "node:assert/strict";
import { test } from "node:test";
import { Zedc } from "../../../dist/index.js";
import { close, range, refusal, zedc } from "../../support/check.mjs";
import { toCsv } from "../../support/synthetic.mjs";

const PRESETS = ["young", "old", "hypertensive", "vasodilated", "carotid", "pulmonary", "dog", "mouse"];
const subjects = (settings) =>
  range(1, 24).map(
    (subject) => zedc.simulate({ preset: PRESETS[subject % 8], subject, seed: subject, ...settings }).columns,
  );
const signals = ({ pressure_mmHg, flow_mL_s }, change) => ({
  pressure_mmHg: change(pressure_mmHg),
  flow_mL_s: change(flow_mL_s),
});
const rateOf = ({ time_s }) => 1 / time_s[1];

function sameZc(actual, expected, factor, share, what) {
  const all = ({ zc }) => ({ ...zc.methods, recommended: zc.recommended });
  for (const [id, { value }] of Object.entries(all(expected)))
    if (value === null) assert.equal(all(actual)[id].value, null, `${what} ${id}`);
    else close(all(actual)[id].value, factor * value, share, `${what} ${id}`);
}

test("scaling pressure or flow scales every Zc accordingly", () => {
  for (const [i, columns] of [...subjects({ beats: 1 }), ...subjects({ beats: 7, noise: 35, lag: 1 })].entries()) {
    const [p, q] = [0.4 + ((i * 0.618) % 1), 0.01 * 7 ** (i % 4)];
    const scaled = {
      ...columns,
      pressure_mmHg: columns.pressure_mmHg.map((x) => p * x),
      flow_mL_s: columns.flow_mL_s.map((x) => q * x),
    };
    const [before, after] = [columns, scaled].map((each) => zedc.analyze(each));
    sameZc(after, before, p / q, 1e-8, `case ${i}`);
    close(after.mgd.zc_normalized, p * before.mgd.zc_normalized, 1e-6, `case ${i} mgd`);
  }
});

test("rotating a beat changes nothing", () => {
  for (const [i, beat] of subjects({ beats: 1 }).entries()) {
    const by = Math.floor(beat.time_s.length * ((0.618 * (i + 1)) % 1));
    const [before, after] = [0, by].map((start) =>
      zedc.analyze(
        signals(beat, (x) => [...x.slice(start), ...x.slice(0, start)]),
        { rate: rateOf(beat) },
      ),
    );
    sameZc(after, before, 1, 1e-8, `case ${i}`);
    close(after.mgd.zc_normalized, before.mgd.zc_normalized, 1e-6, `case ${i} mgd`);
  }
});

test("repeating a beat changes nothing", () => {
  for (const [i, beat] of subjects({ beats: 1 }).entries()) {
    const [before, after] = [1, 3 + (i % 9)].map((count) =>
      zedc.analyze(
        signals(beat, (x) => Array(count).fill(x).flat()),
        { rate: rateOf(beat) },
      ),
    );
    sameZc(after, before, 1, 1e-6, `case ${i}`);
    close(after.mgd.zc_normalized, before.mgd.zc_normalized, 1e-5, `case ${i} mgd`);
  }
});

test("no output is NaN, and each null has a reason, however poor the recording", () => {
  function check(holder, path) {
    for (const [key, value] of Object.entries(holder)) {
      const list = Array.isArray(value) ? value : [value];
      assert.ok(
        !list.some(
          (each) =>
            (typeof each === "number" && !Number.isFinite(each)) ||
            /\b(nan|inf)\b/i.test(typeof each === "string" ? each : ""),
        ),
        `${path}.${key}`,
      );
      if (list.includes(null)) assert.ok(holder.reason ?? holder.skipped?.[key], `${path}.${key} has no reason`);
      if (key !== "settings")
        for (const each of list) if (each && typeof each === "object") check(each, `${path}.${key}`);
    }
  }
  const damages = [
    (x) => x,
    (x) => x.map((value) => -value),
    (x) => x.map(Math.round),
    (x) => x.map((value) => Math.max(value, 0)),
    (x) => x.toReversed(),
  ];
  let results = 0;
  for (const settings of [{ beats: 1 }, { beats: 14, noise: 12, rate: 125 }, { beats: 5, noise: 25, lag: 15 }])
    for (const [i, columns] of subjects(settings).entries()) {
      let result;
      try {
        result = zedc.analyze({ ...columns, flow_mL_s: damages[i % 5](columns.flow_mL_s) }, { area: i % 2 ? 4 : null });
      } catch (error) {
        assert.equal(error.name, "ZedcError");
        continue;
      }
      check(result, `case ${i}`);
      results++;
    }
  assert.ok(results > 50);
});

test("1,000 analyses leave the heap no larger than the first ten", async () => {
  const own = await Zedc.load();
  const texts = [1, 12].map((beats) => toCsv(zedc.simulate({ beats, rate: 125, noise: 40 }).columns));
  // The module's memory grows in large steps, which would hide a small leak. Where the next block would lie does not.
  const top = () => {
    const { malloc, free } = own.bridge.core;
    const pointer = malloc(1 << 24);
    free(pointer);
    return [own.memoryBytes, pointer];
  };
  let afterTen;
  for (let i = 1; i <= 1000; i++) {
    own.analyze(texts[i % 2], { align: i % 3 });
    refusal(() => own.analyze("time,pressure\n1,2\n"), "too_short");
    if (i === 10) afterTen = top();
  }
  assert.deepEqual(top(), afterTen);
});
