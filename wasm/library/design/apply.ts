/** Lays a design table over the recordings that were given. */
import { groupsByFolder, listed } from "../batch.ts";
import type { Dictionary } from "../dictionary.ts";
import type { Failure } from "../error.ts";
import { groupBy, type Labels, type Located, labelsFor, type Plan, planOf, withLabels } from "../plan.ts";
import type { Settings } from "../settings.ts";
import { fileFinder, mayBeSame, type Place } from "./paths.ts";
import { type DesignLine, refuseDesign } from "./read.ts";
import { settingsOver } from "./settings.ts";

/** A line whose files were not found among the given ones. */
export interface Unplaced {
  line: DesignLine;
  failure: Failure;
}

export interface Designed<File extends Located> {
  /** In the order of their lines; those that no line lists come last, and as they were. */
  plans: Plan<File>[];
  unplaced: Unplaced[];
}

interface Placed<File> {
  line: DesignLine;
  files: File[];
}

function placeLines<File extends Located>(
  lines: DesignLine[],
  given: File[],
  place: Place<File>,
): [Placed<File>[], Unplaced[]] {
  const find = fileFinder(given, place);
  const found = new Map(lines.flatMap(({ files }) => files).map((cell) => [cell, find(cell)]));
  const cellsOf = groupBy([...found.keys()], (cell) => found.get(cell)?.[0]);
  const faultOf = (cell: string): [code: string, message: string] | undefined => {
    const files = found.get(cell) ?? [];
    const rival = cellsOf.get(files[0])?.find((other) => !mayBeSame(cell, other));
    if (files.length === 0)
      return ["unknown_file", `"${cell}" is not among the files that were given. Give it too, or correct the cell.`];
    if (files.length > 1)
      return ["ambiguous_file", `"${cell}" fits ${listed(files.map(({ path }) => path))}. Write more of its path.`];
    return rival ? ["ambiguous_file", `"${cell}" and "${rival}" fit the same file. Give the whole folder.`] : undefined;
  };
  const [placed, unplaced]: [Placed<File>[], Unplaced[]] = [[], []];
  for (const line of lines) {
    const [code, message] = line.files.map(faultOf).find(Boolean) ?? [];
    if (code)
      unplaced.push({
        line,
        failure: { code, message: `Line ${line.line} of the design table: ${message}`, line: line.line },
      });
    else placed.push({ line, files: [...new Set(line.files.flatMap((cell) => found.get(cell) ?? []))] });
  }
  return [placed, unplaced];
}

/** The lines for the segments of one recording make one plan. Any other line makes its own. */
function gather<File>(placed: Placed<File>[], given: File[], dictionary: Dictionary): Placed<File>[][] {
  const numbers = new Map(given.map((file, i) => [file, i]));
  const keyOf = ({ line: { settings, labels }, files }: Placed<File>): string => {
    const isSegment = labels.segment !== undefined;
    const telling = Object.entries(settings).filter(
      ([key]) => !isSegment || dictionary.settings[key as keyof Settings].group === "file",
    );
    return JSON.stringify([files.map((file) => numbers.get(file)), telling, isSegment]);
  };
  const rows = groupBy(placed, (each) => `${keyOf(each)} ${each.line.labels.segment}`);
  const repeats = [...rows.values()].flatMap(([first, ...others]) =>
    others.map(({ line: { line, files, labels } }): [number, string] => {
      const what = `${labels.segment ? `the segment "${labels.segment}" of ` : ""}${files.join(" + ")}`;
      const cure = labels.segment ? "rename its segment" : "give each its own start and end";
      return [line, `It repeats line ${first?.line.line}: both are ${what}. Remove one, or ${cure}.`];
    }),
  );
  if (repeats.length > 0) refuseDesign(repeats);
  return [...groupBy(placed, keyOf).values()];
}

/** What all lines of a recording agree on is also said of its other segments. */
function labelsOver(earlier: Labels[], lines: DesignLine[]): Labels[] {
  const given = lines.map(
    ({ labels }): Labels =>
      Object.fromEntries(
        Object.entries(labels).map(([key, value]) => [key, value || (key === "group" ? "" : undefined)]),
      ),
  );
  const [first = {}] = given;
  const common = (["subject", "group"] as const).filter(
    (label) => label in first && given.every((each) => each[label] === first[label]),
  );
  const inherited = Object.fromEntries(common.map((label) => [label, undefined]));
  let labels = earlier.map((each) => ({ ...each, ...inherited, expected: false })) as Labels[];
  for (const each of given) labels = withLabels(labels, each.segment, { ...each, ...inherited });
  return withLabels(labels, undefined, Object.fromEntries(common.map((label) => [label, first[label]])));
}

/** Folders named for the subjects or the conditions are no groups. */
function foldersRepeatLabels<File>(placed: Placed<File>[], place: Place<File>): boolean {
  const folders = groupsByFolder(placed.map(({ files }) => (files[0] ? place.locate(files[0]) : "")));
  const kinds = (names: unknown[]): number => new Set(names).size;
  return (["subject", "condition"] as const).some((label) => {
    const names = placed.map(({ line }) => line.labels[label]);
    return kinds(names) === kinds(folders) && kinds(names) === kinds(names.map((name, i) => `${name}/${folders[i]}`));
  });
}

/** Corrections that a listed recording has already stay, where the table has no column for them. */
export function applyDesign<File extends Located>(
  lines: DesignLine[],
  plans: readonly Plan<File>[],
  shared: Settings,
  place: Place<File>,
  dictionary: Dictionary,
): Designed<File> {
  const given = [...new Set(plans.flatMap(({ files }) => files))];
  const [placed, unplaced] = placeLines(lines, given, place);
  const byFirstFile = groupBy(plans, ({ files }) => files[0]);
  const ungrouped = foldersRepeatLabels(placed, place);
  const designed = gather(placed, given, dictionary).flatMap((members): Plan<File>[] => {
    const [first] = members;
    if (!first) return [];
    const { files, line } = first;
    const same = byFirstFile.get(files[0])?.filter((plan) => plan.files[1] === files[1]) ?? [];
    const earlier = same.find(({ settings }) => (settings.start ?? null) === (line.settings.start ?? null)) ?? same[0];
    const own = members.map((member) => member.line);
    const labels = labelsOver(earlier?.labels ?? [], own);
    return [
      {
        files,
        line: line.line,
        saved: earlier?.saved,
        settings: settingsOver(earlier?.settings ?? {}, own, shared, dictionary),
        labels: ungrouped ? withLabels(labels, undefined, { group: labelsFor(labels, undefined).group ?? "" }) : labels,
      },
    ];
  });
  const used = new Set(placed.flatMap(({ files }) => files));
  const kept = plans.filter(({ files }) => !files.some((file) => used.has(file)));
  const held = new Set([...used, ...kept.flatMap(({ files }) => files)]);
  return { plans: [...designed, ...kept, ...given.filter((file) => !held.has(file)).map(planOf)], unplaced };
}

export function unlistedNote(plans: readonly Plan[]): string[] {
  const paths = plans.flatMap(({ line, files }) => (line === undefined ? files.map(({ path }) => path) : []));
  const fate =
    paths.length === 1
      ? "It keeps its row. Add a line for it, or leave it out."
      : "They keep their rows. Add lines for them, or leave them out.";
  return paths.length > 0 ? [`The design table does not list ${listed([...new Set(paths)])}. ${fate}`] : [];
}
