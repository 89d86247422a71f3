/** Which recordings have corrections that are in no saved file. They stay within reach until they are. */
import { withoutDefaults } from "../../wasm/library/defaults.ts";
import type { Source } from "../engine/protocol.ts";
import type { Job, Session } from "./session.ts";

export class Corrections {
  /** The settings with which each source was opened or last saved. */
  private readonly safe = new Map<number, string>();
  private readonly unsaved = new Map<number, Job>();

  constructor(private readonly session: Session) {
    session.subscribe(() => {
      const { pending, whole } = session;
      if (pending && !this.safe.has(pending.source.id)) this.safe.set(pending.source.id, this.signature(pending));
      if (!whole || whole.source.inStudy) return;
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

  private signature({ settings }: Job): string {
    return JSON.stringify(Object.entries(withoutDefaults(settings, this.session.dictionary)).sort());
  }
}
