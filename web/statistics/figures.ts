/** Statistical figures, shown and saved. */
import { type Cell, toCsv } from "../../wasm/library/csv.ts";
import { formatNumber } from "../../wasm/library/format.ts";
import { button } from "../ui/dom.ts";
import { download } from "../ui/download.ts";

export function figure(value: number | null): string {
  return value === null ? "none" : formatNumber(value).replace(/^-/, "−");
}

const LEAST_SHOWN = 0.0001;

export function probability(p: number | null): string {
  if (p === null) return "none";
  if (p < LEAST_SHOWN) return `<\u00a0${LEAST_SHOWN}`;
  // Rounded to 0.050, it would hide on which side it lies.
  return formatNumber(p, formatNumber(p, 2) === "0.050" ? 4 : 2);
}

export const pIs = (p: number): string => `p\u00a0${p < LEAST_SHOWN ? "" : "=\u00a0"}${probability(p)}`;

/** Both to the decimals of the mean's third digit, or of the spread's first. */
export function meanAndSpread(mean: number | null, spread: number | null): string {
  if (mean === null || !spread) return figure(mean);
  const place = (value: number): number => -Math.floor(Math.log10(Math.abs(value)));
  const decimals = Math.max(0, place(Math.max(Math.abs(mean), spread)) + 2, place(spread));
  if (decimals > 6) return `${figure(mean)} ± ${figure(spread)}`;
  return `${mean.toFixed(decimals).replace(/^-/, "−")} ± ${spread.toFixed(decimals)}`;
}

/** The notes follow the rows, so that the file says what the page said. */
export function saveFigures(
  stem: string,
  rows: Cell[][],
  notes: string[],
  label = "Save these figures as CSV",
): HTMLElement {
  const lines = ["Values are in the units that were on display, as named.", ...notes]
    .filter(Boolean)
    .map((note) => ["note", note]);
  return button(label, () => download(stem, "csv", toCsv([...rows, ...lines])), { class: "link" });
}
