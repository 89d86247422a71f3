/** What surrounds the sections of a result, whose own types the build writes from the core's rows. */
import type { Explained, Quantity } from "./basics.ts";
import type { Failure } from "./error.ts";
import type {
  AllSettings,
  AllSimulationSettings,
  Intensity,
  Mgd,
  Quality,
  Recording,
  Sections,
  Truth,
} from "./generated.ts";

export type Severity = "note" | "caution" | "serious";

/** One that was saved with release 0.1.0 has no severity. */
export interface Warning {
  code: string;
  message: string;
  /** A note leaves the verdict good, a caution makes it "caution", and a serious warning "unreliable". */
  severity?: Severity;
  /** The part of the result that it concerns. */
  topic: string;
  /** The setting that cures it. */
  setting?: string;
  /** Of a guess: the value of that setting that would confirm it. */
  guess?: string;
}

export type Channel = keyof Recording["channels"];
export type WaveName = keyof Intensity["waves"];
export type LandmarkName = keyof Mgd["landmarks"];
export type SectionKey = keyof Sections;

/** A comment of the file, or a change in its column of event codes. */
export interface Marker {
  time_s: number;
  text: string;
}

/** A named stretch of the recording. */
export interface Segment {
  name: string;
  start_s: number;
  end_s: number;
  /** Its `settings` give this same result when they are used alone. */
  result: Result | null;
  /** Why there is no result. */
  error?: Failure;
}

export interface ResultFrame {
  schema_version: number;
  version: string;
  /** One for each file. For arrays, the hash is of their names and values. */
  input: { sha256: string }[];
  settings: AllSettings;
  /** Why each section that is null does not apply. */
  skipped: Record<string, string>;
  warnings: Warning[];
  quality: Quality;
  /** Those within the analyzed time. */
  markers: Marker[];
  /** Empty in a preview. */
  segments: Segment[];
}

/** As the command line's JSON. docs/dictionary.md defines each quantity. */
export interface Result extends ResultFrame, Sections {}

export interface InspectedColumn {
  number: number;
  name: string;
  unit: string | null;
  unit_assumed: boolean;
  /** What the analysis takes it for; null when it is not used. */
  role: Channel | "time" | null;
  /** What its name and unit suggest. */
  looks_like: Channel | "time" | "other" | null;
  values: number;
}

export interface Inspection extends Explained {
  warnings: Warning[];
  sample_rate_hz: Quantity;
  delimiter: string;
  decimal: "point" | "comma";
  block: number;
  columns: InspectedColumn[];
  blocks: { rows: number; first_line: number }[];
  preview: string[][];
  /** What an analysis of this file alone would stop to ask. */
  question?: Pick<Failure, "code" | "message"> & { setting: string | null };
}

export interface Simulation {
  simulated: true;
  settings: AllSimulationSettings;
  truth: Truth;
  /** When each state of a protocol begins. */
  markers: Marker[];
  /** Ready for `analyze`. */
  columns: Record<string, number[]>;
}
