/** Decides what the user's files are: one recording, a pair of signals, a study, a project, or a design or settings for these. */
import { isRecordingName, partsOfPath } from "../wasm/library/batch.ts";
import { DESIGN_GLIMPSE, looksLikeDesign, readDesign } from "../wasm/library/design/read.ts";
import { badArgument, toFailure } from "../wasm/library/error.ts";
import type { Dictionary, Inspection, Saved } from "../wasm/library/index.ts";
import { groupBy } from "../wasm/library/plan.ts";
import { isProject } from "../wasm/library/project.ts";
import { readSaved } from "../wasm/library/saved.ts";
import { Engine } from "./engine/engine.ts";
import { chooseOneFile } from "./pairing/chooser.ts";
import { Pairing, type Signal } from "./pairing/pairing.ts";
import { restoreProject } from "./project/restore.ts";
import type { Context } from "./state/context.ts";
import { type Picked, sourceOfFiles } from "./state/sources.ts";
import { type Arrival, admit } from "./study/admit.ts";
import type { Study } from "./study/study.ts";
import { pictureFormat } from "./tracing/formats.ts";
import { tracedSettings } from "./tracing/traced.ts";

const GLIMPSE = 1 << 18;

export interface Destinations {
  readonly inStudy: boolean;
  show(page: "analysis" | "study"): void;
  /** A message above the page; an empty one takes it away. */
  tell(message: string): void;
  /** Gives the curves that the user traced from the pictures, or nothing if they gave up. */
  trace?(pictures: File[], rest: Picked[]): Promise<File[] | undefined>;
}

const looseFile = (file: File): Picked => ({ path: file.name, file });

type Kind = "recording" | "picture" | "saved" | "design" | "project" | "other";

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

const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

/** Results, projects and pictures that merely lie in a folder are passed over. */
async function kindOf({ path, file, isDesign }: Picked, inFolder: boolean, dictionary: Dictionary): Promise<Kind> {
  const loose = !path.includes("/");
  if (isDesign) return "design";
  if (loose && /\.json$/i.test(path)) return "saved";
  const head = await bytesOf(file.slice(0, DESIGN_GLIMPSE)).catch(() => new Uint8Array());
  if (isProject(file.name, head)) return loose ? "project" : "other";
  if (pictureFormat(head)) return loose ? "picture" : "other";
  if (inFolder && !isRecordingName(file.name)) return "other";
  return looksLikeDesign(head, dictionary) ? "design" : "recording";
}

function soleOf(picked: Picked[], what: string): Picked | undefined {
  if (picked.length < 2) return picked[0];
  throw badArgument(`${picked.map(({ path }) => path).join(" and ")} are all ${what}. Drop the one to use on its own.`);
}

async function designOf(picked: Picked[], dictionary: Dictionary): Promise<Arrival["design"]> {
  const table = soleOf(picked, "design tables");
  if (!table) return undefined;
  const engine = new Engine();
  const design = await readDesign(await bytesOf(table.file), dictionary, (settings) =>
    engine.call("checkSettings", settings),
  ).finally(() => engine.stop());
  return { ...design, folder: partsOfPath(table.path).slice(0, -1).join("/") };
}

export function createOpener(context: Context, study: Study, to: Destinations): (picked: Picked[]) => Promise<void> {
  const { session } = context;
  const { dictionary } = session;
  /** A saved result that still waits for its recording. */
  let waiting: Saved[] = [];
  const pairing = new Pairing(session, (signal) => chooseOneFile((file) => void openOrTell([looseFile(file)], signal)));
  context.pairing = pairing;

  /** A design table that is refused does not keep the recordings out. */
  async function openStudy(recordings: Picked[], saved: Saved[], tables: Picked[]): Promise<void> {
    const design = await designOf(tables, dictionary).catch((error: unknown) => {
      to.tell(toFailure(error).message);
      return undefined;
    });
    if (recordings.length === 0 && saved.length === 0 && !design) return;
    await admit(study, { recordings, saved, design }).finally(() => to.show("study"));
    if (design && study.rows.length === 0)
      to.tell("The design table is loaded. Now open the recordings that it lists.");
  }

  /** `asked` is the signal that a button asked for, to go with the one that is there. */
  async function open(picked: Picked[], asked?: Signal): Promise<void> {
    const inFolder = picked.some(({ path }) => path.includes("/"));
    const kinds = await Promise.all(picked.map((each) => kindOf(each, inFolder, dictionary)));
    const byKind = groupBy([...picked.entries()], ([i]) => kinds[i]);
    const all = (kind: Kind): Picked[] => byKind.get(kind)?.map(([, each]) => each) ?? [];
    const [recordings, results, tables] = [all("recording"), all("saved"), all("design")];
    const pictures = all("picture").map(({ file }) => file);
    if (pictures.length > 0) {
      const rest = picked.filter((_, i) => kinds[i] !== "picture");
      const traced = (await to.trace?.(pictures, rest)) ?? [];
      const both = [...rest, ...traced.map(looseFile)];
      return both.length > 0 ? open(both, asked) : undefined;
    }
    if (asked && recordings[0] && pairing.complete(asked, recordings[0].file)) return to.show("analysis");
    const project = soleOf(all("project"), "projects");
    if (project) {
      const restored = await restoreProject(context, study, project.file);
      if (!restored) return;
      to.show(restored.page);
      to.tell(restored.notes.join(" "));
      if (picked.length === 1) return;
    }
    if (results.length > 0)
      waiting = (await Promise.all(results.map(async ({ file }) => readSaved(await file.text(), dictionary)))).flat();
    const files = recordings.map(({ file }) => file);
    const ofStudy = tables.length > 0 || waiting.some(({ row }) => row);
    const many =
      ofStudy ||
      to.inStudy ||
      inFolder ||
      files.length > 2 ||
      waiting.length > 1 ||
      (files.length === 2 && !(await arePair(files)));
    const shownFiles = session.latest?.source.files ?? [];
    if (files.length === 0 && !ofStudy && (results.length === 0 || (many ? study.rows : shownFiles).length === 0))
      return to.tell(
        results.length > 0
          ? `The settings are loaded. Now open the recording${many ? "s" : ""} that they were saved with.`
          : "There are no recordings in that folder.",
      );
    const saved = waiting;
    waiting = [];
    if (many) return openStudy(recordings, saved, tables);
    session.open(
      { ...sourceOfFiles(files.length > 0 ? files : shownFiles), saved: saved[0] },
      { ...tracedSettings(files), ...saved[0]?.settings },
    );
    to.show("analysis");
  }

  async function openOrTell(picked: Picked[], asked?: Signal): Promise<void> {
    to.tell("");
    await open(picked, asked).catch((error: unknown) => to.tell(toFailure(error).message));
  }

  return openOrTell;
}
