/** The slider that sets how much lag is removed. */
import type { SectionKey } from "../../wasm/library/index.ts";
import type { Context, View } from "../state/context.ts";
import { button, h } from "../ui/dom.ts";

/** What the cards around the slider draw. The other views' sections wait until it rests. */
export const IN_SIGHT: SectionKey[] = ["recording", "beats", "average_beat", "summary", "impedance", "zc"];

const milliseconds = (value: number): string => `${(Math.round(10 * value) / 10).toFixed(1).replace("-", "−")} ms`;

export function lagSlider(context: Context): View {
  const { session } = context;
  const slider = h("input", {
    type: "range",
    name: "align",
    step: 0.1,
    oninput: () => session.slide({ align: slider.valueAsNumber }, IN_SIGHT),
  });
  const label = h("span", {}, "Lag removed");
  const automatic = button("Estimated", () => session.change({ align: "auto" }));
  const off = button("None", () => session.change({ align: "off" }));
  return {
    element: h(
      "div",
      { class: "controls" },
      h("label", { class: "field slider" }, label, slider),
      h("div", { class: "buttons", role: "group", "aria-label": "Lag to remove" }, automatic, off),
    ),
    update({ beats, settings }) {
      const removed = beats.lag_removed_ms ?? 0;
      // The range must not follow the thumb, or it would run away under the pointer.
      const reach =
        Math.ceil(
          (beats.lag_ms === null ? 30000 : 2400 + Math.abs(beats.lag_ms) * beats.heart_rate_bpm) /
            beats.heart_rate_bpm /
            5,
        ) * 5;
      if (typeof settings.align !== "number" || !slider.matches(":active, :focus")) {
        slider.max = String(Math.max(reach, Math.ceil(Math.abs(removed))));
        slider.min = `-${slider.max}`;
        slider.value = String(removed);
      }
      label.textContent = `Lag removed: ${milliseconds(removed)}${beats.lag_ms === null || settings.align === "auto" ? "" : ` (estimated ${milliseconds(beats.lag_ms)})`}`;
      automatic.setAttribute("aria-pressed", String(settings.align === "auto"));
      off.setAttribute("aria-pressed", String(settings.align === "off"));
    },
  };
}
