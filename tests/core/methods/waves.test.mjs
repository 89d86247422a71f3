import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { close, near, needsShared, range, shared, sum, warns, zedc } from "../../support/check.mjs";
import { MILNOR, milnorBeat } from "../../support/milnor.mjs";
import { tubeBeat, WINDKESSEL, windkesselRecord } from "../../support/synthetic.mjs";

const MILLIWATT = 0.133322;
const largest = (values) => Math.max(...values.map(Math.abs));

for (const [site, table] of Object.entries(MILNOR)) {
  const result = zedc.analyze(milnorBeat(site), { align: "off", separation_zc: "h_3_10", area: 5 });
  const { energy, separation, intensity } = result;

  test(`${site}: power, work and the reflection coefficient follow from the table of harmonics`, () => {
    const phase = (k) => table.pressurePhase[k] - table.flowPhase[k];
    const pulsatile =
      (MILLIWATT * sum(range(1, 10).map((k) => table.pressure[k] * table.flow[k] * Math.cos(phase(k))))) / 2;
    close(energy.steady_power, MILLIWATT * table.pressure[0] * 110, 1e-5);
    close(energy.pulsatile_power, pulsatile, 1e-5);
    close(energy.stroke_work, 0.8 * (MILLIWATT * table.pressure[0] * 110 + pulsatile), 1e-5);
    for (const k of range(0, 10)) {
      const [re, im] = [Math.cos(phase(k)), Math.sin(phase(k))].map(
        (part) => (part * table.pressure[k]) / table.flow[k],
      );
      close(separation.gamma_modulus[k], Math.hypot(re - separation.zc, im) / Math.hypot(re + separation.zc, im), 1e-9);
    }
  });

  test(`${site}: the domains agree, and forward less reflected is net`, () => {
    for (const key of ["total_power", "steady_power", "pulsatile_power"])
      close(energy.frequency_domain[key], energy[key], 1e-9);
    close(energy.forward_power - energy.reflected_power, energy.total_power, 1e-9);
    close(energy.forward_pulsatile_power - energy.reflected_pulsatile_power, energy.pulsatile_power, 1e-9);
    close(energy.forward_energy - energy.reflected_energy, energy.stroke_work, 1e-9);
    close(energy.forward_ejection_energy - energy.reflected_ejection_energy, energy.stroke_work, 0.06);
    near(
      largest(intensity.net.map((net, i) => intensity.forward[i] + intensity.backward[i] - net)),
      0,
      1e-9 * largest(intensity.net),
    );
  });

  test(`${site}: with one wave speed, both separations agree within 1% of pulse pressure`, () => {
    for (const key of ["forward_pressure", "backward_pressure"])
      near(
        largest(separation[key].map((value, i) => value - intensity[key][i])),
        0,
        0.01 * result.summary.pulse_pressure,
      );
  });
}

test("a matched tube has no backward wave, and every wave speed is Zc A / rho", () => {
  const { separation, intensity } = zedc.analyze(tubeBeat({ reflection: 0, level: 70 }), { area: 6 });
  near(separation.reflection_magnitude, 0, 1e-6);
  assert.equal(separation.return_time_ms, null);
  assert.equal(intensity.waves.backward_compression.peak, null);
  const speed = (WINDKESSEL.zc * 133.322e6 * 6e-4) / 1050;
  for (const key of ["pu_loop", "sum_of_squares", "from_zc"]) close(intensity.wave_speed[key], speed, 1e-5, key);
  close(intensity.distensibility, 133.322 / (1050 * speed ** 2), 1e-4);
  close(intensity.compliance_per_length, 6 * intensity.distensibility, 1e-12);
});

test("a tube with one reflection gives back its size and delay", () => {
  for (const [reflection, transit] of [
    [0.4, 0.07],
    [0.15, 0.1],
    [-0.3, 0.045],
  ]) {
    const { separation, intensity } = zedc.analyze(tubeBeat({ reflection, transit, level: 70 }), {
      separation_zc: WINDKESSEL.zc,
      align: "off",
    });
    close(separation.reflection_magnitude, Math.abs(reflection), 1e-3);
    close(separation.reflection_index, Math.abs(reflection) / (1 + Math.abs(reflection)), 1e-3);
    near(separation.return_time_ms, 2000 * transit, 0.1);
    for (const k of range(1, 10)) close(separation.gamma_modulus[k], Math.abs(reflection), 1e-6);
    const [sent, echo] = [
      intensity.waves.forward_compression,
      intensity.waves[reflection > 0 ? "backward_compression" : "backward_expansion"],
    ];
    near(echo.time_ms - sent.time_ms, 2000 * transit, 0.5);
    close(echo.peak, -(reflection ** 2) * sent.peak, 0.01);
  }
});

test("intensity is dP/dt times dU/dt in SI units, whatever the sampling rate", () => {
  const [slow, fast] = [500, 2000].map(
    (rate) => zedc.analyze(milnorBeat("aorta", { rate }), { area: 5, align: "off" }).intensity,
  );
  for (const name of ["forward_compression", "forward_expansion", "backward_compression"])
    close(slow.waves[name].peak, fast.waves[name].peak, 0.05, name);
  const { pressure_mmHg: p, flow_mL_s: q } = milnorBeat("aorta", { rate: 2000 });
  close(
    Math.max(...fast.net),
    Math.max(...p.slice(1).map((value, i) => (133.322 * (value - p[i]) * (q[i + 1] - q[i]) * 2000 ** 2) / 500)),
    0.01,
  );
  const [coarse, fine] = [500, 2000].map((rate) => zedc.analyze(windkesselRecord({ rate }).columns).intensity.waves);
  for (const name of ["forward_compression", "forward_expansion"])
    close(coarse[name].peak, fine[name].peak, 0.05, name);
});

test("a recorded diameter gives the wave speed of Bramwell and Hill; Hughes's example holds with water's density", () => {
  const beat = milnorBeat("aorta");
  const area = beat.pressure_mmHg.map((pressure) => 6 * (1 + 0.004 * (pressure - 85)));
  const { intensity } = zedc.analyze({ ...beat, diameter_mm: area.map((a) => 20 * Math.sqrt(a / Math.PI)) });
  close(intensity.wave_speed.from_distensibility, Math.sqrt(133.322 / (1050 * 0.004)), 1e-5);
  const hughes = (density) =>
    zedc
      .analyze(beat, { separation_zc: 3600 / 133322, vessel_diameter: 33, density })
      .intensity.wave_speed.from_zc.toFixed(2);
  assert.deepEqual([hughes(1000), hughes(1050)], ["3.08", "2.93"]);
});

test("what cannot be had says why", () => {
  const { flow_mL_s: flow, ...rest } = milnorBeat("aorta");
  const withFlow = zedc.analyze(milnorBeat("aorta"), { separation_zc: "hz_15_25" });
  assert.equal(withFlow.separation, null);
  assert.match(withFlow.skipped.separation, /hz_15_25/);
  assert.deepEqual(
    [withFlow.energy.forward_power, withFlow.intensity.wave_speed.pu_loop, withFlow.intensity.unit],
    [null, null, "W/s²"],
  );
  const withVelocity = zedc.analyze(
    { ...rest, velocity_m_s: flow.map((q) => q / 500) },
    { intensity_speed: "from_distensibility" },
  );
  assert.match(withVelocity.skipped.energy, /area/);
  warns(withVelocity, "wave_speed_replaced");
  close(
    withVelocity.intensity.wave_speed.from_zc,
    zedc.analyze(milnorBeat("aorta"), { area: 5 }).intensity.wave_speed.from_zc,
    1e-6,
  );
});

describe("public recordings", needsShared, () => {
  test("Milnor's power and reflection equal the independent calculation", () => {
    for (const [site, expected] of Object.entries(JSON.parse(shared("milnor/expected.json")))) {
      const { energy, separation } = zedc.analyze(shared(`milnor/${site}.csv`), {
        align: "off",
        separation_zc: "h_3_10",
      });
      for (const kind of ["steady", "pulsatile", "total"])
        close(energy[`${kind}_power`], expected[`${kind}_power_mw`], 1e-5);
      close(energy.stroke_work, expected.stroke_work_mj, 1e-5);
      close(separation.reflection_magnitude, expected.with_zc_h_3_10.reflection_magnitude, 1e-5);
      close(separation.gamma_modulus[1], expected.with_zc_h_3_10.gamma_1_modulus, 1e-5);
    }
  });

  test("the wave speed from distensibility is within 5% at all 11 sites", (t) => {
    const errors = Object.entries(JSON.parse(shared("known-wave-speed/truth.json"))).map(
      ([name, truth]) =>
        zedc.analyze(shared(`known-wave-speed/${name}`), { density: 1060 }).intensity.wave_speed.from_distensibility /
          truth.wave_speed_mean -
        1,
    );
    t.diagnostic(`largest error ${largest(errors)}`);
    assert.ok(errors.length === 11 && largest(errors) < 0.05);
  });
});
