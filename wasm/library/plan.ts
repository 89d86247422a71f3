/** What a study is made of before anything is computed, and the rows that follow from it. */
import { type BatchRow, baseName, groupsByFolder, partsOfPath } from "./batch.ts";
import type { Failure } from "./error.ts";
import type { Result } from "./result.ts";
import type { Saved } from "./saved.ts";
import type { Settings } from "./settings.ts";

export const LABELS = ["subject", "group", "condition"] as const;
export type Label = (typeof LABELS)[number];

/** What is absent has its default. */
export interface Labels extends Partial<Record<Label, string>> {
  /** Without one, they are the recording's, and its segments inherit them. */
  segment?: string;
  /** A design table named this segment, so that its absence is a fault. */
  expected?: boolean;
  /** It enters the statistics although it is unreliable. */
  taken_back?: boolean;
}

export interface Located {
  path: string;
}

/** One analysis. It gives one row, or one for each segment. Several may share their files. */
export interface Plan<File extends Located = Located> {
  /** One, or pressure and flow. */
  files: File[];
  /** Its own, which win over the shared ones. */
  settings: Settings;
  labels: Labels[];
  /** Where a design table lists it. */
  line?: number;
  /** Its rows in a saved study, or the result that its settings came from. */
  saved?: Saved[];
}

/** A recording or one of its segments. With neither a result nor a failure, it waits. */
export interface Part {
  segment?: string;
  result?: Result;
  failure?: Failure;
}

/** What a recording is called where nothing was typed. */
export interface Defaults {
  /** The file's name, and its folder too where another has the same. */
  name: string;
  group: string;
  /** Whether other plans take rows from the same file. */
  sharesFile: boolean;
}

export function planOf<File extends Located>(file: File): Plan<File> {
  return { files: [file], settings: {}, labels: [] };
}

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** `paths` has each plan's first file. */
export function defaultsOf(paths: string[]): Defaults[] {
  const [byPath, groups] = [groupBy(paths, String), groupsByFolder(paths)];
  const byName = groupBy([...byPath.keys()], baseName);
  const nameOf = (path: string): string => {
    const others = byName.get(baseName(path))?.filter((other) => other !== path) ?? [];
    const ending = (of: string, count: number): string => partsOfPath(of).slice(-count).join("/");
    let count = 1;
    while (count < partsOfPath(path).length && others.some((other) => ending(other, count) === ending(path, count)))
      count++;
    return ending(path, count);
  };
  return paths.map((path, i) => ({
    name: nameOf(path),
    group: groups[i] ?? "",
    sharesFile: (byPath.get(path)?.length ?? 0) > 1,
  }));
}

export function labelsFor(labels: readonly Labels[], segment: string | undefined): Labels {
  return labels.find((each) => each.segment === segment) ?? {};
}

export function withLabels(labels: readonly Labels[], segment: string | undefined, patch: Labels): Labels[] {
  return [...labels.filter((each) => each.segment !== segment), { ...labelsFor(labels, segment), ...patch, segment }];
}

/** Rows from one file are of one subject, or the statistics would take them for independent. */
export function resolveLabels({ labels }: Plan, segment: string | undefined, by: Defaults): Record<Label, string> {
  const [own, whole] = [labelsFor(labels, segment), labelsFor(labels, undefined)];
  const repeated = segment !== undefined || by.sharesFile;
  return {
    subject: own.subject ?? whole.subject ?? (repeated ? by.name.replace(/\.[a-z]\w{1,5}$/i, "") : ""),
    group: own.group ?? whole.group ?? by.group,
    condition: own.condition ?? [whole.condition, segment].filter(Boolean).join(", "),
  };
}

/** Also of a text that the core will refuse, so that its row can say why. */
export function nameOfSegment(text: string): string {
  return text.replace(/=[^=]*:.*/s, "").trim();
}

function missingSegment(name: string, present: string[], line: number | undefined): Failure {
  const has = present.length > 0 ? `It has ${present.join(", ")}.` : "It has no segments.";
  return {
    code: "unknown_segment",
    message: `The design table names the segment "${name}", which this recording lacks. ${has} Correct the name, or give its start and end in the table.`,
    line,
  };
}

/** A recording that failed or waits still has a part for each segment, so that no condition goes missing unnoticed. */
export function partsOf(plan: Plan, settings: Settings, { result, failure }: Part): Part[] {
  const found: Part[] = result
    ? result.segments.map(({ name, result, error }) => ({ segment: name, result: result ?? undefined, failure: error }))
    : (settings.segment ?? []).map((text) => ({ segment: nameOfSegment(text), failure }));
  const names = found.flatMap(({ segment }) => segment ?? []);
  const lacking = plan.labels.flatMap(({ segment, expected }): Part[] =>
    expected && segment && !names.includes(segment)
      ? [{ segment, failure: result ? missingSegment(segment, names, plan.line) : failure }]
      : [],
  );
  return found.length + lacking.length > 0 ? [...found, ...lacking] : [{ result, failure }];
}

/** A plain recording's row has only the keys that it had in release 0.1.0. `settings` are the recording's. */
export function batchRowOf(plan: Plan, part: Part, labels: Record<Label, string>, settings: Settings): BatchRow {
  const paths = plan.files.map(({ path }) => path);
  return {
    file: paths[0] ?? "",
    ...(paths.length > 1 && { files: paths }),
    group: labels.group,
    ...(labels.subject && { subject: labels.subject }),
    ...(labels.condition && { condition: labels.condition }),
    ...(part.segment !== undefined && { segment: part.segment, recording_settings: settings }),
    result: part.result,
    error: part.failure,
  };
}
