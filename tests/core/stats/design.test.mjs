import assert from "node:assert/strict";
import { test } from "node:test";
import { close, near, refusal, zedc } from "../../support/check.mjs";
import { holdToScipy, sample } from "./reference.mjs";

/** Rows of [subject, group, condition, value], from each group's conditions. */
function rowsOf(groups, subject = (g, _c, s) => `s${g}.${s}`) {
  return groups.flatMap((conditions, g) =>
    conditions.flatMap((values, c) => values.map((value, s) => [subject(g, c, s), `g${g}`, `c${c}`, value])),
  );
}

function compare(rows, more = {}) {
  const [subjects, groups, conditions, values] = [0, 1, 2, 3].map((i) => rows.map((row) => row[i]));
  return zedc.compareDesign({ subjects, groups, conditions, ...more }, values);
}

const conditionsOf = (count, subjects) => Array.from({ length: count }, (_, c) => sample(subjects, 0.6 * c));
const chosen = ({ comparisons }) =>
  comparisons.map(({ of, anova_test, test, correction }) =>
    [of, anova_test, test, correction].filter(Boolean).join(" "),
  );
const noted = ({ notes }, code) =>
  notes
    .filter((note) => note.code === code)
    .map(({ message }) => message)
    .join(" ");
const less = (y, x) => y.map((value, i) => value - x[i]);

test("each design gets its tests", () => {
  const [unnamed, allDifferent] = [() => "", (g, c, s) => `${g}.${c}.${s}`];
  for (const [groups, conditions, subject, expected] of [
    [1, 1, undefined, []],
    [1, 2, undefined, ["conditions paired_t none"]],
    [1, 3, undefined, ["conditions repeated paired_t holm"]],
    [2, 1, unnamed, ["groups welch none"]],
    [3, 1, undefined, ["groups one_way tukey tukey"]],
    [1, 2, unnamed, ["conditions welch none"]],
    [1, 4, allDifferent, ["conditions one_way tukey tukey"]],
    [
      2,
      2,
      undefined,
      ["changes welch none", "conditions paired_t none", "conditions paired_t none", "groups welch holm"],
    ],
    [2, 2, unnamed, ["changes welch none", "conditions welch none", "conditions welch none", "groups welch holm"]],
    [
      2,
      3,
      undefined,
      ["changes mixed welch holm", ...Array(2).fill("conditions repeated paired_t holm"), "groups welch holm"],
    ],
  ])
    assert.deepEqual(
      chosen(
        compare(
          rowsOf(
            Array.from({ length: groups }, () => conditionsOf(conditions, 5)),
            subject,
          ),
        ),
      ),
      expected,
    );
  const oneConditionEach = rowsOf([[sample(4)], [[], sample(4)]]);
  assert.deepEqual(chosen(compare(oneConditionEach)), ["groups welch none"]);
});

test("subjects are paired by name in any order of the rows, and the effects equal SciPy's", (t) => {
  const [a, b, c] = conditionsOf(3, 6);
  const rows = rowsOf([[a, b, c]]).sort((x, y) => y[3] - x[3]);
  const [{ effects, overall }] = compare(rows, { order: ["c0", "c1"] }).comparisons;
  const rest = [...effects];
  holdToScipy(
    t,
    "paired",
    [
      [a, b],
      [a, c],
      [b, c],
    ],
    () => rest.shift(),
  );
  holdToScipy(t, "repeated", [[[a, b, c]]], () => overall);
  assert.deepEqual(
    effects.map((effect) => effect.p_adjusted),
    zedc.adjustHolm(effects.map(({ p }) => p)),
  );
  // Six pairs give 2/64 at best, and three tests treble that.
  assert.equal(effects[0].rank_least_p_adjusted, 6 / 64);
});

test("groups are compared on their changes from baseline, and by the interaction", (t) => {
  const groups = [conditionsOf(3, 5), conditionsOf(3, 8), conditionsOf(3, 6)];
  const [{ effects, overall }] = compare(rowsOf(groups)).comparisons;
  const change = (g, c) => less(groups[g][c], groups[g][0]);
  const cases = [1, 2].flatMap((c) =>
    [
      [0, 1],
      [0, 2],
      [1, 2],
    ].map((pair) => pair.map((g) => change(g, c))),
  );
  holdToScipy(t, "unpaired", cases, () => effects.shift());
  holdToScipy(t, "repeated", [groups], () => overall);
});

test("without subjects, the difference of two changes rests on all four cells", () => {
  // Each mean has a variance of 1/3, with 2 df.
  const around = (mean) => [mean - 1, mean, mean + 1];
  const [{ effects }] = compare(
    rowsOf(
      [
        [around(0), around(1)],
        [around(5), around(10)],
      ],
      () => "",
    ),
  ).comparisons;
  close(effects[0].t, 4 / Math.sqrt(4 / 3), 1e-12);
  close(effects[0].df, 8, 1e-12);
});

test("three groups get the ANOVA and the Tukey tests of compareGroups, the later less the earlier", () => {
  const groups = [sample(4), sample(7, 1), sample(5, 2)];
  const [{ effects, overall }] = compare(rowsOf(groups.map((values) => [values]))).comparisons;
  const { anova, pairs } = zedc.compareGroups(groups);
  assert.equal(overall.p, anova.p);
  assert.deepEqual(
    effects.map((effect) => [effect.p_adjusted, effect.low]),
    pairs.map(({ p, high }) => [p, -high]),
  );
});

test("a subject with a missing condition is named, and stays in the pairs that it has", () => {
  const found = compare(
    rowsOf([conditionsOf(3, 6)]).filter(([subject, , condition]) => subject !== "s0.2" || condition !== "c2"),
  );
  const [{ effects, overall }] = found.comparisons;
  assert.match(noted(found, "missing_condition"), /^s0.2 has no value for c2/);
  assert.deepEqual([overall.count, ...effects.map(({ count }) => count)], [5, 6, 5, 5]);
});

test("a subject twice in a cell is one subject", () => {
  const found = compare([
    ...rowsOf([
      [
        [1, 2, 3],
        [2, 4, 7],
      ],
    ]),
    ["s0.0", "g0", "c0", 7],
  ]);
  assert.match(noted(found, "averaged"), /^s0.0 has 2 values in g0, c0/);
  assert.deepEqual([found.cells[0].count, found.cells[0].mean, found.subjects[0].values], [3, 3, [4, 2]]);
});

test("groups that share a subject are not compared, and rows without a label are counted", () => {
  const found = compare([
    ...rowsOf([conditionsOf(2, 3), conditionsOf(2, 3)], (g, _c, s) => `rat${2 * g + s}`),
    ["rat9", "", "c0", 1],
  ]);
  assert.deepEqual(chosen(found), Array(2).fill("conditions paired_t none"));
  assert.match(noted(found, "subject_in_two_groups"), /more than one: rat2\./);
  assert.match(noted(found, "unplaced"), /: 1\./);
});

test("angles across 180° give the tests of the same angles turned away from it", () => {
  const turned = [
    [-8, -3, 2, 5, -6],
    [4, 1, 15, 9, 7],
  ];
  const wrapped = turned.map((angles) => angles.map((angle) => (angle > 0 ? angle - 180 : angle + 180)));
  const found = compare(rowsOf([wrapped]), { angle: "deg" });
  const [effect] = found.comparisons[0].effects;
  near(effect.difference, 9.2, 1e-9);
  close(effect.p, zedc.comparePaired(...turned).p, 1e-9);
  near((found.cells[0].mean + 360) % 360, 178, 1e-9);
  assert.ok(noted(found, "unwrapped"));
  const scattered = zedc.compareDesign({ angle: "deg" }, [0, 90, 180, -90]);
  assert.deepEqual([scattered.cells[0].mean, Boolean(noted(scattered, "scattered_angles"))], [null, true]);
});

test("mean curves count each subject once, pass over gaps, and keep angles on the circle", () => {
  const [{ count, mean, sd, sem }] = zedc.averageCurves({ subjects: ["a", "a", "b"] }, [
    [0, 4, 9],
    [2, null],
    [3, 8],
  ]);
  assert.deepEqual(
    [count, mean, sd, sem],
    [
      [2, 2, 1],
      [2, 6, 9],
      [Math.SQRT2, Math.sqrt(8), null],
      [1, 2, null],
    ],
  );
  const [phase] = zedc.averageCurves({ angle: "deg" }, [[170], [-160]]);
  near(phase.mean[0], -175, 1e-9);
  near(phase.sem[0], 15, 1e-9);
});

test("a design that does not match its values is refused", () => {
  const many = Array.from({ length: 51 }, (_, i) => i);
  for (const [design, values] of [
    [{ groups: ["a"] }, [1, 2]],
    [{ subject: ["a"] }, [1]],
    [{ angle: "turns" }, [1]],
    [{ groups: many }, many],
    [null, [1]],
  ])
    refusal(() => zedc.compareDesign(design, values), "bad_argument");
  assert.deepEqual(zedc.compareDesign({}, []).comparisons, []);
});
