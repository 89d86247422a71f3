/** The order of a study's conditions. */
import { groupBy } from "../../wasm/library/plan.ts";
import { conditionOf, type Row } from "./row.ts";

/** Those of `chosen` come first. The others follow as in the fullest recording, and then as the rows have them. */
export function orderOfConditions(rows: Row[], chosen: string[]): string[] {
  const byRecording = [...groupBy(rows, ({ recording }) => recording).values()];
  const met = byRecording.sort((a, b) => b.length - a.length).flatMap((own) => own.map(conditionOf));
  return [...new Set([...chosen.filter((name) => met.includes(name)), ...met])].filter(Boolean);
}
