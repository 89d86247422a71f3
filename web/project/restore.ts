/** Opening a project file. Nothing that is open changes until all of it has been read and checked. */
import { baseName } from "../../wasm/library/batch.ts";
import type { UnitSystem } from "../../wasm/library/index.ts";
import { readProject, versionNote } from "../../wasm/library/project.ts";
import { readSaved } from "../../wasm/library/saved.ts";
import { setSubjectLabel } from "../report/subject.ts";
import type { Context } from "../state/context.ts";
import { EXAMPLES } from "../state/sources.ts";
import { recordingOf, sourceOfPlan } from "../study/recordings.ts";
import { mayReplace, NO_STUDY, type Study } from "../study/study.ts";

export interface Restored {
  page: "analysis" | "study";
  notes: string[];
}

async function fileOf(content: Uint8Array, path: string): Promise<File> {
  // Lets the page draw between two recordings.
  await new Promise((resolve) => setTimeout(resolve));
  return new File([content as BlobPart], baseName(path));
}

/** Gives nothing if the user would rather keep the study that is open. A project without a study leaves that one be. */
export async function restoreProject(context: Context, study: Study, file: File): Promise<Restored | undefined> {
  const { session } = context;
  const { dictionary } = session;
  const project = await readProject(new Uint8Array(await file.arrayBuffer()), fileOf);
  const { shared, conditions, single, open, units } = project;
  const recordings = project.study.map(({ rows, report_label, ...plan }) => {
    const restored = recordingOf({ ...plan, saved: rows && readSaved(JSON.stringify(rows), dictionary) });
    setSubjectLabel(restored.source, report_label);
    return restored;
  });
  if (recordings.length > 0) {
    if (!mayReplace(study, "Open the project in its place?")) return undefined;
    study.take("opening of a project", { ...NO_STUDY, recordings, shared, conditions });
  }
  const recording = recordings[open.recording ?? -1];
  if (recording) study.open({ recording, segment: open.segment });
  else if (single) {
    const example = Object.hasOwn(EXAMPLES, open.example ?? "") ? open.example : undefined;
    const source = { ...sourceOfPlan(single), example };
    setSubjectLabel(source, single.report_label);
    session.open(source, single.settings, open.segment);
  }
  if (Object.hasOwn(dictionary.unit_systems, units)) context.show({ units: units as UnitSystem });
  return { page: recordings.length > 0 ? "study" : "analysis", notes: versionNote(project, dictionary.version) };
}
