import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { findPython } from "../../../scripts/needs.mjs";
import { root } from "../../../scripts/shell.mjs";
import { near, range } from "../../support/check.mjs";

let state = 7;
export function random() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}
export const sample = (count, centre = 0) => range(1, count).map(() => centre + random() + random() + random());

/** Every figure that the reference gives for a case must be that of `compute`, within 1e-6. */
export function holdToScipy(t, name, cases, compute) {
  const input = JSON.stringify({ [name]: cases });
  const script = join(root, "tests/support/scipy_statistics.py");
  const expected = JSON.parse(execFileSync(findPython(), ["-W", "ignore", script], { input }));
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
    cases.map((each) => compute(...each)),
    expected[name],
    name,
  );
  t.diagnostic(`${name}: largest relative difference ${worst}`);
}
