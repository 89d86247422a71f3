/** Decides what the user's files are: one recording, a pair of signals, a study, or saved settings for these. */
import { isRecordingName } from "../wasm/library/batch.ts";
import { toFailure } from "../wasm/library/error.ts";
import type { Inspection, Saved } from "../wasm/library/index.ts";
import { readSaved } from "../wasm/library/saved.ts";
import { Engine } from "./engine/engine.ts";
import type { Source } from "./engine/protocol.ts";
import type { Session } from "./state/session.ts";
import { type Picked, sourceOfFiles } from "./state/sources.ts";
import type { Study } from "./study/study.ts";

const GLIMPSE = 1 << 18;

export interface Destinations {
  readonly inStudy: boolean;
  show(page: "analysis" | "study"): void;
  /** A message above the page; an empty one takes it away. */
  tell(message: string): void;
}

/** Two files are one recording if only one of them holds the pressure, and the other the flow. */
async function arePair(files: File[]): Promise<boolean> {
  const engine = new Engine();
  const heads = files.map((file) => new File([file.slice(0, GLIMPSE)], file.name));
  const { inspections } = await engine.call("analyze", sourceOfFiles(heads), {}).finally(() => engine.stop());
  const hasPressure = ({ columns }: Inspection): boolean => columns.some((column) => column.looks_like === "pressure");
  const hasFlow = ({ columns }: Inspection): boolean =>
    columns.some((column) => column.looks_like === "flow" || column.looks_like === "velocity");
  return !(inspections.length === 2 && inspections.every(hasPressure) && inspections.filter(hasFlow).length !== 1);
}

export function createOpener(session: Session, study: Study, to: Destinations): (picked: Picked[]) => Promise<void> {
  /** Saved settings that still wait for their recordings. */
  let waiting: Saved[] = [];

  function analyze(source: Source, saved: Saved | undefined): void {
    session.open({ ...source, saved }, saved?.settings);
    to.show("analysis");
  }

  async function open(picked: Picked[]): Promise<void> {
    const inFolder = picked.some(({ path }) => path.includes("/"));
    const results = picked.filter(({ path }) => /^[^/]*\.json$/i.test(path));
    const recordings = picked.filter(
      (each) => !results.includes(each) && (!inFolder || isRecordingName(each.file.name)),
    );
    if (results.length > 0)
      waiting = (
        await Promise.all(results.map(async ({ file }) => readSaved(await file.text(), session.dictionary)))
      ).flat();
    const files = recordings.map(({ file }) => file);
    const many =
      to.inStudy ||
      inFolder ||
      files.length > 2 ||
      waiting.length > 1 ||
      (files.length === 2 && !(await arePair(files)));
    const { latest } = session;
    if (
      files.length === 0 &&
      (results.length === 0 || (many ? study.rows.length === 0 : !latest?.source.files.length))
    ) {
      to.tell(
        results.length > 0
          ? `The settings are loaded. Now open the recording${many ? "s" : ""} that they were saved with.`
          : "There are no recordings in that folder.",
      );
      return;
    }
    const saved = waiting;
    waiting = [];
    if (many) {
      if (saved.length > 0) study.restore(saved);
      study.add(recordings.map(({ path, file }) => ({ path, source: sourceOfFiles([file]) })));
      to.show("study");
    } else analyze(sourceOfFiles(files.length > 0 ? files : (latest?.source.files ?? [])), saved[0]);
  }

  return async (picked) => {
    to.tell("");
    await open(picked).catch((error: unknown) => to.tell(toFailure(error).message));
  };
}
