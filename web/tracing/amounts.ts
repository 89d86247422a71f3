/** The numbers that the user reads off the picture, each with its unit. */
import { badArgument } from "../../wasm/library/error.ts";
import { readNumber } from "../ui/controls.ts";
import { field, h, setOptions } from "../ui/dom.ts";

export interface Amount {
  element: HTMLElement;
  input: HTMLInputElement;
  readonly unit: string;
  readonly isEmpty: boolean;
  /** In the first of its units. Throws what to type instead. */
  read(): number;
}

interface Plan {
  label: string;
  /** Each unit, and how many of the first it is. */
  units: Record<string, number>;
  /** The unit that such a number most likely has. It is shown until the user chooses one. */
  likelyUnit?(size: number): string;
  /** What is wrong with the number, if anything. */
  fault?(value: number): string | false;
}

function amount({ label, units, likelyUnit, fault }: Plan): Amount {
  const names = Object.keys(units);
  let unitChosen = false;
  const typed = (): number | string | null => readNumber(input.value.trim());
  const oninput = (): void => {
    const value = typed();
    if (likelyUnit && !unitChosen && typeof value === "number") select.value = likelyUnit(Math.abs(value));
  };
  const onchange = (): void => {
    unitChosen = true;
  };
  const input = h("input", { type: "text", inputmode: "decimal", autocomplete: "off", oninput });
  const select = h("select", { "aria-label": `Unit: ${label}`, onchange });
  setOptions(
    select,
    names.map((name) => [name, name]),
    names[0] ?? "",
  );
  const hasChoice = names.length > 1;
  return {
    element: h(
      "div",
      { class: "row" },
      field(hasChoice ? label : `${label} (${names[0]})`, input),
      hasChoice && select,
    ),
    input,
    get unit() {
      return select.value;
    },
    get isEmpty() {
      return typed() === null;
    },
    read() {
      const value = typed();
      if (typeof value !== "number") throw badArgument(`Type a number into “${label}”, without its unit.`);
      const wrong = fault?.(value);
      if (wrong) throw badArgument(wrong);
      return value * (units[select.value] ?? 1);
    },
  };
}

/** With this unit the number is a heart rate, and the marks are one beat apart. */
export const ONE_BEAT = "/min, 1 beat";

/** No sweep's scale is labelled below this in cm/s, or above it in m/s. */
const VELOCITY_DIVIDE = 8;
/** No picture shows more seconds than this, and nobody marks fewer milliseconds. */
const TIME_DIVIDE = 40;

export function createAmounts(): Record<"velocity" | "first" | "second" | "span" | "diameter", Amount> {
  return {
    velocity: amount({
      label: "Velocity at the mark",
      units: { "cm/s": 1, "m/s": 100 },
      likelyUnit: (size) => (size < VELOCITY_DIVIDE ? "m/s" : "cm/s"),
      fault: (value) => value === 0 && "Zero is the baseline. Mark another velocity of the scale.",
    }),
    first: amount({ label: "Pressure at the first mark", units: { mmHg: 1 } }),
    second: amount({ label: "Pressure at the second mark", units: { mmHg: 1 } }),
    span: amount({
      label: "Time between the marks",
      units: { s: 1, ms: 0.001, [ONE_BEAT]: 1 },
      likelyUnit: (size) => (size < TIME_DIVIDE ? "s" : "ms"),
      fault: (value) => value <= 0 && "The time between the marks must be above zero.",
    }),
    diameter: amount({
      label: "Outflow tract diameter, if known",
      units: { mm: 1, cm: 10 },
      // A person's tract is 1 to 4 cm wide. A mouse's, of 1.5 mm, needs its unit chosen.
      likelyUnit: (size) => (size < 5 ? "cm" : "mm"),
    }),
  };
}

export type Amounts = ReturnType<typeof createAmounts>;
