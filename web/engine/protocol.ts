/** What the page asks of its worker, and what it gets back. */
import type {
  Channel,
  Dictionary,
  Failure,
  Inspection,
  Result,
  Settings,
  SimulationSettings,
  Trace,
  Truth,
} from "../../wasm/index.ts";

/** One recording. It travels whole with each request, so that a restarted worker needs no history. */
export interface Source {
  id: number;
  name: string;
  /** One file, or two for separately recorded signals. */
  files: File[];
  /** In place of files. */
  simulation?: SimulationSettings;
}

export interface Outcome {
  /** One for each file that could be read. */
  inspections: Inspection[];
  result?: Result;
  /** Of a simulated recording. */
  truth?: Truth;
  failure?: Failure;
}

export interface Calls {
  describe(): Dictionary;
  analyze(source: Source, settings: Settings): Outcome;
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
