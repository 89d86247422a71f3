/** Making recordings, and changing lists of them. Nothing here alters what it is given. */
import { baseName, comparePaths } from "../../wasm/library/batch.ts";
import { isDefault } from "../../wasm/library/defaults.ts";
import type { Dictionary, Settings } from "../../wasm/library/index.ts";
import { groupBy, type Label, type Labels, nameOfSegment, type Plan, withLabels } from "../../wasm/library/plan.ts";
import type { Source } from "../engine/protocol.ts";
import { sourceOfFiles, sourceOfSimulation } from "../state/sources.ts";
import type { Recording, Row, StudyFile } from "./row.ts";

export function sourceOfPlan({ files }: Plan<StudyFile>): Source {
  const [first] = files;
  return first?.simulation
    ? sourceOfSimulation(first.simulation, baseName(first.path))
    : sourceOfFiles(files.flatMap(({ content }) => content ?? []));
}

/** A new source also keeps an analysis that is still open from writing its older settings back. */
export function recordingOf(plan: Plan<StudyFile>): Recording {
  return { ...plan, source: { ...sourceOfPlan(plan), saved: plan.saved?.[0], inStudy: true } };
}

/** As the design table has them, and the others by their paths. */
export function inOrder(recordings: readonly Recording[]): Recording[] {
  const place = ({ line = Number.MAX_SAFE_INTEGER }: Recording): number => line;
  const pathOf = ({ files }: Recording): string => files[0]?.path ?? "";
  return [...recordings].sort((a, b) => place(a) - place(b) || comparePaths(pathOf(a), pathOf(b)));
}

/** Those of `settings` that say something else than `base` does. */
export function differences(settings: Settings, base: Settings, dictionary: Dictionary): Settings {
  const plain = (from: Settings, key: keyof Settings): string =>
    isDefault(key, from[key], dictionary) ? "" : String(from[key]);
  const keys = Object.keys({ ...base, ...settings }) as (keyof Settings)[];
  return Object.fromEntries(
    keys.filter((key) => plain(settings, key) !== plain(base, key)).map((key) => [key, settings[key] ?? null]),
  );
}

/** Gives each recording what `change` makes of it and its rows among `rows`. It leaves the study if that is nothing. */
function changing(
  recordings: readonly Recording[],
  rows: Row[],
  change: (recording: Recording, rows: Row[]) => Recording | undefined,
): Recording[] {
  const bySource = groupBy(rows, ({ recording }) => recording.source);
  return recordings.flatMap((recording) => {
    const own = bySource.get(recording.source);
    return own ? (change(recording, own) ?? []) : recording;
  });
}

export function labelled(recordings: readonly Recording[], rows: Row[], patch: Labels): Recording[] {
  return changing(recordings, rows, (recording, own) => ({
    ...recording,
    labels: own.reduce((labels, { segment }) => withLabels(labels, segment, patch), recording.labels),
  }));
}

/** A recording is of one subject in one group, so these go to all its segments. */
export function relabelled(recordings: readonly Recording[], rows: Row[], label: Label, text: string): Recording[] {
  if (label === "condition") return labelled(recordings, rows, { condition: text });
  return changing(recordings, rows, (recording) => {
    const cleared = recording.labels.map((each) => ({ ...each, [label]: undefined }));
    return { ...recording, labels: withLabels(cleared, undefined, { [label]: text }) };
  });
}

/** `segmentsOf` gives a recording's segments as settings. A recording goes with its last row. */
export function without(
  recordings: readonly Recording[],
  rows: Row[],
  all: Row[],
  segmentsOf: (recording: Recording) => string[],
): Recording[] {
  const siblings = groupBy(all, ({ recording }) => recording.source);
  return changing(recordings, rows, (recording, own) => {
    if (own.length >= (siblings.get(recording.source)?.length ?? 0)) return undefined;
    const stays = (name: string | undefined): boolean => !own.some(({ segment }) => segment === name);
    const segment = segmentsOf(recording).filter((text) => stays(nameOfSegment(text)));
    return {
      ...recording,
      settings: { ...recording.settings, segment },
      labels: recording.labels.filter((each) => stays(each.segment)),
    };
  });
}

/** The labels of a segment that was renamed follow it, and those of one that was deleted go. */
export function followSegments(labels: Labels[], before: string[], after: string[]): Labels[] {
  const rangeOf = (text: string): string => text.slice(nameOfSegment(text).length).split(";")[0] ?? "";
  const named = (texts: string[], name: string | undefined): string | undefined =>
    texts.find((text) => nameOfSegment(text) === name);
  return labels.flatMap((each) => {
    const old = named(before, each.segment);
    if (old === undefined || named(after, each.segment)) return each;
    const renamed = after.find((text) => rangeOf(text) === rangeOf(old) && !named(before, nameOfSegment(text)));
    return renamed ? { ...each, segment: nameOfSegment(renamed) } : [];
  });
}
