/** The label that the user gives a report. It belongs to one opened recording, so it can never stand over another. */
import type { Source } from "../engine/protocol.ts";

export const LONGEST_SUBJECT = 80;

const labels = new Map<Source["id"], string>();

export function subjectLabelOf(source: Source | undefined): string {
  return (source && labels.get(source.id)) ?? "";
}

export function setSubjectLabel(source: Source | undefined, label = ""): void {
  if (source) labels.set(source.id, label.slice(0, LONGEST_SUBJECT));
}
