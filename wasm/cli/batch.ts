/** The rows of `zedc batch`. */
import { resolve } from "node:path";
import { type BatchRow, type CsvLine, csvLineOf, groupsByFolder, joinCsvLines } from "../library/batch.ts";
import { toFailure } from "../library/error.ts";
import type { Failure, Saved, Settings, Zedc } from "../library/index.ts";
import { analyzeFiles } from "./analyze.ts";

/** Plain data, so that each thread can be given a copy. */
export interface Batch {
  files: string[];
  folders: string[];
  flags: Settings;
  saved: Saved[];
  json: boolean;
}

/** Only what will be printed is kept of a row. */
export interface FinishedRow {
  file: string;
  error?: Failure;
  json?: string;
  csv?: CsvLine;
}

export function planBatch(files: string[], flags: Settings, saved: Saved[], json: boolean): Batch {
  return { files, folders: groupsByFolder(files.map((file) => resolve(file))), flags, saved, json };
}

export async function analyzeRow(zedc: Zedc, batch: Batch, index: number): Promise<FinishedRow> {
  const [file = "", folder = ""] = [batch.files[index], batch.folders[index]];
  const row = await analyzeFiles(zedc, [file], batch.flags, batch.saved).then(
    ({ result, group = folder }): BatchRow => ({ file, group, result }),
    (error: unknown): BatchRow => ({ file, group: folder, error: toFailure(error) }),
  );
  const printed = batch.json ? { json: JSON.stringify(row) } : { csv: csvLineOf(row, zedc.dictionary) };
  return { file, error: row.error, ...printed };
}

export function printedBatch(batch: Batch, rows: FinishedRow[]): string {
  if (batch.json) return `[${rows.map(({ json }) => json).join(",")}]`;
  return joinCsvLines(rows.flatMap(({ csv }) => csv ?? [])).slice(0, -1);
}
