/** Saving the recordings and all the work as one project file. */
import { toFailure, ZedcError } from "../../wasm/library/error.ts";
import { type Readable, writeProject } from "../../wasm/library/project.ts";
import type { Project, ProjectFile, ProjectPlan } from "../../wasm/library/project-contents.ts";
import { subjectLabelOf } from "../report/subject.ts";
import type { Context } from "../state/context.ts";
import type { Job } from "../state/session.ts";
import { isAbsent, type StudyFile } from "../study/row.ts";
import type { Study } from "../study/study.ts";
import { button } from "../ui/dom.ts";
import { download } from "../ui/download.ts";

export const HOLDS_THE_DATA =
  "A project file holds the recordings themselves: share it only with those who may see them.";
/** Bubbles from the button, with a message for the user as its detail. */
export const PROJECT_NEWS = "zedc-project-news";
/** Small enough to be packed between two frames of the page. */
const PIECE = 1 << 19;

function readable(file: File): Readable {
  const unreadable = (): never => {
    throw new ZedcError({
      code: "unreadable_file",
      message: `The project was not saved: ${file.name} has been moved or changed since it was opened. Put it back, or remove its rows.`,
    });
  };
  return {
    size: file.size,
    async *pieces() {
      for (let at = 0; at < file.size; at += PIECE)
        yield new Uint8Array(
          await file
            .slice(at, at + PIECE)
            .arrayBuffer()
            .catch(unreadable),
        );
    },
  };
}

function singleOf({ source, settings }: Job): ProjectPlan<ProjectFile<Readable>> {
  const { name, files, simulation } = source;
  const held = simulation
    ? [{ path: name, simulation }]
    : files.map((file) => ({ path: file.name, content: readable(file) }));
  return { files: held, settings, labels: [], report_label: subjectLabelOf(source) || undefined };
}

function projectOf({ session, display }: Context, study: Study): Project<Readable> {
  const { recordings, shared, conditions } = study.snapshot();
  const { whole, shown } = session;
  const files = new Map<StudyFile, ProjectFile<Readable>>(
    recordings
      .flatMap(({ files }) => files)
      .map((file) => [file, { ...file, content: file.content && readable(file.content) }]),
  );
  const place = recordings.findIndex(({ source }) => source === whole?.source);
  return {
    version: session.dictionary.version,
    units: display.units,
    shared,
    conditions,
    study: recordings.map((recording) => ({
      ...recording,
      files: recording.files.flatMap((file) => files.get(file) ?? []),
      report_label: subjectLabelOf(recording.source) || undefined,
      rows: isAbsent(recording) ? recording.saved?.flatMap(({ row }) => row ?? []) : undefined,
    })),
    // A row that was removed from the study must not come along unseen.
    single: whole && !whole.source.inStudy ? singleOf(whole) : undefined,
    open: { recording: place < 0 ? undefined : place, segment: shown?.segment, example: whole?.source.example },
  };
}

async function saveProject(context: Context, study: Study, onSaved: () => void): Promise<string> {
  await context.session.settle();
  const [project, state] = [projectOf(context, study), study.snapshot()];
  const pieces: BlobPart[] = [];
  await writeProject(project, (piece) => pieces.push(piece as BlobPart));
  const name = project.study.length > 0 ? "zedc study" : (context.session.whole?.source.name ?? "zedc");
  download(name, "zedc", new Blob(pieces));
  study.markSaved(state);
  onSaved();
  return `Saved. Drop it on this page to go on. ${HOLDS_THE_DATA}`;
}

export function saveProjectButton(context: Context, study: Study, onSaved: () => void): HTMLButtonElement {
  const element = button(
    "Save project",
    async () => {
      if (element.ariaBusy) return;
      Object.assign(element, { ariaBusy: "true", textContent: "Saving…" });
      const detail = await saveProject(context, study, onSaved).catch((error: unknown) => toFailure(error).message);
      Object.assign(element, { ariaBusy: null, textContent: "Save project" });
      element.dispatchEvent(new CustomEvent(PROJECT_NEWS, { bubbles: true, detail }));
    },
    { title: `One file with all the work. ${HOLDS_THE_DATA}` },
  );
  return element;
}
