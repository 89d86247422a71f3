/** Which settings belong to a recording, and which to one of its segments. */
import { isDefault } from "../../wasm/library/defaults.ts";
import type { Dictionary, Result, Settings } from "../../wasm/library/index.ts";
import { formatSegment, parseSegment, type SegmentPlan } from "../../wasm/library/segments.ts";

type Key = keyof Settings;

/** How the file is read, and what it was measured with, cannot change from one segment to the next. */
const GROUPS_OF_THE_RECORDING = ["file", "channels", "units", "vessel", "sensors", "segments"];
const KEYS_OF_THE_RECORDING: Key[] = ["density"];
/** They stand among the units, but a drug changes them. */
export const CUFF_READINGS: Key[] = ["cuff_diastolic", "cuff_systolic", "cuff_mean"];
const NO_BEATS_CHOSEN: Settings = { exclude_beats: [], include_beats: [] };

const keysOf = (settings: Settings): Key[] => Object.keys(settings) as Key[];

function only(settings: Settings, wanted: (key: Key) => boolean): Settings {
  return Object.fromEntries(keysOf(settings).flatMap((key) => (wanted(key) ? [[key, settings[key]]] : [])));
}

/** Segments that were found and not named are in the result alone. Entries that the core refuses are left out. */
export function plansOf(settings: Settings, dictionary: Dictionary, result?: Result): SegmentPlan[] {
  const entries = [settings.segment ?? []].flat();
  if (entries.length === 0 && settings.segments === "auto")
    return (result?.segments ?? []).map(({ name, start_s, end_s }) => ({ name, start_s, end_s, settings: {} }));
  return entries.flatMap((entry) => {
    try {
      return parseSegment(entry, dictionary);
    } catch {
      return [];
    }
  });
}

export function settingsOfPlans(plans: SegmentPlan[]): Settings {
  return { segment: plans.map(formatSegment), segments: null };
}

function timesWithin(plan: SegmentPlan, times: number[] | null | undefined): number[] {
  return (times ?? []).filter((time) => time >= plan.start_s && time <= plan.end_s);
}

/** As zedc_settings_of_segment has it. */
function inherited(settings: Settings, plan: SegmentPlan): Settings {
  return {
    ...only(settings, (key) => !key.startsWith("landmark_")),
    ...NO_BEATS_CHOSEN,
    add_beats: timesWithin(plan, settings.add_beats),
    remove_beats: timesWithin(plan, settings.remove_beats),
    segment: [],
    segments: null,
  };
}

/** Those that give the segment's result when it is analyzed alone. */
export function flatSettings(settings: Settings, plan: SegmentPlan): Settings {
  return { ...inherited(settings, plan), start: plan.start_s, end: plan.end_s, ...plan.settings };
}

/** For a segment whose beats get other numbers. */
export function withoutChosenBeats(plan: SegmentPlan): SegmentPlan {
  return { ...plan, settings: only(plan.settings, (key) => !(key in NO_BEATS_CHOSEN)) };
}

function isFact(key: Key, dictionary: Dictionary): boolean {
  if (CUFF_READINGS.includes(key)) return false;
  return KEYS_OF_THE_RECORDING.includes(key) || GROUPS_OF_THE_RECORDING.includes(dictionary.settings[key]?.group);
}

function renumbers(patch: Settings, dictionary: Dictionary): boolean {
  return keysOf(patch).some((key) => dictionary.settings[key]?.renumbers_beats);
}

/** The part of a change to the recording that can move this segment's beats. */
function reaching(plan: SegmentPlan, settings: Settings, patch: Settings): Settings {
  const within = (times?: number[] | null): string => String(timesWithin(plan, times));
  return only(patch, (key) => {
    if (key === "start" || key === "end" || key in plan.settings) return false;
    return key === "add_beats" || key === "remove_beats" ? within(patch[key]) !== within(settings[key]) : true;
  });
}

/** A correction that only repeats what the segment inherits is none, so that it goes on following the recording. */
function correctedPlan(plan: SegmentPlan, settings: Settings, patch: Settings, dictionary: Dictionary): SegmentPlan {
  const own = { ...(renumbers(patch, dictionary) ? withoutChosenBeats(plan) : plan).settings, ...patch };
  const base = inherited(settings, plan);
  const text = (key: Key, value: unknown): string => (isDefault(key, value, dictionary) ? "" : String(value));
  return { ...plan, settings: only(own, (key) => text(key, own[key]) !== text(key, base[key])) };
}

/** The recording's settings after a change that was made while the segment `chosen`, if any, was shown. */
export function changedSettings(
  settings: Settings,
  patch: Settings,
  plans: SegmentPlan[],
  chosen: string | undefined,
  dictionary: Dictionary,
): Settings {
  const isOwn = (key: Key): boolean => plans.some(({ name }) => name === chosen) && !isFact(key, dictionary);
  const [own, shared] = [only(patch, isOwn), only(patch, (key) => !isOwn(key))];
  const changed = plans.map((old) => {
    const plan = renumbers(reaching(old, settings, shared), dictionary) ? withoutChosenBeats(old) : old;
    return plan.name === chosen ? correctedPlan(plan, settings, own, dictionary) : plan;
  });
  return {
    ...settings,
    ...(JSON.stringify(changed) !== JSON.stringify(plans) && settingsOfPlans(changed)),
    ...(renumbers(shared, dictionary) && NO_BEATS_CHOSEN),
    ...shared,
  };
}
