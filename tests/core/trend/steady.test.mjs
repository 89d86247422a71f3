import assert from "node:assert/strict";
import { test } from "node:test";
import { codes, near, needsShared, range, shared, sharedNames, warns, zedc } from "../../support/check.mjs";
import { experimentRecord, stepAt, through } from "../../support/experiment.mjs";
import { rhythmRecord } from "../../support/rhythms.mjs";

const simulated = (options) => experimentRecord({ rate: 125, ...options }).columns;
const segmented = (input) => zedc.analyze(input, { segments: "auto" });
const isMixed = (result) => codes(result).includes("several_states");

/** Of a recording that is not steady. Each must be so itself. */
function stretchesOf(input) {
  const result = segmented(input);
  warns(result, "several_states");
  assert.notEqual(result.quality.verdict, "good");
  for (const segment of result.segments) assert.ok(!isMixed(segment.result), `from ${segment.start_s} s`);
  return result.segments.map(({ start_s, end_s }) => [start_s, end_s]);
}

function findsPlateaus(input, plateaus, slack) {
  const found = stretchesOf(input);
  assert.equal(found.length, plateaus.length, JSON.stringify(found));
  for (const [i, time] of plateaus.flat().entries()) near(found.flat()[i], time, slack, `edge ${i}`);
}

function drug(start, full, stop, gone) {
  const reaching = (factor) => through([start, 1], [full, factor], [stop, factor], [gone, 1]);
  return { resistance: reaching(1.5), zc: reaching(1.2), bpm: reaching(0.85) };
}

const PROTOCOLS = {
  "five minutes": [{ seconds: 300 }, [80, 110, 190, 230], 5],
  "a mouse": [{ seconds: 60, speed: 8, rate: 1000 }, [15, 20, 35, 42], 1.5],
  "an hour with ectopic beats": [{ seconds: 3600, ectopicEvery: 50 }, [1200, 1320, 2400, 2700], 30],
  "half an hour with one minute of drug": [{ seconds: 1800 }, [900, 910, 960, 975], 7],
};
for (const [name, [options, [start, full, stop, gone], slack]] of Object.entries(PROTOCOLS))
  test(`baseline, drug and washout are found without their ramps in ${name}`, () => {
    const columns = simulated({ ...options, breathing: 0.08, changes: drug(start, full, stop, gone) });
    findsPlateaus(
      columns,
      [
        [0, start],
        [full, stop],
        [gone, options.seconds],
      ],
      slack,
    );
  });

test("each of ten doses is a stretch", () => {
  const resistance = (time) => 0.5 * 1.18 ** Math.max(0, Math.floor(time / 25));
  const doses = range(0, 9).map((dose) => [25 * dose, 25 * (dose + 1)]);
  findsPlateaus(simulated({ seconds: 250, changes: { resistance } }), doses, 7);
});

test("pressure alone shows a change of heart rate", () => {
  const { time_s, pressure_mmHg } = simulated({ changes: { bpm: stepAt(30, 1.25), volume: stepAt(30, 0.8) } });
  findsPlateaus(
    { time_s, pressure_mmHg },
    [
      [0, 30],
      [30, 60],
    ],
    4,
  );
});

test("a slow large drift is not called good, and is cut into pieces", () => {
  for (const key of ["resistance", "zc"])
    assert.ok(stretchesOf(simulated({ seconds: 600, changes: { [key]: through([0, 1], [600, 1.35]) } })).length > 2);
});

test("a ramp at the end is no stretch, and a recording that never settles has none", () => {
  findsPlateaus(simulated({ seconds: 100, changes: { resistance: through([70, 1], [100, 1.8]) } }), [[0, 70]], 4);
  const rising = simulated({ seconds: 25, changes: { resistance: (time) => 0.6 * 1.05 ** time } });
  assert.deepEqual(stretchesOf(rising), []);
  assert.equal(zedc.analyze(rising).warnings.find(({ code }) => code === "several_states").setting, "start");
});

function flushed(seed, seconds) {
  const columns = simulated({ seed, seconds });
  const from = 125 * Math.round(seconds * (0.3 + seed / 10));
  columns.pressure_mmHg.fill(300, from, from + 250);
  return columns;
}

const STEADY = {
  "deep breathing": (seed, seconds) => simulated({ seed, seconds, breathing: 0.15, breathBeats: 2.5 + seed }),
  "slow ventilation": (seed, seconds) => simulated({ seed, seconds, breathing: 0.12, breathBeats: 6 + 3 * seed }),
  "ectopic beats in noise": (seed, seconds) => simulated({ seed, seconds, ectopicEvery: 5 + seed, noise: 25 }),
  fibrillation: (seed, beats) => rhythmRecord({ rhythm: "fibrillation", seed, beats, bpm: 70 + 15 * seed }).columns,
  "a flush": flushed,
};
for (const [name, make] of Object.entries(STEADY))
  test(`${name}: no change of state`, () => {
    for (const seed of range(1, 4))
      for (const length of [20, 40, 120]) {
        const columns = make(seed, length);
        const result = segmented(columns);
        assert.ok(!isMixed(result), `seed ${seed}, length ${length}`);
        assert.equal(result.segments.length, 1);
        near(result.segments[0].end_s - result.segments[0].start_s, columns.time_s.at(-1), 0.02);
      }
  });

test("a step of the lag does not look for the stretches again", () => {
  const analysis = zedc.open(simulated({ changes: drug(20, 22, 40, 42) }), { align: 2 });
  analysis.preview({ align: 2 }, ["trend"]);
  analysis.preview({ align: 3 }, ["trend"]);
  assert.ok(analysis.stagesRun.includes("trend"));
  for (const stage of ["course", "steady", "zc_course"]) assert.ok(!analysis.stagesRun.includes(stage), stage);
  analysis.dispose();
});

test("the public drug step is two states, and the steady public recordings one", needsShared, () => {
  findsPlateaus(
    shared("faults/drug_step.csv"),
    [
      [0, 15.6],
      [15.6, 31.2],
    ],
    3,
  );
  // In v815l mean pressure rises by a fifth.
  const steady = [
    ...sharedNames("patients"),
    "aorta/pig_20_beats.csv",
    "awkward/ventilated_pressure_only.csv",
    "faults/fibrillation.csv",
  ];
  assert.deepEqual(
    steady.filter((name) => isMixed(zedc.analyze(shared(name)))),
    ["patients/v815l.csv"],
  );
});
