/** A chart for paper: light, of a fixed size, and sharp. */
import { h } from "../ui/dom.ts";
import { createChart } from "./chart.ts";
import { datasetsOf, optionsOf } from "./config.ts";
import type { PlotSpec } from "./spec.ts";
import { paletteOf } from "./theme.ts";

/** At 96 CSS pixels an inch, this gives 384 dots an inch. */
const SHARPNESS = 4;

/** `host` is any element on the page, through which the theme is found. */
export function pictureOf(spec: PlotSpec, host: Element, width = 600, height = 360): HTMLCanvasElement {
  const canvas = h("canvas", { width, height });
  const holder = h("div", { class: "paper offstage" }, canvas);
  host.append(holder);
  const palette = paletteOf(holder);
  const options = { ...optionsOf(spec, palette), responsive: false, devicePixelRatio: SHARPNESS, events: [] };
  const chart = createChart(canvas, datasetsOf(spec, palette), options, () => ({ ...spec, palette }));
  const picture = h("canvas", { width: canvas.width, height: canvas.height });
  const pen = picture.getContext("2d");
  if (pen) {
    pen.fillStyle = palette("surface");
    pen.fillRect(0, 0, picture.width, picture.height);
    pen.drawImage(canvas, 0, 0);
  }
  chart.destroy();
  holder.remove();
  return picture;
}
