/** The tracings of this visit. Their pictures are in memory only, so that a curve can be mended. */
import { badArgument } from "../../wasm/library/error.ts";
import type { Session } from "../state/session.ts";
import { sourceOfFiles } from "../state/sources.ts";
import { button, fill, h } from "../ui/dom.ts";
import { decodePicture } from "./decode.ts";
import { tracedSettings } from "./traced.ts";
import { Tracer } from "./tracer.ts";

/** One of flow and one of pressure. */
const MOST_PICTURES = 2;

export interface Tracings {
  /** For the title of a result. */
  mendButtons: HTMLElement;
  /** The way back to a tracing that was cancelled, or that has no result yet. */
  note: HTMLElement;
  trace(pictures: File[]): Promise<File[]>;
}

export function createTracings(
  session: Session,
  gesture: () => object | undefined,
  open: (file: File) => void,
): Tracings {
  const tracers = new WeakMap<File, Tracer>();
  const mendButtons = h("span", { class: "buttons" });
  const note = h("p", { class: "note tracing-note screen-only" });
  let showing: Tracer | undefined;
  let cancelled: Tracer | undefined;

  async function run(tracer: Tracer): Promise<File | undefined> {
    showing?.close();
    showing = tracer;
    const file = await tracer.show();
    if (showing === tracer) showing = undefined;
    if (file) tracers.set(file, tracer);
    return file;
  }

  function putAside(tracer: Tracer | undefined): void {
    cancelled = tracer;
    render();
  }

  async function begin(tracer: Tracer): Promise<File | undefined> {
    const file = await run(tracer);
    if (!file || cancelled === tracer) putAside(file ? undefined : tracer);
    return file;
  }

  async function resume(tracer: Tracer): Promise<void> {
    const file = await begin(tracer);
    if (file) open(file);
  }

  /** Of what is said while tracing, only what has changed overrules the settings. */
  async function mend(old: File, tracer: Tracer): Promise<void> {
    const file = await run(tracer);
    if (!file) return;
    const job = [session.latest, session.whole].find((each) => each?.source.files.includes(old));
    if (!job) return open(file);
    const { vessel_diameter } = tracedSettings([file]);
    const changed = vessel_diameter !== tracedSettings([old]).vessel_diameter;
    const files = job.source.files.map((each) => (each === old ? file : each));
    session.open(sourceOfFiles(files, job.source), {
      ...job.settings,
      ...(changed && { vessel_diameter: vessel_diameter ?? null }),
    });
  }

  function buttonsFor(files: File[], looks?: string): HTMLElement[] {
    const traced = files.flatMap((file) => {
      const tracer = tracers.get(file);
      return tracer ? [{ file, tracer }] : [];
    });
    return traced.map(({ file, tracer }) => {
      const what = traced.length === 1 ? "the tracing" : tracer.kind === "doppler" ? "velocity" : "pressure";
      return button(`Mend ${what}`, () => mend(file, tracer), { class: looks });
    });
  }

  let drawn: unknown[] = [];
  function render(): void {
    const [shown, latest, aside] = [session.whole?.source, session.latest?.source, cancelled];
    if ([shown, latest, aside].every((each, i) => each === drawn[i]) && drawn.length > 0) return;
    drawn = [shown, latest, aside];
    fill(mendButtons, ...buttonsFor(shown?.files ?? []));
    fill(note, ...buttonsFor(latest?.files.filter((file) => !shown?.files.includes(file)) ?? [], "link"));
    if (aside)
      note.append(
        " A picture is not traced yet. ",
        button("Go back to it", () => resume(aside), { class: "link" }),
        " · ",
        button("Discard it", () => putAside(undefined), { class: "link" }),
      );
    for (const element of [mendButtons, note]) element.hidden = !element.firstChild;
  }

  async function trace(pictures: File[]): Promise<File[]> {
    if (pictures.length > MOST_PICTURES)
      throw badArgument(`These are ${pictures.length} pictures. Open one, or one of flow and one of pressure.`);
    const files: File[] = [];
    let kind: Tracer["kind"] = "doppler";
    for (const picture of await Promise.all(pictures.map(decodePicture))) {
      const tracer: Tracer = new Tracer(picture, kind, gesture);
      const file = await begin(tracer);
      if (!file) break;
      files.push(file);
      kind = tracer.kind === "doppler" ? "curve" : "doppler";
    }
    return files;
  }

  session.subscribe(render);
  render();
  return { mendButtons, note, trace };
}
