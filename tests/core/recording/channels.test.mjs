/** Columns that could be mistaken for the signals. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { close, codes, refusal, warns, zedc } from "../../support/check.mjs";
import { toCsv, windkesselRecord } from "../../support/synthetic.mjs";

const { columns } = windkesselRecord({ beats: 10, noise: 55 });
const { time_s: time, pressure_mmHg: pressure, flow_mL_s: flow } = columns;
const expected = zedc.analyze(columns);
const scaled = (values, factor) => values.map((value) => value * factor);
const constant = (value) => time.map(() => value);
/** Through a lumen of 20 mm. */
const doppler = { time_s: time, pressure_mmHg: pressure, "velocity (cm/s)": scaled(flow, 1 / Math.PI) };

function same(input, settings, share = 1e-6) {
  const result = zedc.analyze(input, settings);
  close(result.summary.mean_flow, expected.summary.mean_flow, share, "mean flow");
  close(result.zc.methods.h_3_10.value, expected.zc.methods.h_3_10.value, share, "Zc");
  return result;
}

test("only a length that is named as the lumen turns velocity into flow", () => {
  for (const name of ["Diameter (mm)", "Aorta (mm)", "Lumen (mm)"]) same({ ...doppler, [name]: constant(20) });
  same({ ...doppler, "Radius (mm)": constant(10) });
  same({ ...doppler, "Depth (mm)": constant(55), "D (mm)": constant(20) });
  same({ ...doppler, "Sono 1 (mm)": constant(20) }, { diameter: 4 });
  for (const name of ["Depth (mm)", "IMT (mm)", "Catheter position (cm)", "Body surface area (m2)"]) {
    const result = zedc.analyze({ ...doppler, [name]: constant(2) });
    assert.equal(result.impedance.unit, "mmHg·s/m", name);
  }
  warns(zedc.analyze({ ...doppler, "Depth (mm)": constant(55) }), "column_not_used");
  warns(zedc.analyze({ ...doppler, "Diameter (cm)": constant(20) }), "implausible_diameter");
});

test("a lag of velocity changes nothing, whether the diameter shares it or not", () => {
  const diameter = pressure.map((value) => 20 * (1 + (value - 90) / 400));
  const velocity = flow.map((value, i) => value / (Math.PI * (diameter[i] / 20) ** 2));
  const late = (values) => values.map((_, i) => values[(i + 390) % 400]).map((value, i) => values[i - 10] ?? value);
  const speed = (result) => result.intensity.wave_speed.from_distensibility;
  const together = same({ ...doppler, "velocity (cm/s)": velocity, diameter_mm: diameter }, { align: 0 });
  for (const diameter_mm of [diameter, late(diameter)]) {
    const result = same({ ...doppler, "velocity (cm/s)": late(velocity), diameter_mm }, { align: -20 }, 0.003);
    close(speed(result), speed(together), 0.003);
  }
});

test("a pulsatile column wins over a mean, and an artery over a ventricle", () => {
  const output = time.map((t) => 5.4 + 0.1 * Math.sin(t));
  same({ time_s: time, pressure_mmHg: pressure, "CO (L/min)": output, "Transonic (mL/s)": flow });
  const ventricle = pressure.map((value, i) => (flow[i] > 20 ? value : 8));
  same({ time_s: time, "Pressure (mmHg)": ventricle, "Ao (mmHg)": pressure, flow_mL_s: flow });
  const smooth = ventricle
    .map((_, i) => ventricle.slice(Math.max(0, i - 8), i + 9))
    .map((near) => near.reduce((a, b) => a + b) / near.length);
  warns(zedc.analyze({ ...columns, pressure_mmHg: smooth }), "looks_ventricular");
});

test("a unit in the name is read or asked about, never passed over", () => {
  const result = same({ TimeMs: scaled(time, 1000), PressureMmHg: pressure, FlowLpm: scaled(flow, 0.06) });
  assert.ok(!codes(result).includes("unit_assumed"));
  same({ time_s: time, "AoP (cmHg)": scaled(pressure, 0.1), flow_mL_s: flow });
  same({ time_s: time, "AoP (mmH2O)": scaled(pressure, 13.5951), flow_mL_s: flow });
  for (const name of ["flow_mL_min_kg", "flow_L_min_m2"])
    refusal(() => zedc.analyze({ time_s: time, pressure_mmHg: pressure, [name]: flow }), "unit_needed");
});

test("a time column may carry its signal's name, and a beat's duration is no time column", () => {
  const half = (values) => values.map((_, i) => values[2 * i] ?? "");
  for (const [first, second] of [
    ["Time (s)", "Time flow (s)"],
    ["Pressure time (s)", "Flow time (s)"],
    ["t_p_s", "time_q_s"],
  ])
    same(toCsv({ [first]: time, pressure_mmHg: pressure, [second]: half(time), flow_mL_s: half(flow) }), {}, 0.01);
  const interval = time.map((t) => 800 + 10 * Math.sin(2 * Math.floor(t / 0.8)));
  same({ time_s: time, pressure_mmHg: pressure, "RR (ms)": interval, flow_mL_s: flow });
});
