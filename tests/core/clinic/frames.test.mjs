/** One beat of flow in a few frames, as MRI gives it. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { methodsText } from "../../../dist/index.js";
import { close, codes, near, refusal, runCli, temporaryFile, warns, zedc } from "../../support/check.mjs";
import { framesOf } from "../../support/clinic.mjs";
import { toCsv, WINDKESSEL, windkesselImpedance, windkesselRecord } from "../../support/synthetic.mjs";

const { columns } = windkesselRecord({ backflow: 0 });
const pressure = { time_s: columns.time_s, pressure_mmHg: columns.pressure_mmHg };
// From 40 ms before ejection, as after an R wave.
const beat = columns.flow_mL_s.slice(100, 500);
const numbered = (flow_mL_s, from, name = "frame") => ({ [name]: flow_mL_s.map((_, i) => from + i), flow_mL_s });
const timed = (flow_mL_s, step, name = "time_ms") => ({ [name]: flow_mL_s.map((_, i) => i * step), flow_mL_s });

function isRight(result, count, frameMs = 800 / count) {
  assert.equal(result.recording.flow_frames, count);
  assert.equal(result.recording.flow_extent, "beat");
  near(result.sensors.flow.frame_ms, frameMs, 0.1);
  close(result.summary.stroke_volume, 72, 0.02);
  close(result.impedance.z1, windkesselImpedance(1.25).modulus, 0.02);
  close(result.impedance.z2, windkesselImpedance(2.5).modulus, 0.02);
  const { low, high } = result.zc.recommended;
  assert.ok(low < WINDKESSEL.zc && WINDKESSEL.zc < high, `${count} frames: Zc from ${low} to ${high}`);
}

test("20 to 40 frames give the Windkessel's impedance, by times or by numbers and a heart rate", () => {
  for (const count of [20, 25, 30, 40]) {
    const flow = framesOf(beat, count);
    for (const name of ["time_ms", "Trigger delay (ms)", "time"])
      isRight(zedc.analyze([pressure, timed(flow, 800 / count, name)]), count);
    for (const frames of [numbered(flow, 0), numbered(flow, 1), numbered(flow, 1, "Phase"), { flow_mL_s: flow }])
      isRight(zedc.analyze([pressure, frames], { heart_rate: 75 }), count);
  }
});

test("the heart rate of the scan sets its stroke volume", () => {
  const result = zedc.analyze([pressure, numbered(framesOf(beat, 30), 1)], { heart_rate: 70 });
  close(result.summary.stroke_volume, (72 * 75) / 70, 0.01);
  near(result.recording.flow_heart_rate_bpm, 70, 0.01);
  assert.match(methodsText(result).paragraph, /30 frames.*70 per minute/);
});

test("without a heart rate, frames take the period of pressure and say so; in one file, Zedc asks", () => {
  const flow = numbered(framesOf(beat, 30), 1);
  const result = zedc.analyze([pressure, flow]);
  isRight(result, 30);
  warns(result, "frames_untimed");
  const together = { ...flow, pressure_mmHg: framesOf(columns.pressure_mmHg.slice(100, 500), 30) };
  assert.equal(refusal(() => zedc.analyze(together), "rate_needed").setting, "heart_rate");
  near(zedc.analyze(together, { heart_rate: 75 }).beats.heart_rate_bpm, 75, 0.01);
});

test("frames may miss the end of diastole", () => {
  const flow = framesOf(beat, 24, { covered: 0.81 });
  for (const result of [
    zedc.analyze([pressure, timed(flow, 27)], { heart_rate: 75 }),
    zedc.analyze([pressure, numbered(flow, 1)], { heart_rate: 75, flow_frame: 27 }),
  ]) {
    isRight(result, 24, 27);
    warns(result, "frames_end_early");
    assert.ok(!codes(result).includes("heart_rates_differ"));
  }
  const unaided = zedc.analyze([pressure, timed(flow, 27)]);
  isRight(unaided, 24, 27);
  assert.equal(unaided.warnings.find(({ code }) => code === "heart_rates_differ").setting, "heart_rate");
});

test("a stated sensor or frame goes before the spacing", () => {
  const input = [pressure, timed(framesOf(beat, 32), 25)];
  assert.equal(zedc.analyze(input, { flow_sensor: "doppler" }).sensors.flow.frame_ms, undefined);
  assert.equal(zedc.analyze(input, { flow_frame: 40 }).sensors.flow.frame_ms, 40);
});

test("of two files, a given unit of time is for the one that states none", () => {
  const inMs = { time: pressure.time_s.map((time) => 1000 * time), pressure_mmHg: pressure.pressure_mmHg };
  isRight(zedc.analyze([inMs, timed(framesOf(beat, 32), 0.025, "time_s")], { time_unit: "ms" }), 32);
});

test("the command line's summary has Z1 and Z2", () => {
  const files = [pressure, numbered(framesOf(beat, 30), 1)].map((file, i) => temporaryFile(`${i}.csv`, toCsv(file)));
  const { stdout } = runCli("analyze", ...files, "--heart-rate", "75");
  for (const k of [1, 2])
    close(Number(stdout.match(`Z${k} +([\\d.]+)`)[1]), windkesselImpedance(1.25 * k).modulus, 0.02);
});
