/** What a click on the recording's trace changes in the settings. */
import type { Beats, Settings } from "../../wasm/library/index.ts";
import type { Option } from "../ui/dom.ts";

export const TOOLS: Option[] = [
  ["use", "Leaves out or takes back"],
  ["add", "Adds a mark"],
  ["remove", "Removes a mark"],
];

/** Of the beat: an edit this close to an earlier one of the other kind undoes it. */
const UNDOES_WITHIN = 0.15;

/** Both beats of a pair are set aside together, so a listed one may be the neighbor. */
function toggledBeat(beats: Beats, list: number[] | null | undefined, beat: number): number[] {
  const length = (number: number): number => (beats.end_s[number - 1] ?? 0) - (beats.start_s[number - 1] ?? 0);
  const partner = beats.rhythm !== "bigeminy" ? beat : length(beat) < length(beat + 1) ? beat + 1 : beat - 1;
  const others = (list ?? []).filter((number) => number !== beat && number !== partner);
  return others.length < (list?.length ?? 0) ? others : [...others, beat].sort((a, b) => a - b);
}

function toggleBeat(beats: Beats, settings: Settings, time: number): Settings | undefined {
  const beat = beats.start_s.findLastIndex((start) => start <= time) + 1;
  const code = beats.set_aside.find((entry) => entry.beat === beat)?.code;
  if (beat === 0 || code === "gap" || code === "cut_off") return undefined;
  const included = toggledBeat(beats, settings.include_beats, beat);
  const automatic = code ? code !== "user" : !included.includes(beat);
  return automatic ? { include_beats: included } : { exclude_beats: toggledBeat(beats, settings.exclude_beats, beat) };
}

function nearest(times: number[], time: number): number {
  return times.reduce((best, other) => (Math.abs(other - time) < Math.abs(best - time) ? other : best), Infinity);
}

function editMarks(beats: Beats, settings: Settings, time: number, key: "add_beats" | "remove_beats"): Settings {
  const otherKey = key === "add_beats" ? "remove_beats" : "add_beats";
  const opposite = settings[otherKey] ?? [];
  const undone = nearest(opposite, time);
  if (Math.abs(undone - time) < (UNDOES_WITHIN * 60) / beats.heart_rate_bpm)
    return { [otherKey]: opposite.filter((other) => other !== undone) };
  return { [key]: [...(settings[key] ?? []), Number(Math.max(time, 0).toFixed(3))].sort((a, b) => a - b) };
}

/** Undefined when there is nothing to change there. */
export function changeAt(tool: string, beats: Beats, settings: Settings, time: number): Settings | undefined {
  if (beats.onset === "single") return undefined;
  if (tool === "add") return editMarks(beats, settings, time, "add_beats");
  if (tool === "remove") return editMarks(beats, settings, nearest(beats.start_s, time), "remove_beats");
  return toggleBeat(beats, settings, time);
}
