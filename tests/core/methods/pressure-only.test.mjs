import assert from "node:assert/strict";
import { test } from "node:test";
import { disturbed } from "../../../scripts/validation/mgd.mjs";
import { beatSets, errorsOf } from "../../../scripts/validation/pressure-only.mjs";
import { close, near, needsShared, range, shared, zedc } from "../../support/check.mjs";

const pulse = (values) => Math.max(...values) - Math.min(...values);
const alone = ({ time_s, pressure_mmHg }) => ({ time_s, pressure_mmHg });
const aorta = alone(zedc.simulate({ preset: "old", beats: 1 }).columns);
const carotid = alone(zedc.simulate({ preset: "carotid", beats: 1 }).columns);

test("a Windkessel that is fed the rounded curve gives back its waves, and its Zc within the interval", () => {
  const [period, ejection, volume, zc, resistance, compliance, count] = [0.9, 0.3, 75, 0.06, 1.1, 1.8, 900];
  const time_s = range(0, count - 1).map((i) => (i * period) / count);
  const flow = time_s
    .map((t) => (t - 0.1) / ejection)
    .map((x) => (x > 0 && x < 1 ? ((12 * volume) / ejection) * x * (1 - x) ** 2 : 0));
  let [stored, pressure_mmHg] = [90, []];
  for (let beat = 0; beat < 30; beat++)
    pressure_mmHg = flow.map((q) => {
      stored += ((q - stored / resistance) * period) / count / compliance;
      return stored + zc * q;
    });
  const landmarks = { landmark_foot: 0, landmark_notch: 1000 * ejection };
  const answer = zedc.analyze(
    { time_s, pressure_mmHg },
    { site: "aorta", stroke_volume: volume, ...landmarks },
  ).pressure_only;
  const wave = (sign) => pulse(pressure_mmHg.map((p, i) => p + sign * zc * flow[i])) / 2;
  assert.ok(answer.zc_low < zc && zc < answer.zc_high);
  near(answer.reflection_magnitude, wave(-1) / wave(1), 0.04);
  close(answer.forward_amplitude, wave(1), 0.08);
});

test("without echoes, Zc is nine tenths of the loop's slope", () => {
  const time_s = range(0, 799).map((i) => i / 1000);
  const pressure_mmHg = time_s
    .map((t) => (t - 0.1) / 0.3)
    .map((x) => 80 + (x > 0 && x < 1 ? 40 * 6.75 * x * (1 - x) ** 2 : 0));
  const settings = { site: "aorta", landmark_foot: 0, landmark_inflection: 90, landmark_notch: 300 };
  const answer = zedc.analyze({ time_s, pressure_mmHg }, settings).pressure_only;
  close(answer.zc_normalized, 0.9 * 40, 0.02);
  near(answer.reflection_magnitude, 0.1 / 1.9, 0.02);
});

test("a stroke volume, a cardiac output and a peak flow that say the same give the same Zc", () => {
  const { pressure_only: answer, mgd, beats } = zedc.analyze(aorta, { site: "aorta", stroke_volume: 70 });
  const ejection = (mgd.landmarks.notch.time_ms - mgd.landmarks.foot.time_ms) / 1000;
  // The integral of x(1 − x)² is 1/12, and its peak 4/27.
  for (const scale of [
    { cardiac_output: (70 * beats.heart_rate_bpm) / 1000 },
    { peak_flow: (70 / ejection) * 12 * (4 / 27) },
  ])
    close(zedc.analyze(aorta, { site: "aorta", ...scale }).pressure_only.zc, answer.zc, 1e-9);
  assert.ok(answer.zc_low < answer.zc && answer.zc < answer.zc_high);
  assert.match(zedc.analyze(aorta, { site: "aorta" }).pressure_only.reasons.zc, /stroke volume/);
});

test("the carotid is answered by the Gaussians, without what has no agreement", () => {
  const { pressure_only: answer, mgd } = zedc.analyze(carotid, { site: "carotid", stroke_volume: 6 });
  assert.deepEqual(
    [answer.model, answer.zc_normalized, answer.zc, answer.reflection_magnitude],
    ["gaussians", mgd.zc_normalized, null, null],
  );
  assert.match(mgd.triangle.reasons.zc_normalized, /made for the aorta/);
  close(zedc.analyze(carotid, { site: "carotid", peak_flow: 20 }).pressure_only.zc, mgd.zc_normalized / 20, 1e-12);
});

test("without a site, or at one that no model suits, there is a reason and no answer", () => {
  for (const [site, reason] of [
    [null, /State the site/],
    ["pulmonary", /No flow model/],
    ["other", /No flow model/],
  ]) {
    const result = zedc.analyze(aorta, { site });
    assert.equal(result.pressure_only, null);
    assert.match(result.skipped.pressure_only, reason);
  }
});

test("the Murgo type changes no other value, as its help says", () => {
  const [a, c] = ["a", "c"].map((wave_type) => zedc.analyze(carotid, { wave_type, site: "carotid" }));
  assert.deepEqual([{ ...a.mgd, type: "C" }, a.pressure_only], [c.mgd, c.pressure_only]);
});

test("the aortic answer holds at other sampling rates and in noise", () => {
  const period = aorta.time_s.length * aorta.time_s[1];
  const answerTo = (change) =>
    zedc.analyze(disturbed(aorta.pressure_mmHg, period, change), { site: "aorta" }).pressure_only;
  for (const change of [{ rate: 128 }, { rate: 2000 }, { decibels: 35 }]) {
    near(answerTo(change).reflection_magnitude, answerTo({}).reflection_magnitude, 0.02);
    close(answerTo(change).zc_normalized, answerTo({}).zc_normalized, 0.08);
  }
});

test("in other groups' aortas, reflection magnitude is within 0.07 RMS of the truth", needsShared, () => {
  for (const [folder, truths] of [
    ["known-zc", "known-zc/truth.json"],
    ["virtual/aorta", "virtual/aorta_truth.json"],
  ]) {
    const aortas = Object.entries(JSON.parse(shared(truths))).filter(([, { site }]) => site === "aorta");
    const squares = aortas.map(([name, { zc }]) => {
      const file = shared(`${folder}/${name}`);
      const rows = String(file)
        .trim()
        .split("\n")
        .slice(1)
        .map((row) => row.split(",").map(Number));
      const wave = (sign) => pulse(rows.map(([, p, q]) => p + sign * zc * q));
      const { pressure_only } = zedc.analyze(file, { site: "aorta", flow: "none", velocity: "none" });
      return (pressure_only.reflection_magnitude - wave(-1) / wave(1)) ** 2;
    });
    const rms = Math.sqrt(squares.reduce((a, b) => a + b) / squares.length);
    assert.ok(rms < 0.07, `${folder}: ${rms}`);
  }
});

test("the intervals and the agreement that the answer quotes are those measured", needsShared, () => {
  const sets = beatSets(zedc).map((set) => ({ ...set, ...errorsOf(zedc, set) }));
  const widest = (site, key) => {
    const own = sets.filter((set) => set.site === site);
    return [Math.min(...own.map((set) => set[key].low)), Math.max(...own.map((set) => set[key].high))];
  };
  const [ofAorta, ofCarotid] = [
    [aorta, "aorta"],
    [carotid, "carotid"],
  ].map(([beat, site]) => zedc.analyze(beat, { site, stroke_volume: 70 }).pressure_only);
  for (const [i, side] of ["low", "high"].entries()) {
    near(ofAorta[`reflection_${side}`] - ofAorta.reflection_magnitude, widest("aorta", "reflection")[i], 0.015);
    close(ofAorta[`zc_normalized_${side}`] / ofAorta.zc_normalized, Math.exp(widest("aorta", "zc")[i]), 0.03);
    close(ofAorta[`zc_${side}`] / ofAorta.zc, Math.exp(widest("aorta", "zcByVolume")[i]), 0.03);
    close(ofCarotid[`zc_normalized_${side}`] / ofCarotid.zc_normalized, Math.exp(widest("carotid", "zc")[i]), 0.03);
  }
  const [simulated, measured] = sets;
  assert.ok(ofAorta.agreement.includes(`within ${simulated.reflection.rms.toFixed(2)} RMS`));
  assert.ok(
    ofAorta.agreement.includes(
      `${measured.beats.length} people it was on average ${(-measured.reflection.mean).toFixed(2)} higher`,
    ),
  );
});
