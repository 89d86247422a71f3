import assert from "node:assert/strict";
import { test } from "node:test";
import { refusal, zedc } from "../../support/check.mjs";
import { random } from "../../support/synthetic.mjs";

const simulated = (settings) => zedc.simulate({ beats: 14, noise: 40, lag: 5, rate: 200, ...settings }).columns;
const { time_s, pressure_mmHg, flow_mL_s, ...others } = simulated({ preset: "old" });
const velocity_m_s = flow_mL_s.map((flow) => flow / 600);
const other = simulated({ preset: "old", heart_rate: 64, seed: 2 });

const RECORDINGS = {
  "pressure and flow": { time_s, pressure_mmHg, flow_mL_s, ...others },
  "one beat": simulated({ beats: 1 }),
  "velocity and diameter": { time_s, pressure_mmHg, velocity_m_s, diameter_mm: pressure_mmHg.map((p) => 25 + p / 50) },
  "two files": [
    { time_s, pressure_mmHg },
    { time_s: other.time_s, flow_mL_s: other.flow_mL_s },
  ],
};

/** Values that a recording may well take, where the bounds alone would mostly give a refusal. */
const PLAUSIBLE = {
  block: [1, 2],
  flush_start: [1],
  flush_end: [2],
  start: [0.1, 2],
  end: [8, 10],
  rate: [200, 250],
  second_rate: [200, 250],
  align: ["off", -45, -3.3, 2, 7.5, 40],
  exclude_beats: [[2], [3, 5], [99]],
  include_beats: [[1], [4]],
  exclude_harmonics: [[3], [2, 7]],
  custom_methods: [["h_2_7"], ["hz_4_40", "upslope_60"]],
  fit_start: [0, 10],
  fit_end: [40, 60],
  separation_zc: ["time_domain", "h_3_10", "h_2_5", "upslope_window", 0.06],
  cuff_systolic: [120, 140],
  cuff_diastolic: [70, 80],
  cuff_mean: [95],
  landmark_foot: [-5, 5],
  landmark_inflection: [80, 110],
  landmark_peak: [150, 200],
  landmark_notch: [290, 330],
};

function anyValue(key, { type, choices, low, high }, dice) {
  if (PLAUSIBLE[key]) return dice.pick(PLAUSIBLE[key]);
  if (type === "flag") return true;
  if (type === "column") return dice.pick(["none", 2, 3]);
  if (type === "integer") return Math.round(dice.uniform(low, high));
  return type === "number" ? dice.uniform(low, high) : dice.pick(choices);
}

function attempt(work) {
  try {
    return { result: work() };
  } catch (error) {
    return { failure: error.toJSON() };
  }
}

for (const [seed, [name, recording]] of Object.entries(RECORDINGS).entries())
  test(`kept stages equal a fresh run, whichever settings change: ${name}`, () => {
    const dice = random(seed);
    const tables = [recording].flat().map((columns) => zedc.read(columns));
    const analysis = zedc.open(tables);
    const entries = Object.entries(zedc.dictionary.settings);
    const shuffled = entries.map((entry) => [dice.uniform(), entry]).sort(([a], [b]) => a - b);
    let settings = {};
    let results = 0;
    for (const [, [key, entry]] of shuffled) {
      const tried = { ...settings, [key]: anyValue(key, entry, dice) };
      if (key.startsWith("cuff_") && dice.uniform() < 0.7)
        Object.assign(tried, { cuff_systolic: 130, cuff_diastolic: 75 });
      if (dice.uniform() < 0.4) delete tried[dice.pick(Object.keys(settings))];
      if (dice.uniform() < 0.3)
        attempt(() => analysis.preview({ ...tried, align: dice.pick(PLAUSIBLE.align) }, ["zc"]));
      const kept = attempt(() => analysis.update(tried));
      const fresh = attempt(() => zedc.analyze(tables, tried));
      assert.equal(JSON.stringify(kept), JSON.stringify(fresh), JSON.stringify(tried));
      assert.notEqual(kept.failure?.code, "bad_argument", kept.failure?.message);
      if (kept.failure) continue;
      results++;
      // Without flow, half of the stages would sit out the rest of the walk.
      if (kept.result.zc?.recommended.value) settings = tried;
    }
    assert.ok(results > entries.length / 2, `only ${results} results`);
    for (const each of [analysis, ...tables]) each.dispose();
  });

test("a changed setting reruns only what depends on it", () => {
  const analysis = zedc.open(RECORDINGS["pressure and flow"], { align: 2 });
  const rerun = (settings) => {
    analysis.update({ align: 2, ...settings });
    const stages = analysis.stagesRun;
    analysis.update({ align: 2 });
    return stages;
  };
  assert.deepEqual(rerun({}), []);
  assert.deepEqual(rerun({ density: 1000 }), ["intensity"]);
  assert.deepEqual(rerun({ gaussians: 7 }), ["pressure_only", "mgd"]);
  assert.deepEqual(rerun({ min_coherence: 0.5 }), ["wavelet"]);
  const spared = (settings, stages) =>
    assert.deepEqual(
      rerun(settings).filter((stage) => stages.includes(stage)),
      [],
    );
  spared({ align: 3 }, ["channels", "signals", "cycles", "averaged", "scatter", "zc_fit"]);
  spared({ exclude_beats: [3] }, ["channels", "signals", "cycles"]);
  spared({ separation_zc: 0.07 }, ["averaged", "aligned", "wavelet", "mgd"]);
  analysis.dispose();
});

test("a preview gives its sections as the whole result would, and disturbs nothing", () => {
  const recording = RECORDINGS["pressure and flow"];
  const analysis = zedc.open(recording);
  const before = analysis.result;
  const preview = analysis.preview({ align: 4, end: 9 }, ["beats", "zc"]);
  assert.ok(!analysis.stagesRun.includes("wavelet") && !("wavelet" in preview));
  const whole = zedc.analyze(recording, { align: 4, end: 9 });
  assert.deepEqual([preview.beats, preview.zc], [whole.beats, whole.zc]);
  refusal(() => analysis.preview({}, ["nothing"]), "bad_argument");
  refusal(() => analysis.update({ start: 1000 }), "empty_range");
  assert.equal(analysis.result, before);
  assert.deepEqual([...analysis.trace("pressure", 0, 100, 10_000).values], pressure_mmHg);
  analysis.dispose();
  refusal(() => analysis.update(), "bad_argument");
});

test("every setting is read by a stage", () => {
  const { stages, settings } = zedc.dictionary;
  const read = new Set(Object.values(stages).flatMap((stage) => stage.settings));
  assert.deepEqual(
    Object.keys(settings).filter((key) => !read.has(key)),
    [],
  );
});
