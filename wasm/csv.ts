/** Writing CSV. */
import type { Simulation } from "./result.ts";

/** The first line says that it is simulated, so that the file cannot pass for a measurement. */
export function simulationCsv({ truth, columns }: Simulation): string {
  const lists = Object.values(columns);
  const rows = (lists[0] ?? []).map((_, row) => lists.map((values) => Number(values[row]?.toPrecision(10))).join(","));
  return [
    `# ${truth.title}, made by Zedc. True Zc: ${truth.zc.toPrecision(6)} mmHg·s/mL.`,
    Object.keys(columns).join(","),
    ...rows,
  ].join("\n");
}
