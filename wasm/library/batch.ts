/** The table of a study, the same on the page and on the command line. */
import { type Cell, toCsv } from "./csv.ts";
import type { Failure } from "./error.ts";
import type { Result } from "./result.ts";
import { withoutDefaults } from "./saved.ts";
import type { Dictionary, Settings } from "./settings.ts";
import { columnKey, headingsOf, valuesOf } from "./values.ts";

export interface BatchRow {
  file: string;
  group: string;
  result?: Result;
  error?: Failure;
  /** From the page: the study's shared settings. Whatever else the result's settings hold is a correction. */
  shared?: Settings;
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

export function batchCsv(rows: BatchRow[], dictionary: Dictionary): string {
  const lists = rows.map(({ result }) => (result ? valuesOf(result, dictionary) : []));
  const keys = headingsOf(lists).map(columnKey);
  const lines = rows.map(({ file, group, result, error }, i): Cell[] => {
    const values = new Map(lists[i]?.map((value) => [columnKey(value), value.value]));
    return [
      baseName(file),
      group,
      error?.message,
      result?.warnings.map((warning) => warning.code).join(" "),
      ...keys.map((key) => values.get(key)),
      result && describeSettings(result, dictionary),
      result?.version,
      result?.input.map((input) => input.sha256).join(" "),
    ];
  });
  return toCsv([["file", "group", "error", "warnings", ...keys, "settings", "version", "sha256"], ...lines]);
}
