/** A recording over time, with one entry a beat. */
import type { Analysis } from "./analysis.ts";
import type { Explained } from "./basics.ts";
import { toCsv } from "./csv.ts";
import type { Dictionary } from "./dictionary.ts";
import { badArgument } from "./error.ts";
import { unitInResult } from "./format.ts";
import type { Trend } from "./generated.ts";

import type { Result, ResultFrame } from "./result.ts";
import type { Settings } from "./settings.ts";
import type { Content, Table } from "./table.ts";
import { columnKey } from "./values.ts";

type Inputs = Content | Table | readonly (Content | Table)[];

/** As much of the class Zedc as a trend needs. */
interface Zedc {
  readonly dictionary: Dictionary;
  open(inputs: Inputs, settings: Settings): Analysis;
}

export type TrendKey = Exclude<keyof Trend, keyof Explained>;

/** As the JSON of `zedc trend`. The warnings and the verdict are those of the whole recording. */
export interface TrendResult extends Omit<ResultFrame, "segments"> {
  trend: Trend;
  /** Of each series. Where velocity stands in for flow, they differ from the dictionary's. */
  units: Record<TrendKey, string>;
}

export function trendUnits(result: Result, dictionary: Dictionary): TrendResult["units"] {
  const units = Object.entries(dictionary.quantities).flatMap(([path, entry]) => {
    const [section, key] = path.split(".");
    return section === "trend" ? [[key, unitInResult(entry, result, dictionary)]] : [];
  });
  return Object.fromEntries(units);
}

/** @internal The whole result, with its trend. */
export function analyzeWithTrend(zedc: Zedc, inputs: Inputs, settings: Settings): Result {
  const analysis = zedc.open(inputs, settings);
  try {
    return { ...analysis.result, trend: analysis.preview(settings, ["trend"]).trend };
  } finally {
    analysis.dispose();
  }
}

/** @internal */
export function trendAlone(result: Result, dictionary: Dictionary): TrendResult {
  const { schema_version, version, input, settings, warnings, quality, markers, trend } = result;
  if (!trend) throw badArgument("This result was made without its trend.");
  const units = trendUnits(result, dictionary);
  return { schema_version, version, input, settings, skipped: {}, warnings, quality, markers, units, trend };
}

/** Beat by beat, or over the moving window that `trend_window` gives. */
export function trendOf(zedc: Zedc, inputs: Inputs, settings: Settings = {}): TrendResult {
  return trendAlone(analyzeWithTrend(zedc, inputs, settings), zedc.dictionary);
}

/** One row a beat. A value that cannot be had leaves its cell empty. */
export function trendCsv({ trend, units }: Pick<TrendResult, "trend" | "units">): string {
  const keys = Object.keys(units) as TrendKey[];
  return toCsv([
    keys.map((path) => columnKey({ path, unit: units[path] })),
    ...trend.time_s.map((_, beat) => keys.map((key) => trend[key][beat])),
  ]);
}
