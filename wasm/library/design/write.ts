/** A study as a design table, to fill in or to keep. Reading it back gives the same rows. */
import { type Cell, toCsv } from "../csv.ts";
import type { Dictionary } from "../dictionary.ts";
import { LABELS, type Label, nameOfSegment } from "../plan.ts";
import { parseSegment } from "../segments.ts";
import type { Settings } from "../settings.ts";

export interface DesignRow {
  paths: string[];
  labels: Record<Label, string>;
  segment?: string;
  /** The recording's own, without the shared ones. */
  settings: Settings;
  /** All that the recording has, shared or not. */
  segments: string[];
}

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return value;
  return Array.isArray(value) ? value.join(" ") : String(value ?? "");
}

function cellsOf(
  { paths, labels, segment, settings, segments }: DesignRow,
  dictionary: Dictionary,
): Record<string, Cell> {
  const own = Object.entries(settings).filter(([key]) => key !== "segment");
  const cells = {
    file: paths[0],
    flow_file: paths[1],
    ...labels,
    ...Object.fromEntries(own.map(([key, value]) => [key, cellOf(value)])),
  };
  const text = segments.find((each) => nameOfSegment(each) === segment);
  if (text === undefined) return { ...cells, segment };
  const plan = parseSegment(text, dictionary);
  const ofSegment = { ...cells, exclude_beats: "", include_beats: "" };
  return Object.keys(plan.settings).length > 0
    ? { ...ofSegment, segment: text, start: "", end: "" }
    : { ...ofSegment, segment, start: plan.start_s, end: plan.end_s };
}

export function designCsv(rows: DesignRow[], dictionary: Dictionary): string {
  const lines = rows.map((row) => cellsOf(row, dictionary));
  const always: string[] = ["file", ...LABELS, "segment", "start", "end"];
  const headings = [...new Set(["file", "flow_file", ...always, ...lines.flatMap(Object.keys)])].filter(
    (key) => always.includes(key) || lines.some((line) => (line[key] ?? "") !== ""),
  );
  return toCsv([headings, ...lines.map((line) => headings.map((key) => line[key]))]);
}
