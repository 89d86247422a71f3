/** The rows of `zedc batch`. */
import { type CsvLine, csvLineOf, joinCsvLines } from "../library/batch.ts";
import { toFailure, ZedcError } from "../library/error.ts";
import { compareWithSaved, type Failure, type Settings, type Table, type Zedc } from "../library/index.ts";
import { batchRowOf, type Defaults, type Part, type Plan, partsOf, resolveLabels } from "../library/plan.ts";
import type { ProjectFile } from "../library/project-contents.ts";
import { signatureFor } from "../library/stages.ts";
import { readTable } from "./files.ts";

/** On disk, or from a project. */
export interface BatchFile extends ProjectFile<Uint8Array> {
  onDisk?: boolean;
}

export interface Task {
  /** Its place in the printed table. */
  order: number;
  plan: Plan<BatchFile>;
  /** All that it is analyzed with. */
  settings: Settings;
  defaults: Defaults;
  /** Why it is not analyzed at all. */
  failure?: Failure;
}

/** Plain data, so that each thread can be given a copy. */
export interface Batch {
  /** The tasks of one job share their files, which are read once for all. */
  jobs: Task[][];
  json: boolean;
}

/** Only what will be printed is kept of a row. */
export interface FinishedRow {
  order: number;
  name: string;
  error?: Failure;
  json?: string;
  csv?: CsvLine;
}

async function tableOf(zedc: Zedc, file: BatchFile, settings: Settings): Promise<Table> {
  if (file.onDisk) return readTable(zedc, file.path, settings);
  if (file.simulation) return zedc.read(zedc.simulate(file.simulation).columns);
  if (file.content) return (await zedc.readPieces([file.content], file.content.length, settings)).setName(file.path);
  throw new ZedcError({
    code: "unreadable_file",
    message:
      "The project holds only the saved values of this recording. Add it on the page, and save the project again.",
  });
}

export async function analyzeJob(zedc: Zedc, batch: Batch, index: number): Promise<FinishedRow[]> {
  const tables: Table[] = [];
  let reading = "";
  const dispose = (): void => {
    for (const table of tables.splice(0)) table.dispose();
  };
  async function analyze({ plan, settings, failure }: Task): Promise<Part> {
    if (failure) return { failure };
    const wanted = signatureFor("table", settings, zedc.dictionary);
    if (wanted !== reading) dispose();
    reading = wanted;
    for (const file of plan.files.slice(tables.length)) tables.push(await tableOf(zedc, file, settings));
    const [result, saved] = [zedc.analyze(tables, settings), plan.saved?.[0]];
    return { result: saved ? compareWithSaved(result, saved) : result };
  }
  const rows: FinishedRow[] = [];
  for (const task of batch.jobs[index] ?? []) {
    const { order, plan, settings, defaults } = task;
    const whole = await analyze(task).catch((error: unknown): Part => ({ failure: toFailure(error) }));
    for (const part of partsOf(plan, settings, whole)) {
      const row = batchRowOf(plan, part, resolveLabels(plan, part.segment, defaults), settings);
      const printed = batch.json ? { json: JSON.stringify(row) } : { csv: csvLineOf(row, zedc.dictionary) };
      rows.push({ order, name: [row.file, part.segment ?? []].flat().join(", "), error: row.error, ...printed });
    }
  }
  dispose();
  return rows;
}

export function printedBatch(batch: Batch, rows: FinishedRow[]): string {
  if (batch.json) return `[${rows.map(({ json }) => json).join(",")}]`;
  return joinCsvLines(rows.flatMap(({ csv }) => csv ?? [])).slice(0, -1);
}
