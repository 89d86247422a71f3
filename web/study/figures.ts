/** Statistical figures, shown and saved. */
import { type Cell, toCsv } from "../../wasm/library/csv.ts";
import { formatNumber } from "../../wasm/library/format.ts";
import { button } from "../ui/dom.ts";
import { download } from "../ui/download.ts";

export function figure(value: number | null): string {
  return value === null ? "none" : formatNumber(value).replace(/^-/, "−");
}

export function probability(p: number): string {
  return p < 0.0001 ? "< 0.0001" : formatNumber(p, 2);
}

export function saveFigures(stem: string, rows: Cell[][]): HTMLElement {
  return button("Save these figures as CSV", () => download(stem, "csv", toCsv(rows)), { class: "link" });
}
