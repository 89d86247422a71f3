/** Lanes line up because their margins are fixed, whatever their ticks say. */
import type { ChartOptions, Scale } from "chart.js";
import { extentOf } from "./simplify.ts";
import type { PlotSpec, Rule, Span } from "./spec.ts";

/** In pixels. */
export const LANE_MARGINS = { left: 52, right: 16 };

const MARKER_ROW = 18;
/** Shares of the data's extent that are left free: a little, or enough for the names of segments. */
const ROOM = { plain: 0.08, named: 0.35 };

/** Markers are named above the strip, where they cover neither the signal nor a segment's name. */
function liftMarkers(options: ChartOptions<"scatter">): void {
  const annotation = options.plugins?.annotation ?? {};
  for (const each of Object.values(annotation.annotations ?? {}))
    if (each?.type === "line" && "label" in each)
      Object.assign(each.label ?? {}, { position: "start", yAdjust: 3 - MARKER_ROW, padding: 0 });
  annotation.clip = false;
  options.layout = { padding: { top: MARKER_ROW } };
}

/** Chart.js would round them outward to ticks, which leaves a low strip half empty. */
function limitsOf({ y, series, spans }: PlotSpec): { min?: number; max?: number } {
  const [low, high] = extentOf(
    [...(y.reaching ?? []), ...series.flatMap((one) => extentOf(Array.from(one.y)))].filter(Number.isFinite),
  );
  const above = spans?.some(({ label }) => label) ? ROOM.named : ROOM.plain;
  return high > low ? { min: low - ROOM.plain * (high - low), max: high + above * (high - low) } : {};
}

/** The coarsest round step that gives two ticks. Chart.js's own choice can leave one, which is no scale. */
function fewTicks(scale: Scale): void {
  const decade = 10 ** Math.floor(Math.log10(scale.max - scale.min));
  for (const step of [5, 2, 1, 0.5].map((multiple) => multiple * decade)) {
    const [first, last] = [Math.ceil(scale.min / step), Math.floor(scale.max / step)];
    if (!(last > first)) continue;
    scale.ticks = Array.from({ length: last - first + 1 }, (_, i) => ({ value: (first + i) * step }));
    return;
  }
}

export function withoutNames(spec: PlotSpec): PlotSpec {
  const unnamed = <Mark extends Span | Rule>(mark: Mark): Mark => ({ ...mark, label: undefined });
  return { ...spec, spans: spec.spans?.map(unnamed), rules: spec.rules?.map(unnamed) };
}

export function shapeAsLane(options: ChartOptions<"scatter">, spec: PlotSpec): void {
  const { x, y } = options.scales ?? {};
  if (!x || !y) return;
  if (spec.rules?.some(({ label }) => label)) liftMarkers(options);
  Object.assign(x, {
    title: { display: false },
    ticks: { ...x.ticks, display: !spec.x.shared, autoSkip: false, maxTicksLimit: innerWidth < 600 ? 6 : 11 },
    grid: { ...x.grid, drawTicks: !spec.x.shared },
    afterFit(scale: Scale) {
      Object.assign(scale, { paddingLeft: 0, paddingRight: LANE_MARGINS.right });
    },
  });
  Object.assign(y, {
    title: { display: false },
    ...limitsOf(spec),
    ticks: { ...y.ticks, autoSkip: false, font: { size: 11 } },
    afterBuildTicks: fewTicks,
    afterFit(scale: Scale) {
      scale.width = LANE_MARGINS.left;
    },
  });
}
