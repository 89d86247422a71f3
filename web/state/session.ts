/** One recording under analysis: what is shown, what is being tried, and who wants to know. */
import { toFailure } from "../../wasm/library/error.ts";
import type { Dictionary, Failure, Inspection, Result, Settings, Truth } from "../../wasm/library/index.ts";
import type { Engine } from "../engine/engine.ts";
import type { Outcome, Source } from "../engine/protocol.ts";

export interface Job {
  source: Source;
  settings: Settings;
}

export interface Shown extends Job {
  inspections: Inspection[];
  result: Result;
  truth?: Truth;
}

/** A file or a change of settings that was refused. What was shown before stays. */
export interface Refused extends Job {
  inspections: Inspection[];
  failure: Failure;
}

export class Session {
  shown: Shown | undefined;
  refused: Refused | undefined;
  /** The latest job that has no outcome yet. */
  pending: Job | undefined;
  /** The share of a long file that has been read. */
  progress: number | undefined;
  private running = false;
  private readonly listeners = new Set<() => void>();

  constructor(
    readonly engine: Engine,
    readonly dictionary: Dictionary,
  ) {
    engine.onProgress = (share): void => {
      this.progress = share;
      this.notify();
    };
  }

  subscribe(listener: () => void): void {
    this.listeners.add(listener);
  }

  notify(): void {
    for (const listener of this.listeners) listener();
  }

  /** The recording that was opened last, whether or not it could be analyzed. */
  get latest(): Job | undefined {
    return this.pending ?? this.refused ?? this.shown;
  }

  /** The shown recording, with its newest settings. */
  get current(): Job | undefined {
    return [this.pending, this.refused, this.shown].find((job) => job && job.source === this.shown?.source);
  }

  open(source: Source, settings: Settings = {}): void {
    this.pending = { source, settings };
    this.notify();
    void this.work();
  }

  change(patch: Settings, job = this.current): void {
    if (!job) return;
    const keys = Object.keys(patch) as (keyof Settings)[];
    const renumbered = keys.some((key) => this.dictionary.settings[key]?.renumbers_beats)
      ? { exclude_beats: [], include_beats: [] }
      : {};
    this.open(job.source, { ...job.settings, ...renumbered, ...patch });
  }

  dismiss(): void {
    this.refused = undefined;
    this.notify();
  }

  cancel(): void {
    this.pending = undefined;
    this.engine.stop();
    // The new worker must hold the shown recording again, or it could not be zoomed.
    if (this.shown) void this.engine.call("analyze", this.shown.source, this.shown.settings).catch(() => {});
    this.notify();
  }

  /** Runs only the latest job, so that a dragged slider never builds a queue. */
  private async work(): Promise<void> {
    if (this.running) return;
    this.running = true;
    for (let job = this.pending; job; job = this.pending) {
      const outcome: Outcome = await this.engine
        .call("analyze", job.source, job.settings)
        .catch((error: unknown) => ({ inspections: [], failure: toFailure(error) }));
      if (this.pending === job) this.pending = undefined;
      this.progress = undefined;
      this.accept(job, outcome);
      this.notify();
    }
    this.running = false;
  }

  private accept(job: Job, { inspections, result, truth, failure }: Outcome): void {
    if (result) this.shown = { ...job, inspections, result, truth };
    this.refused = failure && failure.code !== "cancelled" ? { ...job, inspections, failure } : undefined;
  }
}
