/** Statistics over a cohort. docs/dictionary.md defines each quantity. */

import type { Core, Pointer } from "../boundary/module.ts";
import type { Explained, Quantity } from "./basics.ts";
import type { Bridge } from "./bridge.ts";
import { badArgument } from "./error.ts";
import { putColumn } from "./table.ts";

/** Null or NaN marks a missing value. */
export type Sample = ArrayLike<number | null>;
export type Figures<Key extends string> = Explained & Record<Key, Quantity>;

export type Described = Figures<"mean" | "sd" | "sem" | "median" | `${"lower" | "upper"}_${"quartile" | "whisker"}`> & {
  count: number;
};
type Anova = Figures<"f" | "p" | "df_between" | "df_within">;

export interface GroupComparison {
  groups: Described[];
  anova: Anova;
  pairs: Record<"first" | "second" | "difference" | "low" | "high" | "p", number>[];
}

/** The second sample less the first, by a t test and by ranks. */
export interface TwoSamples extends Figures<"difference" | "low" | "high" | "t" | "df" | "p"> {
  /** The complete pairs; or the values of the second sample. */
  count: number;
  /** Without pairs, the values of the first. */
  versus_count?: number;
  ranks: Figures<"statistic" | "p" | "least_p"> & { test: "wilcoxon" | "mann_whitney"; method?: "exact" | "normal" };
}

/** Both df have been multiplied by Greenhouse and Geisser's epsilon. */
export type RepeatedAnova = Anova & { count: number; epsilon?: number };

export interface MethodComparison {
  regression: Figures<"slope" | "intercept" | "r" | "p"> & { count: number };
  agreement: Figures<"bias" | "sd" | "low" | "high"> & Record<"means" | "differences", number[]>;
}

/** Null where either value is missing; the percentage also where the baseline is 0. */
export type BaselineComparison = Explained & Record<"difference" | "percent", Quantity[]>;

export function putSample(bridge: Bridge, name: string, values: Sample): Pointer {
  return putColumn(bridge, name, values, values?.length ?? 0);
}

export function checkSamples(name: string, samples: readonly Sample[]): void {
  if (!Array.isArray(samples) || samples.some((each) => typeof each !== "object" || !Number.isInteger(each?.length)))
    throw badArgument(`Give an array of ${name}, each an array of numbers.`);
}

function joinSamples(name: string, samples: readonly Sample[]): Quantity[] {
  checkSamples(name, samples);
  return samples.flatMap((each: Sample) => Array.from(each));
}

export function compareGroups(bridge: Bridge, groups: readonly Sample[]): GroupComparison {
  const values = joinSamples("groups", groups);
  return bridge.report((report, error) =>
    bridge.core.zedc_compare_groups(
      putSample(bridge, "groups", values),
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

export function comparePaired(bridge: Bridge, x: Sample, y: Sample): TwoSamples {
  return ofTwoColumns(bridge, bridge.core.zedc_compare_paired, ["x", x], ["y", y]);
}

export function compareUnpaired(bridge: Bridge, x: Sample, y: Sample): TwoSamples {
  return bridge.report((report, error) =>
    bridge.core.zedc_compare_unpaired(
      putSample(bridge, "x", x),
      x.length,
      putSample(bridge, "y", y),
      y.length,
      report,
      error,
    ),
  );
}

export function compareRepeated(bridge: Bridge, conditions: readonly Sample[]): RepeatedAnova {
  const values = joinSamples("conditions", conditions);
  const subjects = conditions[0]?.length ?? 0;
  if (conditions.some(({ length }) => length !== subjects))
    throw badArgument("Each condition needs one value for every subject. Mark a missing one as null.");
  return bridge.report((report, error) =>
    bridge.core.zedc_compare_repeated(
      putSample(bridge, "conditions", values),
      subjects,
      conditions.length,
      report,
      error,
    ),
  );
}

export function adjustHolm(bridge: Bridge, p: Sample): Quantity[] {
  return bridge.report<{ p: Quantity[] }>((report, error) =>
    bridge.core.zedc_adjust_holm(putSample(bridge, "p", p), p.length, report, error),
  ).p;
}
