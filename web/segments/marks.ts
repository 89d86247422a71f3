/** Segments and the file's markers, as they are drawn over a time axis. */
import type { Rule, Span } from "../charts/spec.ts";
import type { Session } from "../state/session.ts";
import { segmentColor } from "./colors.ts";
import type { Range } from "./time-window.ts";

const PIXELS_A_LETTER = 6;
const LONGEST_LABEL = 32;
const MOST_MARKERS = 150;

/** Nothing, where not even a few letters have room. */
function fitted(text: string, pixels: number): string | undefined {
  const letters = [...text];
  const room = Math.min(Math.floor(pixels / PIXELS_A_LETTER), LONGEST_LABEL);
  if (letters.length <= room) return text;
  return room < 4 ? undefined : `${letters.slice(0, room - 1).join("")}…`;
}

/** `width` is that of the axis in pixels, or 0 for no labels. */
export function segmentSpans(session: Session, [from, to]: Range, width: number): Span[] {
  return (session.whole?.result.segments ?? []).flatMap(({ name, start_s, end_s }, index) => {
    const visible = { from: Math.max(start_s, from), to: Math.min(end_s, to) };
    if (visible.to <= visible.from) return [];
    const label = fitted(name, ((visible.to - visible.from) / (to - from)) * width);
    return { ...visible, color: segmentColor(index), opacity: name === session.shown?.segment ? 0.22 : 0.11, label };
  });
}

/** A label is centered on its line, so it has half the way to each neighbor. */
export function markerRules(session: Session, [from, to]: Range, width: number): Rule[] {
  const visible = (session.whole?.result.markers ?? []).filter(({ time_s }) => time_s >= from && time_s <= to);
  if (visible.length > MOST_MARKERS) return [];
  return visible.map(({ time_s: at, text }, i) => {
    const room = Math.min(
      at - (visible[i - 1]?.time_s ?? -Infinity),
      (visible[i + 1]?.time_s ?? Infinity) - at,
      to - from,
    );
    return { axis: "x", at, color: "ink", label: fitted(text, (room / (to - from)) * width) };
  });
}
