/** The lab's sliders. */
import type { SettingEntry } from "../../wasm/library/index.ts";
import { h } from "../ui/dom.ts";

export interface SliderRange {
  min: number;
  max: number;
  step: number;
  /** The end of the track at `max` stands for this, and for no value. */
  atMax?: string;
}

export interface Slider {
  element: HTMLElement;
  set(value: number | null | undefined, range?: SliderRange): void;
}

export function createSlider(
  key: string,
  entry: SettingEntry,
  initial: SliderRange,
  onInput: (value: number | null) => void,
  /** Stands before a value that has no unit. */
  sign = "× ",
): Slider {
  let range = initial;
  const value = (): number | null => (range.atMax && input.valueAsNumber === range.max ? null : input.valueAsNumber);
  const output = h("b");
  const label = (): void => {
    output.textContent =
      value() === null
        ? (range.atMax ?? "")
        : entry.unit
          ? `${input.value.replace("-", "−")} ${entry.unit.replace("1/", "/")}`
          : `${sign}${input.value}`;
    input.setAttribute("aria-valuetext", output.textContent);
  };
  const input = h("input", {
    type: "range",
    name: key,
    "aria-label": entry.label,
    oninput: () => {
      label();
      onInput(value());
    },
  });
  return {
    element: h(
      "label",
      { class: "field slider", title: entry.definition },
      h("span", {}, entry.label, " ", output),
      input,
    ),
    set(now, newRange = range) {
      range = newRange;
      Object.assign(input, { min: range.min, max: range.max, step: range.step });
      input.valueAsNumber = now ?? (range.atMax ? range.max : (entry.default ?? 0));
      label();
    },
  };
}
