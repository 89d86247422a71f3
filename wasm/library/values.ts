/** The single values of a result as a flat list, for tables. */

import type { Dictionary } from "./dictionary.ts";
import { lookUp, unitInResult, unitInSystem } from "./format.ts";
import type { UnitSystem } from "./generated.ts";
import type { Result, SectionKey } from "./result.ts";

export interface Heading {
  path: string;
  label: string;
  unit: string;
  definition: string;
}

export interface Value extends Heading {
  value: number | string | null;
  reason?: string;
  /** Why the number should not be believed. */
  doubt?: string;
  /** Too fine for the printed report. */
  detail?: true;
}

/** That of the innermost object around a path that has one. */
function prefixOf(path: string, { objects }: Dictionary): string | undefined {
  for (let end = path.lastIndexOf("."); end > 0; end = path.lastIndexOf(".", end - 1)) {
    const prefix = objects[path.slice(0, end)]?.prefix;
    if (prefix) return prefix;
  }
  return undefined;
}

function expand(pattern: string, label: string, result: Result): [path: string, label: string][] {
  const [before = "", after] = pattern.split(".*.");
  if (after === undefined) return [[pattern, label]];
  const members = lookUp(result, before).value;
  if (!members || Array.isArray(members)) return [];
  return Object.entries(members).map(([key, member]) => [
    `${before}.${key}.${after}`,
    `${label}, ${member.label ?? key.replaceAll("_", " ")}`,
  ]);
}

export function valuesOf(result: Result, dictionary: Dictionary): Value[] {
  return Object.entries(dictionary.quantities).flatMap(([pattern, entry]) => {
    const { type, label, definition, plumbing, detail } = entry;
    const section = pattern.split(".")[0] as SectionKey;
    if (type === "numbers" || plumbing || result.skipped[section] || dictionary.sections[section]?.on_request)
      return [];
    const prefix = prefixOf(pattern, dictionary);
    const unit = unitInResult(entry, result, dictionary);
    return expand(pattern, prefix ? `${prefix}: ${label}` : label, result).flatMap(([path, name]) => {
      const { value, reason, doubt } = lookUp(result, path) as Pick<Value, "value" | "reason" | "doubt">;
      return value === undefined ? [] : { path, label: name, unit, definition, value, reason, doubt, detail };
    });
  });
}

/** For a table in display units: `columnKey` then names the unit that the number is in. Without a system, nothing changes. */
export function inUnits<T extends Pick<Value, "value" | "unit">>(
  values: T[],
  dictionary: Dictionary,
  system?: UnitSystem,
): T[] {
  if (!system) return values;
  return values.map((each) => {
    const { name, factor } = unitInSystem(each.unit, system, dictionary);
    return { ...each, unit: name, value: typeof each.value === "number" ? each.value * factor : each.value };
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
