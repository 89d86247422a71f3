/** A chart on the page. */
import type { Chart, ChartOptions } from "chart.js";
import { h } from "../ui/dom.ts";
import { drawSoon } from "../ui/in-sight.ts";
import { createChart } from "./chart.ts";
import { datasetsOf, optionsOf } from "./config.ts";
import { canKeep, type Frame, frameOf, movePoints } from "./frame.ts";
import { LANE_MARGINS, shapeAsLane, withoutNames } from "./lane.ts";
import type { PlotSpec } from "./spec.ts";
import { type Palette, paletteOf } from "./theme.ts";
import { type ChartTools, chartTools } from "./tools.ts";

export interface Behavior {
  /** A click at this place on the x axis. */
  onPick?(x: number): void;
  /** Dragging across the chart, or Ctrl and the wheel, asks for this range. */
  onZoom?(from: number, to: number): void;
  /** A low strip whose x axis lines up with that of every other lane. Its saved picture is an ordinary chart. */
  lane?: boolean;
}

const DRAG_THRESHOLD = 6;

export class Plot {
  readonly element: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  private readonly caption = h("p", { class: "note" });
  private readonly tools: ChartTools;
  private drawn: (PlotSpec & { palette: Palette }) | undefined;
  private chart: Chart<"scatter"> | undefined;
  private frame: Frame | undefined;

  constructor(
    readonly title: string,
    private readonly behavior: Behavior = {},
  ) {
    this.canvas = h("canvas", { role: "img", "aria-label": title, class: behavior.onPick && "pickable" });
    this.tools = chartTools(title);
    this.element = h("figure", { class: "plot" }, h("div", { class: "canvas" }, this.canvas), this.tools.element);
    if (behavior.lane) {
      this.element.classList.add("lane");
      this.element.prepend(this.caption);
    }
    let pressedAt = 0;
    this.canvas.addEventListener("pointerdown", (event) => {
      pressedAt = event.offsetX;
    });
    this.canvas.addEventListener("click", (event) => {
      const inside = this.chart?.isPointInArea({ x: event.offsetX, y: event.offsetY });
      if (inside && Math.abs(event.offsetX - pressedAt) < DRAG_THRESHOLD)
        behavior.onPick?.(this.valueAt(event.offsetX));
    });
  }

  draw(whole: PlotSpec): void {
    this.tools.update(whole);
    const spec = whole.namedAbove ? withoutNames(whole) : whole;
    if (this.behavior.lane) {
      this.caption.textContent = spec.y.title;
      this.element.classList.toggle("with-ticks", !spec.x.shared);
      this.element.classList.toggle(
        "with-names",
        [...(spec.spans ?? []), ...(spec.rules ?? [])].some(({ label }) => label),
      );
    }
    drawSoon(this.element, () => this.paint(spec));
  }

  private paint(spec: PlotSpec): void {
    const palette = paletteOf(this.element);
    this.drawn = { ...spec, palette };
    const datasets = datasetsOf(spec, palette);
    // Zooming moves the axes behind the frame's back.
    const frame = this.behavior.onZoom ? undefined : frameOf(spec, datasets, palette("ink"));
    if (this.chart && this.frame && frame && canKeep(this.chart, this.frame, frame)) {
      movePoints(this.chart, datasets);
      return;
    }
    this.frame = frame;
    const options = optionsOf(spec, palette);
    if (this.behavior.lane) shapeAsLane(options, spec);
    if (this.behavior.onZoom) this.addZoom(options, palette("accent", 0.15));
    if (this.chart) {
      this.chart.options = options;
      this.chart.data.datasets = datasets;
      this.chart.update();
    } else {
      this.chart = createChart(this.canvas, datasets, options, () => this.drawn);
    }
  }

  valueAt(pixel: number): number {
    return this.chart?.scales.x?.getValueForPixel(pixel) ?? Number.NaN;
  }

  pixelAt(value: number): number {
    return this.chart?.scales.x?.getPixelForValue(value) ?? Number.NaN;
  }

  /** The nearest pixel that is on the x axis. */
  withinAxis(pixel: number): number {
    const { left = pixel, right = pixel } = this.chart?.chartArea ?? {};
    return Math.min(Math.max(pixel, left), right);
  }

  /** About how many pixels the x axis has, known before it is drawn. */
  get axisWidth(): number {
    return this.element.clientWidth - LANE_MARGINS.left - LANE_MARGINS.right;
  }

  /** How far a pointer is from a point of the chart, in pixels. */
  distance(event: MouseEvent, x: number, y: number): number {
    const { x: across, y: up } = this.chart?.scales ?? {};
    return across && up
      ? Math.hypot(across.getPixelForValue(x) - event.offsetX, up.getPixelForValue(y) - event.offsetY)
      : Number.POSITIVE_INFINITY;
  }

  private addZoom(options: ChartOptions<"scatter">, backgroundColor: string): void {
    const onZoom = ({ chart }: { chart: Chart }): void => {
      if (chart.scales.x) this.behavior.onZoom?.(chart.scales.x.min, chart.scales.x.max);
    };
    const zoom = {
      mode: "x" as const,
      wheel: { enabled: true, modifierKey: "ctrl" as const, speed: 0.25 },
      drag: { enabled: true, threshold: DRAG_THRESHOLD, backgroundColor },
      onZoom,
    };
    options.plugins = { ...options.plugins, zoom: { zoom } };
  }
}

/** Leaves the holder alone if it has just these, since a chart that is moved loses the pointer and the focus. */
export function showPlots(holder: Element, plots: Plot[]): void {
  const elements = plots.map(({ element }) => element);
  if (elements.length !== holder.children.length || elements.some((element, i) => element !== holder.children[i]))
    holder.replaceChildren(...elements);
}
