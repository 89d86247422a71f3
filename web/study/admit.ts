/** What becomes of a study when it is given recordings, a saved study or a design table. */
import { applyDesign } from "../../wasm/library/design/apply.ts";
import type { Design } from "../../wasm/library/design/read.ts";
import type { Dictionary, Saved, Settings } from "../../wasm/library/index.ts";
import { groupBy, type Plan, planOf } from "../../wasm/library/plan.ts";
import { findSaved, plansOfSaved } from "../../wasm/library/saved-study.ts";
import { Engine } from "../engine/engine.ts";
import { type Picked, sourceOfFiles } from "../state/sources.ts";
import { differences, inOrder, recordingOf } from "./recordings.ts";
import { isAbsent, type Recording, type StudyFile } from "./row.ts";
import { NO_STUDY, type Study, type StudySnapshot } from "./study.ts";

export interface Arrival {
  recordings: Picked[];
  saved: Saved[];
  design?: Design & { folder: string };
}

type Draft = Pick<StudySnapshot, "recordings" | "shared" | "conditions" | "design" | "notes">;

const filesOf = (recordings: readonly Recording[]): StudyFile[] => [
  ...new Set(recordings.flatMap(({ files }) => files)),
];

/** A file that is there already is passed over. */
function newFiles(picked: Picked[], recordings: readonly Recording[]): StudyFile[] {
  const identity = ({ path, content }: StudyFile): string => `${path} ${content?.size} ${content?.lastModified}`;
  const known = new Set(filesOf(recordings).map(identity));
  return picked.map(({ path, file }) => ({ path, content: file })).filter((file) => !known.has(identity(file)));
}

/** A file that cannot be read gets none, and says why in its row. */
async function addFingerprints(files: StudyFile[]): Promise<void> {
  const engine = new Engine();
  for (const file of files)
    if (file.content && !file.sha256)
      [file.sha256] = await engine.call("fingerprints", sourceOfFiles([file.content])).catch(() => []);
  engine.stop();
}

/** In a study from the command line, what all rows agree on is shared. */
function sharedIn(saved: Saved[]): Settings {
  const common = Object.entries(saved[0]?.settings ?? {}).filter(([key, value]) =>
    saved.every(({ settings }) => String(settings[key as keyof Settings]) === String(value)),
  );
  return saved[0]?.row?.shared ?? Object.fromEntries(common);
}

function withSaved(draft: Draft, saved: Saved[], dictionary: Dictionary): Draft {
  const shared = sharedIn(saved);
  const absent = plansOfSaved(saved).map((plan) =>
    recordingOf({ ...plan, settings: differences(plan.settings, shared, dictionary) }),
  );
  const isRepeated = ({ files }: Recording): boolean =>
    absent.some((other) => other.files[0]?.path === files[0]?.path && other.files[0]?.sha256 === files[0]?.sha256);
  const kept = draft.recordings.filter((recording) => !(isAbsent(recording) && isRepeated(recording)));
  return { ...draft, shared, recordings: [...kept, ...absent] };
}

/** Saved rows go to the files with their SHA-256. Any other file is marked as not being of that study. */
function reunited(draft: Draft, files: StudyFile[]): Draft {
  const absent = draft.recordings.filter(isAbsent);
  const found = findSaved(absent, files);
  const [filled, used] = [new Set(found.map(({ wanted }) => wanted)), new Set(found.flatMap((each) => each.files))];
  const stranger = absent.flatMap(({ saved = [] }) => saved).filter(({ fingerprints }) => fingerprints.length > 0);
  const others = draft.recordings.flatMap((recording) => {
    if (isAbsent(recording)) return filled.has(recording) || !recording.saved?.[0]?.row ? [] : recording;
    if (recording.files.some((file) => used.has(file))) return [];
    const isNew = recording.files.some((file) => files.includes(file)) && stranger.length > 0;
    return isNew ? recordingOf({ ...recording, saved: stranger.slice(0, 1) }) : recording;
  });
  return { ...draft, recordings: [...others, ...found.map(({ wanted, files }) => recordingOf({ ...wanted, files }))] };
}

function designed(draft: Draft, dictionary: Dictionary): Draft {
  if (!draft.design) return draft;
  const { lines, folder } = draft.design;
  const place = { folder, locate: ({ path }: StudyFile): string => path };
  const { plans, unplaced } = applyDesign(lines, draft.recordings, draft.shared, place, dictionary);
  // A recording that keeps its source keeps its result, unless its settings have changed.
  const earlier = groupBy(draft.recordings, ({ files }) => files[0]);
  const continued = (plan: Plan<StudyFile>): Recording => {
    const old = earlier.get(plan.files[0])?.shift();
    const isSame = old && old.files[1] === plan.files[1] && old.saved === plan.saved;
    return isSame ? { ...plan, source: old.source } : recordingOf(plan);
  };
  const faults = unplaced.map(({ failure }) => failure.message);
  return {
    ...draft,
    recordings: plans.map(continued),
    design: { folder, lines: unplaced.map(({ line }) => line) },
    notes: [...draft.notes, ...(plans.length > 0 ? faults : [])],
  };
}

/** One step of the study's history. A design table that cannot be used throws, once the rest has been taken in. */
export async function admit(study: Study, { recordings: picked, saved, design }: Arrival): Promise<void> {
  const { dictionary } = study.session;
  const present = study.snapshot().recordings;
  const added = newFiles(picked, present);
  // One half of a saved pair may have come earlier, and waits for the other.
  const halves = new Set(
    present
      .filter((each) => isAbsent(each) && each.files.length > 1)
      .flatMap(({ files }) => files.map(({ sha256 }) => sha256)),
  );
  const mayFit = ({ content, sha256 }: StudyFile): boolean =>
    Boolean(content && (saved.length > 0 || (sha256 && halves.has(sha256))));
  const candidates = [...filesOf(present).filter(mayFit), ...added];
  if (saved.length > 0 || present.some(isAbsent)) await addFingerprints(candidates);

  // An example makes way, with the sensors that it states, so that neither touches a measured recording.
  const isExample =
    added.length + saved.length > 0 && present.length > 0 && present.every(({ source }) => source.simulation);
  const before = isExample ? NO_STUDY : study.snapshot();
  let draft: Draft = {
    ...before,
    notes: [],
    recordings: [...before.recordings, ...added.map(planOf).map(recordingOf)],
  };
  if (saved.length > 0) draft = withSaved(draft, saved, dictionary);
  draft = reunited(draft, candidates);
  try {
    const conditions = design?.lines.flatMap(({ labels }) => labels.condition || labels.segment || []) ?? [];
    const unlisted = draft.recordings.map((recording) => ({ ...recording, line: undefined }));
    draft = designed(
      design
        ? {
            ...draft,
            design,
            notes: design.notes,
            recordings: unlisted,
            conditions: [...new Set([...conditions, ...draft.conditions])],
          }
        : draft,
      dictionary,
    );
  } finally {
    const { recordings, shared, conditions, notes } = draft;
    const step = design ? "design table" : saved.length > 0 ? "opening of a saved study" : "adding of files";
    study.take(step, { recordings: inOrder(recordings), shared, conditions, notes, design: draft.design });
  }
}
