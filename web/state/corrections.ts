/** Which recordings have corrections that are in no saved file. They stay within reach until they are. */
import { withoutDefaults } from "../../wasm/library/defaults.ts";
import type { Source } from "../engine/protocol.ts";
import { isTraced } from "../tracing/traced.ts";
import type { Job, Session } from "./session.ts";
import { predecessorOf } from "./sources.ts";

const NEVER_SAVED = "";

export class Corrections {
  /** The settings with which each source was opened or last saved. */
  private readonly safe = new Map<number, string>();
  private readonly unsaved = new Map<number, Job>();
  private readonly takenOver = new Set<number>();

  constructor(private readonly session: Session) {
    session.subscribe(() => {
      const { pending, whole } = session;
      if (pending && !this.safe.has(pending.source.id)) this.safe.set(pending.source.id, this.safeAtFirst(pending));
      if (!whole || whole.source.inStudy) return;
      this.takeOver(whole.source);
      if (this.safe.get(whole.source.id) === this.signature(whole)) this.unsaved.delete(whole.source.id);
      else this.unsaved.set(whole.source.id, { source: whole.source, settings: whole.settings });
    });
  }

  get any(): boolean {
    return this.unsaved.size > 0;
  }

  apartFrom(source: Source | undefined): Job[] {
    return [...this.unsaved.values()].filter((job) => job.source.id !== source?.id);
  }

  /** Call when the job was saved, or given up. */
  settle(job: Job): void {
    this.safe.set(job.source.id, this.signature(job));
    this.unsaved.delete(job.source.id);
    this.session.notify();
  }

  /** Corrections that came along from another recording are still unsaved, and so is a curve that was just traced. */
  private safeAtFirst(job: Job): string {
    const earlier = predecessorOf(job.source);
    const isUnsaved = earlier
      ? this.unsaved.has(earlier.id) || job.source.files.some((file) => isTraced(file) && !earlier.files.includes(file))
      : job.source.files.some(isTraced);
    return isUnsaved ? NEVER_SAVED : this.signature(job);
  }

  /** A recording that lives on whole in this one need not be kept beside it. */
  private takeOver(source: Source): void {
    const earlier = predecessorOf(source);
    const livesOn = (file: File): boolean => source.files.includes(file);
    if (earlier?.files.every(livesOn) && !this.takenOver.has(source.id)) this.unsaved.delete(earlier.id);
    this.takenOver.add(source.id);
  }

  private signature({ settings }: Job): string {
    return JSON.stringify(Object.entries(withoutDefaults(settings, this.session.dictionary)).sort());
  }
}
