/** One look a segment, the same on the trace, in the tables and in every chart. */
import type { Color } from "../charts/spec.ts";
import { h } from "../ui/dom.ts";

const COLORS = ["segment-1", "segment-2", "segment-3", "segment-4", "segment-5", "segment-6"] as const;

export function segmentColor(index: number): Color {
  return COLORS[index % COLORS.length] ?? "ink";
}

/** Beyond six, no color stays distinct in color blindness, so every second round of them is dashed. */
export function isDashed(index: number): boolean {
  return Math.floor(index / COLORS.length) % 2 === 1;
}

export function swatch(index: number): HTMLElement {
  return h("span", { class: `swatch ${segmentColor(index)}${isDashed(index) ? " hollow" : ""}` });
}
