/** From a view's description of a chart to Chart.js's. */
import type { ChartDataset, ChartOptions, Scale, ScaleOptions } from "chart.js";
import type { AnnotationOptions } from "chartjs-plugin-annotation";
import { formatNumber } from "../../wasm/library/format.ts";
import { SCALE_HEIGHT } from "./heatmap.ts";
import { type Point, simplified } from "./simplify.ts";
import type { Axis, PlotSpec, Series } from "./spec.ts";
import type { Palette } from "./theme.ts";

export type Dataset = ChartDataset<"scatter"> & { listed?: boolean; names?: string[] };

const BAND_POINTS = 120;

function points({ x, y, spread }: Series, sign = 0, stride = 1): Point[] {
  const list: Point[] = [];
  for (let i = 0; i < x.length + stride - 1; i += stride) {
    const at = Math.min(i, x.length - 1);
    list.push({ x: x[at] ?? Number.NaN, y: (y[at] ?? Number.NaN) + sign * (spread?.[at] ?? 0) });
  }
  return list;
}

/** A band is smooth, and Chart.js pays for every point. */
function edgePoints(series: Series, sign: number, everyPoint: boolean): Point[] {
  return points(series, sign, everyPoint ? 1 : Math.ceil(series.x.length / BAND_POINTS) || 1);
}

function lineDatasets(series: Series, palette: Palette, everyPoint: boolean): Dataset[] {
  // Chart.js may take points in rising order as they are; it would drop some of a loop.
  const rising = Array.from(series.x).every((x, i) => i === 0 || x > (series.x[i - 1] ?? x));
  const common = {
    ...(rising && { parsing: false as const }),
    yAxisID: series.right ? "right" : "y",
    showLine: true,
    pointRadius: 0,
    pointStyle: "line" as const,
  };
  const line: Dataset = {
    ...common,
    label: series.label,
    listed: !series.unlisted,
    data: everyPoint ? points(series) : simplified(points(series)),
    borderColor: palette(series.color),
    backgroundColor: palette(series.color),
    borderWidth: series.width ?? 2,
    borderDash: series.dashed ? [6, 4] : [],
    borderJoinStyle: "round",
    order: 1,
  };
  if (!series.spread) return [line];
  const edge = { ...common, borderWidth: 0, pointHitRadius: 0, order: 2 };
  return [
    line,
    { ...edge, data: edgePoints(series, -1, everyPoint) },
    { ...edge, data: edgePoints(series, 1, everyPoint), fill: "-1", backgroundColor: palette(series.color, 0.18) },
  ];
}

/** Bars end at `floor`: a logarithmic axis cannot show them below zero. */
function markDataset(series: Series, palette: Palette, floor: number): Dataset {
  const color = palette(series.color);
  const dataset: Dataset = {
    label: series.label,
    listed: !series.unlisted && series.x.length > 0,
    names: series.names,
    yAxisID: series.right ? "right" : "y",
    data: points(series),
    pointStyle: series.mark === "crosses" ? "crossRot" : "circle",
    pointRadius: series.mark === "handles" ? 7 : (series.width ?? (series.mark === "rings" ? 3.5 : 4.5)),
    pointHoverRadius: series.mark === "handles" ? 9 : 6,
    pointBorderWidth: series.mark === "handles" ? 2.5 : 1.5,
    borderColor: color,
    backgroundColor: series.mark === "dots" ? color : palette("surface"),
    order: 0,
  };
  const { spread } = series;
  if (!spread) return dataset;
  const bar = palette(series.color, 0.55);
  const data = points(series).map((point, i) => ({
    ...point,
    yMin: Math.max(floor, point.y - (spread[i] ?? 0)),
    yMax: point.y + (spread[i] ?? 0),
  }));
  return Object.assign(dataset, {
    type: "scatterWithErrorBars",
    data,
    errorBarColor: bar,
    errorBarWhiskerColor: bar,
    errorBarWhiskerSize: 6,
  });
}

/** Lines lose the points that would not show, unless `everyPoint` is set, as it must be for a magnified part. */
export function datasetsOf(spec: PlotSpec, palette: Palette, everyPoint = false): Dataset[] {
  return spec.series.flatMap((series) =>
    series.mark
      ? markDataset(series, palette, spec.y.min ?? Number.NEGATIVE_INFINITY)
      : lineDatasets(series, palette, everyPoint),
  );
}

function tickLabel(value: string | number): string {
  const rounded = Number(Number(value).toPrecision(8));
  const size = Math.abs(rounded);
  return (size > 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded)).replace(/^-/, "−");
}

/** 1, 2 and 5 of each decade, or fewer over many decades. */
function logarithmicTicks(scale: Scale): void {
  const [first, last] = [Math.floor(Math.log10(scale.min)), Math.ceil(Math.log10(scale.max))];
  const multiples = last - first > 4 ? [1] : [1, 2, 5];
  const values = Array.from({ length: Math.min(last - first + 1, 40) }, (_, i) =>
    multiples.map((multiple) => multiple * 10 ** (first + i)),
  );
  scale.ticks = values
    .flat()
    .filter((value) => value >= scale.min && value <= scale.max)
    .map((value) => ({ value }));
}

/** A linear scale, so that points can be jittered about their category. */
function categoryScale(
  names: string[],
  position: "bottom" | "left" | "right",
  palette: Palette,
): ScaleOptions<"linear"> {
  const shortened = (name = ""): string => (name.length > 30 ? `${name.slice(0, 29)}…` : name);
  return {
    type: "linear",
    position,
    min: -0.6,
    max: names.length - 0.4,
    reverse: position !== "bottom",
    afterBuildTicks(scale) {
      scale.ticks = names.map((_, value) => ({ value }));
    },
    ticks: { color: palette("ink"), autoSkip: false, callback: (value) => shortened(names[Number(value)]) },
    grid: { display: false },
    border: { color: palette("grid") },
  };
}

function scaleOf(
  axis: Axis,
  position: "bottom" | "left" | "right",
  palette: Palette,
): ScaleOptions<"linear" | "logarithmic"> {
  const color = palette(axis.color ?? "muted");
  if (axis.categories) return categoryScale(axis.categories, position, palette);
  return {
    grace: axis.roomy ? "12%" : 0,
    type: axis.logarithmic ? "logarithmic" : "linear",
    position,
    min: axis.min,
    max: axis.max,
    suggestedMin: axis.reaching && Math.min(...axis.reaching),
    suggestedMax: axis.reaching && Math.max(...axis.reaching),
    beginAtZero: axis.fromZero,
    afterBuildTicks: axis.logarithmic ? logarithmicTicks : undefined,
    title: { display: true, text: axis.title, color },
    ticks: {
      color,
      callback: tickLabel,
      maxTicksLimit: axis.logarithmic || position === "bottom" ? 11 : 7,
      includeBounds: false,
      maxRotation: 0,
    },
    grid: { color: palette("grid"), drawOnChartArea: position !== "right" },
    border: { color: palette("grid") },
  };
}

function annotationsOf(spec: PlotSpec, palette: Palette, size: number): AnnotationOptions[] {
  const font = { size, weight: "normal" as const };
  const spans = (spec.spans ?? []).map(
    (span): AnnotationOptions => ({
      type: "box",
      xMin: span.from,
      xMax: span.to,
      adjustScaleRange: false,
      drawTime: "beforeDatasetsDraw",
      borderWidth: 0,
      backgroundColor: palette(span.color, span.opacity),
      label: {
        display: Boolean(span.label),
        content: span.label ?? "",
        position: { x: "center", y: "start" },
        padding: 2,
        color: palette("muted"),
        font,
      },
    }),
  );
  const rules = (spec.rules ?? []).map(
    (rule): AnnotationOptions => ({
      type: "line",
      drawTime: spec.map ? "afterDatasetsDraw" : "beforeDatasetsDraw",
      scaleID: rule.axis,
      value: rule.at,
      adjustScaleRange: false,
      borderColor: palette(rule.color),
      borderWidth: 1,
      borderDash: [5, 4],
      label: {
        display: Boolean(rule.label),
        content: rule.label ?? "",
        position: rule.axis === "y" ? "end" : "start",
        yAdjust: rule.axis === "y" ? -11 : 0,
        padding: 3,
        color: palette(rule.color),
        backgroundColor: palette("surface", 0.85),
        font,
      },
    }),
  );
  const notes = (spec.notes ?? []).map(
    ({ x, y, label, side, color = "ink" }): AnnotationOptions => ({
      type: "label",
      xValue: x,
      yValue: y,
      yScaleID: "y",
      position: { x: side === "right" ? "start" : side === "left" ? "end" : "center", y: "center" },
      xAdjust: { above: 0, below: 0, left: -3, right: 6 }[side],
      yAdjust: { above: -15, below: 16, left: -11, right: 5 }[side],
      adjustScaleRange: false,
      content: label,
      color: palette(color),
      font,
    }),
  );
  return [...spans, ...rules, ...notes];
}

export function optionsOf(spec: PlotSpec, palette: Palette, noteSize = 11): ChartOptions<"scatter"> {
  const listed = spec.series.filter((series) => !series.unlisted && series.x.length > 0).length;
  return {
    animation: false,
    maintainAspectRatio: false,
    layout: { padding: { top: spec.map ? SCALE_HEIGHT : 0 } },
    interaction: { mode: "nearest", intersect: true },
    elements: { point: { hitRadius: 6 } },
    scales: {
      x: scaleOf(spec.x, "bottom", palette),
      y: scaleOf(spec.y, "left", palette),
      ...(spec.right && { right: scaleOf(spec.right, "right", palette) }),
    },
    plugins: {
      annotation: { clip: !spec.notes, annotations: annotationsOf(spec, palette, noteSize) },
      legend: {
        display: listed > 1,
        align: "end",
        onClick: () => {},
        labels: {
          color: palette("ink"),
          usePointStyle: true,
          boxHeight: 8,
          padding: 10,
          filter: (item, data) => (data.datasets[item.datasetIndex ?? 0] as Dataset).listed === true,
          sort: (a, b) => (a.datasetIndex ?? 0) - (b.datasetIndex ?? 0),
        },
      },
      tooltip: {
        displayColors: false,
        filter: (item, index) => index === 0 && Boolean(item.dataset.label),
        callbacks: {
          title: ([item]) =>
            (item?.dataset as Dataset | undefined)?.names?.[item?.dataIndex ?? 0] ?? item?.dataset.label ?? "",
          label: ({ parsed, dataset }) => [
            `${spec.x.title}: ${spec.x.categories?.[Math.round(parsed.x ?? 0)] ?? formatNumber(parsed.x ?? 0, 4)}`,
            `${(dataset.yAxisID === "right" ? spec.right : spec.y)?.title}: ${formatNumber(parsed.y ?? 0, 4)}`,
          ],
        },
      },
    },
  };
}
