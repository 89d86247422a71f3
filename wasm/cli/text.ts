/** The readable output of the command line. */
import { describeUse, formatNumber, lookUp, unitInResult } from "../library/format.ts";
import type { Dictionary, Inspection, Result, Warning } from "../library/index.ts";
import { usageOf } from "./arguments.ts";

const HEADLINES: Record<string, string[]> = {
  Beats: ["beats.found", "beats.used", "beats.heart_rate_bpm", "beats.lag_ms", "beats.lag_removed_ms"],
  "Pressure and flow": [
    "summary.mean_pressure",
    "summary.pulse_pressure",
    "summary.mean_flow",
    "summary.stroke_volume",
    "summary.mean_velocity",
  ],
  "Input impedance": [
    "impedance.resistance",
    "impedance.critical_frequency_hz",
    "impedance.phase_crossover_hz",
    "impedance.harmonics_for_95_percent_power",
  ],
  "Characteristic impedance": [
    "zc.recommended.value",
    "zc.recommended.low",
    "zc.recommended.high",
    "zc.frequency_domain.mean",
    "zc.frequency_domain.sd",
    "zc.time_domain.mean",
    "zc.time_domain.sd",
  ],
  Waves: [
    "separation.zc_method",
    "separation.reflection_magnitude",
    "separation.reflection_index",
    "separation.return_time_ms",
    "intensity.wave_speed.pu_loop",
    "intensity.wave_speed.sum_of_squares",
    "intensity.wave_speed.from_zc",
    "intensity.wave_speed.from_distensibility",
  ],
  Energy: ["energy.total_power", "energy.steady_power", "energy.pulsatile_power", "energy.stroke_work"],
  "From pressure alone (agreement for one person is about ±40%)": [
    "mgd.type",
    "mgd.augmentation_index",
    "mgd.zc_normalized",
    "mgd.zc",
    "mgd.reflection_magnitude",
    "mgd.rmse",
  ],
  "Wavelet impedance": ["wavelet.surface_zc", "wavelet.swing", "wavelet.check.explained_variance"],
};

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

function warningLines(warnings: Warning[], dictionary: Dictionary): string[] {
  return section(
    "Warnings",
    warnings.map((warning) => `  ! ${warning.message}${hintFor(warning.setting, dictionary)}`),
  );
}

function quantityRows(paths: string[], result: Result, dictionary: Dictionary): string[][] {
  return paths.flatMap((path) => {
    const { value, reason } = lookUp(result, path);
    const entry = dictionary.quantities[path];
    if (!entry || value === undefined || result.skipped[path.split(".")[0] ?? ""]) return [];
    if (value === null) return [[entry.label, `none: ${reason}`]];
    const shown = typeof value === "number" && !Number.isInteger(value) ? formatNumber(value, 4) : String(value);
    return [[entry.label, `${shown} ${unitInResult(entry.unit, result, path)}`]];
  });
}

export function describeResult(result: Result, dictionary: Dictionary): string {
  const { recording, zc } = result;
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
    ...warningLines(result.warnings, dictionary),
    ...Object.entries(HEADLINES).flatMap(([title, paths]) =>
      section(title, alignColumns(quantityRows(paths, result, dictionary))),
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
