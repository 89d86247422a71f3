/** The histories of the page: one for each recording that was opened alone, and one for the study with all its rows. */
import type { Settings } from "../../wasm/library/index.ts";
import type { Source } from "../engine/protocol.ts";
import type { Study } from "../study/study.ts";
import { changedKeys, nameOfChange } from "./changes.ts";
import { type Direction, History, type Undoable } from "./history.ts";
import type { Session, Shown } from "./session.ts";

/** The settings of a recording. Only those that gave a result get here, so a refused change is no step. */
class RecordingSettings implements Undoable<Settings> {
  readonly history: History<Settings>;

  constructor(
    private readonly session: Session,
    private readonly reopen: (settings: Settings) => void,
    public settings: Settings,
  ) {
    this.history = new History(this);
  }

  snapshot(): Settings {
    return this.settings;
  }

  sameAs(other: Settings): boolean {
    return changedKeys(other, this.settings, this.session.dictionary).length === 0;
  }

  changeSince(earlier: Settings): string {
    return nameOfChange(earlier, this.settings, this.session.dictionary);
  }

  revert(settings: Settings): void {
    this.settings = settings;
    this.reopen(settings);
  }
}

export class Undo {
  private readonly ofStudy: History;
  private readonly recordings = new Map<Source["id"], RecordingSettings>();
  /** A result arrives after its gesture may have ended, so each job's settings are marked when it starts. */
  private readonly gestures = new WeakMap<Settings, object | undefined>();
  /** The settings of the jobs that undo or redo. */
  private readonly reverts = new WeakSet<Settings>();
  private noticed: Shown | undefined;
  private held: (() => void)[] = [];

  constructor(
    private readonly session: Session,
    study: Study,
    gesture: () => object | undefined,
  ) {
    this.ofStudy = new History(study);
    session.subscribe(() => {
      const { pending } = session;
      if (pending && !this.gestures.has(pending.settings)) this.gestures.set(pending.settings, gesture());
      this.noticeRecording();
      if (!pending) for (const go of this.held.splice(0)) queueMicrotask(go);
    });
  }

  /** Call whenever the study may have changed. */
  noticeStudy(): void {
    const { whole } = this.session;
    // The study hears of a corrected row before this does.
    this.ofStudy.notice(whole && whole !== this.noticed ? this.gestures.get(whole.settings) : undefined);
  }

  historyOn(page: string): History | undefined {
    const source = this.session.whole?.source;
    if (page === "study" || (page === "analysis" && source?.inStudy)) return this.ofStudy;
    return page === "analysis" && source ? this.recordings.get(source.id)?.history : undefined;
  }

  /** Gives the name of the step, if there was one. A change that is still being computed becomes a step first. */
  async go(page: string, direction: Direction): Promise<string | undefined> {
    const { pending } = this.session;
    if (pending && !this.reverts.has(pending.settings)) await new Promise<void>((resolve) => this.held.push(resolve));
    const history = this.historyOn(page);
    const name = history?.nameOf(direction);
    history?.go(direction);
    return name;
  }

  private noticeRecording(): void {
    const { whole, pending } = this.session;
    const isNew = whole !== this.noticed;
    this.noticed = whole;
    if (!whole || whole.source.inStudy) return;
    // Until the last of several steps back has its result, what is shown lags behind the history.
    if (pending && (!isNew || this.reverts.has(whole.settings))) return;
    const recording = this.recordings.get(whole.source.id) ?? this.follow(whole);
    recording.settings = whole.settings;
    recording.history.notice(this.gestures.get(whole.settings));
  }

  private follow({ source, settings }: Shown): RecordingSettings {
    const reopen = (earlier: Settings): void => {
      const copy = { ...earlier };
      this.reverts.add(copy);
      this.session.open(source, copy);
    };
    const recording = new RecordingSettings(this.session, reopen, settings);
    this.recordings.set(source.id, recording);
    return recording;
  }
}
