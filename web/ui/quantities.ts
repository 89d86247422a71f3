/** Numbers with their labels, units and explanations, and the warnings that concern them. */
import { lookUp, unitInResult } from "../../wasm/library/format.ts";
import type { Result, Warning } from "../../wasm/library/index.ts";
import type { Value } from "../../wasm/library/values.ts";
import type { Context } from "../state/context.ts";
import type { SettingKey } from "./controls.ts";
import { button, h } from "./dom.ts";

/** Settings that cure a warning in one click. */
const CURES: Record<string, [label: string, key: SettingKey]> = {
  flow_inverted: ["Invert flow", "invert_flow"],
  flow_not_zero_in_diastole: ["Remove the offset", "remove_flow_offset"],
  flow_offset: ["Remove the offset", "remove_flow_offset"],
};
const IMPORT_GROUPS = ["file", "channels", "units"];

/** Bubbles up to the import panel, which opens at the named setting. */
export const REVEAL_SETTING = "zedc-reveal-setting";

function cureButton(context: Context, warning: Warning): HTMLElement | undefined {
  const { session } = context;
  const cure = CURES[warning.code];
  if (cure && !session.current?.settings[cure[1]])
    return button(
      cure[0],
      () => {
        // The button goes away with its warning, so the focus moves to the setting that it changed.
        document.querySelector<HTMLElement>(`[name="${cure[1]}"]`)?.focus({ preventScroll: true });
        session.change({ [cure[1]]: true });
      },
      { class: "link" },
    );
  if (!warning.setting || !IMPORT_GROUPS.includes(session.dictionary.settings[warning.setting as SettingKey].group))
    return undefined;
  const reveal = button(
    "Change",
    () => reveal.dispatchEvent(new CustomEvent(REVEAL_SETTING, { bubbles: true, detail: warning.setting })),
    { class: "link" },
  );
  return reveal;
}

export function warningList(context: Context, result: Result, ...topics: string[]): HTMLElement | false {
  const warnings = result.warnings.filter((warning) => topics.includes(warning.topic));
  return (
    warnings.length > 0 &&
    h(
      "ul",
      { class: "warnings", "aria-label": "Warnings" },
      ...warnings.map((warning) =>
        h("li", { "data-code": warning.code }, h("span", {}, warning.message, " ", cureButton(context, warning))),
      ),
    )
  );
}

export interface Reading {
  label: string;
  definition: string;
  /** Absent when there is no value. */
  text?: string;
  unit: string;
  reason?: string;
}

/** Undefined when the result has no such quantity. */
export function readQuantity(context: Context, result: Result, path: string, digits?: number): Reading | undefined {
  const entry = context.session.dictionary.quantities[path];
  const { value, reason } = lookUp(result, path);
  if (!entry || value === undefined) return undefined;
  const unit = context.standardUnit(unitInResult(entry, result, context.session.dictionary));
  const counted = entry.unit === "" && Number.isInteger(value);
  const text =
    value === null ? undefined : typeof value === "number" && !counted ? unit.format(value, digits) : String(value);
  return { label: entry.label, definition: entry.definition, text, unit: unit.name, reason };
}

export function valueText(context: Context, { value, unit }: Value): string {
  if (typeof value !== "number") return value?.replaceAll("_", " ") ?? "none";
  return unit === "" && Number.isInteger(value) ? String(value) : context.standardUnit(unit).format(value);
}

/** A value whose definition opens under it. */
export function stat(reading: Reading | undefined, path: string): HTMLElement | undefined {
  if (!reading) return undefined;
  const value =
    reading.text === undefined
      ? [h("b", { class: "none" }, "none")]
      : [h("b", {}, reading.text), " ", h("small", {}, reading.unit)];
  return h(
    "details",
    { class: "stat", "data-quantity": path },
    h(
      "summary",
      { title: reading.reason ?? reading.definition, "data-key": path },
      h("span", {}, reading.label),
      h("span", { class: "value" }, ...value),
    ),
    h("p", {}, reading.reason ? `${reading.reason} ` : "", reading.definition),
  );
}

export function stats(context: Context, result: Result, paths: string[]): HTMLElement {
  return h("div", { class: "stats" }, ...paths.map((path) => stat(readQuantity(context, result, path), path)));
}
