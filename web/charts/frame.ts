/** Most of a chart's update goes into its frame: axes, ticks, legend and labels. A slider step seldom moves that. */
import type { Chart } from "chart.js";
import type { Dataset } from "./config.ts";
import { extentOf } from "./simplify.ts";
import type { Axis, PlotSpec } from "./spec.ts";

/** The share of an axis by which its ends, or those of its data, may drift before it is laid out anew. */
const DRIFT = 0.005;

type Range = [low: number, high: number];

interface AxisFrame {
  id: "x" | "y" | "right";
  /** Its ends where the view sets them, and otherwise those of its data. */
  range: Range;
}

export interface Frame {
  /** Everything but the points and the ends of the axes. */
  looks: string;
  axes: AxisFrame[];
}

function rangeOf(id: AxisFrame["id"], { min, max }: Axis, datasets: Dataset[]): Range {
  const ends = datasets.flatMap(({ data, yAxisID }) => {
    const points = data as { x: number; y: number }[];
    if (id !== "x" && id !== yAxisID) return [];
    return extentOf(points.map((point) => (id === "x" ? point.x : point.y))).filter(Number.isFinite);
  });
  return [min ?? Math.min(...ends), max ?? Math.max(...ends)];
}

/** Undefined for a chart whose frame depends on more than this knows of. */
export function frameOf(spec: PlotSpec, datasets: Dataset[], theme: string): Frame | undefined {
  if (spec.map || datasets.some(({ type }) => type) || spec.x.logarithmic || spec.y.logarithmic) return undefined;
  const axes = (["x", "y", "right"] as const).flatMap((id) => (spec[id] ? { id, axis: spec[id] } : []));
  return {
    looks: JSON.stringify([
      theme,
      axes.map(({ axis }) => ({ ...axis, min: typeof axis.min, max: typeof axis.max })),
      datasets.map((dataset) => ({ ...dataset, data: dataset.data.length > 0 })),
      [spec.spans, spec.rules, spec.notes],
    ]),
    axes: axes.map(({ id, axis }) => ({ id, range: rangeOf(id, axis, datasets) })),
  };
}

/** Whether a chart that was laid out for one frame can show the other as it stands. */
export function canKeep(chart: Chart<"scatter">, laidOut: Frame, next: Frame): boolean {
  if (laidOut.looks !== next.looks || chart.getActiveElements().length > 0) return false;
  return next.axes.every(({ id, range: [low, high] }, i) => {
    const [oldLow = Number.NaN, oldHigh = Number.NaN] = laidOut.axes[i]?.range ?? [];
    const { min = Number.NaN, max = Number.NaN } = chart.scales[id] ?? {};
    const room = DRIFT * (max - min);
    // Data may grow until they leave the axis, but must not shrink within it.
    return low >= min - room && low <= oldLow + room && high <= max + room && high >= oldHigh - room;
  });
}

export function movePoints(chart: Chart<"scatter">, datasets: Dataset[]): void {
  for (const [i, { data }] of datasets.entries()) {
    const { controller } = chart.getDatasetMeta(i);
    controller.getDataset().data = data;
    controller.buildOrUpdateElements(false);
    controller.update("none");
  }
  chart.draw();
}
