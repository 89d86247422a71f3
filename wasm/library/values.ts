/** The single values of a result as a flat list, for tables. */
import { lookUp, unitInResult } from "./format.ts";
import type { Result } from "./result.ts";
import type { Dictionary } from "./settings.ts";

export interface Heading {
  path: string;
  label: string;
  unit: string;
  definition: string;
}

export interface Value extends Heading {
  value: number | string | null;
  reason?: string;
}

/** These tell a chart where to draw, or repeat what a heading says. */
const DRAWING =
  /^(recording\.channels|intensity\.loop_|.*unit$|zc\.recommended\.source|zc\.methods\.\*\.(?!value$|sd$))/;
/** Put before labels that would be ambiguous out of their view. */
const PREFIXES: [start: string, prefix: string][] = [
  ["mgd.triangle.", "Triangle"],
  ["mgd.", "MGD"],
  ["wavelet.", "Wavelet"],
];

function expand(pattern: string, label: string, result: Result): [path: string, label: string][] {
  const [before = "", after] = pattern.split(".*.");
  if (after === undefined) return [[pattern, label]];
  const members = lookUp(result, before).value;
  if (!members || Array.isArray(members)) return [];
  return Object.entries(members).map(([key, member]) => [
    `${before}.${key}.${after}`,
    before === "zc.methods"
      ? `Zc, ${member.label}${after === "sd" ? " (SD)" : ""}`
      : `${label}, ${key.replaceAll("_", " ")}`,
  ]);
}

export function valuesOf(result: Result, dictionary: Dictionary): Value[] {
  return Object.entries(dictionary.quantities).flatMap(([pattern, { type, label, unit, definition }]) => {
    if (type === "numbers" || DRAWING.test(pattern) || result.skipped[pattern.split(".")[0] ?? ""]) return [];
    const prefix = PREFIXES.find(([start]) => pattern.startsWith(start))?.[1];
    return expand(pattern, prefix ? `${prefix}: ${label}` : label, result).flatMap(([path, name]) => {
      const { value, reason } = lookUp(result, path) as Pick<Value, "value" | "reason">;
      return value === undefined
        ? []
        : { path, label: name, unit: unitInResult(unit, result, path), definition, value, reason };
    });
  });
}

/** A quantity in two units is two columns: Zc from velocity must never be averaged with Zc from flow. */
export function columnKey({ path, unit }: Pick<Heading, "path" | "unit">): string {
  return unit ? `${path} (${unit})` : path;
}

/** Every column that any of the lists has, each after the one that it follows in its own list. */
export function headingsOf<T extends Pick<Heading, "path" | "unit">>(lists: T[][]): T[] {
  const headings: T[] = [];
  const known = new Set<string>();
  for (const list of lists) {
    let previous = "";
    for (const value of list) {
      const key = columnKey(value);
      if (!known.has(key))
        headings.splice(headings.findIndex((heading) => columnKey(heading) === previous) + 1, 0, value);
      known.add(key);
      previous = key;
    }
  }
  return headings;
}
