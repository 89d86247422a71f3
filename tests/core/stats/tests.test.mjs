import assert from "node:assert/strict";
import { test } from "node:test";
import { close, near, refusal, zedc } from "../../support/check.mjs";
import { holdToScipy, sample } from "./reference.mjs";

const coarse = (count, centre) => sample(count, centre).map((value) => Math.round(3 * value));

test("the paired t and Wilcoxon tests equal SciPy's, also with ties and zeros", (t) => {
  const cases = [
    ...[2, 3, 6, 12, 50, 51, 400].map((count) => [sample(count), sample(count, 0.3)]),
    ...[7, 9, 10, 200].map((count) => [coarse(count, 0), coarse(count, 0.4)]),
    [sample(40), sample(40, 5)],
  ];
  holdToScipy(t, "paired", cases, (x, y) => zedc.comparePaired(x, y));
});

test("Welch's and the Mann-Whitney test equal SciPy's, also with ties", (t) => {
  const cases = [
    ...[
      [2, 2],
      [3, 9],
      [8, 8],
      [40, 5],
      [9, 9],
      [34, 40],
      [300, 41],
    ].map(([m, n]) => [sample(m), sample(n, 0.4).map((value) => 1.2 * value)]),
    ...[
      [4, 6],
      [7, 4],
      [20, 30],
    ].map(([m, n]) => [coarse(m, 0), coarse(n, 0.5)]),
  ];
  holdToScipy(t, "unpaired", cases, (x, y) => zedc.compareUnpaired(x, y));
});

test("the repeated-measures ANOVA equals a least-squares fit to contrasts", (t) => {
  const cases = [
    [2, 3],
    [6, 3],
    [3, 5],
    [12, 4],
    [60, 8],
  ].map(([subjects, conditions]) => [
    Array.from({ length: conditions }, (_, c) => sample(subjects, 100).map((value) => value * (1 + c / 500))),
  ]);
  holdToScipy(t, "repeated", cases, (conditions) => zedc.compareRepeated(conditions));
});

test("Student's sleep data give the t of his paper, and an F that is its square", () => {
  const first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
  const second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
  const { difference, t, p, ranks } = zedc.comparePaired(first, second);
  near(difference, 1.58, 1e-12);
  near(t, 4.06, 0.005);
  // One difference is zero, and the other nine are positive.
  assert.deepEqual([ranks.statistic, ranks.p], [0, 2 / 2 ** 9]);
  const anova = zedc.compareRepeated([first, second]);
  close(anova.f, t * t, 1e-9);
  close(anova.p, p, 1e-9);
});

test("differences that are equal but for rounding are tied", () => {
  const [x, y] = [
    [1, 3, 7, 2, 9, 4],
    [3, 1, 9, 7, 10, 11],
  ];
  const tenths = (values) => values.map((value) => value / 10);
  assert.deepEqual(zedc.comparePaired(tenths(x), tenths(y)).ranks, zedc.comparePaired(x, y).ranks);
});

test("Holm's correction steps down, keeps the order, and passes over missing tests", () => {
  assert.deepEqual(zedc.adjustHolm([1 / 16, null, 1 / 64, 5 / 64, 0.75]), [3 / 16, null, 4 / 64, 3 / 16, 0.75]);
  assert.deepEqual(zedc.adjustHolm([0.6, 0.9]), [1, 1]);
  refusal(() => zedc.adjustHolm([5]), "bad_argument");
});

test("incomplete subjects are passed over, and too few or constant values give a reason", () => {
  assert.equal(zedc.comparePaired([1, 2, null, 4], [2, 5, 3, 9]).count, 3);
  assert.equal(
    zedc.compareRepeated([
      [1, 2, 3],
      [2, null, 5],
      [4, 4, 9],
    ]).count,
    2,
  );
  for (const { p, reason } of [
    zedc.comparePaired([], []),
    zedc.comparePaired([1], [2]),
    zedc.comparePaired([0.1, 0.2, 0.7], [0.2, 0.3, 0.8]),
    zedc.comparePaired([1, 2], [1, 2]).ranks,
    zedc.compareUnpaired([1], [2, 3]),
    zedc.compareUnpaired([1, 1], [2, 2]),
    zedc.compareRepeated([[], []]),
    zedc.compareRepeated([
      [0.1, 0.2],
      [0.2, 0.3],
      [0.7, 0.8],
    ]),
  ])
    assert.deepEqual([p, typeof reason], [null, "string"]);
  refusal(() => zedc.compareRepeated([[1, 2], [1]]), "bad_argument");
  refusal(() => zedc.compareUnpaired(null, [1]), "bad_argument");
});
