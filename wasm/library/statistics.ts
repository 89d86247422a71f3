/** Statistics over a cohort. docs/dictionary.md defines each quantity. */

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

export function compareMethods(bridge: Bridge, x: Sample, y: Sample): MethodComparison {
  const count = x?.length ?? 0;
  return bridge.report((report, error) =>
    bridge.core.zedc_compare_methods(
      putColumn(bridge, "x", x, count),
      putColumn(bridge, "y", y, count),
      count,
      report,
      error,
    ),
  );
}
