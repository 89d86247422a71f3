/** Writing CSV. */
import type { Simulation } from "./result.ts";

export type Cell = string | number | null | undefined;

function writeCell(cell: Cell): string {
  if (typeof cell !== "string") return Number.isFinite(cell) ? String(cell) : "";
  // A spreadsheet would run such text as a formula. The apostrophe is its own mark for text.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const PLAIN: Record<string, string> = { "·": "*", "²": "^2", "³": "^3", "⁵": "^5", "–": "-", "−": "-" };

/** The first row is the header, whose units are spelled in ASCII. Other letters get the mark by which Excel knows UTF-8. */
export function toCsv([head = [], ...rows]: Cell[][]): string {
  const plain = head.map((cell) => String(cell).replace(/[·²³⁵–−]/g, (sign) => PLAIN[sign] ?? sign));
  const text = `${[plain, ...rows].map((row) => row.map(writeCell).join(",")).join("\n")}\n`;
  return /[^\p{ASCII}]/u.test(text) ? `\uFEFF${text}` : text;
}

/** The first line says that it is simulated, so that the file cannot pass for a measurement. Markers are comments. */
export function simulationCsv({ truth, columns, markers }: Simulation): string {
  const lists = Object.values(columns);
  const rows = (lists[0] ?? []).map((_, row) => lists.map((values) => Number(values[row]?.toPrecision(10))).join(","));
  for (const { time_s, text } of [...markers].reverse()) {
    // Above the first row, a comment would belong to the header.
    const row = columns.time_s?.findIndex((time, i) => i > 0 && time >= time_s) ?? -1;
    if (row >= 0) rows[row] = `# ${text}\n${rows[row]}`;
  }
  return [
    `# ${truth.title}, made by Zedc. True Zc: ${truth.zc.toPrecision(6)} mmHg·s/mL.`,
    Object.keys(columns).join(","),
    ...rows,
  ].join("\n");
}
