/**
 * A chart laid out for paper. It is always drawn with text of `FONT_PX`, and then scaled as a whole until that text has
 * the chosen size, so that lines and marks keep their proportion to the text.
 */
import { Chart, type ChartOptions, type Plugin } from "chart.js";
import { createChart } from "./chart.ts";
import { datasetsOf, optionsOf } from "./config.ts";
import { SCALE_HEIGHT } from "./heatmap.ts";
import type { Axis, PlotSpec } from "./spec.ts";
import type { Palette } from "./theme.ts";

export const AXES = ["x", "y", "right"] as const;
export type AxisName = (typeof AXES)[number];
export type Ranges = Partial<Record<AxisName, Pick<Axis, "min" | "max">>>;

export interface Sheet {
  spec: PlotSpec;
  palette: Palette;
  /** In pixels. */
  width: number;
  height: number;
  /** In place of the chart's own. */
  ranges?: Ranges;
}

export const FONT_PX = 12;
/** What journals ask for, and every machine has or stands in for with letters of the same widths. */
const FONT_FAMILY = "Arial, Helvetica, sans-serif";
/** In pixels: for a row of the legend, an entry beside its text, a category, the x axis, and the right edge. */
const ROOM = { legendRow: 22, legendMark: 30, category: 18, axis: 50, margin: 4 };
const HEIGHT_TO_WIDTH = 0.62;

/** Chart.js moves ticks and grid lines to whole pixels of the device, which paper does not have. */
const UNROUNDED: Plugin = {
  id: "unrounded",
  beforeDraw(chart) {
    Object.assign(chart, { currentDevicePixelRatio: 1000 });
  },
};

let ruler: CanvasRenderingContext2D | null | undefined;

function widthOf(text: string): number {
  ruler ??= document.createElement("canvas").getContext("2d");
  if (!ruler) return 0;
  ruler.font = `${FONT_PX}px ${FONT_FAMILY}`;
  return ruler.measureText(text).width;
}

/** Fills rows of `width` with items, in their order. */
function rowsOf(items: string[], width: number, gap: number): string[][] {
  const rows: string[][] = [];
  let free = 0;
  for (const item of items) {
    const needed = widthOf(item) + gap;
    if (needed > free) {
      rows.push([]);
      free = width;
    }
    rows.at(-1)?.push(item);
    free -= needed;
  }
  return rows;
}

function heightAbove({ series, map }: PlotSpec, width: number): number {
  const labels = series.filter(({ unlisted, x }) => !unlisted && x.length > 0).map(({ label }) => label);
  const legendRows = labels.length > 1 ? rowsOf(labels, width, ROOM.legendMark).length : 0;
  return legendRows * ROOM.legendRow + (map ? SCALE_HEIGHT : 0);
}

/** Leaves the plot itself the same shape under any legend, and each category a line. */
export function naturalHeight(spec: PlotSpec, width: number): number {
  const categories = (spec.y.categories?.length ?? 0) * ROOM.category + ROOM.axis;
  return Math.max(HEIGHT_TO_WIDTH * width, categories) + heightAbove(spec, width);
}

/** Notes are not clipped, so that they may stand over the edge. Whatever lies beyond a chosen range must go instead. */
function withRanges(spec: PlotSpec, ranges: Ranges): PlotSpec {
  const clamped = (axis: AxisName, value: number): number =>
    Math.min(Math.max(value, ranges[axis]?.min ?? value), ranges[axis]?.max ?? Number.POSITIVE_INFINITY);
  const within = (axis: AxisName, value: number): boolean => clamped(axis, value) === value;
  return {
    ...spec,
    ...Object.fromEntries(AXES.map((axis) => [axis, spec[axis] && { ...spec[axis], ...ranges[axis] }])),
    spans: spec.spans
      ?.map((span) => ({ ...span, from: clamped("x", span.from), to: clamped("x", span.to) }))
      .filter(({ from, to }) => from !== to),
    rules: spec.rules?.filter(({ axis, at }) => within(axis, at)),
    notes: spec.notes?.filter(({ x, y }) => within("x", x) && within("y", y)),
  };
}

function optionsFor({ spec, palette, width, height, ranges = {} }: Sheet): ChartOptions<"scatter"> {
  const options = optionsOf(withRanges(spec, ranges), palette, FONT_PX);
  const padding = { top: spec.map ? SCALE_HEIGHT : 0, right: ROOM.margin };
  for (const axis of AXES) {
    const { title, border } = options.scales?.[axis] ?? {};
    // The pale axes of the screen would vanish in print.
    if (border) border.color = palette("muted");
    // Chart.js would let a long title run off the sheet.
    const length = (axis === "x" ? width : height - heightAbove(spec, width)) - ROOM.axis;
    if (title) title.text = rowsOf(String(title.text).split(" "), length, widthOf(" ")).map((row) => row.join(" "));
  }
  // On a narrow sheet, the names of markers would cover those of the spans along the top.
  if (spec.spans?.some(({ label }) => label))
    for (const mark of Object.values(options.plugins?.annotation?.annotations ?? {}))
      if (mark?.type === "line" && mark.label) mark.label.position = "end";
  return { ...options, layout: { padding }, responsive: false };
}

/** Gives the ranges that the axes came to have. */
export function drawSheet(canvas: HTMLCanvasElement, sheet: Sheet, devicePixelRatio = 1): Ranges {
  const { spec, palette, ranges = {} } = sheet;
  const options = { ...optionsFor(sheet), devicePixelRatio };
  // Nothing is dragged on paper.
  const series = spec.series.map((each) => (each.mark === "handles" ? { ...each, mark: "rings" as const } : each));
  // Error bars end at the foot of the y axis. At a raised foot they must be cut off, not seem to end.
  const foot = Math.min(spec.y.min ?? Number.NEGATIVE_INFINITY, ranges.y?.min ?? Number.POSITIVE_INFINITY);
  const magnified = AXES.some((axis) => Object.keys(ranges[axis] ?? {}).length > 0);
  // With `segment`, Chart.js draws lines point by point, not through a Path2D, which an SVG pen cannot read.
  const datasets = datasetsOf({ ...spec, series, y: { ...spec.y, min: foot } }, palette, magnified).map((dataset) => ({
    ...dataset,
    segment: {},
  }));
  const { font } = Chart.defaults;
  const { family } = font;
  font.family = FONT_FAMILY;
  try {
    const chart = createChart(canvas, datasets, options, () => ({ ...spec, palette }), [UNROUNDED]);
    const drawn = Object.entries(chart.scales).map(([axis, { min, max }]) => [axis, { min, max }]);
    // Destroying a chart wipes its canvas, unless it has none.
    Object.assign(chart, { canvas: null });
    chart.destroy();
    return Object.fromEntries(drawn);
  } finally {
    font.family = family;
  }
}
