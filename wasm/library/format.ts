/** Showing results to people; shared by the command line and the page. */

import type { Explained } from "./basics.ts";
import type { Dictionary, QuantityEntry } from "./dictionary.ts";
import type { UnitSystem, ZcMethod } from "./generated.ts";
import type { Result } from "./result.ts";

/** To three significant digits unless told otherwise, and with an exponent only at the extremes. */
export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-4 || size >= 1e9) return value.toExponential(digits - 1);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) >= 10 ** digits ? String(rounded) : value.toPrecision(digits);
}

/** [1, 2, 3, 5] as "1–3, 5". */
export function formatRanges(numbers: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const number of numbers) {
    const last = runs.at(-1);
    if (last && number === last[1] + 1) last[1] = number;
    else runs.push([number, number]);
  }
  return runs.map(([from, to]) => (from === to ? `${from}` : `${from}–${to}`)).join(", ");
}

/** Which harmonics or samples a method used, or why it has no value. */
export function describeUse(method: ZcMethod): string {
  if (method.value === null) return method.reason ?? "";
  if (method.harmonics) {
    const leftOut = method.left_out?.length ? `; left out ${formatRanges(method.left_out)}` : "";
    return `harmonic${method.harmonics.length > 1 ? "s" : ""} ${formatRanges(method.harmonics)}${leftOut}`;
  }
  return method.samples
    ? `${method.samples} samples, ${method.from_ms?.toFixed(1)} to ${method.to_ms?.toFixed(1)} ms`
    : "";
}

export interface Lookup {
  /** Undefined when the result has no such quantity. */
  value: unknown;
  /** Why it is null. */
  reason?: string;
  /** Why a number should not be believed. */
  doubt?: string;
}

/** The value at a dotted path such as "summary.mean_flow". */
export function lookUp(result: Result, path: string): Lookup {
  let value: unknown = result;
  let reason: string | undefined;
  let own: string | undefined;
  for (const key of path.split(".")) {
    if (value === null || value === undefined) break;
    const holder = value as Explained & Record<string, unknown>;
    own = holder.reasons?.[key];
    reason = own ?? holder.reason ?? result.skipped[key];
    value = holder[key];
  }
  return { value, reason: value === null ? reason : undefined, doubt: typeof value === "number" ? own : undefined };
}

/** The dictionary assumes that both flow and velocity are known. With only one of them, units follow that. */
export function unitInResult(
  { unit, own_units }: Pick<QuantityEntry, "unit" | "own_units">,
  result: Result,
  { units }: Dictionary,
): string {
  const { velocity_only = unit, flow_only = unit } = (!own_units && units[unit]) || {};
  if (result.average_beat.flow_unit === "m/s") return velocity_only;
  return result.intensity && !result.intensity.velocity ? flow_only : unit;
}

/** What a standard unit is called in a system of display units, and what to multiply its values by. */
export function unitInSystem(
  unit: string,
  system: UnitSystem,
  { units }: Dictionary,
): { name: string; factor: number } {
  return units[unit]?.shown_as[system] ?? { name: unit, factor: 1 };
}
