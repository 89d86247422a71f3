/** The table of a study, the same on the page and on the command line. */
import { type Cell, toCsv } from "./csv.ts";
import { withoutDefaults } from "./defaults.ts";
import type { Dictionary } from "./dictionary.ts";
import type { Failure } from "./error.ts";
import type { UnitSystem } from "./generated.ts";
import type { Result } from "./result.ts";
import type { Settings } from "./settings.ts";
import { columnKey, headingsOf, inUnits, type Value, valuesOf } from "./values.ts";

export interface BatchRow {
  file: string;
  /** Of a pair of pressure and flow files: both. */
  files?: string[];
  group: string;
  subject?: string;
  condition?: string;
  /** Where the row is a segment: its name, and the settings of its recording. */
  segment?: string;
  recording_settings?: Settings;
  result?: Result;
  error?: Failure;
  /** From the page: the study's shared settings. Whatever else the result's settings hold is a correction. */
  shared?: Settings;
  /** From the page: it enters the statistics although it is unreliable. */
  taken_back?: boolean;
  /** From the page, for a row without a result: the settings that it was to be analyzed with. */
  settings?: Settings;
}

let collator: Intl.Collator | undefined;

export function comparePaths(first: string, second: string): number {
  // Making one is slow enough to delay the first screen.
  collator ??= new Intl.Collator("en", { numeric: true });
  return collator.compare(first, second);
}

export function partsOfPath(path: string): string[] {
  return path.split(/[\\/]/);
}

export function baseName(path: string): string {
  return partsOfPath(path).at(-1) ?? "";
}

/** How many parts, from the end, two paths have in common. */
export function sharedEnding(first: string, second: string): number {
  const [a = [], b = []] = [first, second].map((path) => partsOfPath(path).reverse());
  const differing = a.findIndex((part, i) => part !== b[i]);
  return differing < 0 ? a.length : differing;
}

const MOST_NAMED = 12;

export function listed(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return `${names.slice(0, MOST_NAMED).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}

/** Each file's folder, unless they all share one. */
export function groupsByFolder(paths: string[]): string[] {
  const folders = paths.map((path) => partsOfPath(path).at(-2) ?? "");
  return new Set(folders).size > 1 ? folders : folders.map(() => "");
}

/** Hidden files, saved results and projects lie in folders of recordings without being any. */
export function isRecordingName(name: string): boolean {
  return !/^\.|\.(json|zedc)$|^(thumbs\.db|desktop\.ini)$/i.test(name);
}

export function describeSettings(result: Result, dictionary: Dictionary): string {
  return Object.entries(withoutDefaults(result.settings, dictionary))
    .map(([key, value]) => `${key}=${value}`)
    .join(" ");
}

/** What the CSV needs of a row: far less than its result, which holds every curve. */
export interface CsvLine {
  names: Cell[];
  /** Subject, condition and segment. */
  design: Cell[];
  before: Cell[];
  values: Pick<Value, "path" | "unit" | "value">[];
  after: Cell[];
}

/** A doubtful number leaves its cell empty, so that no spreadsheet averages it, and stands in a column of its own. */
export function csvLineOf(row: BatchRow, dictionary: Dictionary, system?: UnitSystem): CsvLine {
  const { file, files = [file], result, error } = row;
  const values = result ? inUnits(valuesOf(result, dictionary), dictionary, system) : [];
  return {
    names: [files.map(baseName).join(" + "), row.group],
    design: [row.subject, row.condition, row.segment],
    before: [error?.message, result?.warnings.map((warning) => warning.code).join(" ")],
    values: values.map(({ path, unit, value, doubt }) => ({ path, unit, value: doubt ? null : value })),
    after: [
      values.flatMap(({ path, value, doubt }) => (doubt ? `${path}=${value}` : [])).join(" "),
      result && describeSettings(result, dictionary),
      result?.version,
      result?.input.map((input) => input.sha256).join(" "),
    ],
  };
}

/** The columns of the design are there only if a row has any, so that a plain batch keeps the columns of release 0.1.0. */
export function joinCsvLines(lines: CsvLine[]): string {
  const keys = headingsOf(lines.map(({ values }) => values)).map(columnKey);
  const designed = lines.some(({ design }) => design.some(Boolean));
  const rows = lines.map(({ names, design, before, values, after }): Cell[] => {
    const byKey = new Map(values.map((value) => [columnKey(value), value.value]));
    return [...names, ...(designed ? design : []), ...before, ...keys.map((key) => byKey.get(key)), ...after];
  });
  const labels = ["file", "group", ...(designed ? ["subject", "condition", "segment"] : [])];
  return toCsv([[...labels, "error", "warnings", ...keys, "doubtful", "settings", "version", "sha256"], ...rows]);
}

/** Without a system of units, in the standard ones. Each heading names its unit. */
export function batchCsv(rows: BatchRow[], dictionary: Dictionary, system?: UnitSystem): string {
  return joinCsvLines(rows.map((row) => csvLineOf(row, dictionary, system)));
}
