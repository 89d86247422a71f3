/** Making, naming, moving and deleting the segments of the shown recording. */
import type { Result } from "../../wasm/library/index.ts";
import { formatSegment, parseSegment, type SegmentPlan } from "../../wasm/library/segments.ts";
import type { Session } from "../state/session.ts";
import { withoutChosenBeats } from "./plans.ts";
import { durationOf, type Range } from "./time-window.ts";

/** The core takes 120 bytes, and a letter may have three. Room is left for a number after it. */
const LONGEST_NAME = 36;
/** A dragged end is rounded to the power of ten below this share of the segment, so that it reads well. */
const ROUNDING = 0.02;

/** One beat, or two signals on separate clocks, have no stretches to tell apart. */
export function isDivisible({ beats, recording }: Result): boolean {
  return beats.onset !== "single" && recording.pairing !== "beats";
}

/** Any text as it will come back from a segment's entry, so that the segment is found again by it. */
export function nameFrom({ dictionary }: Session, text: string): string {
  const name = text
    .trim()
    .slice(0, LONGEST_NAME)
    .replace(/\p{Surrogate}$/u, "");
  return parseSegment(formatSegment({ name, start_s: 0, end_s: 1 }), dictionary).name;
}

/** That of the last marker before the middle of the range, and otherwise a number. */
function freshName(session: Session, plans: SegmentPlan[], [from, to]: Range): string {
  const marker = session.whole?.result.markers.findLast(({ time_s }) => time_s <= (from + to) / 2);
  const stem = nameFrom(session, marker?.text ?? "");
  for (let count = stem ? 1 : plans.length + 1; ; count++) {
    const name = stem && count === 1 ? stem : `${stem || "segment"} ${count}`;
    if (plans.every((plan) => plan.name !== name)) return name;
  }
}

const toMilliseconds = (time: number): number => Math.max(0, Number(time.toFixed(3)));

/** Within the recording, and with no more digits than a pointer can mean. */
export function tidy(session: Session, time: number, length: number): number {
  const [start, end] = session.whole ? durationOf(session.whole.result) : [0, time];
  const digits = Math.min(Math.max(Math.ceil(-Math.log10(ROUNDING * length)), 0), 3);
  return toMilliseconds(Math.min(Math.max(Number(time.toFixed(digits)), start), end));
}

/** For a stretch that was chosen by eye. */
export function tidyRange(session: Session, [from, to]: Range): Range {
  return [tidy(session, from, to - from), tidy(session, to, to - from)];
}

/** Each takes its place in time, so that the earliest is the baseline. Gives the name of the last. */
export function addSegments(session: Session, ranges: Range[], show = false): string {
  const { plans } = session;
  let name = "";
  for (const [from, to] of ranges) {
    name = freshName(session, plans, [from, to]);
    const [start_s, end_s] = [toMilliseconds(from), toMilliseconds(to)];
    const later = plans.findIndex((plan) => plan.start_s > start_s);
    plans.splice(later < 0 ? plans.length : later, 0, { name, start_s, end_s, settings: {} });
  }
  session.divide(plans, show ? name : undefined);
  return name;
}

/** The longest stretch that no segment covers; in an undivided or a wholly covered recording, the first third. */
export function freeRange(plans: SegmentPlan[], [start, end]: Range): Range {
  const gaps: Range[] = [];
  let reached = start;
  for (const plan of [...plans, { start_s: end, end_s: end }].sort((a, b) => a.start_s - b.start_s)) {
    if (plan.start_s > reached) gaps.push([reached, plan.start_s]);
    reached = Math.max(reached, plan.end_s);
  }
  const [longest] = gaps.sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
  return plans.length > 0 && longest ? longest : [start, start + Number(((end - start) / 3).toPrecision(2))];
}

/** From the start to the first marker, from each to the next, and from the last to the end, where beats fit in. */
export function rangesBetweenMarkers(result: Result): Range[] {
  const [start, end] = durationOf(result);
  const times = result.markers.map(({ time_s }) => time_s).filter((time) => time > start && time < end);
  const threeBeats = (3 * 60) / result.beats.heart_rate_bpm;
  return [start, ...times]
    .map((from, i): Range => [from, times[i] ?? end])
    .filter(([from, to]) => to - from >= threeBeats);
}

function replace(session: Session, index: number, change: (plan: SegmentPlan) => SegmentPlan[]): void {
  const { plans } = session;
  const old = plans[index];
  if (!old) return;
  const changed = change(old);
  plans.splice(index, 1, ...changed);
  session.divide(plans, session.shown?.segment === old.name ? (changed[0]?.name ?? "") : undefined);
}

export function renameSegment(session: Session, index: number, name: string): void {
  replace(session, index, (plan) => [{ ...plan, name }]);
}

/** Beats are numbered from the segment's start, so those that were chosen by number are let go when that moves. */
export function moveSegment(session: Session, index: number, [start_s, end_s]: Range): void {
  replace(session, index, (plan) => [
    { ...(start_s === plan.start_s ? plan : withoutChosenBeats(plan)), start_s, end_s },
  ]);
}

export function clearCorrections(session: Session, index: number): void {
  replace(session, index, (plan) => [{ ...plan, settings: {} }]);
}

export function deleteSegment(session: Session, index: number): void {
  replace(session, index, () => []);
}
