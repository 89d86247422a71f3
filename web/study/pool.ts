/** Analyzes many recordings on a few workers. */
import { toFailure } from "../../wasm/library/error.ts";
import { Engine } from "../engine/engine.ts";
import type { Outcome } from "../engine/protocol.ts";
import type { Job } from "../state/session.ts";

const MOST_WORKERS = 4;
/** The last files go to whichever worker is free, so that all end together. */
const KEPT_FREE_A_WORKER = 2;

export class Pool {
  private queue: Job[][] = [];
  private engines: Engine[] = [];

  constructor(private readonly deliver: (job: Job, outcome: Outcome) => void) {}

  /** In place of all earlier work. The jobs of one list share their files, which are read once. */
  run(lists: Job[][]): void {
    this.stop();
    this.queue = lists;
    const count = Math.min(lists.length, MOST_WORKERS, navigator.hardwareConcurrency || 2);
    this.engines = Array.from({ length: count }, () => new Engine());
    // A worker is given its next file in advance, or it would stand idle whenever the page is busy.
    const first = this.engines.map((engine) => this.work(engine, lists, 0));
    for (const [i, engine] of this.engines.entries())
      void Promise.all([first[i], this.work(engine, lists, KEPT_FREE_A_WORKER * count)]).then(() => engine.stop());
  }

  stop(): void {
    this.queue.length = 0;
    for (const engine of this.engines.splice(0)) engine.stop();
  }

  /** Takes one list after another, until only `left` remain. */
  private async work(engine: Engine, queue: Job[][], left: number): Promise<void> {
    const next = (): Job[] | undefined => (queue.length > left ? queue.shift() : undefined);
    for (let jobs = next(); jobs; jobs = next()) {
      // The worker keeps a table for as long as it is asked about the same source.
      const id = jobs[0]?.source.id ?? 0;
      await Promise.all(
        jobs.map(async (job) => {
          const outcome = await engine
            .call("analyze", { ...job.source, id }, job.settings)
            .catch((error: unknown): Outcome => ({ inspections: [], failure: toFailure(error) }));
          if (outcome.failure?.code !== "cancelled") this.deliver(job, outcome);
        }),
      );
    }
  }
}
