import assert from "node:assert/strict";
import { test } from "node:test";
import { close, codes, near, refusal, warns, zedc } from "../../support/check.mjs";
import { mapColumns, random, toCsv, windkesselRecord } from "../../support/synthetic.mjs";

const { columns } = windkesselRecord({ beats: 20, noise: 50 });
const clean = zedc.analyze(columns);
const zc = (result) => result.zc.methods.h_3_10.value;
const changed = (name, change) => ({
  ...columns,
  [name]: columns[name].map((value, i) => change(value, columns.time_s[i])),
});
/** Beat 7 runs from 5.04 to 5.84 s. */
const between = (name, from, to, change) =>
  changed(name, (value, time) => (time >= from && time < to ? change(value) : value));
const lost = (result) => result.beats.set_aside.filter(({ code }) => code !== "cut_off");

test("a clean record gives no warning", () => {
  assert.deepEqual(
    codes(clean).filter((code) => code !== "weak_harmonics"),
    [],
  );
  assert.equal(clean.beats.used, 19);
});

test("a gap of a few samples is bridged and reported, whether cells are empty or rows are lost", () => {
  const lostRows = mapColumns(columns, (values) => values.filter((_, i) => i < 2540 || i > 2542));
  for (const input of [
    between("flow_mL_s", 5.08, 5.086, () => Number.NaN),
    toCsv(between("pressure_mmHg", 5.08, 5.086, () => "")),
    lostRows,
  ]) {
    const result = zedc.analyze(input);
    warns(result, "gap_bridged");
    assert.equal(result.beats.used, 19);
    assert.equal(result.recording.samples, clean.recording.samples);
    close(zc(result), zc(clean), 1e-3);
  }
});

const DAMAGE = {
  "a long gap in flow": [between("flow_mL_s", 5.2, 5.5, () => Number.NaN), "gap"],
  "a long gap in pressure": [between("pressure_mmHg", 5.2, 5.5, () => Number.NaN), "gap"],
  "lost rows": [mapColumns(columns, (values) => values.filter((_, i) => i < 2600 || i > 2750)), "gap"],
  "clipped pressure": [between("pressure_mmHg", 5.05, 5.8, (value) => Math.min(value, 105)), "clipped"],
  "clipped flow": [between("flow_mL_s", 5.05, 5.8, (value) => Math.min(value, 300)), "clipped"],
  "flat pressure": [between("pressure_mmHg", 5.4, 5.7, () => 85), "flat"],
  "a spike": [between("pressure_mmHg", 5.5, 5.504, () => 250), "artifact"],
};
for (const [name, [input, code]] of Object.entries(DAMAGE))
  test(`${name} costs only its own beat`, () => {
    const result = zedc.analyze(input);
    assert.ok(
      lost(result).some((entry) => entry.code === code),
      JSON.stringify(lost(result)),
    );
    assert.ok(result.beats.used >= 18, JSON.stringify(lost(result)));
    warns(result, "beats_set_aside");
    close(zc(result), zc(clean), 0.005);
  });

test("a flush and a disconnection cost only the beats that they touch", () => {
  for (const level of [300, 0]) {
    const result = zedc.analyze(between("pressure_mmHg", 5.3, 7.2, () => level));
    assert.ok(result.beats.used >= 15 && result.beats.used <= 16, JSON.stringify(lost(result)));
    close(zc(result), zc(clean), 0.005);
    close(result.summary.mean_pressure, clean.summary.mean_pressure, 0.002);
  }
});

test("inverted flow is reported, and the setting restores it", () => {
  const inverted = changed("flow_mL_s", (value) => -value);
  const result = zedc.analyze(inverted);
  warns(result, "flow_inverted");
  assert.equal(result.zc.time_domain.mean, null);
  assert.equal(result.impedance.resistance, null);
  assert.deepEqual(zedc.analyze(inverted, { invert_flow: true }).zc, clean.zc);
});

test("a zero offset of flow is reported, and removed only on request", () => {
  const offset = changed("flow_mL_s", (value) => value - 20);
  const result = zedc.analyze(offset);
  warns(result, "flow_offset");
  near(result.summary.mean_flow, clean.summary.mean_flow - 20, 1e-6);
  near(zedc.analyze(offset, { remove_flow_offset: true }).summary.mean_flow, clean.summary.mean_flow, 0.1);
});

test("flow that peaks in diastole rules out the early-systole methods", () => {
  const result = zedc.analyze(windkesselRecord({ lag: 0.38 }).columns);
  warns(result, "flow_not_ejection");
  assert.equal(result.zc.methods.upslope_75.value, null);
  assert.equal(result.beats.lag_ms, null);
});

test("an unsteady record is reported, and a time range cures it", () => {
  const drifting = changed("pressure_mmHg", (value, time) => value * (time < 8 ? 1 : 1 - 0.05 * (time - 8)));
  warns(zedc.analyze(drifting), "unsteady");
  const part = zedc.analyze(drifting, { start: 1, end: 8 });
  assert.ok(!codes(part).includes("unsteady"));
  assert.deepEqual([part.recording.start_s, part.recording.samples], [1, 3500]);
  refusal(() => zedc.analyze(drifting, { start: 100 }), "empty_range");
});

test("values that do not fit their unit are reported", () => {
  warns(zedc.analyze(columns, { pressure_unit: "kPa" }), "implausible_pressure");
  warns(zedc.analyze(columns, { pressure_unit: "Pa" }), "implausible_pressure");
  for (const unit of ["L/min", "L/s", "m3/s"]) warns(zedc.analyze(columns, { flow_unit: unit }), "implausible_flow");
  warns(zedc.analyze(changed("pressure_mmHg", (value) => value - 90)), "pressure_offset");
});

test("a rate that is too low for a method leaves that method without a value", () => {
  const result = zedc.analyze(windkesselRecord({ bpm: 400, rate: 100, beats: 40 }).columns);
  warns(result, "rate_too_low");
  assert.equal(result.zc.methods.h_3_10.value, null);
  assert.equal(result.zc.methods.upslope_25.value, null);
});

test("a channel that holds each value for several rows gives the Zc of the smooth one", () => {
  const fine = windkesselRecord({ beats: 20, rate: 1000, variation: 0.02, noise: 60 }).columns;
  const expected = zedc.analyze(fine);
  for (const name of ["pressure_mmHg", "flow_mL_s"])
    for (const rows of [4, 7.8125]) {
      const held = fine[name].map((_, i) => fine[name][Math.ceil(Math.floor(i / rows) * rows)]);
      const result = zedc.analyze({ ...fine, [name]: held });
      warns(result, "values_held");
      assert.equal(result.beats.used, 19);
      close(result.zc.recommended.value, expected.zc.recommended.value, 0.03);
      close(result.zc.time_domain.mean, expected.zc.time_domain.mean, 0.05);
    }
  warns(zedc.analyze({ ...fine, flow_mL_s: fine.flow_mL_s.map((_, i, all) => all[i - (i % 20)]) }), "coarse_sampling");
  const coarse = zedc.analyze({ ...fine, pressure_mmHg: fine.pressure_mmHg.map(Math.round) });
  assert.ok(!codes(coarse).includes("values_held"));
});

test("clipping is seen through noise on the plateau", () => {
  const dice = random(3);
  warns(zedc.analyze(changed("flow_mL_s", (value) => Math.min(value, 300) + 0.5 * dice.normal())), "clipped");
});

test("codes for lost samples cost only their beats", () => {
  const pressure = columns.pressure_mmHg.map((value, i) => (i % 2500 === 700 ? -32768 : value));
  const result = zedc.analyze({ ...columns, pressure_mmHg: pressure });
  near(result.beats.heart_rate_bpm, 75, 0.5);
  close(zc(result), zc(clean), 0.01);
});
