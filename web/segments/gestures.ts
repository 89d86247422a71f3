/** Dragging across a lane, by mouse, pen or finger: it marks a stretch, or moves the end of a segment. */
import type { Plot } from "../charts/plot.ts";
import type { Session } from "../state/session.ts";
import { h } from "../ui/dom.ts";
import { moveSegment, tidy } from "./editing.ts";
import type { Range } from "./time-window.ts";

/** In pixels. */
const SHORTEST_DRAG = 8;
const REACH = { mouse: 6, finger: 16 };

/** The end of a segment that is held, by the one that stays. */
interface Held {
  index: number;
  fixed: number;
}

export interface Gestures {
  onStretch(range: Range): void;
  movesEnds(): boolean;
}

export function enableStretching(plot: Plot, session: Session, { onStretch, movesEnds }: Gestures): void {
  const { canvas } = plot;
  const band = h("div", { class: "dragged", hidden: true });
  canvas.after(band);
  let drag: { pressed: number; held?: Held } | undefined;

  /** Where two segments meet, the pointer takes the end of the one that it is in. */
  function endUnder({ offsetX, pointerType }: PointerEvent): Held | undefined {
    const ends = (movesEnds() ? session.plans : []).flatMap(({ start_s, end_s }, index) => [
      { index, fixed: end_s, distance: Math.abs(plot.pixelAt(start_s) + 1 - offsetX) },
      { index, fixed: start_s, distance: Math.abs(plot.pixelAt(end_s) - 1 - offsetX) },
    ]);
    const reach = REACH[pointerType === "touch" ? "finger" : "mouse"];
    return ends.filter(({ distance }) => distance <= reach).sort((a, b) => a.distance - b.distance)[0];
  }

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    drag = { pressed: event.offsetX, held: endUnder(event) };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    canvas.style.cursor = (drag ? drag.held : endUnder(event)) ? "ew-resize" : "crosshair";
    if (!drag || (band.hidden && Math.abs(event.offsetX - drag.pressed) < SHORTEST_DRAG)) return;
    const from = plot.withinAxis(drag.held ? plot.pixelAt(drag.held.fixed) : drag.pressed);
    const to = plot.withinAxis(event.offsetX);
    band.hidden = false;
    band.style.left = `${Math.min(from, to)}px`;
    band.style.width = `${Math.abs(to - from)}px`;
  });
  canvas.addEventListener("pointerup", (event) => {
    if (!drag || band.hidden) return;
    const timeAt = (pixel: number): number => plot.valueAt(plot.withinAxis(pixel));
    const [from, to] = [drag.held?.fixed ?? timeAt(drag.pressed), timeAt(event.offsetX)];
    if (Math.abs(plot.pixelAt(to) - plot.pixelAt(from)) < SHORTEST_DRAG) return;
    const end = drag.held ? tidy(session, to, Math.abs(to - from)) : to;
    const range: Range = [Math.min(from, end), Math.max(from, end)];
    if (drag.held) moveSegment(session, drag.held.index, range);
    else onStretch(range);
  });
  // Also when the browser takes a finger's move for scrolling.
  canvas.addEventListener("lostpointercapture", () => {
    drag = undefined;
    band.hidden = true;
  });
}
