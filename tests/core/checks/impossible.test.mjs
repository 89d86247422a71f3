/** A value that cannot be true is null with a reason, or is marked. */
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  close,
  codes,
  near,
  needsShared,
  range,
  runCli,
  shared,
  sharedNames,
  temporaryFile,
  warns,
  zedc,
} from "../../support/check.mjs";
import { random, toCsv, tubeBeat } from "../../support/synthetic.mjs";

/** One second at 500 Hz. `flowAt` takes the time after the foot. */
function beatOf(flowAt, pressureAt = (time) => 80 + 0.1 * flowAt(time)) {
  const time_s = range(0, 499).map((i) => i / 500);
  const after = time_s.map((time) => (time + 0.9) % 1);
  return { time_s, pressure_mmHg: after.map(pressureAt), flow_mL_s: after.map(flowAt) };
}
const halfSine = (time) => (time < 0.3 ? 400 * Math.sin((Math.PI * time) / 0.3) : 0);

test("ejection ends where flow returns, and has no length where flow only drains away", () => {
  // A half sine is back at 5% of its peak asin(0.05)/π of its length before its end.
  near(zedc.analyze(beatOf(halfSine)).energy.ejection_ms, 300 * (1 - Math.asin(0.05) / Math.PI), 2);
  const draining = (time) => (time < 0.15 ? halfSine(time) : 400 * (1 - (time - 0.15) / 0.85) ** 2);
  const { energy } = zedc.analyze(beatOf(draining));
  assert.deepEqual([energy.ejection_ms, energy.forward_ejection_energy], [null, null]);
  assert.match(energy.reasons.ejection_ms, /does not return/);
});

test("a harmonic whose phase is beyond ±π/2 is named, and has no reflection coefficient", () => {
  // Pressure follows flow, but for the fourth harmonic, which is turned upside down.
  const plain = beatOf(halfSine);
  const [cosine, sine] = [Math.cos, Math.sin].map((wave) =>
    plain.flow_mL_s.reduce((sum, flow, i) => sum + (flow * wave(8 * Math.PI * plain.time_s[i])) / 250, 0),
  );
  const pressure_mmHg = plain.pressure_mmHg.map(
    (p, i) =>
      p - 0.15 * (cosine * Math.cos(8 * Math.PI * plain.time_s[i]) + sine * Math.sin(8 * Math.PI * plain.time_s[i])),
  );
  const settings = { align: "off", separation_zc: 0.1, single_beat: true };
  const result = zedc.analyze({ ...plain, pressure_mmHg }, settings);
  assert.deepEqual(result.impedance.impossible_harmonics, [4]);
  assert.equal(result.separation.gamma_modulus[4], null);
  near(result.separation.gamma_modulus[3], 0, 1e-9);
  warns(result, "phase_impossible");
  assert.ok(
    !codes(zedc.analyze({ ...plain, pressure_mmHg }, { ...settings, exclude_harmonics: [4] })).includes(
      "phase_impossible",
    ),
  );
});

test("a modulus that rises from the first harmonic has no critical frequency", () => {
  // The first minimum of a tube is at 1/(4 × transit): here the heart rate, 1.25 Hz, and then its third harmonic.
  assert.equal(zedc.analyze(tubeBeat({ transit: 0.2, reflection: 0.4 })).impedance.critical_frequency_hz, null);
  close(zedc.analyze(tubeBeat({ transit: 0.2 / 3, reflection: 0.4 })).impedance.critical_frequency_hz, 3.75, 1e-6);
});

test("a damped trace has an unsure notch, in the JSON and the CSV, until the user places it", () => {
  const dice = random(3);
  const damped = range(1, 8).map(
    (subject) =>
      zedc.simulate({
        subject,
        noise: 45,
        catheter_frequency: dice.uniform(3, 4.5),
        catheter_damping: dice.uniform(0.9, 1.5),
      }).columns,
  );
  const results = damped.map((record) => zedc.analyze(record, { flow: "none" }));
  for (const { mgd } of results) assert.match(mgd.landmarks.notch.reasons?.time_ms ?? "", /guess/);
  // A very sharp pulse, once damped, is like a smooth one that is not. Its notch is still marked.
  assert.ok(results.filter(({ quality }) => quality.code === "looks_damped").length >= 7);
  assert.equal(zedc.analyze(damped[0], { flow: "none", landmark_notch: 330 }).mgd.landmarks.notch.reasons, undefined);
  const { stdout } = runCli("batch", temporaryFile("damped.csv", toCsv(damped[0])), "--flow", "none");
  const [head, row] = stdout.split("\n").map((line) => line.replace(/"[^"]*"/g, "text").split(","));
  assert.equal(row[head.indexOf("mgd.landmarks.notch.time_ms (ms)")], "");
  assert.match(row[head.indexOf("doubtful")], /mgd\.landmarks\.notch\.time_ms=\d/);
});

test("no public recording gives an impossible value as a plain number", needsShared, () => {
  for (const name of ["cohort/hypertensive", "known-wave-speed", "virtual/carotid", "aorta"].flatMap(sharedNames)) {
    const { mgd, separation, impedance, beats, energy, wavelet, zc } = zedc.analyze(shared(name));
    for (const model of [mgd, mgd.triangle]) assert.ok(model.reflection_magnitude < 1, name);
    if (!impedance) continue;
    assert.ok(Math.max(...separation.gamma_modulus) <= 1 + 1e-9, name);
    assert.ok((impedance.critical_frequency_hz ?? 99) > 1.5 * (beats.heart_rate_bpm / 60), name);
    assert.ok(energy.ejection_ms < 0.7 * (60000 / beats.heart_rate_bpm), name);
    assert.ok(wavelet.surface_zc < 2 * zc.frequency_domain.mean, name);
  }
  assert.equal(zedc.analyze(shared("known-wave-speed/cca_common_carotid_artery.csv")).energy.ejection_ms, null);
  assert.equal(zedc.analyze(shared("aorta/pig_20_beats.csv")).intensity.waves.backward_expansion.peak, null);
  for (const name of ["s23", "s24"])
    assert.match(zedc.analyze(shared(`virtual/aorta/${name}.csv`)).mgd.reasons.augmentation_index, /shoulder/);
  assert.equal(zedc.analyze(shared("aorta/human_beat.csv")).mgd.reasons.augmentation_index, undefined);
  warns(zedc.analyze(shared("faults/damped.csv")), "no_notch");
});
