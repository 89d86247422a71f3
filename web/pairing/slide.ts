/** Sliding one average beat against the other, where the two signals share no clock. */
import type { Beats } from "../../wasm/library/index.ts";
import type { Plot } from "../charts/plot.ts";
import type { Context, View } from "../state/context.ts";
import { button, h } from "../ui/dom.ts";
import { IN_SIGHT } from "../views/lag.ts";

const STEP_MS = { fine: 1, button: 2, coarse: 10 };
/** A hand that clicks, or begins to scroll, strays by less. */
const CLICK_PIXELS = 4;
/** Half a beat either way reaches every position. */
const reachMs = ({ heart_rate_bpm }: Beats): number => Math.min(30000 / heart_rate_bpm, 1000);

/** The chart begins at the foot of an ejection, so that pressure is what moves. Without an ejection, flow does. */
const movesPressure = ({ lag_ms }: Beats): boolean => lag_ms !== null;

export function beatSlide({ session }: Context, plot: Plot): View {
  const { canvas } = plot;
  /** Undefined while there is nothing to slide. */
  let beats: Beats | undefined;
  let held: { at: number; lag: number } | undefined;

  function lagNow(): number {
    const lag = session.current?.settings.align;
    return typeof lag === "number" ? lag : (beats?.lag_removed_ms ?? 0);
  }

  function move(rightMs: number, from = lagNow()): void {
    if (!beats) return;
    const reach = reachMs(beats);
    const lag = Math.min(Math.max(from + (movesPressure(beats) ? -rightMs : rightMs), -reach), reach);
    session.slide({ align: Number(lag.toFixed(1)) }, IN_SIGHT);
  }

  canvas.addEventListener("pointerdown", (event) => {
    if (!beats || event.button !== 0) return;
    held = { at: event.offsetX, lag: lagNow() };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", ({ offsetX }) => {
    const isClick = held && Math.abs(offsetX - held.at) < CLICK_PIXELS && lagNow() === held.lag;
    if (held && !isClick) move(1000 * (plot.valueAt(offsetX) - plot.valueAt(held.at)), held.lag);
  });
  canvas.addEventListener("lostpointercapture", () => {
    held = undefined;
  });
  canvas.addEventListener("keydown", (event) => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!beats || !direction || event.altKey || event.metaKey) return;
    event.preventDefault();
    move(direction * STEP_MS[event.shiftKey ? "coarse" : "fine"]);
  });

  const earlier = button("←", () => move(-STEP_MS.button));
  const later = button("→", () => move(STEP_MS.button));
  const automatic = button("Automatic", () => session.change({ align: "auto" }));
  const position = h("p", { class: "note", "aria-live": "polite" });
  const element = h(
    "div",
    { class: "controls slide", hidden: true },
    h("div", { class: "buttons", role: "group", "aria-label": "Slide the beats" }, earlier, later, automatic),
    position,
  );
  return {
    element,
    update(result) {
      beats = result.recording.pairing === "beats" ? result.beats : undefined;
      element.hidden = !beats;
      plot.element.classList.toggle("sliding", Boolean(beats));
      if (beats) canvas.tabIndex = 0;
      else canvas.removeAttribute("tabindex");
      if (!beats) return;
      const signal = movesPressure(beats) ? "pressure" : "flow";
      const moved = ((beats.lag_removed_ms ?? 0) - (beats.lag_ms ?? 0)) * (movesPressure(beats) ? -1 : 1);
      const isAutomatic = result.settings.align === "auto";
      earlier.setAttribute("aria-label", `Move the ${signal} earlier`);
      later.setAttribute("aria-label", `Move the ${signal} later`);
      automatic.setAttribute("aria-pressed", String(isAutomatic));
      position.textContent = isAutomatic
        ? `Drag the ${signal} to slide it.`
        : `The ${signal} is ${Math.abs(moved).toFixed(1)} ms ${moved < 0 ? "earlier" : "later"}.`;
    },
  };
}
