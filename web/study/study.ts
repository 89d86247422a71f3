/** Many recordings under shared settings, each with corrections of its own, analyzed by a pool of workers. */
import { type BatchRow, baseName, comparePaths, groupsByFolder } from "../../wasm/library/batch.ts";
import { isDefault } from "../../wasm/library/defaults.ts";
import { toFailure } from "../../wasm/library/error.ts";
import type { Failure, Result, Saved, Settings } from "../../wasm/library/index.ts";
import { entriesFor } from "../../wasm/library/saved.ts";
import { columnKey, type Value, valuesOf } from "../../wasm/library/values.ts";
import { Engine } from "../engine/engine.ts";
import type { Outcome, Source } from "../engine/protocol.ts";
import type { Session, Shown } from "../state/session.ts";
import { EXAMPLE_STUDY_SETTINGS, exampleStudy, type Member } from "../state/sources.ts";

export interface Row {
  path: string;
  source: Source;
  folder: string;
  /** Set by hand, in place of the folder. */
  group?: string;
  subject?: string;
  condition?: string;
  /** Its name, where the row is one. */
  segment?: string;
  /** The user wants it in the statistics although it is unreliable. */
  takenBack?: boolean;
  /** Corrections, which win over the shared settings. */
  own: Settings;
  /** The saved study whose settings it has taken up. */
  restoredFrom?: Saved[];
  savedAs?: Saved;
  /** With neither, the row waits. */
  result?: Result;
  failure?: Failure;
  values: Map<string, Value>;
  columns: string[];
}

const MOST_WORKERS = 4;
/** Redrawing takes a core from the workers, so a longer table is redrawn less often. */
const REDRAW_MS = { least: 250, most: 1000, aRow: 10 };
/** The last files go to whichever worker is free, so that all end together. */
const KEPT_FREE_A_WORKER = 2;
const CANCELLED = { code: "cancelled", message: "Cancelled before this file was analyzed." };

export const groupOf = (row: Row): string => row.group ?? row.folder;
export const subjectOf = (row: Row): string => row.subject ?? "";
export const conditionOf = (row: Row): string => row.condition ?? row.segment ?? "";

export interface StudySnapshot {
  readonly shared: Settings;
  readonly rows: readonly (readonly [Row, Pick<Row, "group" | "takenBack" | "own">])[];
}

export const isUnreliable = (row: Row): boolean => row.result?.quality.verdict === "unreliable";
export const isLeftOut = (row: Row): boolean => isUnreliable(row) && !row.takenBack;

function lineOf(row: Row): BatchRow {
  return { file: row.path, group: groupOf(row), result: row.result, error: row.failure };
}

export class Study {
  rows: Row[] = [];
  shared: Settings = {};
  /** Why the last change of the shared settings was refused. */
  problem: Failure | undefined;
  unsaved = false;
  onChange: () => void = () => {};
  private queue: Row[] = [];
  private engines: Engine[] = [];
  private redraw: number | undefined;
  private saved: Saved[] = [];

  constructor(private readonly session: Session) {
    let last: Shown | undefined;
    session.subscribe(() => {
      if (session.pending || session.shown === last) return;
      last = session.shown;
      const row = this.rows.find(({ source }) => source === last?.source);
      if (row && last) this.takeCorrections(row, last);
    });
  }

  get waiting(): number {
    return this.rows.filter((row) => !row.result && !row.failure).length;
  }

  /** In their own order. The first is the baseline. */
  get conditions(): string[] {
    return [...new Set(this.rows.map(conditionOf))].filter(Boolean);
  }

  snapshot(): StudySnapshot {
    const rows = this.rows.map((row) => [row, { group: row.group, takenBack: row.takenBack, own: row.own }] as const);
    return { shared: this.shared, rows };
  }

  sameAs(snapshot: StudySnapshot): boolean {
    const text = ({ shared, rows }: StudySnapshot): string =>
      JSON.stringify([shared, rows.map(([row, work]) => [row.source.id, work])]);
    return text(snapshot) === text(this.snapshot());
  }

  revert({ shared, rows }: StudySnapshot): void {
    this.shared = shared;
    this.rows = rows.map(([row, work]) => Object.assign(row, work));
    this.unsaved = true;
    this.restart();
  }

  openExample(_id: "aortas"): void {
    this.shared = { ...this.shared, ...EXAMPLE_STUDY_SETTINGS };
    this.add(exampleStudy());
  }

  /** Rows of the saved study whose recordings have not been opened. */
  get absent(): Saved[] {
    const present = new Set(this.rows.map(({ savedAs }) => savedAs));
    return this.saved.filter((each) => !present.has(each));
  }

  /** With the absent rows, so that saving over the old file loses none. */
  toJson(): string {
    return JSON.stringify([
      ...this.rows.map((row) => ({
        ...lineOf(row),
        shared: this.shared,
        ...(row.takenBack && { taken_back: true }),
        ...(!row.result && { settings: this.settingsOf(row) }),
      })),
      ...this.absent.flatMap(({ row }) => row ?? []),
    ]);
  }

  /** A file that is there already is passed over. */
  add(members: Member[]): void {
    const identity = (path: string, file?: File): string => `${path} ${file?.size} ${file?.lastModified}`;
    const known = new Set(this.rows.map(({ path, source }) => identity(path, source.files[0])));
    for (const { path, source } of members)
      if (!known.has(identity(path, source.files[0])))
        this.rows.push({
          path,
          source: { ...source, inStudy: true },
          folder: "",
          own: {},
          values: new Map(),
          columns: [],
        });
    this.rows.sort((a, b) => comparePaths(a.path, b.path));
    const folders = groupsByFolder(this.rows.map(({ path }) => path));
    for (const [i, row] of this.rows.entries()) row.folder = folders[i] ?? "";
    this.run();
  }

  remove(rows: Row[]): void {
    this.rows = this.rows.filter((row) => !rows.includes(row));
    for (const { savedAs } of rows)
      if (savedAs && this.absent.includes(savedAs)) this.saved.splice(this.saved.indexOf(savedAs), 1);
    if (this.rows.length === 0) Object.assign(this, { shared: {}, saved: [], unsaved: false, problem: undefined });
    this.run();
  }

  setGroup(rows: Row[], group: string): void {
    for (const row of rows) row.group = group.trim();
    this.unsaved = true;
    this.onChange();
  }

  takeBack(rows: Row[], taken: boolean): void {
    for (const row of rows) row.takenBack = taken;
    this.unsaved = true;
    this.onChange();
  }

  async change(patch: Settings): Promise<void> {
    const checker = new Engine();
    this.problem = await checker.call("checkSettings", patch).then(() => undefined, toFailure);
    checker.stop();
    if (this.problem) return this.onChange();
    this.shared = { ...this.shared, ...patch };
    this.unsaved = true;
    this.restart();
  }

  /** Takes up a saved study: corrections go to the file with their SHA-256. From the command line, what all agree on is shared. */
  restore(saved: Saved[]): void {
    const common = Object.entries(saved[0]?.settings ?? {}).filter(([key, value]) =>
      saved.every(({ settings }) => String(settings[key as keyof Settings]) === String(value)),
    );
    this.shared = saved[0]?.row?.shared ?? Object.fromEntries(common);
    this.saved = saved;
    // New sources keep an analysis that is still open from writing its older settings back.
    for (const row of this.rows) row.source = { ...row.source };
    this.restart();
  }

  open(row: Row): void {
    this.session.open(row.source, this.settingsOf(row));
  }

  /** Analyzes every row that waits or was cancelled. */
  run(): void {
    this.stopWorkers();
    for (const row of this.rows) if (row.failure === CANCELLED) row.failure = undefined;
    this.queue = this.rows.filter((row) => !row.result && !row.failure);
    const count = Math.min(this.queue.length, MOST_WORKERS, navigator.hardwareConcurrency || 2);
    this.engines = Array.from({ length: count }, () => new Engine());
    // A worker is given its next file in advance, or it would stand idle whenever the page is busy.
    const first = this.engines.map((engine) => this.work(engine, this.queue, 0));
    for (const [i, engine] of this.engines.entries())
      void Promise.all([first[i], this.work(engine, this.queue, KEPT_FREE_A_WORKER * count)]).then(() => engine.stop());
    this.onChange();
  }

  cancel(): void {
    this.stopWorkers();
    for (const row of this.rows) if (!row.result) row.failure ??= CANCELLED;
    this.onChange();
  }

  get table(): BatchRow[] {
    return this.rows.map(lineOf);
  }

  /** The file's name, and its folder too where another has the same. */
  names(): Map<Row, string> {
    const counts = new Map<string, number>();
    for (const { path } of this.rows) counts.set(baseName(path), (counts.get(baseName(path)) ?? 0) + 1);
    return new Map(this.rows.map((row) => [row, counts.get(baseName(row.path)) === 1 ? baseName(row.path) : row.path]));
  }

  private settingsOf(row: Row): Settings {
    return { ...this.shared, ...row.own };
  }

  private restart(): void {
    for (const row of this.rows) Object.assign(row, { result: undefined, failure: undefined, values: new Map() });
    const open = this.rows.find(({ source }) => source === this.session.latest?.source);
    if (open) this.open(open);
    this.run();
  }

  private stopWorkers(): void {
    this.queue.length = 0;
    for (const engine of this.engines.splice(0)) engine.stop();
  }

  /** Takes one row after another, until only `left` remain. */
  private async work(engine: Engine, queue: Row[], left: number): Promise<void> {
    const next = (): Row | undefined => (queue.length > left ? queue.shift() : undefined);
    for (let row = next(); row; row = next()) {
      const outcome = await this.analyze(engine, row).catch((error: unknown) => ({
        inspections: [],
        failure: toFailure(error),
      }));
      // A row that was corrected meanwhile already has its newer result.
      if (outcome.failure?.code === "cancelled" || row.result) continue;
      this.accept(row, outcome);
      this.redrawSoon();
    }
  }

  private redrawSoon(): void {
    const done = this.waiting === 0;
    if (this.redraw !== undefined && !done) return;
    const { least, most, aRow } = REDRAW_MS;
    window.clearTimeout(this.redraw);
    this.redraw = window.setTimeout(
      () => {
        this.redraw = undefined;
        this.onChange();
      },
      done ? 0 : Math.min(Math.max(aRow * this.rows.length, least), most),
    );
  }

  private async analyze(engine: Engine, row: Row): Promise<Outcome> {
    if (this.saved.length > 0 && row.restoredFrom !== this.saved) {
      const fingerprints = await engine.call("fingerprints", row.source);
      const own = entriesFor(this.saved, row.path, fingerprints);
      const match =
        own.find((each) => each.row?.file === row.path) ?? own.find((each) => this.absent.includes(each)) ?? own[0];
      row.savedAs = match;
      row.restoredFrom = this.saved;
      row.source = { ...row.source, saved: match ?? this.saved.find(({ fingerprints }) => fingerprints.length > 0) };
      Object.assign(
        row,
        match && {
          own: this.differences(match.settings, match.row?.shared),
          group: match.row?.group ?? row.group,
          takenBack: match.row?.taken_back,
        },
      );
    }
    return engine.call("analyze", row.source, this.settingsOf(row));
  }

  private accept(row: Row, { result, failure, inspections }: Outcome): void {
    const values = result ? valuesOf(result, this.session.dictionary) : [];
    const columns = inspections[0]?.columns.map(({ name }) => name) ?? [];
    Object.assign(row, { result, failure, columns, values: new Map(values.map((value) => [columnKey(value), value])) });
  }

  private differences(settings: Settings, shared = this.shared): Settings {
    const plain = (key: string, value: unknown): string =>
      isDefault(key, value, this.session.dictionary) ? "" : String(value);
    return Object.fromEntries(
      Object.entries(settings).filter(
        ([key, value]) => plain(key, value) !== plain(key, shared[key as keyof Settings]),
      ),
    );
  }

  private takeCorrections(row: Row, shown: Shown): void {
    const changed = Object.entries(shown.settings).filter(
      ([key, value]) => value !== this.settingsOf(row)[key as keyof Settings],
    );
    this.unsaved ||= changed.length > 0;
    row.own = { ...row.own, ...Object.fromEntries(changed) };
    this.accept(row, shown);
    this.onChange();
  }
}
