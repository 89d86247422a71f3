/** Witnesses, rhythms, marks by hand and faults of the line, on simulations whose beats are known. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { close, codes, near, range, refusal, warns, zedc } from "../../support/check.mjs";
import { rhythmRecord } from "../../support/rhythms.mjs";
import { random, tubeImpedance } from "../../support/synthetic.mjs";

const WITNESSES = { flow: { ecg: "none" }, ecg: { flow: "none" }, pressure: { flow: "none", ecg: "none" } };
const seeds = () => range(1, 5).map((seed) => [seed, random(100 + seed)]);
const withPressure = ({ columns }, change) => ({
  ...columns,
  pressure_mmHg: columns.pressure_mmHg.map((value, i) => change(value, columns.time_s[i], i)),
});

/** Stroke volume, work, power and resistance must all tell of the same beat. */
function isConsistent({ beats, summary, energy, impedance }) {
  close((summary.stroke_volume * beats.heart_rate_bpm) / 60, summary.mean_flow, 1e-9);
  close((energy.stroke_work * beats.heart_rate_bpm) / 60, energy.total_power, 1e-9);
  close(energy.steady_work, 0.133322 * summary.mean_pressure * summary.stroke_volume, 1e-4);
  close(impedance.resistance, summary.mean_pressure / summary.mean_flow, 1e-9);
}

function matchesTube({ impedance }, harmonics, share) {
  for (const k of harmonics)
    close(impedance.modulus[k], tubeImpedance(impedance.frequency_hz[k]).modulus, share, `modulus ${k}`);
}

test("flow or an ECG settles a ringing pulse, also with tall T waves and half a second of delay", () => {
  for (const [seed, dice] of seeds()) {
    const resonance = { hertz: dice.uniform(3, 5), damping: 0.2 };
    const ecg = { ecg: seed % 2 ? 1 : -1, ecgLead: 0.1 * seed, tWave: dice.uniform(0.3, 1) };
    const record = rhythmRecord({ seed, bpm: dice.uniform(55, 120), resonance, ...ecg });
    for (const witness of ["flow", "ecg"]) {
      const result = zedc.analyze(record.columns, WITNESSES[witness]);
      assert.equal(result.beats.decided_by, witness);
      close(result.beats.heart_rate_bpm, record.bpm, 0.01);
      assert.ok(!codes(result).some((code) => /ecg_not_used|ambiguous_rate/.test(code)), String(codes(result)));
    }
  }
});

test("beats start at the foot when the R wave is half a second before it", () => {
  const { columns, onsets } = rhythmRecord({ bpm: 80, ecg: 1, ecgLead: 0.5, variation: 0.04 });
  const { beats } = zedc.analyze(columns, WITNESSES.ecg);
  assert.deepEqual([beats.decided_by, beats.onset], ["ecg", "foot"]);
  for (const [i, onset] of onsets.entries()) near(beats.start_s[i], onset, 0.015);
});

test("an ECG of another heart is not used", () => {
  const [own, other] = [rhythmRecord({ bpm: 70 }), rhythmRecord({ bpm: 103, beats: 70, ecg: 1, seed: 2 })];
  const ecg_mV = other.columns.ecg_mV.slice(0, own.columns.time_s.length);
  const result = zedc.analyze({ ...own.columns, ecg_mV }, WITNESSES.ecg);
  close(result.beats.heart_rate_bpm, own.bpm, 0.01);
  warns(result, "ecg_not_used");
});

test("from pressure alone a large dicrotic wave is no beat", () => {
  for (const [seed, dice] of seeds()) {
    const record = rhythmRecord({ seed, bpm: dice.uniform(60, 100), resonance: { hertz: 4, damping: 0.25 } });
    close(zedc.analyze(record.columns, WITNESSES.pressure).beats.heart_rate_bpm, record.bpm, 0.01);
  }
});

test("two likely readings are both given, and the approximate heart rate picks either", () => {
  const record = rhythmRecord({ bpm: 110, resonance: { hertz: 4, damping: 0.15 } });
  const open = zedc.analyze(record.columns, WITNESSES.pressure);
  warns(open, "ambiguous_rate");
  close(open.beats.heart_rate_bpm, record.bpm, 0.01);
  close(open.beats.other_heart_rate_bpm, 2 * record.bpm, 0.01);
  for (const times of [1, 2]) {
    const result = zedc.analyze(record.columns, { ...WITNESSES.pressure, heart_rate: 100 * times });
    close(result.beats.heart_rate_bpm, times * record.bpm, 0.03);
    assert.ok(!codes(result).includes("ambiguous_rate"));
  }
  warns(zedc.analyze(rhythmRecord({ bpm: 60 }).columns, { heart_rate: 400 }), "ambiguous_rate");
});

test("bigeminy is named, all beats count, and the pair gives the tube's impedance", () => {
  for (const [seed, dice] of seeds()) {
    const shape = { bpm: dice.uniform(60, 85), coupling: dice.uniform(0.68, 0.78), weak: 0.15 * seed };
    const record = rhythmRecord({ rhythm: "bigeminy", seed, ecg: 1, rate: 500, ...shape });
    for (const [witness, settings] of Object.entries(WITNESSES)) {
      if (witness === "pressure" && shape.weak < 0.4) continue;
      const result = zedc.analyze(record.columns, settings);
      assert.equal(result.beats.rhythm, "bigeminy", `${witness}, seed ${seed}`);
      warns(result, "bigeminy");
      close(result.beats.heart_rate_bpm, record.bpm, 0.01);
      close(result.summary.mean_pressure, record.meanPressure, 0.01);
      assert.equal(result.mgd, null);
    }
    const result = zedc.analyze(record.columns, { ecg: "none", align: "off" });
    assert.equal(result.beats.found, 40);
    close(result.summary.mean_flow, record.meanFlow, 0.01);
    close(result.impedance.frequency_hz[1], record.bpm / 120, 0.01);
    matchesTube(result, [1, 2, 3], 0.06);
    isConsistent(result);
  }
});

test("leaving out one beat of a pair leaves out both", () => {
  const { beats } = zedc.analyze(rhythmRecord({ rhythm: "bigeminy" }).columns, { exclude_beats: [4] });
  assert.deepEqual(
    beats.set_aside.filter(({ code }) => code === "user").map(({ beat }) => beat),
    [3, 4],
  );
});

for (const [rhythm, name, code] of [
  ["fibrillation", "fibrillation", "fibrillation"],
  ["trigeminy", "irregular", "irregular_rhythm"],
])
  test(`${rhythm} is named, and the rate and the means are those of all beats`, () => {
    for (const [seed, dice] of seeds()) {
      const record = rhythmRecord({ rhythm, seed, bpm: dice.uniform(70, 125), ecg: -1 });
      for (const witness of ["ecg", "flow"]) {
        const result = zedc.analyze(record.columns, WITNESSES[witness]);
        assert.equal(result.beats.rhythm, name);
        warns(result, code);
        // The first beat's R wave may lie before the recording, and then that beat is not counted.
        close(result.beats.heart_rate_bpm, record.bpm, witness === "ecg" ? 0.02 : 0.01);
        close(result.summary.mean_pressure, record.meanPressure, 0.01);
        if (witness === "ecg") continue;
        close(result.summary.mean_flow, record.meanFlow, 0.01);
        matchesTube(result, [1], 0.15);
        isConsistent(result);
      }
    }
  });

test("fibrillation is recognized from pressure alone", () => {
  for (const [seed, dice] of seeds()) {
    const record = rhythmRecord({ rhythm: "fibrillation", seed, bpm: dice.uniform(70, 115) });
    const { beats } = zedc.analyze(record.columns, WITNESSES.pressure);
    assert.equal(beats.rhythm, "fibrillation");
    close(beats.heart_rate_bpm, record.bpm, 0.05);
  }
});

test("a balloon pump is named, and its wave is no beat", () => {
  for (const [seed, dice] of seeds()) {
    const record = rhythmRecord({ seed, bpm: dice.uniform(70, 100), balloon: dice.uniform(30, 45), ecg: 1 });
    for (const settings of Object.values(WITNESSES)) {
      const result = zedc.analyze(record.columns, settings);
      assert.equal(result.beats.rhythm, "balloon_pump");
      warns(result, "balloon_pump");
      close(result.beats.heart_rate_bpm, record.bpm, 0.01);
      assert.ok(!codes(result).includes("flow_not_ejection"));
    }
    close(zedc.analyze(record.columns).summary.mean_flow, record.meanFlow, 0.01);
  }
});

test("a regular rhythm is called regular in every preset, with and without flow", () => {
  for (const preset of ["young", "old", "hypertensive", "vasodilated", "carotid", "pulmonary", "dog", "mouse"])
    for (const settings of [{}, { flow: "none" }]) {
      const { beats } = zedc.analyze(zedc.simulate({ preset, beats: 20, variability: 5, noise: 35 }).columns, settings);
      assert.deepEqual([beats.rhythm, beats.other_heart_rate_bpm], ["regular", undefined], preset);
    }
});

test("a mark can be removed and added by its time, which snaps to the pulse", () => {
  const { columns, onsets } = rhythmRecord({ beats: 20 });
  const found = zedc.analyze(columns).beats;
  const removed = zedc.analyze(columns, { remove_beats: [onsets[5] + 0.05] }).beats;
  assert.equal(removed.found, 19);
  near(removed.start_s[5], onsets[6], 0.01);
  const back = zedc.analyze(columns, { remove_beats: [onsets[5]], add_beats: [onsets[5] - 0.06], start: 1 });
  assert.equal(back.beats.used, found.used - 1);
  near(back.beats.start_s[4], onsets[5], 0.01);
  assert.deepEqual(zedc.analyze(columns, back.settings).beats, back.beats);
  assert.equal(zedc.analyze(columns, { add_beats: [onsets[3]] }).beats.found, 20);
  warns(zedc.analyze(columns, { add_beats: [500] }), "no_such_beat");
  warns(zedc.analyze(columns, { remove_beats: [onsets[5] + 0.4] }), "no_such_beat");
  assert.throws(() => zedc.analyze(columns, { add_beats: [-1] }), /Marks added/);
});

test("recorders' marks for missing values are gaps, also through a gain, and in flow", () => {
  const record = rhythmRecord({ beats: 20 });
  const clean = zedc.analyze(record.columns);
  const lost = (i) => i === 700 || (i > 1500 && i < 1900);
  const inputs = [-32768, 32767, -9999, -999, -327.68, 327.67, -32768 / 81.3].map((mark) =>
    withPressure(record, (value, _, i) => (lost(i) ? mark : value)),
  );
  inputs.push(withPressure(record, (value, _, i) => (lost(i) ? [-32768, -9999, 32767][i % 3] : value)));
  inputs.push({ ...record.columns, flow_mL_s: record.columns.flow_mL_s.map((value, i) => (lost(i) ? -999 : value)) });
  for (const input of inputs) {
    const result = zedc.analyze(input);
    warns(result, "invalid_samples");
    assert.ok(result.beats.set_aside.some(({ code }) => code === "gap"));
    close(result.summary.mean_pressure, clean.summary.mean_pressure, 0.005);
    close(result.summary.mean_flow, clean.summary.mean_flow, 0.01);
  }
  assert.ok(!codes(clean).includes("invalid_samples"));
});

test("beats that the ECG marks while the line is at zero do not count, even if they are most", () => {
  const dice = random(5);
  for (const rhythm of ["regular", "fibrillation"]) {
    const record = rhythmRecord({ rhythm, beats: 60, ecg: 1 });
    const zeroed = withPressure(record, (value, time) => (time > 10 && time < 36 ? 0.3 * dice.normal() : value));
    const result = zedc.analyze(zeroed, WITNESSES.ecg);
    warns(result, "line_at_zero");
    assert.equal(result.beats.rhythm, rhythm);
    close(result.summary.mean_pressure, record.meanPressure, 0.05);
  }
});

test("a line at zero, or upside down, is named", () => {
  const record = rhythmRecord({ beats: 20, transit: 0.04 });
  const dice = random(4);
  const zeroed = zedc.analyze(withPressure(record, (value, time) => (time > 6 && time < 9 ? dice.normal() : value)));
  assert.match(zeroed.warnings.find(({ code }) => code === "line_at_zero").message, /first at (6|5\.9)/);
  close(zeroed.summary.mean_pressure, record.meanPressure, 0.01);
  assert.match(refusal(() => zedc.analyze(withPressure(record, dice.normal)), "no_heartbeat").message, /at zero/);
  assert.match(refusal(() => zedc.analyze(withPressure(record, () => 0)), "flat_signal").message, /at zero/);
  for (const level of [0, 200])
    warns(
      zedc.analyze(
        withPressure(record, (value) => level - value),
        WITNESSES.pressure,
      ),
      "upside_down",
    );
});

test("an uneven rhythm keeps its beats when a stated catheter is undone", () => {
  const resonance = { hertz: 20, damping: 0.4 };
  const line = { catheter_frequency: resonance.hertz, catheter_damping: resonance.damping };
  for (const rhythm of ["bigeminy", "fibrillation"])
    for (const treatment of ["ensemble", "beat-by-beat"]) {
      const { columns, bpm, meanFlow } = rhythmRecord({ rhythm, resonance });
      const result = zedc.analyze(columns, { ...line, treatment });
      assert.equal(result.beats.rhythm, rhythm);
      close(result.beats.heart_rate_bpm, bpm, 0.02, rhythm);
      close(result.summary.mean_flow, meanFlow, 0.03, rhythm);
    }
});
