/** Intensive-care records and simulated faults, against what their README says is right. */
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { close, codes, needsShared, shared, warns, zedc } from "../../support/check.mjs";

describe("the beats of public recordings", needsShared, () => {
  test("every patient is within 5% of the rate, with the ECG and without", () => {
    for (const [name, bpm] of Object.entries(JSON.parse(shared("patients/heart_rate.json")))) {
      const result = zedc.analyze(shared(`patients/${name}`));
      close(result.beats.heart_rate_bpm, bpm, 0.05, name);
      assert.ok(!codes(result).some((code) => /ecg_not_used|ambiguous_rate/.test(code)), name);
      close(zedc.analyze(shared(`patients/${name}`), { ecg: "none" }).beats.heart_rate_bpm, bpm, 0.05, name);
    }
  });

  test("a dicrotic wave that could be a beat keeps the verdict from being good, until the rate is given", () => {
    const analyze = (settings) => zedc.analyze(shared("patients/v312s.csv"), { ecg: "none", ...settings });
    assert.equal(analyze({}).quality.verdict, "unreliable");
    assert.ok(!codes(analyze({ heart_rate: 100 })).includes("ambiguous_rate"));
  });

  for (const [name, rhythm, bpm, found, meanFlow] of [
    ["bigeminy_a", "bigeminy", 67, 24],
    ["bigeminy_b", "bigeminy", 95, 24],
    ["bigeminy_c", "bigeminy", 95, 24, 78.2],
    ["fibrillation", "fibrillation", 118, 40, 57.2],
    ["balloon_pump", "balloon_pump", 95],
  ])
    test(`${name} is named and counted, with flow and without`, () => {
      for (const settings of [{}, { flow: "none" }]) {
        const result = zedc.analyze(shared(`faults/${name}.csv`), settings);
        assert.equal(result.beats.rhythm, rhythm);
        warns(result, rhythm);
        close(result.beats.heart_rate_bpm, bpm, 0.01);
        if (found) assert.equal(result.beats.found, found);
        if (meanFlow && !settings.flow) close(result.summary.mean_flow, meanFlow, 0.01);
      }
    });

  test("two invalid samples cost no beat", () => {
    const result = zedc.analyze(shared("faults/two_invalid_samples.csv"));
    warns(result, "invalid_samples");
    close(result.beats.heart_rate_bpm, 99, 0.01);
    assert.equal(result.beats.used, result.beats.found - 1);
  });
});
