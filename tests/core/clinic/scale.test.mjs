/** Flow that takes its scale from a diameter, a stroke volume or a cardiac output. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { methodsText } from "../../../dist/index.js";
import { close, codes, refusal, warns, zedc } from "../../support/check.mjs";
import { AT_REST, experimentRecord, stepAt } from "../../support/experiment.mjs";
import { windkesselImpedance, windkesselRecord } from "../../support/synthetic.mjs";
import { followed } from "../../support/trend.mjs";

const AREA = Math.PI; // cm², of 20 mm
const { columns } = windkesselRecord({ backflow: 0 });
// The simulated ejection's mean is 1/(12·0.148) + 1/(2π) of its size, and is scaled by 0.722 to 72 mL.
const VOLUME = (72 * (1 / (12 * 0.148) + 0.5 / Math.PI)) / 0.722;
const recordedAs = (name, factor, { flow_mL_s, ...rest } = columns, offset = 0) => ({
  ...rest,
  [name]: flow_mL_s.map((value) => factor * value + offset),
});
const velocity = recordedAs("velocity (cm/s)", 1 / AREA);

test("a diameter, a stroke volume and a cardiac output give one result", () => {
  const scales = { vessel_diameter: 20, area: AREA, stroke_volume: VOLUME, cardiac_output: (VOLUME * 75) / 1000 };
  for (const [key, value] of Object.entries(scales)) {
    const result = zedc.analyze(velocity, { [key]: value });
    assert.equal(result.recording.flow_scaled_by, key);
    assert.equal(result.impedance.unit, "mmHg·s/mL");
    close(result.summary.stroke_volume, VOLUME, 0.002);
    close(result.summary.vti_cm, VOLUME / AREA, 0.002);
    close(result.impedance.z1, windkesselImpedance(1.25).modulus, 0.005);
    close(result.impedance.z2, windkesselImpedance(2.5).modulus, 0.005);
    close(followed(velocity, { [key]: value }).trend.stroke_volume[3], VOLUME, 0.005);
    // c = Zc·A/ρ, in SI units.
    close(result.intensity.wave_speed.from_zc, (result.separation.zc * 133.322e6 * AREA * 1e-4) / 1050, 0.003);
  }
});

test("a volume scales a signal in volts or without a unit, in one file or two", () => {
  for (const name of ["flow (V)", "flow (a.u.)", "flow", "flow (mL/min/kg)", "velocity (V)"]) {
    const { pressure_mmHg, ...flow } = recordedAs(name, 0.003);
    for (const input of [{ pressure_mmHg, ...flow }, [{ time_s: flow.time_s, pressure_mmHg }, flow]]) {
      const result = zedc.analyze(input, { stroke_volume: 60 });
      close(result.summary.stroke_volume, 60, 1e-6, name);
      close(result.impedance.z1, (windkesselImpedance(1.25).modulus * VOLUME) / 60, 0.005, name);
      warns(result, "flow_scaled");
      assert.ok(!codes(result).includes("unit_assumed"));
      assert.match(methodsText(result).paragraph, /Flow was scaled to a stroke volume of 60 mL/);
    }
  }
  assert.match(refusal(() => zedc.analyze(recordedAs("flow (V)", 0.003)), "unit_needed").message, /stroke volume/);
});

test("the volume is that of flow without its offset, where that is removed", () => {
  const result = zedc.analyze(recordedAs("flow (V)", 0.01, columns, 0.5), {
    stroke_volume: 60,
    remove_flow_offset: true,
  });
  close(result.summary.stroke_volume, 60, 0.001);
  refusal(() => zedc.analyze(recordedAs("flow (V)", 1, columns, -90), { stroke_volume: 60 }), "no_net_flow");
});

test("a flow that has a scale keeps it, and a volume that disagrees is told", () => {
  for (const [input, lumen] of [
    [columns, {}],
    [velocity, { vessel_diameter: 20 }],
  ]) {
    const result = zedc.analyze(input, { ...lumen, stroke_volume: 50 });
    assert.deepEqual(result.impedance, zedc.analyze(input, lumen).impedance);
    warns(result, "scales_disagree");
    assert.ok(!codes(zedc.analyze(input, { ...lumen, stroke_volume: 70 })).includes("scales_disagree"));
    const rescaled = zedc.analyze(input, { ...lumen, stroke_volume: 50, rescale_flow: true });
    close(rescaled.summary.stroke_volume, 50, 1e-6);
    assert.equal(rescaled.recording.flow_scaled_by, "stroke_volume");
  }
  const both = zedc.analyze(velocity, { stroke_volume: 70, cardiac_output: 8 });
  close(both.summary.stroke_volume, 70, 1e-6);
  warns(both, "scales_disagree");
  warns(zedc.analyze(velocity, { cardiac_output: 400 }), "implausible_flow");
});

test("segments share one scale, so that a change of flow between them shows", () => {
  const record = experimentRecord({ seconds: 40, changes: { volume: stepAt(20, 1.3) } });
  const input = recordedAs("flow (V)", 0.01, record.columns ?? record);
  const volumes = (settings) =>
    zedc
      .analyze(input, { segment: ["before=0:19", "after=22:40"], ...settings })
      .segments.map(({ result }) => result.summary.stroke_volume);
  const [before, after] = volumes({ stroke_volume: 80 });
  close(after / before, 1.3, 0.02);
  close((before + after) / 2, 80, 0.03);
  const atBaseline = volumes({ stroke_volume: AT_REST.volume, volume_end: 19 });
  close(atBaseline[0], AT_REST.volume, 0.005);
  close(atBaseline[1], 1.3 * AT_REST.volume, 0.02);
  close(volumes({ stroke_volume: 80, segment: ["own=22:40;cardiac_output=6"] })[0], 6000 / AT_REST.bpm, 0.01);
});

test("a flow in arbitrary units is not guessed to be in mL/s", () => {
  const { time_s, pressure_mmHg, flow_mL_s } = zedc.simulate({}).columns;
  for (const name of ["flow (a.u.)", "Flow [AU]", "velocity (arb. units)"]) {
    const { message } = refusal(() => zedc.analyze({ time_s, pressure_mmHg, [name]: flow_mL_s }), "unit_needed");
    assert.match(message, /give the stroke volume/);
  }
});
