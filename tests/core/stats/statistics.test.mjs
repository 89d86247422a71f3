import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { findPython } from "../../../scripts/needs.mjs";
import { root } from "../../../scripts/shell.mjs";
import { close, near, range, refusal, zedc } from "../../support/check.mjs";

let state = 7;
function random() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}
const sample = (count, centre = 0) => range(1, count).map(() => centre + random() + random() + random());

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
  const input = JSON.stringify({ groups, methods });
  const expected = JSON.parse(execFileSync(findPython(), [join(root, "tests/support/scipy_statistics.py")], { input }));
  let worst = 0;
  (function compare(actual, reference, path) {
    if (typeof reference === "object")
      for (const key of Object.keys(reference)) compare(actual[key], reference[key], `${path}.${key}`);
    else {
      // SciPy's own Tukey p is exact only to about 1e-11.
      const size = Math.max(Math.abs(reference), /pairs.*\.p$/.test(path) ? 1e-3 : 1e-290);
      near(actual, reference, 1e-6 * size, path);
      worst = Math.max(worst, Math.abs(actual - reference) / size);
    }
  })(
    {
      groups: groups.map((each) => zedc.compareGroups(each)),
      methods: methods.map((each) => zedc.compareMethods(...each)),
    },
    expected,
    "",
  );
  t.diagnostic(`largest relative difference ${worst}`);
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
