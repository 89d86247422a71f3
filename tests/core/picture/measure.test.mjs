import assert from "node:assert/strict";
import { test } from "node:test";
import { close, near, range, refusal, zedc } from "../../support/check.mjs";
import { drawSweep } from "../../support/sweep.mjs";
import { WINDKESSEL, windkesselRecord } from "../../support/synthetic.mjs";

// Half sines of 100 cm/s and 0.3 s, each 0.8 s, at 2 px per cm/s and 200 px per s.
const calibration = { baseline_y: 100, level_y: 300, level_value: -100, time_x0: 0, time_x1: 200, time_span_s: 1 };
const x = range(0, 660);
const curve = {
  x,
  y: x.map((at) => 100 + ((at + 120) % 160 < 60 ? 200 * Math.sin((Math.PI * ((at + 120) % 160)) / 60) : 0)),
};
const beat = (index) => ({ from_x: 40 + 160 * index, to_x: 100 + 160 * index });

test("half sines give their closed forms, from any choice of beats", () => {
  for (const picked of [[0], [0, 3], [0, 1, 2, 3]]) {
    const measured = zedc.measureTrace(curve, calibration, picked.map(beat));
    close(measured.peak_velocity, 100, 1e-3);
    close(measured.vti_cm, (2 * 100 * 0.3) / Math.PI, 1e-3);
    close(measured.ejection_time_ms, 300, 0.01);
    close(measured.heart_rate_bpm, 75, 1e-3);
    const { time_s, "velocity (cm/s)": velocity } = measured.columns;
    close(time_s[1] * time_s.length, 0.8, 1e-3, "period");
    for (const [i, time] of time_s.entries())
      near(velocity[i], time < 0.3 ? 100 * Math.sin((Math.PI * time) / 0.3) : 0, 0.2);
  }
});

test("a lone ejection has no rate, and its columns end with it", () => {
  const measured = zedc.measureTrace({ x: x.slice(0, 150), y: curve.y.slice(0, 150) }, calibration, [beat(0)]);
  assert.equal(measured.heart_rate_bpm, null);
  close(measured.columns.time_s.at(-1), 0.3, 1e-3);
});

test("beats that are not on the curve are refused", () => {
  for (const beats of [[], [beat(7)], [{ from_x: 90, to_x: 50 }], [{}]])
    refusal(() => zedc.measureTrace(curve, calibration, beats), "bad_beats");
  refusal(() => zedc.measureTrace({ x, y: curve.y.with(70, null) }, calibration, [beat(0)]), "bad_beats");
  refusal(() => zedc.curveHandles({ x: [1, 1], y: [2, 3] }), "bad_argument");
});

test("a few handles restore the curve within the tolerance", () => {
  const handles = zedc.curveHandles(curve, 3);
  assert.ok(handles.x.length <= 4 * 10, `${handles.x.length} handles`);
  for (const [i, y] of zedc.curveThrough(handles, x).y.entries()) near(y, curve.y[i], 3);
  assert.deepEqual(zedc.curveThrough(handles, [-1, 150]).y, [null, 100]);
});

test("a drawn sweep, a pressure and a diameter give the artery's stroke volume and Zc", (context) => {
  const { columns, onsets } = windkesselRecord({ backflow: 0 });
  const { time_s, pressure_mmHg, flow_mL_s } = columns;
  const [diameter, ejection, onset] = [24, 0.32 * Math.sqrt(0.8), Math.round(500 * onsets[1])];
  const area = (Math.PI * diameter ** 2) / 400;
  const sweep = drawSweep({
    bpm: 75,
    ejection,
    velocityAt: (time) => flow_mL_s[onset + Math.round(500 * time)] / area,
  });
  const found = zedc.traceEnvelope(sweep.picture, sweep.calibration);
  const dragged = zedc.curveThrough(zedc.curveHandles(found), found.x);
  for (const picked of [[0, 1, 2, 3], [0, 2], [1]]) {
    const traced = zedc.measureTrace(
      dragged,
      sweep.calibration,
      picked.map((index) => found.beats[index]),
    );
    const settings = { vessel_diameter: diameter, flow_sensor: "doppler" };
    const { summary, zc } = zedc.analyze([{ time_s, pressure_mmHg }, traced.columns], settings);
    const { value, low, high } = zc.recommended;
    context.diagnostic(`${summary.stroke_volume} mL for ${sweep.truth.vti_cm * area}; Zc ${value} (${low} to ${high})`);
    close(summary.stroke_volume, sweep.truth.vti_cm * area, 0.05, "stroke volume");
    assert.ok(low <= WINDKESSEL.zc && WINDKESSEL.zc <= high, `Zc is ${value}, from ${low} to ${high}`);
  }
});

test("the interval of Zc holds the truth where the wall filter hides an abrupt start of flow", () => {
  const [period, zc, area] = [60 / 72, 0.05, Math.PI * 1.05 ** 2];
  const velocityAt = (t) => (t < 0.3 ? 105 * Math.sin(Math.PI * (t / 0.3) ** 0.7) : 0);
  const pressure = { time_s: [], pressure_mmHg: [] };
  for (let ms = 0, stored = 80; ms < 20000; ms++) {
    const flow = area * velocityAt((ms / 1000) % period);
    stored += (flow - stored) / 1400;
    if (ms < 10000) continue;
    pressure.time_s.push(ms / 1000);
    pressure.pressure_mmHg.push(stored + zc * flow);
  }
  for (const seed of [1, 2, 3]) {
    const { picture, calibration } = drawSweep({ bpm: 72, ejection: 0.3, velocityAt, seed });
    const found = zedc.traceEnvelope(picture, calibration);
    const { columns } = zedc.measureTrace(found, calibration, found.beats);
    const result = zedc.analyze([pressure, columns], { vessel_diameter: 21, flow_sensor: "doppler" });
    const { value, low, high } = result.zc.recommended;
    assert.ok(low < zc && zc < high, `Zc is ${value}, from ${low} to ${high}`);
    assert.ok(result.warnings.some(({ code }) => code === "traced_upstroke"));
  }
});
