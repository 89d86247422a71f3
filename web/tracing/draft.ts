/** What the user has marked and corrected on one picture. Whatever is absent is left to Zedc's proposal. */
import type { BeatSpan, Envelope, Region } from "../../wasm/library/index.ts";
import type { Point } from "./stage.ts";

export type Kind = "doppler" | "curve";
export type MarkName = "baseline" | "level" | "from" | "to";

export interface Beat extends BeatSpan {
  picked: boolean;
}

/** Never changed in place, so that an earlier one is all that Undo needs. */
export interface Draft {
  kind: Kind;
  marks: Partial<Record<MarkName, Point>>;
  side?: Envelope["side"];
  extent?: Envelope["extent"];
  region?: Region;
  /** The points through which the curve passes, from left to right. */
  handles?: Point[];
  beats?: Beat[];
}

export type Edit = (patch: Partial<Draft>) => void;

/** Part of a patch that asks for a new proposal. */
export const UNCORRECTED = { handles: undefined, beats: undefined };

export function replaced<Item>(list: Item[], index: number, ...items: Item[]): Item[] {
  return [...list.slice(0, index), ...items, ...list.slice(index + 1)];
}

export function withBeatToggled(beats: Beat[], index: number): Beat[] {
  return beats.map((beat, i) => (i === index ? { ...beat, picked: !beat.picked } : beat));
}
