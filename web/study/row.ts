/** The recordings of a study on the page, and the rows that they give. */
import type { Label, Part, Plan } from "../../wasm/library/plan.ts";
import type { ProjectFile } from "../../wasm/library/project-contents.ts";
import type { Value } from "../../wasm/library/values.ts";
import type { Source } from "../engine/protocol.ts";

export type StudyFile = ProjectFile<File>;

/** Never changed, but replaced. Its source stays the same object for as long as it is the same recording. */
export interface Recording extends Plan<StudyFile> {
  source: Source;
}

/** A recording, a segment, or a pair of files. Rows are made anew whenever the study changes. */
export interface Row extends Part {
  recording: Recording;
  /** The same for as long as the row is. */
  key: string;
  name: string;
  labels: Record<Label, string>;
  /** The user wants it in the statistics although it is unreliable. */
  takenBack: boolean;
  values: Map<string, Value>;
}

export const groupOf = (row: Row): string => row.labels.group;
export const subjectOf = (row: Row): string => row.labels.subject;
export const conditionOf = (row: Row): string => row.labels.condition;

export const isUnreliable = (row: Row): boolean => row.result?.quality.verdict === "unreliable";
export const isLeftOut = (row: Row): boolean => isUnreliable(row) && !row.takenBack;
export const isWaiting = (row: Row): boolean => !row.result && !row.failure;

/** Of a saved study, and not opened again: its rows show the saved values. */
export const isAbsent = ({ files }: Plan<StudyFile>): boolean =>
  files.some((file) => !file.content && !file.simulation);
