/** Draws a map of cells under a chart's axes, with its color scale above. */
import { Chart, type Plugin } from "chart.js";
import { formatNumber } from "../../wasm/library/format.ts";
import type { HeatMap } from "./spec.ts";
import type { Palette } from "./theme.ts";

type Rgb = [number, number, number];
/** Both ramps differ in lightness or along blue and orange, and so survive color blindness. */
const SEQUENTIAL: Rgb[] = [
  [28, 32, 96],
  [40, 110, 150],
  [70, 175, 140],
  [250, 230, 80],
];
const DIVERGING: Rgb[] = [
  [20, 85, 160],
  [140, 190, 225],
  [245, 245, 240],
  [245, 175, 110],
  [175, 65, 5],
];

export const SCALE_HEIGHT = 30;

function colorAt(map: HeatMap, share: number): string {
  const ramp = map.min < 0 ? DIVERGING : SEQUENTIAL;
  const place = Math.min(Math.max(share, 0), 0.9999) * (ramp.length - 1);
  const [from = [0, 0, 0], to = from] = ramp.slice(Math.floor(place));
  return `rgb(${from.map((part, i) => Math.round(part + (place % 1) * ((to[i] ?? part) - part))).join(",")})`;
}

function drawCells({ ctx, chartArea: area, scales: { x, y } }: Chart, map: HeatMap, palette: Palette): void {
  if (!x || !y) return;
  const half = ((map.x[1] ?? 0) - (map.x[0] ?? 0)) / 2;
  ctx.beginPath();
  ctx.rect(area.left, area.top, area.width, area.height);
  ctx.clip();
  for (const row of map.rows) {
    const [top, bottom] = [y.getPixelForValue(row.to), y.getPixelForValue(row.from)];
    map.x.forEach((centre, i) => {
      const value = row.values[i] ?? Number.NaN;
      const left = Math.floor(x.getPixelForValue(centre - half));
      ctx.fillStyle = Number.isNaN(value) ? palette("masked") : colorAt(map, (value - map.min) / (map.max - map.min));
      ctx.fillRect(
        left,
        Math.floor(top),
        Math.ceil(x.getPixelForValue(centre + half)) - left,
        Math.ceil(bottom - top) + 1,
      );
    });
  }
}

function drawScale({ ctx, chartArea: area }: Chart, map: HeatMap, palette: Palette): void {
  const width = Math.min(area.width, 260);
  const left = area.right - width;
  for (let i = 0; i < width; i++) {
    ctx.fillStyle = colorAt(map, i / width);
    ctx.fillRect(left + i, 17, 2, 7);
  }
  ctx.fillStyle = palette("muted");
  ctx.font = `${Chart.defaults.font.size}px ${Chart.defaults.font.family}`;
  ctx.textBaseline = "top";
  for (const [align, at, text] of [
    ["left", 0, formatNumber(map.min, 2)],
    ["center", 0.5, map.label],
    ["right", 1, formatNumber(map.max, 2)],
  ] as const) {
    ctx.textAlign = align;
    ctx.fillText(text, left + at * width, 3);
  }
}

/** One canvas pass is far quicker here than a Chart.js element for each of some 2,000 cells. */
export function heatMapPlugin(current: () => { map?: HeatMap; palette: Palette } | undefined): Plugin {
  return {
    id: "heatMap",
    beforeDatasetsDraw(chart) {
      const { map, palette } = current() ?? {};
      if (!map || !palette) return;
      for (const draw of [drawCells, drawScale]) {
        chart.ctx.save();
        draw(chart, map, palette);
        chart.ctx.restore();
      }
    },
  };
}
