/** Warnings as a list. Notes fold away. */
import type { Result, Warning } from "../../wasm/library/index.ts";
import type { Context } from "../state/context.ts";
import { h } from "../ui/dom.ts";
import { cureButton } from "./cures.ts";

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Several states already say that the recording is not steady, and lead to the better cure. */
export function withoutRepeats(warnings: Warning[]): Warning[] {
  const hasStates = warnings.some(({ code }) => code === "several_states");
  return warnings.filter(({ code }) => !hasStates || code !== "unsteady");
}

export function listOf(context: Context, warnings: Warning[]): HTMLElement | false {
  const item = (warning: Warning): HTMLElement =>
    h(
      "li",
      { "data-code": warning.code, class: warning.severity },
      h("span", {}, warning.message, " ", cureButton(context, warning)),
    );
  return warnings.length > 0 && h("ul", { class: "warnings", "aria-label": "Warnings" }, ...warnings.map(item));
}

/** It stays open over a redraw if `refill` does that. */
export function folded(context: Context, label: string, key: string, warnings: Warning[]): HTMLElement | false {
  return (
    warnings.length > 0 &&
    h(
      "details",
      { class: "notes", "data-fold": key },
      h("summary", { "data-key": key }, label),
      listOf(context, warnings),
    )
  );
}

export function notesOn(context: Context, result: Result, topic: string): HTMLElement | false {
  const notes = result.warnings.filter((warning) => warning.topic === topic && warning.severity === "note");
  return folded(context, counted(notes.length, "note"), `notes ${topic}`, notes);
}

/** Those of a topic, on the card that they concern. */
export function warningList(context: Context, result: Result, topic: string): HTMLElement | false {
  const bars = listOf(
    context,
    withoutRepeats(result.warnings).filter((warning) => warning.topic === topic && warning.severity !== "note"),
  );
  const notes = notesOn(context, result, topic);
  return (bars || notes) && h("div", {}, bars, notes);
}
