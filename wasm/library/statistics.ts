/** Statistics over a cohort. docs/dictionary.md defines each quantity. */

import type { Core } from "../boundary/module.ts";
import type { Explained, Quantity } from "./basics.ts";
import type { Bridge } from "./bridge.ts";
import { badArgument } from "./error.ts";
import { putColumn } from "./table.ts";

/** Null or NaN marks a missing value. */
export type Sample = ArrayLike<number | null>;
type Figures<Key extends string> = Explained & Record<Key, Quantity>;

export interface GroupComparison {
  groups: (Figures<"mean" | "sd" | "median" | `${"lower" | "upper"}_${"quartile" | "whisker"}`> & { count: number })[];
  anova: Figures<"f" | "p" | "df_between" | "df_within">;
  pairs: Record<"first" | "second" | "difference" | "low" | "high" | "p", number>[];
}

export interface MethodComparison {
  regression: Figures<"slope" | "intercept" | "r" | "p"> & { count: number };
  agreement: Figures<"bias" | "sd" | "low" | "high"> & Record<"means" | "differences", number[]>;
}

/** Null where either value is missing; the percentage also where the baseline is 0. */
export type BaselineComparison = Explained & Record<"difference" | "percent", Quantity[]>;

export function compareGroups(bridge: Bridge, groups: readonly Sample[]): GroupComparison {
  if (!Array.isArray(groups) || groups.some((group) => typeof group !== "object" || !Number.isInteger(group?.length)))
    throw badArgument("Give an array of groups, each an array of numbers.");
  const values = groups.flatMap((group: Sample) => Array.from(group));
  return bridge.report((report, error) =>
    bridge.core.zedc_compare_groups(
      putColumn(bridge, "groups", values, values.length),
      bridge.putPointers(groups.map((group: Sample) => group.length)),
      groups.length,
      report,
      error,
    ),
  );
}

/** Calls a C function of two columns of one length. */
function ofTwoColumns<T>(bridge: Bridge, call: Core["zedc_compare_methods"], ...columns: [string, Sample][]): T {
  const count = columns[0]?.[1]?.length ?? 0;
  return bridge.report((report, error) => {
    const [first = 0, second = 0] = columns.map(([name, values]) => putColumn(bridge, name, values, count));
    return call(first, second, count, report, error);
  });
}

export function compareMethods(bridge: Bridge, x: Sample, y: Sample): MethodComparison {
  return ofTwoColumns(bridge, bridge.core.zedc_compare_methods, ["x", x], ["y", y]);
}

export function compareWithBaseline(bridge: Bridge, baseline: Sample, values: Sample): BaselineComparison {
  return ofTwoColumns(bridge, bridge.core.zedc_compare_with_baseline, ["baseline", baseline], ["values", values]);
}
