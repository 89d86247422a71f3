/** The segments of a recording side by side, for the terminal. */
import { formatNumber, lookUp, unitInResult } from "../library/format.ts";
import type { Result, Segment, Zedc } from "../library/index.ts";

const COMPARED = [
  "beats.heart_rate_bpm",
  "summary.mean_pressure",
  "summary.stroke_volume",
  "impedance.resistance",
  "zc.recommended.value",
  "separation.reflection_magnitude",
  "separation.gamma1_modulus",
];

function cellsOf(zedc: Zedc, path: string, segments: Segment[]): string[] {
  const found = segments.map(({ result }) => (result ? lookUp(result, path) : { value: null, doubt: undefined }));
  const numbers = found.map(({ value }) => (typeof value === "number" ? value : null));
  const baseline = numbers.map(() => numbers[0] ?? null);
  const { percent } = zedc.compareWithBaseline(baseline, numbers);
  return numbers.map((number, i) => {
    const change = i > 0 ? percent[i] : null;
    const changed = typeof change === "number" ? ` (${change < 0 ? "" : "+"}${change.toFixed(1)}%)` : "";
    return number === null ? "none" : `${formatNumber(number, 4)}${found[i]?.doubt ? "?" : ""}${changed}`;
  });
}

/** A column a segment, with the change from the first. */
export function segmentRows(zedc: Zedc, whole: Result): string[][] {
  const { segments } = whole;
  if (segments.length === 0) return [];
  const compared = COMPARED.flatMap((path) => {
    const entry = zedc.dictionary.quantities[path];
    const cells = cellsOf(zedc, path, segments);
    if (!entry || cells.every((cell) => cell === "none")) return [];
    // A segment may have an area of its own, and so another unit.
    const units = segments.map(({ result }) => unitInResult(entry, result ?? whole, zedc.dictionary));
    const mixed = new Set(units).size > 1;
    const withUnits = cells.map((cell, i) => `${cell.split(" ")[0]} ${units[i]}`);
    return [mixed ? [entry.label, "", ...withUnits] : [entry.label, units[0] ?? "", ...cells]];
  });
  return [
    ["", "", ...segments.map(({ name }) => name)],
    ["Time", "s", ...segments.map(({ start_s, end_s }) => `${start_s} to ${end_s}`)],
    ["Verdict", "", ...segments.map(({ result }) => result?.quality.verdict ?? "no result")],
    ...compared,
  ];
}

/** Why a segment has no result, or is not good. */
export function segmentNotes({ segments, settings }: Result): string[] {
  if (segments.length === 0 && settings.segments === "auto") return ["  No stretch of the recording is steady."];
  return segments.flatMap(({ name, result, error }) => {
    const reason = error?.message ?? result?.quality.reason;
    return reason ? `  ${name}: ${reason}` : [];
  });
}
