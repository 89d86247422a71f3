/** What `zedc batch` is to analyze: the given files and projects, under a saved study and a design table. */
import { dirname, resolve } from "node:path";
import { applyDesign, unlistedNote } from "../library/design/apply.ts";
import { DESIGN_GLIMPSE, looksLikeDesign, readDesign } from "../library/design/read.ts";
import type { Failure, Saved, Settings, Zedc } from "../library/index.ts";
import { defaultsOf, groupBy, type Plan, planOf } from "../library/plan.ts";
import { isProject, readProject, versionNote } from "../library/project.ts";
import { findSaved, plansOfSaved } from "../library/saved-study.ts";
import { UsageError } from "./arguments.ts";
import type { BatchFile, Task } from "./batch.ts";
import { filesUnder, fingerprintOf, headOf, isSameFile, readBytes } from "./files.ts";

export interface BatchRequest {
  paths: string[];
  flags: Settings;
  saved: Saved[];
  /** The path of a design table. */
  design?: string;
}

interface BatchPlan extends Plan<BatchFile> {
  failure?: Failure;
}

type Tell = (note: string) => void;

const NOT_IN_STUDY: Failure = {
  code: "other_recording",
  message: "This recording is not in the saved study: no SHA-256 matches. Analyze it without --settings.",
};

const locate = ({ path, onDisk }: BatchFile): string => (onDisk ? resolve(path) : path);

/** In memory that all threads see, so that none needs a copy. */
function shareBytes(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

async function plansOfProject(zedc: Zedc, path: string, tell: Tell): Promise<BatchPlan[]> {
  const project = await readProject(readBytes(path), shareBytes);
  const { study, single, shared } = project;
  for (const note of versionNote(project, zedc.dictionary.version)) tell(note);
  if (study.length === 0) return single ? [single] : [];
  if (single) tell(`${single.files[0]?.path} is in the project but not in its study, and so has no row.`);
  return study.map((plan) => ({ ...plan, line: undefined, settings: { ...shared, ...plan.settings } }));
}

async function givenPlans(zedc: Zedc, { paths, design }: BatchRequest, tell: Tell): Promise<BatchPlan[]> {
  const plans: BatchPlan[] = [];
  const known = new Set<string>();
  for (const given of paths)
    for (const path of filesUnder(given)) {
      // A file that is given twice would make every cell that names it ambiguous.
      if (design !== undefined && (isSameFile(path, design) || known.has(resolve(path)))) continue;
      known.add(resolve(path));
      const head = headOf(path, DESIGN_GLIMPSE);
      if (isProject(path, head)) plans.push(...(await plansOfProject(zedc, path, tell)));
      else if (looksLikeDesign(head, zedc.dictionary))
        tell(`${path} is a design table, not a recording, and is not used. To use it, add --design ${path}.`);
      else plans.push(planOf({ path, onDisk: true }));
    }
  return plans;
}

/** None for a file that cannot be read, which says why when its turn comes. */
function sha256Of(path: string): string | undefined {
  try {
    return fingerprintOf(path);
  } catch {
    return undefined;
  }
}

/** A single result applies to any recording; of a study, only the recording's own rows do. */
function underSaved(plans: BatchPlan[], saved: Saved[]): BatchPlan[] {
  if (saved.length === 0) return plans;
  if (plans.some(({ files }) => !files[0]?.onDisk))
    throw new UsageError("A project has its own settings. Leave out --settings, or give the recordings themselves.");
  const wanted = plansOfSaved(saved);
  const sole = saved.length === 1 ? wanted[0] : undefined;
  // Its files need not be recognized, so a pipe is not read twice.
  if (sole?.files.length === 1) return plans.map(({ files }) => ({ ...sole, files }));
  const files = [...new Set(plans.flatMap((plan) => plan.files))];
  const hashed = files.map((file) => ({ file, path: locate(file), sha256: sha256Of(file.path) }));
  const found = findSaved(wanted, hashed).map((each) => ({
    ...each.wanted,
    files: each.files.map(({ file }) => file),
  }));
  const [used, byFirst] = [new Set(found.flatMap((plan) => plan.files)), groupBy(found, (plan) => plan.files[0])];
  return hashed.flatMap(({ file, sha256 }): BatchPlan[] => {
    if (used.has(file)) return byFirst.get(file) ?? [];
    return [{ ...(sole ?? planOf(file)), files: [file], failure: sole || !sha256 ? undefined : NOT_IN_STUDY }];
  });
}

/** A line whose file was not given keeps its row, which says so. */
async function underDesign(zedc: Zedc, plans: BatchPlan[], path: string, tell: Tell): Promise<BatchPlan[]> {
  const { dictionary } = zedc;
  const { lines, notes } = await readDesign(readBytes(path), dictionary, (settings) => zedc.checkSettings(settings));
  const designed = applyDesign(lines, plans, {}, { folder: dirname(resolve(path)), locate }, dictionary);
  for (const note of [...notes, ...unlistedNote(designed.plans)]) tell(note);
  const lacking = designed.unplaced.map(
    ({ line: { line, files, labels }, failure }): BatchPlan => ({
      files: files.map((cell) => ({ path: cell })),
      settings: {},
      labels: [{ group: "", ...labels }],
      line,
      failure,
    }),
  );
  const failures = new Map(plans.map(({ files, failure }) => [files[0], failure]));
  const placed = designed.plans.map((plan) => ({ ...plan, failure: failures.get(plan.files[0]) }));
  const place = ({ line = Number.MAX_SAFE_INTEGER }: BatchPlan): number => line;
  return [...placed, ...lacking].sort((a, b) => place(a) - place(b));
}

/** Flags win over what was saved, and a design table's cells over flags. */
export async function planJobs(zedc: Zedc, request: BatchRequest, tell: Tell): Promise<Task[][]> {
  const flagged = underSaved(await givenPlans(zedc, request, tell), request.saved).map((plan) => ({
    ...plan,
    settings: { ...plan.settings, ...request.flags },
  }));
  const plans = request.design === undefined ? flagged : await underDesign(zedc, flagged, request.design, tell);
  // A cell that names no given file has no folder.
  const isReal = ({ line, failure }: BatchPlan): boolean => line === undefined || !failure;
  const real = plans.filter(isReal);
  const defaults = defaultsOf(real.map(({ files }) => (files[0] ? locate(files[0]) : "")));
  const byPlan = new Map(real.map((plan, i) => [plan, defaults[i]]));
  const tasks = plans.map(
    (plan, order): Task => ({
      order,
      plan,
      settings: { ...request.flags, ...plan.settings },
      defaults: byPlan.get(plan) ?? { name: plan.files[0]?.path ?? "", group: "", sharesFile: false },
      failure: plan.failure,
    }),
  );
  const numbers = new Map(plans.flatMap(({ files }) => files).map((file, i) => [file, i]));
  return [...groupBy(tasks, ({ plan }) => String(plan.files.map((file) => numbers.get(file)))).values()];
}
