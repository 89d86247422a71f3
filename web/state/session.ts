/** One recording under analysis: what is shown, what is being tried, and who wants to know. */
import { toFailure } from "../../wasm/library/error.ts";
import type { Dictionary, Failure, Inspection, Result, SectionKey, Settings, Truth } from "../../wasm/library/index.ts";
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

/** A slider that stands still for this long is at rest. Its steps come far quicker while it is dragged. */
const REST_MS = 100;

export class Session {
  shown: Shown | undefined;
  refused: Refused | undefined;
  /** The latest job that has no outcome yet. */
  pending: Job | undefined;
  /** The share of a long file that has been read. */
  progress: number | undefined;
  /**
   * While a slider moves: some sections of a result that is newer than `shown`. The others are absent, so it is only
   * ever drawn, by the view that asked for it.
   */
  preview: Result | undefined;
  /** The sections that the pending job is wanted for, until its slider rests. */
  private glimpse: SectionKey[] | undefined;
  private restTimer: number | undefined;
  private running: Promise<void> | undefined;
  private readonly listeners = new Set<() => void>();

  constructor(
    readonly engine: Engine,
    readonly dictionary: Dictionary,
    /** Off where every step's result is handed on, as an embedded view does. */
    private readonly previews = false,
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
    this.start({ source, settings });
  }

  /** A step of a slider. Until it rests, only `sections` are computed, into `preview`. */
  slide(patch: Settings, sections: SectionKey[]): void {
    const job = this.current;
    if (job)
      this.start({ source: job.source, settings: { ...job.settings, ...patch } }, this.previews ? sections : undefined);
  }

  /** Waits until `shown` has caught up with the slider, so that what is saved is what was seen. */
  async settle(): Promise<void> {
    while (this.pending && (this.preview || this.glimpse)) await this.rest();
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
    this.pending = this.preview = this.glimpse = undefined;
    this.engine.stop();
    // The new worker must hold the shown recording again, or it could not be zoomed.
    if (this.shown) void this.engine.call("analyze", this.shown.source, this.shown.settings).catch(() => {});
    this.notify();
  }

  private start(job: Job, glimpse?: SectionKey[]): void {
    this.pending = job;
    this.glimpse = glimpse;
    // The worker can begin while the page is told.
    void this.work();
    this.notify();
  }

  private rest(): Promise<void> {
    this.glimpse = undefined;
    return this.work();
  }

  /** Runs only the latest job, so that a dragged slider never builds a queue. */
  private work(): Promise<void> {
    window.clearTimeout(this.restTimer);
    if (this.pending) this.running ??= this.runPending();
    return this.running ?? Promise.resolve();
  }

  private async runPending(): Promise<void> {
    try {
      for (let job = this.pending; job; job = this.pending) {
        await (this.glimpse ? this.runPreview(job, this.glimpse) : this.runWhole(job));
        if (this.pending === job && this.glimpse) break;
      }
    } finally {
      this.running = undefined;
      if (this.glimpse) this.restTimer = window.setTimeout(() => void this.rest(), REST_MS);
    }
  }

  private async runPreview(job: Job, sections: SectionKey[]): Promise<void> {
    const preview = await this.engine.call("preview", job.source, job.settings, sections).catch(() => undefined);
    if (preview && this.pending) {
      this.preview = preview;
      this.notify();
    } else if (this.pending === job) this.glimpse = undefined; // the whole analysis says what is wrong
  }

  private async runWhole(job: Job): Promise<void> {
    const outcome: Outcome = await this.engine
      .call("analyze", job.source, job.settings)
      .catch((error: unknown) => ({ inspections: [], failure: toFailure(error) }));
    if (this.pending === job) this.pending = undefined;
    this.progress = this.preview = undefined;
    this.accept(job, outcome);
    this.notify();
  }

  private accept(job: Job, { inspections, result, truth, failure }: Outcome): void {
    if (result) this.shown = { ...job, inspections, result, truth };
    this.refused = failure && failure.code !== "cancelled" ? { ...job, inspections, failure } : undefined;
  }
}
