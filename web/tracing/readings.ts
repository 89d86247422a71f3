/** The values of the traced curve, to compare with the machine's own. */
import { formatNumber } from "../../wasm/library/format.ts";
import type { BeatMeasures, BeatSpan, MeasuredTrace } from "../../wasm/library/index.ts";
import { fill, h, refill, table } from "../ui/dom.ts";
import type { Outcome } from "./outcome.ts";

const MEASURES = [
  { key: "peak_velocity", label: "Peak velocity", unit: "cm/s" },
  { key: "vti_cm", label: "VTI", unit: "cm" },
  { key: "ejection_time_ms", label: "Ejection time", unit: "ms" },
  { key: "systolic", label: "Systolic", unit: "mmHg" },
  { key: "diastolic", label: "Diastolic", unit: "mmHg" },
  { key: "mean_pressure", label: "Mean", unit: "mmHg" },
] as const;
const RATE = { key: "heart_rate_bpm", label: "Heart rate", unit: "/min" } as const;

const measuresIn = (values: BeatMeasures | undefined): (typeof MEASURES)[number][] =>
  MEASURES.filter(({ key }) => values?.[key] !== undefined);
const textOf = (value: number | null | undefined): string => (typeof value === "number" ? formatNumber(value) : "–");
const beatAt = (measured: MeasuredTrace | undefined, x: number): (BeatSpan & BeatMeasures) | undefined =>
  measured?.beats.find(({ from_x, to_x }) => from_x <= x && x <= to_x);

/** The values of the beat at this place, as a sentence. */
export function spokenBeat({ measured }: Outcome, x: number): string {
  const beat = beatAt(measured, x);
  const values = measuresIn(beat).map(({ key, label, unit }) => `${label} ${textOf(beat?.[key])} ${unit}`);
  return beat ? `Its beat: ${values.join(", ")}` : "In no beat that is used";
}

function meansOf({ measured, warnings }: Outcome): (HTMLElement | false)[] {
  const tiles = (measured ? [...measuresIn(measured), RATE] : []).map(({ key, label, unit }) =>
    h(
      "p",
      { "data-reading": key },
      h("span", { class: "value" }, h("b", {}, textOf(measured?.[key])), " ", h("small", {}, unit)),
      h("span", { class: "note" }, label),
    ),
  );
  const count = measured?.beats.length ?? 0;
  const notes = warnings.map(({ severity, message }) => h("li", { class: severity }, message));
  return [
    count > 0 && h("div", { class: "means" }, ...tiles),
    count > 0 &&
      h("p", { class: "note" }, `${count > 1 ? `Means of ${count} beats` : "One beat"}. Compare with the machine's.`),
    notes.length > 0 && h("ul", { class: "warnings", "aria-label": "Warnings" }, ...notes),
  ];
}

function beatTable({ measured, beats }: Outcome, toggle: (beat: number) => void): HTMLElement | false {
  const columns = measuresIn(measured);
  const rows = beats.map(({ from_x, to_x, picked }, i) => {
    const box = h("input", { type: "checkbox", checked: picked, "data-key": `beat ${i}`, onchange: () => toggle(i) });
    const values = picked ? beatAt(measured, (from_x + to_x) / 2) : undefined;
    return [h("label", { class: "check" }, box, `Beat ${i + 1}`), ...columns.map(({ key }) => textOf(values?.[key]))];
  });
  return rows.length > 0 && table(["Use", ...columns.map(({ label, unit }) => `${label} (${unit})`)], rows);
}

export function readingsView(toggle: (beat: number) => void): {
  means: HTMLElement;
  table: HTMLElement;
  update(outcome: Outcome | undefined): void;
} {
  const means = h("div", { class: "readings" });
  const byBeat = h("div");
  let drawn: Outcome | undefined;
  return {
    means,
    table: byBeat,
    update(outcome) {
      if (outcome === drawn) return;
      drawn = outcome;
      fill(means, ...(outcome ? meansOf(outcome) : []));
      refill(byBeat, outcome && beatTable(outcome, toggle));
    },
  };
}
