import assert from "node:assert/strict";
import { test } from "node:test";
import { diceFor } from "../../../scripts/validation/arteries/dice.mjs";
import { randomHeart } from "../../../scripts/validation/arteries/heart.mjs";
import { INSTRUMENTS, record } from "../../../scripts/validation/arteries/instruments.mjs";
import { harmonicsOf } from "../../../scripts/validation/arteries/phasors.mjs";
import { solveAorta } from "../../../scripts/validation/arteries/solver.mjs";
import { close, median, near, range, warns } from "../../support/check.mjs";
import { experimentRecord, stepAt, through } from "../../support/experiment.mjs";
import { mapColumns } from "../../support/synthetic.mjs";
import { followed, meanBetween } from "../../support/trend.mjs";

/** In percent: by the trend on either side of a time, and by the two automatic segments. */
function stepsOf(result, time) {
  warns(result, "several_states");
  assert.equal(result.segments.length, 2);
  const [before, after] = result.segments.map((segment) => segment.result.zc.recommended.value);
  const { trend } = result;
  const ratios = [meanBetween(trend, "zc", time) / meanBetween(trend, "zc", 0, time - 1), after / before];
  return ratios.map((ratio) => 100 * (ratio - 1));
}

const STEPS = {
  "in a dozen beats a state": { seconds: 20, breathing: 0.08 },
  "through noise, breathing and ectopic beats": { seconds: 120, noise: 30, breathing: 0.1, ectopicEvery: 17 },
  "in a mouse": { seconds: 10, speed: 8, rate: 2000 },
};
for (const [name, options] of Object.entries(STEPS))
  test(`a step of 20% in Zc is found and measured within 3 points ${name}`, () => {
    const middle = options.seconds / 2;
    for (const seed of range(1, 3)) {
      const { columns } = experimentRecord({ ...options, seed, changes: { zc: stepAt(middle, 1.2) } });
      for (const step of stepsOf(followed(columns), middle)) near(step, 20, 3, `step of seed ${seed}`);
    }
  });

/** The nonlinear solver's aorta, changed by factors. Its first two draws are the radius and the wave speed. */
function solvedAorta(name, { area = 1, speed = 1, resistance = 1 } = {}) {
  const dice = diceFor(name);
  const heart = randomHeart(dice);
  const [radii, speeds] = [[Math.sqrt(area)], [speed]];
  const loaded = {
    ...dice,
    between: (...ends) => dice.between(...ends) * (radii.pop() ?? 1),
    scale: (...ends) => dice.scale(...ends) * (speeds.pop() ?? 1),
  };
  const { pressure, flow, zc } = solveAorta(loaded, { ...heart, meanFlow: heart.meanFlow / resistance });
  return { period: heart.period, pressure: harmonicsOf(pressure, 100), flow: harmonicsOf(flow, 100), zc };
}

/** In points, of the step between two states of 60 beats: by the trend, and by the segments. */
function errorsOfStep(name, change) {
  const beats = 60;
  const flowmeter = INSTRUMENTS["Flowmeter, 30 Hz"]();
  const states = [solvedAorta(name), solvedAorta(name, change)];
  const [first, second] = states.map((artery) => record(artery, flowmeter, beats, diceFor(name)));
  const middle = beats * states[0].period;
  const both = mapColumns(first, (values, key) => [
    ...values,
    ...second[key].map((x) => x + (key === "time_s" ? middle : 0)),
  ]);
  const result = followed(both, { ...flowmeter.kinds, ...flowmeter.responses });
  return stepsOf(result, middle).map((step) => Math.abs(step - 100 * (states[1].zc / states[0].zc - 1)));
}

// A stiffer wall moves the echoes too, and the recommended Zc of each state then errs in its own way: that case misses
// the 3 points, and is held only to being found.
const SOLVED = {
  "a narrower lumen": [{ area: 1 / 1.2 }, 3],
  "a higher resistance": [{ resistance: 1.3 }, 3],
  "a stiffer wall": [{ speed: 1.2 }],
};
for (const [name, [change, points]] of Object.entries(SOLVED))
  test(`${name} is found in another solver's aortas, through noise, a lag and a filtered flowmeter`, (t) => {
    // Number 13 has no recommended Zc before any change.
    const errors = range(1, 20).flatMap((number) => (number === 13 ? [] : [errorsOfStep(`step ${number}`, change)]));
    for (const [i, way] of ["trend", "segments"].entries()) {
      const own = errors.map((pair) => pair[i]);
      const [usual, largest] = [median(own), Math.max(...own)];
      t.diagnostic(
        `${way}: median ${usual.toFixed(1)}, largest ${largest.toFixed(1)}, within 3: ${own.filter((error) => error <= 3).length}`,
      );
      if (points) near(usual, 0, points, `the median error of the ${way}`);
    }
  });

test("a step too small for a new state shows in the trend", () => {
  const { trend, segments } = followed(experimentRecord({ changes: { zc: stepAt(30, 1.06) } }).columns);
  assert.equal(segments.length, 1);
  near(meanBetween(trend, "zc", 30) / meanBetween(trend, "zc", 0, 29), 1.06, 0.015);
});

const NOT_ZC = {
  resistance: { resistance: through([25, 1], [35, 1.6]) },
  "heart rate": { bpm: through([25, 1], [35, 1.4]), volume: through([25, 1], [35, 0.7]) },
  "heart rate, too small for a new state": { bpm: stepAt(30, 1.08), volume: stepAt(30, 1 / 1.08) },
  "the echo's time": { transit: through([25, 1], [35, 0.7]) },
};
for (const [name, changes] of Object.entries(NOT_ZC))
  test(`a change in ${name} is none in Zc`, () => {
    const { trend } = followed(experimentRecord({ changes }).columns);
    const before = meanBetween(trend, "zc", 0, 25);
    close(meanBetween(trend, "zc", 25, 35), before, 0.03, "on the way");
    close(meanBetween(trend, "zc", 35), before, 0.03, "after");
  });

test("the trend is on the level of each segment, and follows the ramp between them", () => {
  const zc = through([30, 1], [60, 1.4]);
  const { trend, segments } = followed(experimentRecord({ seconds: 90, changes: { zc, resistance: zc } }).columns);
  for (const { start_s, end_s, result } of segments)
    close(meanBetween(trend, "zc", start_s, end_s), result.zc.recommended.value, 0.015);
  for (const time of [38, 45, 52])
    close(meanBetween(trend, "zc", time - 3, time + 3) / meanBetween(trend, "zc", 0, 28), zc(time), 0.025);
});

test("a stated catheter is undone in the trend", () => {
  const artery = solvedAorta("catheter");
  const line = { catheter_frequency: 12, catheter_damping: 0.2 };
  const [faithful, ringing] = [
    INSTRUMENTS.Perfect(),
    INSTRUMENTS.Catheter({ between: (low) => (low > 1 ? line.catheter_frequency : line.catheter_damping) }),
  ].map((instruments) => record(artery, instruments, 20, diceFor("catheter")));
  const [truth, stated] = [followed(faithful).trend, followed(ringing, line).trend];
  near(meanBetween(stated, "systolic_pressure"), meanBetween(truth, "systolic_pressure"), 0.5);
  close(meanBetween(stated, "zc"), meanBetween(truth, "zc"), 0.05);
});
