/** Many recordings under shared settings, each with labels and corrections of its own. */

import type { DesignLine } from "../../wasm/library/design/read.ts";
import { toFailure } from "../../wasm/library/error.ts";
import type { Failure, Settings } from "../../wasm/library/index.ts";
import { groupBy, type Label } from "../../wasm/library/plan.ts";
import { formatSegment } from "../../wasm/library/segments.ts";
import { Engine } from "../engine/engine.ts";
import type { Source } from "../engine/protocol.ts";
import type { Job, Session, Shown } from "../state/session.ts";
import { counted } from "../verdict/warnings.ts";
import { orderOfConditions } from "./conditions.ts";
import { Pool } from "./pool.ts";
import { differences, followSegments, labelled, relabelled, without } from "./recordings.ts";
import { CANCELLED, Results } from "./results.ts";
import { isAbsent, isWaiting, type Recording, type Row } from "./row.ts";

export { conditionOf, groupOf, isLeftOut, isUnreliable, type Row, subjectOf } from "./row.ts";

/** All that the user has done, and no result. It is never changed, but replaced. */
export interface StudySnapshot {
  readonly recordings: readonly Recording[];
  readonly shared: Settings;
  /** The order that was chosen for them, or that a design table gave. */
  readonly conditions: string[];
  /** The lines of the last design table that still wait for their files. */
  readonly design?: { lines: DesignLine[]; folder: string };
  /** What was odd about the last files that were given. */
  readonly notes: string[];
  /** Whether there is work in it that no file holds. */
  readonly edited: boolean;
  /** What led to it, as a noun phrase. */
  readonly step: string;
}

export const NO_STUDY = { recordings: [], shared: {}, conditions: [], design: undefined, notes: [], edited: false };

/** Redrawing takes a core from the workers, so a longer table is redrawn less often. */
const REDRAW_MS = { least: 250, most: 1000, aRow: 10 };

const keyOf = ({ source, settings }: Job): string => JSON.stringify([source.id, settings]);

export class Study {
  /** Why the last change of the shared settings was refused. */
  problem: Failure | undefined;
  onChange: () => void = () => {};
  private state: StudySnapshot = { ...NO_STUDY, step: "" };
  private lastSaved: StudySnapshot | undefined;
  private shownRows: Row[] | undefined;
  private redraw: number | undefined;
  /** The keys of the jobs that the pool has yet to deliver. */
  private running = new Set<string>();
  private readonly results: Results;
  private readonly pool = new Pool((job, outcome) => {
    this.running.delete(keyOf(job));
    // A recording that was corrected meanwhile already has its newer result.
    const recording = this.recordingOf(job.source);
    if (recording && !this.results.of(this.jobOf(recording))) this.results.keep(job, outcome);
    this.shownRows = undefined;
    this.redrawSoon();
  });

  constructor(readonly session: Session) {
    this.results = new Results(session.dictionary);
    let last: Shown | undefined;
    session.subscribe(() => {
      if (session.pending || session.refused || session.whole === last) return;
      last = session.whole;
      if (last) this.takeCorrections(last);
    });
  }

  get rows(): Row[] {
    this.shownRows ??= this.results.rowsOf(this.state.recordings, this.shared);
    return this.shownRows;
  }

  get shared(): Settings {
    return this.state.shared;
  }

  get waiting(): number {
    return this.rows.filter(isWaiting).length;
  }

  get unsaved(): boolean {
    return this.state.edited && this.state !== this.lastSaved;
  }

  /** In their own order. The first is the baseline. */
  get conditions(): string[] {
    return orderOfConditions(this.rows, this.state.conditions);
  }

  /** The names of the columns in the recordings' files. */
  get columns(): string[][] {
    return this.state.recordings.map(({ source }) => this.results.columnsOf(source));
  }

  snapshot(): StudySnapshot {
    return this.state;
  }

  sameAs(snapshot: StudySnapshot): boolean {
    return snapshot === this.state;
  }

  changeSince(_snapshot: StudySnapshot): string {
    return this.state.step;
  }

  revert(snapshot: StudySnapshot): void {
    this.become(snapshot);
  }

  markSaved(snapshot = this.state): void {
    this.lastSaved = snapshot;
  }

  /** A change that other files brought, and that giving them again would repeat. */
  take(step: string, patch: Partial<StudySnapshot>): void {
    this.become({ ...this.state, edited: this.unsaved, ...patch, step });
  }

  remove(rows: Row[]): void {
    const recordings = without(this.state.recordings, rows, this.rows, (recording) => this.segmentsOf(recording));
    this.take(
      `removal of ${counted(rows.length, "row")}`,
      recordings.length > 0 ? { recordings, edited: true } : NO_STUDY,
    );
  }

  setLabel(rows: Row[], label: Label, text: string): void {
    this.edit(`change of ${label}`, { recordings: relabelled(this.state.recordings, rows, label, text.trim()) });
  }

  takeBack(rows: Row[], taken: boolean): void {
    const recordings = labelled(this.state.recordings, rows, { taken_back: taken });
    this.edit(`${taken ? "taking back" : "leaving out"} of ${counted(rows.length, "row")}`, { recordings });
  }

  setBaseline(condition: string): void {
    this.edit("change of baseline", { conditions: [...new Set([condition, ...this.conditions])] });
  }

  async change(patch: Settings): Promise<void> {
    const checker = new Engine();
    this.problem = await checker.call("checkSettings", patch).then(() => undefined, toFailure);
    checker.stop();
    if (this.problem) this.onChange();
    else this.edit("change of the shared settings", { shared: { ...this.shared, ...patch } });
  }

  jobOf({ source, settings }: Recording): Job {
    return { source, settings: { ...this.shared, ...settings } };
  }

  /** The recording's segments as settings, also those that were found by themselves. */
  segmentsOf(recording: Recording): string[] {
    const job = this.jobOf(recording);
    const found = this.results.of(job)?.result?.segments ?? [];
    return job.settings.segment?.length ? job.settings.segment : found.map(formatSegment);
  }

  recordingOf(source: Source | undefined): Recording | undefined {
    return this.state.recordings.find((recording) => recording.source === source);
  }

  open({ recording, segment = "" }: Pick<Row, "recording" | "segment">): void {
    const { source, settings } = this.jobOf(recording);
    this.session.open(source, settings, segment);
  }

  /** Analyzes the rows that were cancelled. */
  resume(): void {
    for (const { recording, failure } of this.rows) if (failure === CANCELLED) this.results.forget(recording.source);
    this.become(this.state);
  }

  cancel(): void {
    for (const job of this.pendingJobs()) this.results.keep(job, { inspections: [], failure: CANCELLED });
    this.become(this.state);
  }

  private edit(step: string, patch: Partial<StudySnapshot>): void {
    this.take(step, { ...patch, edited: true });
  }

  private become(state: StudySnapshot): void {
    const open = this.recordingOf(this.session.latest?.source);
    this.state = state;
    this.shownRows = undefined;
    if (state.recordings.length === 0) this.problem = undefined;
    this.analyzePending();
    this.followInSession(open);
    this.onChange();
  }

  /** The analysis that is open takes up what has become of its recording. */
  private followInSession(before: Recording | undefined): void {
    const { session } = this;
    const { latest } = session;
    const successor = this.state.recordings.find(({ files }) => files[0] === before?.files[0]);
    const now = this.recordingOf(latest?.source) ?? successor;
    if (!latest || !now) return;
    const { source, settings } = this.jobOf(now);
    if (source !== latest.source || Object.keys(differences(settings, latest.settings, session.dictionary)).length > 0)
      session.open(source, settings);
  }

  private pendingJobs(): Job[] {
    const present = this.state.recordings.filter((recording) => !isAbsent(recording));
    return present.map((recording) => this.jobOf(recording)).filter((job) => !this.results.of(job));
  }

  private analyzePending(): void {
    const jobs = this.pendingJobs();
    const keys = jobs.map(keyOf);
    // A label that is typed must not stop the workers.
    if (keys.length > 0 && keys.every((key) => this.running.has(key))) return;
    this.running = new Set(keys);
    const alone = ({ source }: Job): unknown => (source.files.length === 1 ? source.files[0] : source);
    this.pool.run([...groupBy(jobs, alone).values()]);
  }

  private redrawSoon(): void {
    const done = this.running.size === 0;
    if (this.redraw !== undefined && !done) return;
    const { least, most, aRow } = REDRAW_MS;
    window.clearTimeout(this.redraw);
    this.redraw = window.setTimeout(
      () => {
        this.redraw = undefined;
        this.onChange();
      },
      done ? 0 : Math.min(Math.max(aRow * this.state.recordings.length, least), most),
    );
  }

  private takeCorrections(whole: Shown): void {
    const recording = this.recordingOf(whole.source);
    if (!recording) return;
    const before = this.segmentsOf(recording);
    const changed = differences(whole.settings, this.jobOf(recording).settings, this.session.dictionary);
    this.results.keep(whole, whole);
    if (Object.keys(changed).length === 0) {
      this.become(this.state);
      return;
    }
    const settings = { ...recording.settings, ...changed };
    const labels = followSegments(recording.labels, before, this.segmentsOf({ ...recording, settings }));
    const recordings = this.state.recordings.map((each) => (each === recording ? { ...each, settings, labels } : each));
    this.edit(`correction of ${whole.source.name}`, { recordings });
  }
}

/** Asks only where work would be lost. */
export function mayReplace(study: Study, question: string): boolean {
  return !study.unsaved || confirm(`The study that is open has unsaved labels or corrections. ${question}`);
}
