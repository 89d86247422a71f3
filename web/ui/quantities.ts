/** Numbers with their labels, units and explanations. */
import { lookUp, unitInResult } from "../../wasm/library/format.ts";
import type { Result } from "../../wasm/library/index.ts";
import type { Value } from "../../wasm/library/values.ts";
import type { Context } from "../state/context.ts";

import { h } from "./dom.ts";

export interface Reading {
  label: string;
  definition: string;
  /** Absent when there is no value. */
  text?: string;
  unit: string;
  reason?: string;
  /** Why the value should not be believed. */
  doubt?: string;
}

/** Undefined when the result has no such quantity. */
export function readQuantity(context: Context, result: Result, path: string, digits?: number): Reading | undefined {
  const entry = context.session.dictionary.quantities[path];
  const { value, reason, doubt } = lookUp(result, path);
  if (!entry || value === undefined) return undefined;
  const unit = context.standardUnit(unitInResult(entry, result, context.session.dictionary));
  const counted = entry.unit === "" && Number.isInteger(value);
  const text =
    value === null ? undefined : typeof value === "number" && !counted ? unit.format(value, digits) : String(value);
  return { label: entry.label, definition: entry.definition, text, unit: unit.name, reason, doubt };
}

/** A doubtful number gets a question mark. */
export function valueText(context: Context, { value, unit, doubt }: Value): string {
  if (typeof value !== "number") return value?.replaceAll("_", " ") ?? "none";
  const text = unit === "" && Number.isInteger(value) ? String(value) : context.standardUnit(unit).format(value);
  return doubt ? `${text}?` : text;
}

/** A value whose definition opens under it. */
export function stat(reading: Reading | undefined, path: string): HTMLElement | undefined {
  if (!reading) return undefined;
  const why = reading.reason ?? reading.doubt;
  const value =
    reading.text === undefined
      ? [h("b", { class: "none" }, "none")]
      : [
          h("b", {}, reading.text),
          " ",
          h("small", {}, reading.unit),
          reading.doubt && h("small", { class: "unsure" }, "unsure"),
        ];
  return h(
    "details",
    { class: "stat", "data-quantity": path },
    h(
      "summary",
      { title: why ?? reading.definition, "data-key": path },
      h("span", {}, reading.label),
      h("span", { class: "value" }, ...value),
    ),
    h("p", {}, why ? `${why} ` : "", reading.definition),
  );
}

export function stats(context: Context, result: Result, paths: string[]): HTMLElement {
  return h("div", { class: "stats" }, ...paths.map((path) => stat(readQuantity(context, result, path), path)));
}
