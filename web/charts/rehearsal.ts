/** A page's first chart takes several times as long as a later one, for compiling Chart.js and loading fonts. */
import { h } from "../ui/dom.ts";
import { createChart } from "./chart.ts";
import { datasetsOf, optionsOf } from "./config.ts";
import type { PlotSpec } from "./spec.ts";

const LINE = { x: [0, 1], y: [0, 1] };
const SPEC: PlotSpec = {
  x: { title: "x" },
  y: { title: "y" },
  series: [
    { label: "a", ...LINE, color: "pressure" },
    { label: "b", ...LINE, color: "flow" },
  ],
};

/** Pays that price on a chart that nobody sees, while the page would otherwise wait for its worker or its user. */
export function rehearseChart(): void {
  const palette = (): string => "#000000";
  const options = { ...optionsOf(SPEC, palette), responsive: false, events: [] };
  createChart(h("canvas"), datasetsOf(SPEC, palette), options, () => undefined).destroy();
}
