/** The table of a study, the same on the page and on the command line. */
import { type Cell, toCsv } from "./csv.ts";
import { withoutDefaults } from "./defaults.ts";
import type { Dictionary } from "./dictionary.ts";
import type { Failure } from "./error.ts";
import type { Result } from "./result.ts";
import type { Settings } from "./settings.ts";
import { columnKey, headingsOf, type Value, valuesOf } from "./values.ts";

export interface BatchRow {
  file: string;
  group: string;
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

export function baseName(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? "";
}

/** Each file's folder, unless they all share one. */
export function groupsByFolder(paths: string[]): string[] {
  const folders = paths.map((path) => path.split(/[\\/]/).at(-2) ?? "");
  return new Set(folders).size > 1 ? folders : folders.map(() => "");
}

/** Hidden files and saved results lie in folders of recordings without being any. */
export function isRecordingName(name: string): boolean {
  return !/^\.|\.json$|^(thumbs\.db|desktop\.ini)$/i.test(name);
}

export function describeSettings(result: Result, dictionary: Dictionary): string {
  return Object.entries(withoutDefaults(result.settings, dictionary))
    .map(([key, value]) => `${key}=${value}`)
    .join(" ");
}

/** What the CSV needs of a row: far less than its result, which holds every curve. */
export interface CsvLine {
  before: Cell[];
  values: Pick<Value, "path" | "unit" | "value">[];
  after: Cell[];
}

/** A doubtful number leaves its cell empty, so that no spreadsheet averages it, and stands in a column of its own. */
export function csvLineOf({ file, group, result, error }: BatchRow, dictionary: Dictionary): CsvLine {
  const values = result ? valuesOf(result, dictionary) : [];
  return {
    before: [baseName(file), group, error?.message, result?.warnings.map((warning) => warning.code).join(" ")],
    values: values.map(({ path, unit, value, doubt }) => ({ path, unit, value: doubt ? null : value })),
    after: [
      values.flatMap(({ path, value, doubt }) => (doubt ? `${path}=${value}` : [])).join(" "),
      result && describeSettings(result, dictionary),
      result?.version,
      result?.input.map((input) => input.sha256).join(" "),
    ],
  };
}

export function joinCsvLines(lines: CsvLine[]): string {
  const keys = headingsOf(lines.map(({ values }) => values)).map(columnKey);
  const rows = lines.map(({ before, values, after }): Cell[] => {
    const byKey = new Map(values.map((value) => [columnKey(value), value.value]));
    return [...before, ...keys.map((key) => byKey.get(key)), ...after];
  });
  return toCsv([["file", "group", "error", "warnings", ...keys, "doubtful", "settings", "version", "sha256"], ...rows]);
}

export function batchCsv(rows: BatchRow[], dictionary: Dictionary): string {
  return joinCsvLines(rows.map((row) => csvLineOf(row, dictionary)));
}
