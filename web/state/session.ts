/** One recording under analysis: what is shown, what is being tried, and who wants to know. */
import { toFailure } from "../../wasm/library/error.ts";
import type { Dictionary, Failure, Inspection, Result, SectionKey, Settings, Truth } from "../../wasm/library/index.ts";
import type { SegmentPlan } from "../../wasm/library/segments.ts";
import type { Engine } from "../engine/engine.ts";
import type { Outcome, Source } from "../engine/protocol.ts";
import { changedSettings, flatSettings, plansOf, settingsOfPlans } from "../segments/plans.ts";

export interface Job {
  source: Source;
  settings: Settings;
}

export interface Shown extends Job {
  inspections: Inspection[];
  result: Result;
  truth?: Truth;
  /** The name of the segment that it is. Its settings are then flat, and not those of the recording. */
  segment?: string;
}

/** A file or a change of settings that was refused. What was shown before stays. */
export interface Refused extends Job {
  inspections: Inspection[];
  failure: Failure;
}

/** A slider that stands still for this long is at rest. Its steps come far quicker while it is dragged. */
const REST_MS = 100;

const NOTHING_STEADY: Failure = {
  code: "no_steady_stretch",
  message: "No steady stretch was found. Drag across the trace to mark a segment yourself.",
};

/** What must come of a job, besides a result, for it to be accepted. */
type Purpose = { corrects: string } | { proposes: true };

export class Session {
  /** The recording, with all its segments. This is what is saved. */
  whole: Shown | undefined;
  /** What the views draw: the whole, or the chosen segment of it. */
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
  /** It is shown as soon as, and for as long as, the recording has a result for it. */
  private chosen: { source: number; name: string } | undefined;
  private readonly purposes = new WeakMap<Job, Purpose>();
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
    return this.pending ?? this.refused ?? this.whole;
  }

  /** The shown recording, with its newest settings. */
  get recording(): Job | undefined {
    return [this.pending, this.refused, this.whole].find((job) => job && job.source === this.whole?.source);
  }

  /** The newest settings of what is shown, for its controls. In a segment they are flat. */
  get current(): Job | undefined {
    const job = this.recording;
    return job && { source: job.source, settings: this.flatIn(job) ?? job.settings };
  }

  /** The newest segments of the shown recording. */
  get plans(): SegmentPlan[] {
    return this.plansIn(this.recording);
  }

  /** Without `segment`, a recording stays at the one that was chosen in it; "" is the whole. */
  open(source: Source, settings: Settings = {}, segment?: string): void {
    if (segment !== undefined) this.chosen = { source: source.id, name: segment };
    this.start({ source, settings });
  }

  /** Shows a segment by its name, or else the whole. */
  choose(name = ""): void {
    if (!this.whole) return;
    this.chosen = { source: this.whole.source.id, name };
    this.preview = undefined;
    if (this.glimpse) void this.rest();
    this.show();
    this.notify();
  }

  /** Replaces the segments. `segment` is as for `open`. */
  divide(plans: SegmentPlan[], segment?: string): void {
    const job = this.recording;
    if (job) this.open(job.source, { ...job.settings, ...settingsOfPlans(plans) }, segment);
  }

  /** Finds the steady stretches, and makes them ordinary segments. */
  proposeSegments(): void {
    const job = this.recording;
    if (!job) return;
    const settings: Settings = { ...job.settings, segment: [], segments: "auto" };
    this.start({ source: job.source, settings }, { proposes: true });
  }

  /** A step of a slider. Until it rests, only `sections` are computed, into `preview`. */
  slide(patch: Settings, sections: SectionKey[]): void {
    this.correct(patch, this.recording, this.previews ? sections : undefined);
  }

  /** Waits until `shown` has caught up with the slider, so that what is saved is what was seen. */
  async settle(): Promise<void> {
    while (this.pending && (this.preview || this.glimpse)) await this.rest();
  }

  /** While a segment is shown, a correction is that segment's alone, and a fact of the file is the recording's. */
  change(patch: Settings, job = this.recording): void {
    this.correct(patch, job);
  }

  dismiss(): void {
    this.refused = undefined;
    this.notify();
  }

  cancel(): void {
    this.pending = this.preview = this.glimpse = undefined;
    this.engine.stop();
    // The new worker must hold the shown recording again, or it could not be zoomed.
    if (this.whole) void this.engine.call("analyze", this.whole.source, this.whole.settings).catch(() => {});
    this.notify();
  }

  private plansIn(job: Job | undefined): SegmentPlan[] {
    return plansOf(
      job?.settings ?? {},
      this.dictionary,
      job?.source === this.whole?.source ? this.whole?.result : undefined,
    );
  }

  /** The shown segment, by its newest name. */
  private segmentIn(job: Job): string | undefined {
    const name = job.source === this.shown?.source ? this.shown.segment : undefined;
    return !name || this.plansIn(job).some((plan) => plan.name === name) ? name : this.chosen?.name;
  }

  private flatIn(job: Job, name = this.segmentIn(job)): Settings | undefined {
    const plan = name === undefined ? undefined : this.plansIn(job).find((each) => each.name === name);
    return plan && flatSettings(job.settings, plan);
  }

  private correct(patch: Settings, job: Job | undefined, glimpse?: SectionKey[]): void {
    if (!job) return;
    const segment = this.segmentIn(job);
    const settings = changedSettings(job.settings, patch, this.plansIn(job), segment, this.dictionary);
    this.start({ source: job.source, settings }, segment ? { corrects: segment } : undefined, glimpse);
  }

  private start(job: Job, purpose?: Purpose, glimpse?: SectionKey[]): void {
    if (purpose) this.purposes.set(job, purpose);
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
    const { chosen } = this;
    const flat = this.flatIn(job);
    const preview = await this.engine
      .call(flat ? "previewSegment" : "preview", job.source, flat ?? job.settings, sections)
      .catch(() => undefined);
    if (preview && this.pending && chosen === this.chosen) {
      this.preview = preview;
      this.notify();
    } else if (this.pending === job) this.glimpse = undefined; // the whole analysis says what is wrong
  }

  private async runWhole(job: Job): Promise<void> {
    const outcome: Outcome = await this.engine
      .call("analyze", job.source, job.settings)
      .catch((error: unknown) => ({ inspections: [], failure: toFailure(error) }));
    const purpose = this.purposes.get(job);
    const failure = outcome.failure ?? shortfall(purpose, outcome.result?.segments ?? []);
    this.progress = this.preview = undefined;
    if (purpose && "proposes" in purpose && !failure) {
      const settings = { ...job.settings, ...settingsOfPlans(plansOf(job.settings, this.dictionary, outcome.result)) };
      if (this.pending === job) this.pending = { source: job.source, settings };
    } else {
      if (this.pending === job) this.pending = undefined;
      this.accept(job, { ...outcome, failure });
    }
    this.notify();
  }

  private accept(job: Job, { inspections, result, truth, failure }: Outcome): void {
    if (result && !failure) {
      // A protocol changes the artery as it goes, so that no one truth holds.
      const isSteady = (job.source.simulation?.protocol ?? "steady") === "steady";
      this.whole = { ...job, inspections, result, truth: isSteady ? truth : undefined };
      this.show();
    }
    this.refused = failure && failure.code !== "cancelled" ? { ...job, inspections, failure } : undefined;
  }

  private show(): void {
    const { whole, chosen } = this;
    if (!whole) return;
    const segment = chosen?.source === whole.source.id ? chosen.name : "";
    const result = whole.result.segments.find(({ name }) => name === segment)?.result;
    const settings = result && this.flatIn(whole, segment);
    this.shown = result && settings ? { ...whole, settings, result, segment } : whole;
  }
}

/** The core lets one segment fail alone, but a correction that makes it fail is refused like any other. */
function shortfall(purpose: Purpose | undefined, segments: Result["segments"]): Failure | undefined {
  if (!purpose) return undefined;
  if ("corrects" in purpose) return segments.find(({ name }) => name === purpose.corrects)?.error;
  return segments.length === 0 ? NOTHING_STEADY : undefined;
}

/** "dog1.csv, drug" for a segment. */
export function shownName({ shown }: Session): string {
  return [shown?.source.name, shown?.segment].filter(Boolean).join(", ");
}
