/** Draws the curve, its beats and the region over the picture. */
import type { Region } from "../../wasm/library/index.ts";
import { fill, h } from "../ui/dom.ts";
import type { Beat } from "./draft.ts";
import { type Point, type Stage, within } from "./stage.ts";

export interface Drawing {
  curve: Point[];
  beats: Beat[];
  region: Region;
}

function svg(tag: "svg" | "path", attributes: Record<string, string>): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

const lineThrough = (points: Point[]): string =>
  points.map(({ x, y }, i) => `${i === 0 ? "M" : "L"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");
const outline = ({ x0, y0, x1, y1 }: Region): string => `M${x0} ${y0}H${x1}V${y1}H${x0}Z`;

/** The beats' numbers are for the pointer. The keyboard and screen readers have the table. */
export function createOverlay(stage: Stage, toggle: (beat: number) => void): (drawing: Drawing | undefined) => void {
  const { width, height } = stage.picture;
  const lines = svg("svg", { viewBox: `0 0 ${width} ${height}`, "aria-hidden": "true" });
  const chips = h("div", { "aria-hidden": "true" });
  stage.plate.append(lines, chips);

  function chip({ from_x, to_x, picked }: Beat, index: number, y: number): HTMLElement {
    const looks = picked ? "beat-chip picked" : "beat-chip";
    const element = h("span", { class: looks, onclick: () => toggle(index) }, String(index + 1));
    stage.place(element, { x: (from_x + to_x) / 2, y });
    return element;
  }

  return (drawing) => {
    fill(lines);
    fill(chips);
    if (!drawing) return;
    const { curve, beats, region } = drawing;
    const picked = beats.filter((beat) => beat.picked);
    const used = picked
      .map((beat) => lineThrough(curve.filter(({ x }) => x >= beat.from_x && x <= beat.to_x)))
      .join("");
    const paths = {
      outside: outline({ x0: -1, y0: -1, x1: width, y1: height }) + outline(region),
      bands: picked.map((beat) => outline({ ...region, x0: beat.from_x, x1: beat.to_x })).join(""),
      halo: used,
      unused: lineThrough(curve),
      used,
    };
    fill(lines, ...Object.entries(paths).map(([name, d]) => svg("path", { class: name, d })));
    fill(chips, ...beats.map((beat, i) => chip(beat, i, within(region.y0, 0.04 * height, height))));
  };
}
