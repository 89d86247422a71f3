/** Dragging marks along a curve of a chart. */
import type { Plot } from "./plot.ts";

const GRAB_RADIUS = 24;

export interface Draggable {
  /** The curve, and the indexes on it of the marks. */
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  marks: number[];
  /** The indexes that a mark may move to. */
  range(mark: number): [first: number, last: number];
}

function nearest(plot: Plot, event: MouseEvent, curve: Draggable, indexes: number[]): { at: number; distance: number } {
  let best = { at: -1, distance: Number.POSITIVE_INFINITY };
  indexes.forEach((index, at) => {
    const distance = plot.distance(event, curve.x[index] ?? Number.NaN, curve.y[index] ?? Number.NaN);
    if (distance < best.distance) best = { at, distance };
  });
  return best;
}

export function enableDragging(
  plot: Plot,
  current: () => Draggable | undefined,
  onMove: (mark: number, index: number) => void,
): void {
  const { canvas } = plot;
  let held: number | undefined;
  const markUnder = (event: MouseEvent): number | undefined => {
    const curve = current();
    const found = curve && nearest(plot, event, curve, curve.marks);
    return found && found.distance < GRAB_RADIUS ? found.at : undefined;
  };
  canvas.addEventListener("pointerdown", (event) => {
    held = markUnder(event);
    if (held !== undefined) canvas.setPointerCapture(event.pointerId);
  });
  // A touch on a mark must drag it, and any other must still scroll the page.
  canvas.addEventListener("touchstart", (event) => held !== undefined && event.preventDefault(), { passive: false });
  canvas.addEventListener("pointermove", (event) => {
    const curve = current();
    canvas.style.cursor = held !== undefined ? "grabbing" : markUnder(event) !== undefined ? "grab" : "";
    if (held === undefined || !curve) return;
    const [first, last] = curve.range(held);
    const { at } = nearest(
      plot,
      event,
      curve,
      Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i),
    );
    if (at >= 0 && first + at !== curve.marks[held]) onMove(held, first + at);
  });
  canvas.addEventListener("lostpointercapture", () => {
    held = undefined;
  });
}
