/** The words for cells, effects and tests. */
import type { CellName } from "../../wasm/library/comparison.ts";
import type { Comparison, Effect } from "../../wasm/library/index.ts";
import { figure, pIs } from "./figures.ts";

export const ALPHA = 0.05;

export const isSignificant = ({ p_adjusted: p }: Effect): boolean => p !== null && p < ALPHA;

export const cellName = ({ group, condition }: CellName): string =>
  [group, condition].filter(Boolean).join(", ") || "All";

export const distinct = <T>(items: T[]): T[] => [...new Set(items)];

/** What is compared with what, and the condition in which, if the two share one. */
function sidesOf({ of }: Comparison, effect: Effect): [later: string, earlier: string, within: string] {
  const { group, condition, versus_group, versus_condition } = effect;
  if (of === "conditions") return [condition, versus_condition, ""];
  if (of === "changes" || condition === versus_condition) return [group, versus_group, condition];
  return [cellName(effect), cellName({ group: versus_group, condition: versus_condition }), ""];
}

export function effectName(comparison: Comparison, effect: Effect): string {
  const [later, earlier, within] = sidesOf(comparison, effect);
  return `${within && `${within}: `}${later} − ${earlier}`;
}

export function comparisonTitle({ of, effects: [first] }: Comparison): string {
  if (of === "changes") return `Change from ${first?.versus_condition}, between the groups`;
  if (of === "groups") return "Between the groups";
  return first?.group ? `Conditions within ${first.group}` : "Between the conditions";
}

const MOST_SPELLED_OUT = 3;

/** The finding in one sentence. */
export function finding(comparison: Comparison): string {
  const { of, effects } = comparison;
  const found = effects.filter(isSignificant);
  const place = of === "conditions" && effects[0]?.group ? ` within ${effects[0].group}` : "";
  if (effects.every(({ p }) => p === null)) return "No test is possible.";
  if (found.length === 0)
    return of === "changes"
      ? "No significant difference in how the groups change."
      : `No significant difference${place}.`;
  if (found.length > MOST_SPELLED_OUT)
    return `${found.length} of ${effects.length} differences${place} are significant.`;
  const sides = found.map((effect) => [
    ...sidesOf(comparison, effect),
    (effect.difference ?? 0) > 0 ? "higher" : "lower",
  ]);
  if (of === "changes")
    return `The change differs ${sides.map(([later, earlier, within]) => `between ${later} and ${earlier} in ${within}`).join("; ")}.`;
  // Those against the first reference, usually the baseline. The table has the rest.
  const [, reference, condition] = sides[0] ?? [];
  const clauses = sides
    .filter(([, earlier, within]) => earlier === reference && within === condition)
    .map(([later, , , direction]) => `${direction} in ${later}`);
  const sentence = `${clauses.join(" and ")} than in ${reference}${condition && ` (${condition})`}${place && `,${place}`}.`;
  return sentence.replace(/^./, (letter) => letter.toUpperCase());
}

const ANOVAS = {
  one_way: "One-way ANOVA",
  repeated: "Repeated-measures ANOVA",
  mixed: "Mixed ANOVA, group × condition",
};
const TESTS = { paired_t: "Paired t test", welch: "Welch's t test", tukey: "Tukey-Kramer test" };

export function testName({ test, correction, effects }: Comparison): string {
  return `${TESTS[test]}${effects.length > 1 ? "s" : ""}${correction === "holm" ? " with Holm's correction" : ""}`;
}

export const anovaName = ({ anova_test }: Comparison): string => (anova_test ? ANOVAS[anova_test] : "");

export const degrees = (df: number | null = null): string => (df === null ? "none" : String(Number(df.toFixed(2))));

export function anovaResult({
  overall: { f = null, p = null, df_between, df_within, epsilon, count, reason = "" },
}: Comparison): string {
  if (p === null) return reason;
  const sphericity = epsilon === undefined ? "" : `; Greenhouse-Geisser ε\u00a0=\u00a0${epsilon.toFixed(2)}`;
  return `F(${degrees(df_between)}, ${degrees(df_within)}) = ${figure(f)}, ${pIs(p)} (n\u00a0=\u00a0${count}${sphericity}).`;
}
