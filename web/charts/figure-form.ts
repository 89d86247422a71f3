/** The fields that shape a figure. What is typed is kept while the page is open, so that a paper's figures match. */
import { readNumber } from "../ui/controls.ts";
import { h } from "../ui/dom.ts";
import { AXES, type AxisName, type Ranges } from "./paper.ts";
import type { Drawing } from "./picture.ts";
import type { Axis, PlotSpec } from "./spec.ts";

/** 85 mm is one column of most journals. Without `usual`, an empty field leaves the choice to the chart. */
const SIZES = {
  widthMm: { label: "Width", unit: "mm", least: 30, most: 400, usual: 85 },
  heightMm: { label: "Height", unit: "mm", least: 20, most: 400, usual: undefined },
  fontPt: { label: "Font size", unit: "pt", least: 4, most: 36, usual: 8 },
  dpi: { label: "PNG", unit: "dpi", least: 72, most: 1200, usual: 600 },
};
type SizeName = keyof typeof SIZES;
/** With fewer millimetres for each point of the font, the labels leave no room for the plot. */
const LEAST_MM_A_POINT = { widthMm: 4.5, heightMm: 2.5 };
const ENDS = { min: "from", max: "to" } as const;

export interface Choices {
  widthMm: number;
  heightMm?: number;
  fontPt: number;
  dpi: number;
  ranges: Ranges;
}

export interface FigureForm {
  element: HTMLElement;
  /** Throws a RangeError that says what to type instead. */
  read(): Choices;
  /** Shows in the empty fields what the chart chose. Throws where that leaves an axis no length. */
  accept(drawing: Drawing): void;
}

const typed = new Map<string, string>();

function numberInput(memory: string, label: string, usual?: number): HTMLInputElement {
  const input = h("input", {
    type: "text",
    autocomplete: "off",
    "aria-label": label,
    placeholder: usual,
    value: typed.get(memory) ?? usual,
    oninput: () => typed.set(memory, input.value),
  });
  return input;
}

function numberIn(input: HTMLInputElement): number | undefined {
  const value = readNumber(input.value.trim());
  if (typeof value === "string") throw new RangeError(`${input.getAttribute("aria-label")}: type a number.`);
  return value ?? undefined;
}

function sizeField(name: SizeName): { element: HTMLElement; input: HTMLInputElement; read(): number | undefined } {
  const { label, unit, least, most, usual } = SIZES[name];
  const input = numberInput(name, `${label} (${unit})`, usual);
  input.inputMode = "decimal";
  return {
    element: h("label", {}, h("span", {}, `${label} (${unit})`), input),
    input,
    read() {
      const value = numberIn(input) ?? usual;
      if (value !== undefined && (value < least || value > most))
        throw new RangeError(`${label}: choose from ${least} to ${most} ${unit}.`);
      return value;
    },
  };
}

interface RangeField {
  element: HTMLElement;
  read(): Ranges;
  accept(drawn: Ranges): void;
}

/** A range belongs to one axis of one kind of chart in one unit, whichever recording that shows. */
function rangeField(chart: string, name: AxisName, { title, logarithmic, min, max }: Axis): RangeField {
  const inputs = (["min", "max"] as const).map((end) => ({
    end,
    input: numberInput(JSON.stringify([chart, name, title, end]), `${title}, ${ENDS[end]}`),
  }));
  const backward = (): RangeError => new RangeError(`${title}: the axis must end above its start.`);
  const [from, to] = inputs.map(({ input }) => input);
  const chosen = (): Pick<Axis, "min" | "max"> =>
    Object.fromEntries(inputs.map(({ end, input }) => [end, numberIn(input)]).filter(([, at]) => at !== undefined));
  return {
    element: h("div", { class: "range" }, h("span", {}, title), from, "to", to),
    read() {
      const range = chosen();
      if (logarithmic && Object.values(range).some((at) => at <= 0))
        throw new RangeError(`${title}: a logarithmic axis must stay above 0.`);
      if ((range.min ?? min ?? Number.NaN) >= (range.max ?? max ?? Number.NaN)) throw backward();
      return { [name]: range };
    },
    accept({ [name]: drawn = {} }) {
      // Chart.js swaps the ends when the one that was typed lies beyond all the data.
      if (Object.entries(chosen()).some(([end, at]) => drawn[end as keyof typeof ENDS] !== at)) throw backward();
      for (const { end, input } of inputs) input.placeholder = String(Number(drawn[end]?.toPrecision(4)));
    },
  };
}

export function figureForm(chart: string, spec: PlotSpec): FigureForm {
  const sizes = new Map((Object.keys(SIZES) as SizeName[]).map((name) => [name, sizeField(name)]));
  const axes = AXES.flatMap((name) =>
    spec[name] && !spec[name].categories ? rangeField(chart, name, spec[name]) : [],
  );
  return {
    element: h(
      "div",
      { class: "figure-form" },
      h("div", { class: "sizes" }, ...[...sizes.values()].map(({ element }) => element)),
      ...axes.map(({ element }) => element),
    ),
    read() {
      const size = Object.fromEntries([...sizes].map(([name, field]) => [name, field.read()]));
      const choices = { ...size, ranges: Object.assign({}, ...axes.map((axis) => axis.read())) } as Choices;
      for (const side of ["widthMm", "heightMm"] as const) {
        const least = Math.ceil(LEAST_MM_A_POINT[side] * choices.fontPt);
        if ((choices[side] ?? least) < least)
          throw new RangeError(`${SIZES[side].label}: text of ${choices.fontPt} pt needs at least ${least} mm.`);
      }
      return choices;
    },
    accept({ heightMm, ranges }) {
      sizes.get("heightMm")?.input.setAttribute("placeholder", String(heightMm));
      for (const axis of axes) axis.accept(ranges);
    },
  };
}
