/** Under each chart: its numbers as a table or CSV, and its figure. */
import { type Cell, toCsv } from "../../wasm/library/csv.ts";
import { formatNumber } from "../../wasm/library/format.ts";
import { button, fill, h, scroller, table } from "../ui/dom.ts";
import { download } from "../ui/download.ts";
import { cellsOf } from "./cells.ts";
import { openFigureDialog } from "./figure-dialog.ts";
import type { PlotSpec } from "./spec.ts";

const MOST_ROWS = 400;

function textOf(cell: Cell): string {
  if (typeof cell !== "number") return cell ?? "";
  return Number.isNaN(cell) ? "" : Number.isInteger(cell) ? String(cell) : formatNumber(cell, 5);
}

export interface ChartTools {
  element: HTMLElement;
  update(spec: PlotSpec): void;
}

export function chartTools(title: string): ChartTools {
  let spec: PlotSpec | undefined;
  const numbers = h("div");
  const tool = (label: string, name: string, use: (spec: PlotSpec) => void, more = {}): HTMLButtonElement =>
    button(label, () => spec && use(spec), { class: "link", "aria-label": `${name}: ${title}`, ...more });

  function showNumbers(shown: PlotSpec): void {
    if (toggle.getAttribute("aria-expanded") !== "true") return;
    const [head = [], ...rows] = cellsOf(shown);
    fill(
      numbers,
      scroller(
        `Numbers: ${title}`,
        table(
          head.map(textOf),
          rows.slice(0, MOST_ROWS).map((row) => row.map(textOf)),
        ),
      ),
      rows.length > MOST_ROWS &&
        h("p", { class: "note" }, `The first ${MOST_ROWS} of ${rows.length} rows. The CSV has all.`),
    );
  }

  const toggle = tool("Table", "Table", (shown) => {
    toggle.setAttribute("aria-expanded", String(toggle.getAttribute("aria-expanded") !== "true"));
    fill(numbers);
    showNumbers(shown);
  });
  toggle.setAttribute("aria-expanded", "false");
  const links = h(
    "div",
    { class: "chart-tools" },
    toggle,
    tool("CSV", "Save CSV", (shown) => download(title, "csv", toCsv(cellsOf(shown)))),
    tool("Figure", "Save figure", (shown) => openFigureDialog(title, shown, links), {
      title: "SVG or PNG, at a chosen size",
      "aria-haspopup": "dialog",
    }),
  );
  return {
    element: h("figcaption", {}, links, numbers),
    update(shown) {
      spec = shown;
      showNumbers(shown);
    },
  };
}
