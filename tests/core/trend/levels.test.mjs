import assert from "node:assert/strict";
import { test } from "node:test";
import { close, mean, near, range, zedc } from "../../support/check.mjs";
import { experimentRecord, stepAt, through } from "../../support/experiment.mjs";
import { rhythmRecord } from "../../support/rhythms.mjs";
import { windkesselRecord } from "../../support/synthetic.mjs";
import { followed, meanBetween } from "../../support/trend.mjs";

const { columns, onsets } = experimentRecord({ seconds: 30, rate: 1000, noise: 60, breathing: 0.1 });
const { time_s, pressure_mmHg, flow_mL_s } = columns;
const { trend, beats, separation } = followed(columns);
const OF_FLOW = ["mean_flow", "stroke_volume", "resistance", "zc", "reflection_magnitude"];

function lacks(trend, key, reason) {
  assert.deepEqual(new Set(trend[key]), new Set([null]), key);
  assert.match(trend.reasons[key], reason);
}

test("each beat has the values of its own samples", () => {
  assert.deepEqual(trend.time_s, beats.start_s);
  for (const b of range(1, 30)) {
    const next = onsets.findIndex((onset) => onset > trend.time_s[b] + 0.1);
    const [from, to] = [onsets[next - 1], onsets[next]];
    const [pressure, flow] = [pressure_mmHg, flow_mL_s].map((x) => x.slice(1000 * from, 1000 * to));
    close(trend.heart_rate_bpm[b], 60 / (to - from), 0.005);
    near(trend.systolic_pressure[b], Math.max(...pressure), 0.3);
    near(trend.diastolic_pressure[b], Math.min(...pressure.slice(0, 100)), 0.5);
    near(trend.mean_pressure[b], mean(pressure), 0.1);
    close(trend.stroke_volume[b], mean(flow) * (to - from), 0.005);
    close(trend.resistance[b], mean(pressure) / mean(flow), 0.005);
  }
});

test("a whole result has no trend", () => {
  assert.ok(!("trend" in zedc.analyze(columns)));
});

test("the reflection is that of the average beat, and follows the lag that is removed", () => {
  near(meanBetween(trend, "reflection_magnitude"), separation.reflection_magnitude, 0.01);
  const wrong = followed(columns, { align: 20 });
  assert.ok(Math.abs(wrong.separation.reflection_magnitude - separation.reflection_magnitude) > 0.03);
  near(meanBetween(wrong.trend, "reflection_magnitude"), wrong.separation.reflection_magnitude, 0.015);
});

test("a long lag between the sensors changes neither stroke volume nor Zc", () => {
  const lagging = followed(windkesselRecord({ beats: 20, lag: 0.06, noise: 50 }).columns).trend;
  const inStep = followed(windkesselRecord({ beats: 20, noise: 50 }).columns).trend;
  for (const key of ["stroke_volume", "zc"]) close(meanBetween(lagging, key), meanBetween(inStep, key), 0.015, key);
});

test("a window gives the means of the beats that start in it", () => {
  const smooth = followed(columns, { trend_window: 5 }).trend;
  const [from, to] = [trend.time_s[15] - 2.5, trend.time_s[15] + 2.5];
  for (const key of ["systolic_pressure", "stroke_volume", "zc"])
    close(smooth[key][15], meanBetween(trend, key, from, to), 1e-9, key);
  const within = range(0, 30).filter((b) => trend.time_s[b] > from && trend.time_s[b] < to);
  const seconds = beats.end_s[within.at(-1)] - beats.start_s[within[0]];
  close(smooth.heart_rate_bpm[15], (60 * within.length) / seconds, 1e-9);
});

test("beats that are left out or have a gap are null, and a window bridges only the short hole", () => {
  const holed = { ...columns, pressure_mmHg: pressure_mmHg.map((p, i) => (i > 20200 && i < 20500 ? Number.NaN : p)) };
  const settings = { exclude_beats: [3, ...range(10, 18)] };
  const cut = followed(holed, settings);
  assert.ok(cut.beats.set_aside.some(({ code }) => code === "gap"));
  const missing = cut.trend.zc.flatMap((zc, b) => (zc === null ? b + 1 : []));
  assert.deepEqual(
    missing,
    cut.beats.set_aside.map(({ beat }) => beat),
  );
  assert.match(cut.trend.reasons.mean_pressure, /set aside/);
  const { mean_pressure } = followed(holed, { ...settings, trend_window: 4 }).trend;
  assert.deepEqual([typeof mean_pressure[2], mean_pressure[13]], ["number", null]);
});

test("the offset of flow is removed on request", () => {
  const raised = { ...columns, flow_mL_s: flow_mL_s.map((flow) => flow + 20) };
  const { trend: cured } = followed(raised, { remove_flow_offset: true });
  close(meanBetween(cured, "stroke_volume"), meanBetween(trend, "stroke_volume"), 0.01);
});

test("pressure alone gives its pressures, and a reason for the rest", () => {
  const alone = followed({ time_s, pressure_mmHg }).trend;
  close(meanBetween(alone, "mean_pressure"), mean(pressure_mmHg), 0.005);
  for (const key of OF_FLOW) lacks(alone, key, /No flow/);
});

test("velocity gives Zc in its own unit, and a stroke volume only with an area", () => {
  const doppler = { time_s, pressure_mmHg, velocity_m_s: flow_mL_s.map((flow) => flow / 500) };
  const bare = followed(doppler).trend;
  lacks(bare, "stroke_volume", /area/);
  close(meanBetween(bare, "zc"), 500 * meanBetween(trend, "zc"), 1e-4);
  close(meanBetween(followed(doppler, { area: 5 }).trend, "stroke_volume"), meanBetween(trend, "stroke_volume"), 1e-4);
});

test("two files give flow's values only where they share a clock", () => {
  const files = [
    { time_s, pressure_mmHg },
    { time_s, flow_mL_s },
  ];
  close(meanBetween(followed(files, { pairing: "time" }).trend, "zc"), meanBetween(trend, "zc"), 0.01);
  const apart = followed(files, { pairing: "beats" }).trend;
  close(meanBetween(apart, "mean_pressure"), mean(pressure_mmHg), 0.005);
  for (const key of OF_FLOW) lacks(apart, key, /no clock/);
});

test("a single beat is one row", () => {
  const { trend: row, summary, zc } = followed(zedc.simulate({ beats: 1 }).columns);
  for (const key of ["systolic_pressure", "diastolic_pressure", "mean_pressure", "stroke_volume"])
    close(row[key][0], summary[key], 1e-6, key);
  close(row.zc[0], zc.recommended.value, 1e-6);
});

test("in bigeminy and fibrillation every beat has its row", () => {
  for (const rhythm of ["bigeminy", "fibrillation"]) {
    const record = rhythmRecord({ rhythm });
    const uneven = followed(record.columns).trend;
    assert.equal(uneven.time_s.length, record.onsets.length);
    for (const b of range(2, 35))
      close(uneven.heart_rate_bpm[b], 60 / (record.onsets[b + 1] - record.onsets[b]), 0.04, rhythm);
    close(meanBetween(uneven, "zc"), 0.05, 0.06, rhythm);
  }
});

test("a state whose beats the average sets aside is still followed", () => {
  const changes = { bpm: through([60, 1], [66, 2]), volume: stepAt(63, 0.5) };
  const fast = followed(experimentRecord({ seconds: 80, changes }).columns);
  assert.ok(fast.beats.set_aside.length > 25);
  close(meanBetween(fast.trend, "heart_rate_bpm", 68), 150, 0.02);
});
