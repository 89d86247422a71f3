import assert from "node:assert/strict";
import { test } from "node:test";
import { close, codes, mean, near, range, refusal, sum, warns, zedc } from "../../support/check.mjs";
import { milnorBeat } from "../../support/milnor.mjs";
import {
  mapColumns,
  random,
  WINDKESSEL,
  windkesselImpedance,
  windkesselRecord,
  withNoise,
} from "../../support/synthetic.mjs";

const setAside = (result) => Object.fromEntries(result.beats.set_aside.map(({ beat, code }) => [beat, code]));

function matchesWindkessel(result, share) {
  for (const k of range(0, 6)) {
    const exact = windkesselImpedance(result.impedance.frequency_hz[k]);
    close(result.impedance.modulus[k], exact.modulus, share, `modulus ${k}`);
    near(result.impedance.phase_rad[k], exact.phase, 2 * share, `phase ${k}`);
  }
}

test("from 30 to 800 a minute, with alternans, ectopic beats, breathing and 20 dB noise, beats are found once each", (t) => {
  let [total, found, doubled] = [0, 0, 0];
  for (const [seed, bpm] of [30, 40, 55, 75, 110, 160, 240, 350, 500, 650, 800].entries())
    for (const rate of [100, 250, 1000, 10000].filter((hertz) => hertz * 60 >= 15 * bpm && hertz * 60 <= 2500 * bpm)) {
      const record = windkesselRecord({
        bpm,
        rate,
        seed: seed + rate,
        beats: 60,
        variation: 0.03,
        alternans: 0.2,
        ectopic: [9, 24, 41],
        breathing: 0.15,
        noise: 20,
      });
      const { start_s: starts } = zedc.analyze(record.columns).beats;
      const hits = record.onsets.filter((onset) =>
        starts.some((start) => Math.abs(start - onset) < 0.1 * record.period),
      ).length;
      [total, found, doubled] = [total + record.onsets.length, found + hits, doubled + starts.length - hits];
    }
  t.diagnostic(`${found} of ${total} beats found, ${doubled} extra`);
  assert.ok(found >= 0.99 * total);
  assert.equal(doubled, 0);
});

for (const treatment of ["ensemble", "beat-by-beat", "multi-beat"])
  test(`${treatment}: a varying heart rate gives the Windkessel's exact impedance`, () => {
    const { columns } = windkesselRecord({ beats: 30, variation: 0.02, noise: 55, lag: 0.006 });
    const result = zedc.analyze(columns, { treatment, align: 6 });
    matchesWindkessel(result, 0.02);
    assert.equal(result.beats.used, 29);
    assert.ok(result.impedance.modulus_sd.every((sd) => sd >= 0));
    assert.equal(result.zc.methods.h_3_10.sd > 0, treatment === "beat-by-beat");
  });

test("the spread between beats is that of the beats themselves", () => {
  // Zc alternates by ±10% from beat to beat.
  const { columns } = windkesselRecord({
    beats: 41,
    zcAt: (time) => WINDKESSEL.zc * (Math.floor(time / 0.8) % 2 ? 1.1 : 0.9),
  });
  const { impedance, zc } = zedc.analyze(columns, { treatment: "beat-by-beat" });
  const modulus = (k, factor) => windkesselImpedance(1.25 * k, { ...WINDKESSEL, zc: factor * WINDKESSEL.zc }).modulus;
  const swing = (k) => (modulus(k, 1.1) - modulus(k, 0.9)) / 2;
  close(impedance.modulus_sd[7], swing(7), 0.03);
  close(zc.methods.h_4_8.sd, mean(zc.methods.h_4_8.harmonics.map(swing)), 0.03);
});

test("the lag is found to a fraction of a sample", () => {
  for (const lag of [-0.1, -0.0093, 0, 0.0031, 0.06])
    near(zedc.analyze(windkesselRecord({ rate: 200, lag }).columns).beats.lag_ms, 1000 * lag, 1);
});

test("an ectopic beat and its neighbors are set aside, and can be taken back", () => {
  const { columns } = windkesselRecord({ beats: 16, ectopic: [7] });
  const result = zedc.analyze(columns, { exclude_beats: [2] });
  assert.deepEqual(setAside(result), { 2: "user", 6: "interrupted", 7: "ectopic", 8: "after_ectopic", 16: "cut_off" });
  near(result.beats.heart_rate_bpm, 75, 0.1);
  assert.equal(zedc.analyze(columns, { include_beats: [8, 16] }).beats.used, 13);
  refusal(() => zedc.analyze(columns, { exclude_beats: range(1, 16) }), "no_usable_beat");
});

test("beats start at the R wave, also of an inverted ECG, and at the foot when the ECG is noise", () => {
  for (const ecg of [1, -1]) {
    const { columns, onsets } = windkesselRecord({ ecg, variation: 0.03, noise: 30 });
    const { beats } = zedc.analyze(columns);
    assert.equal(beats.onset, "ecg");
    for (const [i, onset] of onsets.entries()) near(beats.start_s[i], onset - 0.08, 0.004);
  }
  const { columns } = windkesselRecord();
  const result = zedc.analyze({ ...columns, ecg: columns.time_s.map(random(1).normal) });
  assert.equal(result.beats.onset, "foot");
  warns(result, "ecg_not_used");
});

test("one beat is recognized wherever it starts, and a last row that repeats the first is dropped", () => {
  for (const start of [0, 0.03, 0.2, 0.5, 0.77])
    for (const seconds of [0.8, 0.801]) {
      const result = zedc.analyze(milnorBeat("aorta", { start, seconds }));
      assert.equal(result.beats.onset, "single");
      near(result.beats.heart_rate_bpm, 75, 1e-9);
      assert.deepEqual(codes(result), []);
    }
});

test("part of a beat is not taken for a period, and two beats are not taken for one", () => {
  refusal(() => zedc.analyze(milnorBeat("aorta", { start: -0.05, seconds: 0.4 })), "no_whole_beat");
  for (const seconds of [1.2, 1.6, 2.4])
    near(zedc.analyze(milnorBeat("aorta", { start: -0.05, seconds })).beats.heart_rate_bpm, 75, 0.05);
});

test("two beats give the same result wherever the recording cuts an upstroke", () => {
  const whole = zedc.analyze(milnorBeat("aorta", { seconds: 0.8 }));
  for (const step of range(-12, 8)) {
    const result = zedc.analyze(milnorBeat("aorta", { start: step / 100, seconds: 1.6 }));
    near(result.beats.heart_rate_bpm, 75, 0.05, `heart rate from ${step}`);
    close(result.zc.methods.h_3_10.value, whole.zc.methods.h_3_10.value, 0.005, `Zc from ${step}`);
  }
});

test("more or less than Milnor's beat is refused or reported, unless its ends meet by chance", () => {
  for (const seconds of [0.72, 1.04, 1.2])
    for (const step of range(0, 39)) {
      let result;
      try {
        result = zedc.analyze(milnorBeat("aorta", { start: step / 50, seconds }));
      } catch (error) {
        assert.match(error.code, /no_whole_beat|no_usable_beat|no_heartbeat/);
        continue;
      }
      // Without a warning, only a cut whose ends meet by chance may pass.
      const { pressure_mmHg: pressure } = milnorBeat("aorta", { start: step / 50, seconds });
      const meets = seconds < 0.8 && Math.abs(pressure[0] - pressure.at(-1)) < 4;
      const warned = codes(result).some((code) => /ends_differ|two_ejections/.test(code));
      assert.ok(warned || meets || Math.abs(result.beats.heart_rate_bpm - 75) < 0.5, `${seconds} s from step ${step}`);
    }
});

test("bigeminy and a change of heart rate are reported, and slow beats are not doubled", () => {
  const paired = zedc.analyze(windkesselRecord({ beats: 40, ectopic: range(1, 20).map((i) => 2 * i) }).columns);
  warns(paired, "bigeminy");
  near(paired.beats.heart_rate_bpm, 75, 0.1);
  const beat = milnorBeat("aorta", { start: -0.1, seconds: 0.8 });
  const withPause = (values) => [...values, ...range(1, 600).map(() => values.at(-1))];
  const joined = mapColumns(beat, (values) => range(1, 40).flatMap((i) => (i <= 12 ? withPause(values) : values)));
  const result = zedc.analyze({ ...joined, time_s: joined.time_s.map((_, i) => i / 1000) });
  assert.equal(result.beats.found, 40);
  warns(result, "beats_not_typical");
});

test("one transform over uneven beats says that it smears, and keeps the count for 95% of power", () => {
  const { columns } = windkesselRecord({ beats: 40, variation: 0.03 });
  const result = zedc.analyze(columns, { treatment: "multi-beat" });
  warns(result, "harmonics_smeared");
  const { flow_amplitude: flow, frequency_hz: hertz } = zedc.analyze(columns).impedance;
  const powers = flow.slice(1).map((amplitude, i) => {
    const { modulus, phase } = windkesselImpedance(hertz[i + 1]);
    return amplitude ** 2 * modulus * Math.cos(phase);
  });
  const needed = powers.findIndex((_, i) => sum(powers.slice(0, i + 1)) >= 0.95 * sum(powers)) + 1;
  assert.equal(result.impedance.harmonics_for_95_percent_power, needed);
});

test("bands in Hz scale with a mouse's heart rate, and the scale can be set", () => {
  const { columns } = windkesselRecord({ bpm: 600, rate: 5000 });
  const { zc } = zedc.analyze(columns, { keep_weak_harmonics: true });
  assert.equal(zc.band_scale, 10);
  assert.deepEqual(zc.methods.hz_3p5_10.harmonics.slice(0, 6), range(4, 9));
  assert.equal(zedc.analyze(columns, { band_scale: 1 }).zc.methods.hz_5_15.harmonics.join(), "1");
});

test("noise alone is refused", () => {
  const { columns } = windkesselRecord({ beats: 30 });
  for (const seed of range(1, 5)) {
    const dice = random(seed);
    const noisy = (names) =>
      mapColumns(columns, (values, name) => (names.includes(name) ? withNoise(values, -30, dice) : values));
    assert.throws(() => zedc.analyze(noisy(["pressure_mmHg", "flow_mL_s"])), /noise|No heartbeats|repeats|No beat/);
    refusal(() => zedc.analyze(noisy(["flow_mL_s"])), "no_heartbeat");
  }
});

test("a dicrotic wave as steep as the upstroke is not counted as a beat", () => {
  const { columns } = windkesselRecord({ variation: 0.02, model: { zc: 0.05, resistance: 1, tau: 20 } });
  const echo = (i) => 0.04 * Math.max(0, columns.flow_mL_s[i - 170] ?? 0);
  const { beats } = zedc.analyze({
    ...columns,
    pressure_mmHg: columns.pressure_mmHg.map((value, i) => value + echo(i)),
  });
  assert.equal(beats.found, 12);
});
