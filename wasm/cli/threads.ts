/** Shares a batch among threads. Each of them, the main one too, takes the next file that none has taken. */
import { availableParallelism, totalmem } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import type { Zedc } from "../library/index.ts";
import { analyzeJob, type Batch, type BatchFile, type FinishedRow } from "./batch.ts";
import { sizeOf } from "./files.ts";

/** Work is counted in bytes of text. Even a file of one beat takes about as long as this many. */
const WORK_A_FILE = 200e3;
/** A thread repays its start with about this much work, a third of a second's. */
const WORK_A_THREAD = 8e6;
/** A cell takes 8 bytes for as few as 4 of text, and may be copied once. */
const MEMORY_A_BYTE = 4;
const MEMORY_A_THREAD = 100e6;

interface SharedBatch {
  batch: Batch;
  /** How many files have been taken, in memory that all threads see. */
  taken: Int32Array;
}

interface Finished {
  index: number;
  rows: FinishedRow[];
}

function worthwhileThreads({ jobs }: Batch): number {
  const sizeOfFile = ({ path, onDisk, content }: BatchFile): number => (onDisk ? sizeOf(path) : (content?.length ?? 0));
  const sizes = jobs.map(([task]) => (task?.plan.files ?? []).reduce((sum, file) => sum + sizeOfFile(file), 0));
  const work = sizes.reduce((sum, size) => sum + size + WORK_A_FILE, 0);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY) / 2;
  const fitting = memory / (MEMORY_A_THREAD + MEMORY_A_BYTE * largest);
  return Math.floor(Math.min(availableParallelism(), work / WORK_A_THREAD, fitting));
}

async function takeFiles(zedc: Zedc, { batch, taken }: SharedBatch, deliver: (done: Finished) => void): Promise<void> {
  const next = (): number => Atomics.add(taken, 0, 1);
  for (let index = next(); index < batch.jobs.length; index = next())
    deliver({ index, rows: await analyzeJob(zedc, batch, index) });
}

/** The whole life of a thread other than the main one. */
export function helpWithBatch(zedc: Zedc): Promise<void> {
  return takeFiles(zedc, workerData as SharedBatch, (done) => parentPort?.postMessage(done));
}

/** The rows come in the order of their tasks, whichever thread made them. */
export async function analyzeOnThreads(zedc: Zedc, batch: Batch, wanted?: number): Promise<FinishedRow[]> {
  const { jobs } = batch;
  const shared = { batch, taken: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) };
  const finished = new Map<number, FinishedRow[]>();
  let onComplete = (): void => {};
  const complete = new Promise<void>((resolve) => {
    onComplete = resolve;
  });
  const keep = ({ index, rows }: Finished): void => {
    if (finished.set(index, rows).size === jobs.length) onComplete();
  };
  const threads = Math.min(wanted ?? worthwhileThreads(batch), jobs.length);
  const workers = Array.from({ length: threads - 1 }, () =>
    new Worker(new URL(import.meta.url), { workerData: shared })
      .on("message", keep)
      .on("error", ({ message }) => console.error(`zedc: A thread stopped, and the others do its work: ${message}`)),
  );
  const ended = Promise.all(workers.map((worker) => new Promise((resolve) => worker.on("exit", resolve))));
  await takeFiles(zedc, shared, keep);
  await Promise.race([complete, ended]);
  for (const worker of workers) void worker.terminate();
  const rows: FinishedRow[] = [];
  // A row is missing only if its thread stopped.
  for (const index of jobs.keys()) rows.push(...(finished.get(index) ?? (await analyzeJob(zedc, batch, index))));
  return rows.sort((a, b) => a.order - b.order);
}
