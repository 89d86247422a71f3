/** The readable output of the command line. */
import { describeUse, formatNumber, lookUp, unitInResult } from "../library/format.ts";
import type { Dictionary, Inspection, Result, Warning, Zedc } from "../library/index.ts";
import { usageOf } from "./arguments.ts";
import { segmentNotes, segmentRows } from "./segments.ts";

export function alignColumns(rows: string[][]): string[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")}`.trimEnd());
}

/** The flag that answers a question or cures a warning. */
export function hintFor(setting: string | null | undefined, dictionary: Dictionary): string {
  const entry = Object.entries(dictionary.settings).find(([key]) => key === setting);
  return entry ? ` (${usageOf(...entry)})` : "";
}

function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? ["", title, ...lines] : [];
}

const MARKS = { note: " -", caution: " !", serious: "!!" };

function warningLines(warnings: Warning[], dictionary: Dictionary): string[] {
  return section(
    "Warnings",
    warnings.map(
      (warning) =>
        `  ${MARKS[warning.severity ?? "caution"]} ${warning.message}${hintFor(warning.setting, dictionary)}`,
    ),
  );
}

function quantityRows(paths: string[], result: Result, dictionary: Dictionary): string[][] {
  return paths.flatMap((path) => {
    const { value, reason, doubt } = lookUp(result, path);
    const entry = dictionary.quantities[path];
    if (!entry || value === undefined || result.skipped[path.split(".")[0] ?? ""]) return [];
    if (value === null) return [[entry.label, `none: ${reason}`]];
    const shown = typeof value === "number" && !Number.isInteger(value) ? formatNumber(value, 4) : String(value);
    return [[entry.label, `${shown}${doubt ? "?" : ""} ${unitInResult(entry, result, dictionary)} ${doubt ?? ""}`]];
  });
}

const MOST_MARKERS = 20;

function markerRows({ markers }: Result): string[][] {
  const rows = markers.slice(0, MOST_MARKERS).map(({ time_s, text }) => [`${Number(time_s.toFixed(3))} s`, text]);
  return markers.length > MOST_MARKERS ? [...rows, ["", `and ${markers.length - MOST_MARKERS} more`]] : rows;
}

export function describeResult(result: Result, zedc: Zedc): string {
  const { dictionary } = zedc;
  const { recording, zc, quality } = result;
  const channels = Object.entries(recording.channels).map(([role, source]) => [
    role,
    `${recording.pairing ? `file ${source.file}, ` : ""}column ${source.column}`,
    source.name,
    `${source.unit ?? ""}${source.unit_source === "assumed" ? " (assumed)" : ""}`,
  ]);
  const methods = Object.entries(zc?.methods ?? {}).map(([id, method]) => [
    id,
    method.value === null
      ? "none"
      : `${formatNumber(method.value, 4)}${method.sd === undefined ? "" : ` ± ${formatNumber(method.sd, 2)}`}`,
    method.source,
    describeUse(method),
  ]);
  return [
    `Zedc ${result.version}: ${recording.samples} samples at ${Number(recording.sample_rate_hz.toPrecision(6))} Hz`,
    ...alignColumns(channels),
    ...section(`Verdict: ${quality.verdict}`, [
      quality.reason ? `  ${quality.reason}${hintFor(quality.setting, dictionary)}` : "  No check found a fault.",
    ]),
    ...warningLines(
      result.warnings.filter(({ message }) => message !== quality.reason),
      dictionary,
    ),
    ...section("Segments", [...alignColumns(segmentRows(zedc, result)), ...segmentNotes(result)]),
    ...(result.segments.length > 0
      ? ["", "What follows is of the whole recording. --json has all of each segment."]
      : []),
    ...section("Markers", alignColumns(markerRows(result))),
    ...Object.entries(dictionary.sections).flatMap(([key, { title, headline }]) =>
      section(
        title,
        alignColumns(
          quantityRows(
            headline.map((path) => `${key}.${path}`),
            result,
            dictionary,
          ),
        ),
      ),
    ),
    ...section(`Zc by method (${result.impedance?.unit})`, alignColumns(methods)),
    ...section("Not computed", alignColumns(Object.entries(result.skipped))),
  ].join("\n");
}

export function describeInspection(inspection: Inspection, dictionary: Dictionary): string {
  const { sample_rate_hz: rate, question } = inspection;
  const columns = inspection.columns.map((column) => [
    String(column.number),
    column.name,
    `${column.unit ?? "-"}${column.unit_assumed ? " (assumed)" : ""}`,
    column.role ?? "not used",
    String(column.values),
  ]);
  const blocks = inspection.blocks.map((block, index) => [
    String(index + 1),
    `${block.rows} rows from line ${block.first_line}`,
    index + 1 === inspection.block ? "used" : "",
  ]);
  return [
    `Separator: ${inspection.delimiter}. Decimal mark: ${inspection.decimal}. Sampling rate: ${rate === null ? "unknown" : `${Number(rate.toPrecision(6))} Hz`}.`,
    ...section("Columns", alignColumns([["#", "Name", "Unit", "Taken for", "Values"], ...columns])),
    ...section("Blocks", alignColumns(blocks)),
    ...section("First rows", alignColumns(inspection.preview)),
    ...warningLines(inspection.warnings, dictionary),
    ...section(
      "Before this file alone can be analyzed",
      question ? [`  ${question.message}${hintFor(question.setting, dictionary)}`] : [],
    ),
  ].join("\n");
}
