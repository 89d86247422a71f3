/** What a project holds, and the check that a project's description has that shape. */
import type { BatchRow } from "./batch.ts";
import { LABELS, type Labels, type Plan } from "./plan.ts";
import { isObject } from "./saved.ts";
import type { Fingerprinted } from "./saved-study.ts";
import type { Settings, SimulationSettings } from "./settings.ts";

/** With neither content nor a simulation, it is a recording of a saved study that has not been opened again. */
export interface ProjectFile<Content> extends Fingerprinted {
  content?: Content;
  simulation?: SimulationSettings;
}

export interface ProjectPlan<File extends Fingerprinted> extends Omit<Plan<File>, "saved"> {
  /** Only where the files are lacking: the rows as they were saved, which nothing could compute again. */
  rows?: BatchRow[];
  /** What the user typed to head its report. */
  report_label?: string;
}

/** Plans that share a file share its object. */
export interface Project<Content> {
  /** The release that wrote it. */
  version: string;
  units: string;
  shared: Settings;
  /** The order that was chosen for them. */
  conditions: string[];
  study: ProjectPlan<ProjectFile<Content>>[];
  /** A recording that was open and is not in the study. */
  single?: ProjectPlan<ProjectFile<Content>>;
  /** The index in `study` of the recording that was open, and the segment that was shown. */
  open: { recording?: number; segment?: string; example?: string };
}

export interface DescribedPlan extends Omit<ProjectPlan<Fingerprinted>, "files"> {
  /** Indices into the description's files. */
  files: number[];
}

export interface DescribedFile extends Omit<ProjectFile<never>, "content"> {
  /** Its name in the zip file. */
  entry?: string;
}

/** zedc-project.json. */
export interface Description extends Omit<Project<never>, "study" | "single"> {
  format: string;
  format_version: number;
  files: DescribedFile[];
  study: DescribedPlan[];
  single?: DescribedPlan;
}

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === "string";
const isNumber: Check = (value) => typeof value === "number";
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const shaped =
  (members: Record<string, Check>): Check =>
  (value) =>
    isObject(value) && Object.entries(members).every(([key, check]) => check(value[key]));

const isSettings = shaped({ segment: (value) => (value ?? null) === null || listOf(isText)(value) });
const TEXT_LABELS: (keyof Labels)[] = [...LABELS, "segment"];
const isLabels = shaped(Object.fromEntries(TEXT_LABELS.map((key) => [key, optional(isText)])));

export function isDescription(value: Record<string, unknown>): value is Record<string, unknown> & Description {
  const isFileNumber: Check = (index) =>
    isNumber(index) && Array.isArray(value.files) && (index as number) in value.files;
  const isPlan = shaped({
    files: (files) => listOf(isFileNumber)(files) && [1, 2].includes((files as unknown[]).length),
    settings: isSettings,
    labels: listOf(isLabels),
    line: optional(isNumber),
    rows: optional(listOf(isObject)),
    report_label: optional(isText),
  });
  return shaped({
    version: isText,
    units: isText,
    shared: isSettings,
    conditions: listOf(isText),
    files: listOf(
      shaped({ path: isText, sha256: optional(isText), entry: optional(isText), simulation: optional(isObject) }),
    ),
    study: listOf(isPlan),
    single: optional(isPlan),
    open: shaped({ recording: optional(isNumber), segment: optional(isText), example: optional(isText) }),
  })(value);
}
