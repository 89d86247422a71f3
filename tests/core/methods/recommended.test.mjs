/** The virtual artery, and the recommended Zc against known truths. */
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  AORTAS,
  cohortRatios,
  errorsOf,
  solverTrials,
  summarize,
  virtualTrials,
} from "../../../scripts/validation/zc.mjs";
import { close, codes, near, needsShared, range, refusal, runCli, warns, zedc } from "../../support/check.mjs";
import { milnorBeat } from "../../support/milnor.mjs";
import { tubeBeat, WINDKESSEL, windkesselRecord } from "../../support/synthetic.mjs";

test("every preset's recording has its stated impedance, and Zc is rho c / A", () => {
  for (const preset of zedc.dictionary.simulation.settings.preset.choices) {
    const { columns, truth } = zedc.simulate({ preset, variability: 1 });
    const result = zedc.analyze(columns, { align: "off" });
    close(truth.zc, (1050 * truth.wave_speed) / (truth.area * 1e-4) / 133.322e6, 1e-5, preset);
    assert.deepEqual([result.beats.found, result.beats.onset], [12, "ecg"], preset);
    assert.ok(!codes(result).some((code) => /implausible|set_aside/.test(code)), `${preset}: ${codes(result)}`);
    for (const k of range(0, 6)) {
      close(result.impedance.modulus[k], truth.modulus[10 * k], 0.02, `${preset} modulus ${k}`);
      near(result.impedance.phase_rad[k], truth.phase_rad[10 * k], 0.03, `${preset} phase ${k}`);
    }
  }
});

test("a simulation is repeatable, and its settings do what they say", () => {
  const [base, again, other] = [1, 1, 2].map((seed) => zedc.simulate({ seed, noise: 30 }));
  assert.deepEqual(base, again);
  assert.notDeepEqual(base.columns.flow_mL_s, other.columns.flow_mL_s);
  const changed = zedc.simulate({ stiffness: 4, resistance: 1.5, heart_rate: 100 }).truth;
  close(changed.zc, 2 * base.truth.zc, 1e-12);
  close(changed.resistance, 1.5 * base.truth.resistance, 1e-3);
  near(changed.heart_rate_bpm, 100, 0.05);
  const clean = zedc.simulate().columns.flow_mL_s;
  const power = (values) =>
    values.reduce((sum, x) => sum + x * x, 0) / values.length -
    (values.reduce((sum, x) => sum + x, 0) / values.length) ** 2;
  near(10 * Math.log10(power(clean) / power(clean.map((x, i) => x - base.columns.flow_mL_s[i]))), 30, 0.3);
  refusal(() => zedc.simulate({ beats: 10000, rate: 10000 }), "bad_setting");
});

test("zedc simulate writes a file that says it is simulated, and that analyzes like the arrays", () => {
  const { stdout } = runCli("simulate", "--preset", "dog", "--lag", "-4", "--noise", "40");
  assert.match(stdout, /^# Simulated dog aorta/);
  const direct = zedc.analyze(zedc.simulate({ preset: "dog", lag: -4, noise: 40 }).columns);
  close(zedc.analyze(stdout).zc.recommended.value, direct.zc.recommended.value, 1e-6);
  near(direct.beats.lag_ms, -4, 1);
});

test("on 200 random aortas it beats every published method, and its interval and lag hold", () => {
  const { error, best, coverage, halfWidth, lagError } = summarize(virtualTrials(zedc, AORTAS, 200, { stated: true }));
  assert.ok(error < best.median, `${error} against ${best.median} of ${best.id}`);
  assert.ok(coverage >= 0.9 && coverage <= 0.99, `coverage ${coverage}`);
  assert.ok(halfWidth < 0.2 && lagError < 2);
});

test("it finds the Zc of a Windkessel and of a loaded tube", () => {
  const cases = [
    [windkesselRecord({ noise: 40, lag: 0.007 }).columns, WINDKESSEL.zc],
    ...[0.04, 0.07, 0.1].map((transit) => [tubeBeat({ transit }), WINDKESSEL.zc]),
  ];
  for (const [columns, zc] of cases) {
    const { value, low, high } = zedc.analyze(columns).zc.recommended;
    close(value, zc, 0.05);
    assert.ok(low < zc && zc < high);
  }
});

test("when the methods disagree, the interval widens and a warning says why", () => {
  const beat = milnorBeat("aorta", { pressureDelay: 0.025 });
  const [aligned, skewed] = [zedc.analyze(beat), zedc.analyze(beat, { align: "off" })];
  warns(skewed, "methods_disagree");
  close(skewed.zc.recommended.value, aligned.zc.recommended.value, 1e-6);
  assert.ok(skewed.zc.recommended.high > 1.1 * aligned.zc.recommended.high);
});

test("perturbations move only the methods that they should, and are never silent", () => {
  const beat = tubeBeat();
  const value = (settings, id) => zedc.analyze(beat, { align: "off", ...settings }).zc.methods[id].value;
  warns(zedc.analyze(beat, { perturb_noise: 30 }), "perturbed");
  near(zedc.analyze(beat, { perturb_lag: 8 }).beats.lag_ms - zedc.analyze(beat).beats.lag_ms, 8, 0.01);
  close(value({ perturb_lag: 8 }, "h_3_10"), value({}, "h_3_10"), 1e-9);
  close(value({ perturb_backflow: 0 }, "upslope_75"), value({}, "upslope_75"), 1e-9);
  assert.ok(Math.abs(value({ perturb_backflow: 0 }, "h_4_10") / value({}, "h_4_10") - 1) > 0.05);
});

test("on public data it is no worse than harmonics 3 to 10, and does not blow up", needsShared, () => {
  const trials = solverTrials(zedc);
  assert.ok(errorsOf(trials, "recommended").median <= errorsOf(trials, "h_3_10").median);
  const ratios = cohortRatios(zedc);
  assert.ok(ratios.filter((ratio) => ratio > 0.5 && ratio < 2).length >= 0.95 * ratios.length);
});
