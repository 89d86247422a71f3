import assert from "node:assert/strict";
import { test } from "node:test";
import { close, refusal, zedc } from "../../support/check.mjs";
import { holdToScipy, random, sample } from "./reference.mjs";

test("group tests and method comparisons equal SciPy's within 1e-6", (t) => {
  const sizes = [
    [2, 2],
    [40, 34],
    [3, 9, 5],
    [2, 3, 2, 4],
    [300, 41, 900],
    [6, 7, 8, 5, 4, 9],
  ];
  const groups = [...sizes.map((each) => each.map((size, i) => sample(size, 0.25 * i))), [sample(30), sample(20, 3)]];
  const methods = [3, 4, 12, 74, 2000].flatMap((count) =>
    [0.1, -3].map((slope) => {
      const x = sample(count, 100);
      return [x, x.map((value) => slope * value + random())];
    }),
  );
  holdToScipy(t, "groups", groups, (...each) => zedc.compareGroups(each));
  holdToScipy(t, "methods", methods, (x, y) => zedc.compareMethods(x, y));
});

test("for two groups Tukey's p is the ANOVA's, also far in the tail and with one degree of freedom", () => {
  for (const groups of [
    [sample(30), sample(20, 3)],
    [[1, 2], [9]],
  ]) {
    const { anova, pairs } = zedc.compareGroups(groups);
    close(pairs[0].p, anova.p, 1e-6);
  }
});

test("whiskers stop at the last point within 1.5 boxes, and missing values are passed over", () => {
  const [group] = zedc.compareGroups([[1, 2, null, 3, 4, Number.NaN, 100]]).groups;
  assert.deepEqual(
    [group.count, group.lower_whisker, group.lower_quartile, group.median, group.upper_quartile, group.upper_whisker],
    [5, 1, 2, 3, 4, 4],
  );
  assert.deepEqual(zedc.compareMethods([1, null, 3, 5], [2, 7, null, 9]).agreement.differences, [1, 4]);
});

test("too few or constant values give a reason, not a number", () => {
  for (const groups of [
    [[1, 2, 3]],
    [[1], [2]],
    [[1, 2], []],
    [
      [0.3, 0.1 + 0.2],
      [5, 5, 5],
    ],
    [
      [0, 0],
      [0, 0],
    ],
  ]) {
    const { anova, pairs } = zedc.compareGroups(groups);
    assert.deepEqual([anova.f, anova.p, pairs, typeof anova.reason], [null, null, [], "string"]);
  }
  for (const pair of [
    [[], []],
    [
      [1, 2],
      [3, 5],
    ],
    [
      [2, 2, 2],
      [1, 2, 3],
    ],
    [
      [1, 2, 3],
      [0.3, 0.1 + 0.2, 0.3],
    ],
  ]) {
    const { regression } = zedc.compareMethods(...pair);
    assert.deepEqual(
      [regression.r, regression.p, regression.slope, typeof regression.reason],
      [null, null, null, "string"],
    );
  }
  assert.equal(zedc.compareMethods([1, 2, 3], [1, 2, 3]).agreement.low, null);
  refusal(() => zedc.compareGroups([[1, Number.POSITIVE_INFINITY]]), "bad_argument");
  refusal(() => zedc.compareGroups([]), "bad_argument");
  refusal(() => zedc.compareMethods([1, 2], [1]), "bad_argument");
});

test("a change from baseline has the sign of its difference, and no percentage of zero", () => {
  const { difference, percent } = zedc.compareWithBaseline([80, -4, 0, null, 1], [100, -3, 2, 1, null]);
  assert.deepEqual(difference, [20, 1, 2, null, null]);
  assert.deepEqual(percent, [25, 25, null, null, null]);
  refusal(() => zedc.compareWithBaseline([1, 2], [1]), "bad_argument");
});
