import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { close, mean, near, range, zedc } from "../../support/check.mjs";
import { MILNOR, milnorBeat } from "../../support/milnor.mjs";
import { random, withNoise } from "../../support/synthetic.mjs";

const UPSLOPES = [25, 50, 75, 90, 95].map((share) => `upslope_${share}`);
/** At 1.25 Hz, and with nothing above harmonic 10. */
const HARMONICS = {
  hz_2_12: [2, 9],
  hz_2_16: [2, 10],
  hz_3p5_10: [3, 8],
  hz_5_15: [4, 10],
  hz_9_18: [8, 10],
  h_1_8: [1, 8],
  h_1_9: [1, 9],
  h_2_10: [2, 10],
  h_3_10: [3, 10],
  h_4_10: [4, 10],
  h_6_8: [6, 8],
  h_4_8: [4, 8],
  h_3_10_median: [3, 10],
};
/** Table 2 and section 3.1 of Qureshi 2018. */
const PUBLISHED = {
  aorta: { timeDomain: "0.047", critical: 6.25, crossover: [6.25, 7.5], pulse: 50 },
  pulmonary: { timeDomain: "0.015", critical: 5, crossover: [3.75, 5], pulse: 11 },
};

for (const [site, table] of Object.entries(MILNOR)) {
  const moduli = table.pressure.map((pressure, k) => pressure / table.flow[k]);
  const plain = zedc.analyze(readFileSync(new URL(`../../../examples/milnor-${site}.csv`, import.meta.url)), {
    align: "off",
  });

  test(`${site}: the spectrum is the ratio of the table's harmonics`, () => {
    for (const k of range(0, 10)) {
      const phase = table.pressurePhase[k] - table.flowPhase[k];
      close(plain.impedance.modulus[k], moduli[k], 1e-5);
      near(plain.impedance.phase_rad[k], Math.atan2(Math.sin(phase), Math.cos(phase)), 1e-5);
      near(plain.impedance.frequency_hz[k], 1.25 * k, 1e-9);
    }
    assert.deepEqual(plain.impedance.weak_harmonics, range(11, 20));
  });

  test(`${site}: each frequency-domain method averages its own harmonics`, () => {
    const expected = { ...HARMONICS, ...(site === "pulmonary" && { h_k_10: [4, 10] }) };
    const value = (id) => mean(range(...expected[id]).map((k) => moduli[k]));
    for (const id of Object.keys(expected)) {
      assert.deepEqual(plain.zc.methods[id].harmonics, range(...expected[id]), id);
      close(plain.zc.methods[id].value, value(id), 1e-5, id);
    }
    for (const id of ["hz_15_25", "h_k_10"].filter((name) => !expected[name])) {
      assert.equal(plain.zc.methods[id].value, null);
      assert.ok(plain.zc.methods[id].reason);
    }
    close(
      plain.zc.frequency_domain.mean,
      mean(
        Object.keys(expected)
          .filter((id) => id !== "h_3_10_median")
          .map(value),
      ),
      1e-5,
    );
  });

  test(`${site}: the published landmarks and time-domain mean are reproduced`, () => {
    const { timeDomain, critical, crossover, pulse } = PUBLISHED[site];
    assert.equal(plain.zc.time_domain.mean.toFixed(3), timeDomain);
    near(plain.impedance.critical_frequency_hz, critical, 1e-9);
    assert.ok(plain.impedance.phase_crossover_hz > crossover[0] && plain.impedance.phase_crossover_hz < crossover[1]);
    assert.equal(Math.round(plain.summary.pulse_pressure), pulse);
    const power = (k) => table.pressure[k] * table.flow[k] * Math.cos(table.pressurePhase[k] - table.flowPhase[k]);
    const upTo = (k) => k * mean(range(1, k).map(power));
    assert.equal(
      plain.impedance.harmonics_for_95_percent_power,
      range(1, 10).find((k) => upTo(k) >= 0.95 * upTo(10)),
    );
  });

  for (const delay of [-0.01, 0.01]) {
    test(`${site}: a shift of ${delay * 1000} ms moves only the upslopes, and alignment undoes it`, () => {
      const shifted = milnorBeat(site, { pressureDelay: delay });
      const [off, on, aligned] = [
        zedc.analyze(shifted, { align: "off" }),
        zedc.analyze(shifted),
        zedc.analyze(milnorBeat(site)),
      ];
      const given = zedc.analyze(shifted, { align: delay * 1000 });
      for (const k of range(0, 10)) close(off.impedance.modulus[k], moduli[k], 1e-9);
      close(off.zc.methods.peak_derivative.value, plain.zc.methods.peak_derivative.value, 1e-5);
      assert.ok(Math.abs(off.zc.methods.upslope_25.value / plain.zc.methods.upslope_25.value - 1) > 0.1);
      near(on.beats.lag_ms - aligned.beats.lag_ms, delay * 1000, 0.05);
      for (const id of UPSLOPES) {
        close(on.zc.methods[id].value, aligned.zc.methods[id].value, 0.03, id);
        close(given.zc.methods[id].value, plain.zc.methods[id].value, 1e-5, id);
      }
    });
  }

  test(`${site}: at 40 dB of noise, nothing above 12.5 Hz is averaged`, () => {
    for (const seed of range(1, 40)) {
      const dice = random(seed);
      const beat = milnorBeat(site);
      const { zc } = zedc.analyze({
        ...beat,
        pressure_mmHg: withNoise(beat.pressure_mmHg, 40, dice),
        flow_mL_s: withNoise(beat.flow_mL_s, 40, dice),
      });
      assert.ok(Math.max(...Object.values(zc.methods).flatMap((method) => method.harmonics ?? [])) <= 10);
      close(zc.methods.h_1_8.value, mean(moduli.slice(1, 9)), 0.15);
      close(zc.methods.peak_derivative.value, plain.zc.methods.peak_derivative.value, 0.08);
    }
  });
}

test("user-defined methods, left-out harmonics and a chosen stretch follow their definitions", () => {
  const beat = milnorBeat("aorta");
  const modulus = (k) => MILNOR.aorta.pressure[k] / MILNOR.aorta.flow[k];
  const settings = {
    align: "off",
    custom_methods: ["hz_4_8p75", "h_2_7", "upslope_60"],
    exclude_harmonics: [5],
    fit_start: 10,
    fit_end: 40,
  };
  const { zc, average_beat: average } = zedc.analyze(beat, settings);
  close(zc.methods.hz_4_8p75.value, mean([4, 6, 7].map(modulus)), 1e-9);
  close(zc.methods.h_2_7.value, mean([2, 3, 4, 6, 7].map(modulus)), 1e-9);
  assert.deepEqual(zc.methods.h_2_7.left_out, [5]);
  for (const id of ["upslope_60", "upslope_window"]) {
    const { first_sample: first, samples, value } = zc.methods[id];
    const [q, p] = [average.flow, average.pressure].map((values) => values.slice(first, first + samples));
    close(
      value,
      (mean(q.map((x, i) => x * p[i])) - mean(q) * mean(p)) / (mean(q.map((x) => x * x)) - mean(q) ** 2),
      1e-9,
      id,
    );
  }
  assert.equal(zc.methods.upslope_window.samples, 30);
  assert.equal(zc.frequency_domain.count, 12);
});
