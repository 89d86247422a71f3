/** The single values of a recording as CSV, in the units on display. */
import { batchCsv } from "../../wasm/library/batch.ts";
import { type Cell, toCsv } from "../../wasm/library/csv.ts";
import { inUnits, valuesOf } from "../../wasm/library/values.ts";
import type { Context } from "../state/context.ts";
import type { Shown } from "../state/session.ts";

/** With segments, a row for each, as in a study's table. Without, a row for each value. */
export function valuesCsv({ session: { dictionary }, display: { units } }: Context, { source, result }: Shown): string {
  if (result.segments.length > 0) {
    const rows = result.segments.map(({ name, result, error }) => ({
      file: source.name,
      group: "",
      segment: name,
      result: result ?? undefined,
      error,
    }));
    return batchCsv(rows, dictionary, units);
  }
  const values = inUnits(valuesOf(result, dictionary), dictionary, units);
  return toCsv([
    ["key", "quantity", "value", "unit", "note"],
    ["file", "Recording", source.name],
    ...values.map(({ path, label, value, unit, reason, doubt }): Cell[] =>
      doubt ? [path, label, null, unit, `Doubtful: ${value}. ${doubt}`] : [path, label, value, unit, reason],
    ),
    ...result.warnings.map(({ code, severity, message }): Cell[] => ["warning", code, severity, null, message]),
  ]);
}
