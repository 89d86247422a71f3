/** `zedc batch`. */
import { ZedcError } from "../library/error.ts";
import type { Zedc } from "../library/index.ts";
import { printedBatch } from "./batch.ts";
import { type BatchRequest, planJobs } from "./batch-plan.ts";
import { analyzeOnThreads } from "./threads.ts";

export const DESIGN_HELP =
  "A table that gives the files of a batch their subject, group, condition and settings. Its cells only name files that are also given.";

function tell(note: string): void {
  console.error(`zedc: ${note}`);
}

/** Gives the text to print. */
export async function runBatch(zedc: Zedc, request: BatchRequest, json: boolean, threads?: number): Promise<string> {
  zedc.checkSettings(request.flags);
  const batch = { jobs: await planJobs(zedc, request, tell), json };
  if (batch.jobs.length === 0)
    throw new ZedcError({ code: "no_recordings", message: "No recording was given. Name the files, or their folder." });
  const rows = await analyzeOnThreads(zedc, batch, threads);
  for (const { name, error } of rows) if (error) tell(`${name}: ${error.message}`);
  if (rows.every((row) => row.error)) process.exitCode = 1;
  return printedBatch(batch, rows);
}
