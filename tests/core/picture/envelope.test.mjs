import assert from "node:assert/strict";
import { test } from "node:test";
import { close, codes, needsShared, range, refusal, shared, warns, zedc } from "../../support/check.mjs";
import { readPng } from "../../support/png.mjs";
import { drawMonitor, drawSweep } from "../../support/sweep.mjs";
import { variedSweep } from "./variety.mjs";

const trace = ({ picture, calibration }, options) => zedc.traceEnvelope(picture, calibration, options);
const plain = drawSweep({ width: 500 });

// The marks and the values are those of ../shared/data/README.md.
for (const [name, [baseline_y, level_y, level_value, time_x0, time_x1, time_span_s], peak, rate] of [
  ["tibial", [408.2, 293.6, 100, 27.5, 459.7, 6], 46, 54],
  ["femoral", [350.5, 200.5, 120, 85.5, 585.5, 10], 60, 98],
])
  test(`the real ${name} sweep gives its rate and peak unaided`, needsShared, () => {
    const calibration = { baseline_y, level_y, level_value, time_x0, time_x1, time_span_s };
    const found = trace({ picture: readPng(shared(`doppler/${name}.png`)), calibration });
    close(found.heart_rate_bpm, rate, 0.05, "rate");
    close(found.peak_velocity, peak, 0.15, "peak");
    assert.deepEqual([found.side, found.extent, codes(found)], ["above", "beat", []]);
    assert.ok(found.region.x1 < time_x1 + 15, "the labels are left out");
    const backflow = found.y.some((y) => y > baseline_y + 8);
    assert.equal(backflow, name === "tibial");
    assert.ok(name === "tibial" || found.beats.every((beat) => beat.to_x < 141 || beat.from_x > 141), "sweep bar");
  });

for (const seed of range(1, 8))
  test(`cluttered outflow sweep ${seed} gives its peak and VTI within 5%`, () => {
    const sweep = drawSweep(variedSweep("painted", seed));
    const found = trace(sweep);
    assert.deepEqual([found.side, found.extent, codes(found)], ["below", "ejection", []]);
    for (const key of ["peak_velocity", "vti_cm", "heart_rate_bpm"]) close(found[key], sweep.truth[key], 0.05, key);
    close(found.ejection_time_ms, sweep.truth.ejection_time_ms, 0.1, "ejection time");
  });

for (const seed of range(1, 3))
  test(`spectrum ${seed} of simulated scatterers gives its peak and VTI within 10%`, () => {
    const sweep = drawSweep(variedSweep("scattered", seed));
    const found = trace(sweep);
    for (const key of ["peak_velocity", "vti_cm"]) close(found[key], sweep.truth[key], 0.1, key);
  });

test("an outflow curve is zero between ejections, whichever side it is on", () => {
  for (const side of ["above", "below"]) {
    const sweep = drawSweep({ width: 500, side, inflowSide: 1 });
    const found = trace(sweep);
    assert.equal(found.side, side);
    const between = found.y.filter((_, i) => found.x[i] > found.beats[0].to_x && found.x[i] < found.beats[1].from_x);
    assert.deepEqual(new Set(between), new Set([sweep.calibration.baseline_y]));
  }
});

test("a beat that the sweep bar or the eraser cuts is not proposed", () => {
  for (const erase of [false, true]) {
    const sweep = drawSweep({ width: 500, bar: 0.33, erase });
    const { beats } = trace(sweep);
    assert.equal(beats.length, trace(plain).beats.length - 1);
    assert.ok(beats.every((beat) => beat.to_x < sweep.barX || beat.from_x > sweep.barX));
  }
});

test("a given region, side and heart rate are used", () => {
  const { picture, calibration } = plain;
  const region = { x0: 30, y0: 135, x1: 260, y1: 355 };
  const found = trace({ picture, calibration: { ...calibration, region } });
  assert.deepEqual([found.region, found.beats.length], [region, 2]);
  close(trace(plain, { side: "above" }).peak_velocity, 60, 0.1, "the inflow's peak");
  const time_x1 = calibration.time_x0 + ((calibration.time_x1 - calibration.time_x0) * 60) / 70 / 4;
  const byRate = { ...calibration, time_x1, time_span_s: undefined, heart_rate_bpm: 70 };
  close(trace({ picture, calibration: byRate }).vti_cm, plain.truth.vti_cm, 0.05, "VTI");
});

test("what cannot be trusted is said", () => {
  const marked = (change) => trace({ picture: plain.picture, calibration: { ...plain.calibration, ...change } });
  warns(trace(drawSweep({ width: 500, scale: 0.85 })), "cut_off");
  warns(marked({ baseline_y: plain.calibration.baseline_y - 8 }), "baseline_off");
  warns(marked({ level_value: 1 }), "odd_peak");
  warns(marked({ time_span_s: 1 }), "odd_rate");
  refusal(() => trace(drawSweep({ width: 500, gain: 0, trace: false })), "no_curve");
  const blank = { ...plain, picture: { ...plain.picture, data: new Uint8Array(plain.picture.data.length) } };
  for (const kind of ["doppler", "curve"]) {
    const calibration = { ...plain.calibration, level_y: 20 };
    refusal(() => trace({ ...blank, calibration }, { kind }), "no_curve");
  }
});

test("bad sizes and marks are refused", () => {
  const { picture, calibration } = plain;
  for (const change of [
    { level_y: calibration.baseline_y + 1 },
    { level_value: 0 },
    { level_y: 9000 },
    { time_x1: calibration.time_x0 },
    { time_span_s: 4000 },
    { time_span_s: -1 },
    { baseline_y: "high" },
    { region: { x0: 5, y0: 5, x1: 6, y1: 300 } },
  ])
    refusal(() => trace({ picture, calibration: { ...calibration, ...change } }), "bad_marks");
  refusal(() => trace({ picture: { ...picture, width: 499 }, calibration }), "bad_argument");
  refusal(() => trace({ picture: { width: 2, height: 2, data: new Uint8Array(16) }, calibration }), "bad_picture");
  refusal(() => trace(plain, { kind: "photo" }), "bad_argument");
});

for (const options of [
  {},
  { color: "white", width: 450, bpm: 110 },
  { color: "yellow", jpeg: 60 },
  { paper: true, jpeg: 70 },
  { paper: true, color: "blue", width: 1100 },
])
  test(`a pressure curve is followed among other traces: ${JSON.stringify(options)}`, () => {
    const monitor = drawMonitor(options);
    const found = trace(monitor, { kind: "curve" });
    for (const [key, value] of Object.entries(monitor.truth)) close(found[key], value, 0.015, key);
    assert.deepEqual(codes(found), []);
  });
