/** What the page asks of its worker, and what it gets back. */
import type {
  Channel,
  Failure,
  Inspection,
  Result,
  Saved,
  SectionKey,
  Settings,
  SimulationSettings,
  Trace,
  Truth,
} from "../../wasm/library/index.ts";
import type { PictureCalls } from "./pictures.ts";
import type { StatisticsCalls } from "./statistics.ts";

/** One recording. It travels whole with each request, so that a restarted worker needs no history. */
export interface Source {
  id: number;
  name: string;
  /** One file, or two for separately recorded signals. */
  files: File[];
  /** In place of files. */
  simulation?: SimulationSettings;
  /** The earlier result whose settings it was opened with. */
  saved?: Saved;
  /** Its corrections are kept by the study. */
  inStudy?: boolean;
  /** The key in EXAMPLES. */
  example?: string;
}

export interface Outcome {
  /** One for each file that could be read. */
  inspections: Inspection[];
  result?: Result;
  /** Of a simulated recording. */
  truth?: Truth;
  failure?: Failure;
}

export interface Calls extends StatisticsCalls, PictureCalls {
  analyze(source: Source, settings: Settings): Outcome;
  /** Only these sections, of the recording that was analyzed last. */
  preview(source: Source, settings: Settings, sections: SectionKey[]): Result;
  /** The same for the flat settings of a segment, which leaves the stages of the whole as they are. */
  previewSegment(source: Source, settings: Settings, sections: SectionKey[]): Result;
  checkSettings(settings: Settings): void;
  fingerprints(source: Source): string[];

  /** Of the last analysis that succeeded. */
  traces(channels: Channel[], from: number, to: number, points: number): Trace[];
}

export interface Request {
  id: number;
  name: keyof Calls;
  words: unknown[];
}

export type Reply =
  { id: number; value: unknown } | { id: number; failure: Failure } | { id: number; progress: number };
