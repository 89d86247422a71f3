/** Two methods on the same recordings: a scatter plot with its regression, and a Bland-Altman plot. */
import type { MethodComparison } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { PlotSpec, Rule, Series } from "../charts/spec.ts";
import { leftOutText } from "../study/left-out.ts";
import { type Row, subjectOf } from "../study/study.ts";
import { h, refill } from "../ui/dom.ts";
import { stat } from "../ui/quantities.ts";
import { type Chosen, type Desk, lackingNote, notice, type Panel } from "./cohort.ts";
import { figure, probability, saveFigures } from "./figures.ts";
import { quantityPicker } from "./quantity-picker.ts";

function scatterSpec(
  first: Chosen,
  second: Chosen,
  points: Series,
  { regression: { slope, intercept } }: MethodComparison,
): PlotSpec {
  const ends = (values: number[]): number[] => (values.length > 0 ? [Math.min(...values), Math.max(...values)] : []);
  const [across, both] = [ends(Array.from(points.x)), ends([...Array.from(points.x), ...Array.from(points.y)])];
  const series = [points];
  if (first.unit === second.unit)
    series.push({ label: "Identity", x: both, y: both, color: "muted", dashed: true, width: 1 });
  if (slope !== null && intercept !== null)
    series.push({
      label: "Regression",
      x: across,
      y: across.map((x) => intercept + slope * x),
      color: "ink",
      width: 1.5,
    });
  return { x: { title: first.shownIn.title(first.label) }, y: { title: second.shownIn.title(second.label) }, series };
}

function blandAltmanSpec({ shownIn }: Chosen, points: Series, { agreement }: MethodComparison): PlotSpec {
  const levels = { Bias: agreement.bias, "+1.96 SD": agreement.high, "−1.96 SD": agreement.low };
  const rules = Object.entries(levels).flatMap(([label, at]): Rule[] =>
    at === null ? [] : [{ axis: "y", at, color: "ink", label: `${label}: ${figure(at)}` }],
  );
  return {
    x: { title: shownIn.title("Mean of both") },
    y: { title: shownIn.title("Second − first"), roomy: true, reaching: rules.map(({ at }) => at) },
    series: [{ ...points, x: agreement.means, y: agreement.differences }],
    rules,
  };
}

type Reading = Parameters<typeof stat>[0] & { path: string; value: number | null };

function readingsOf(desk: Desk, second: Chosen, comparison: MethodComparison, comparable: boolean): Reading[] {
  return Object.entries(desk.context.session.dictionary.statistics).flatMap(([path, entry]) => {
    const [part = "", key = ""] = path.split(".");
    const holder =
      part === "regression"
        ? comparison.regression
        : part === "agreement" && comparable
          ? comparison.agreement
          : undefined;
    if (!holder || entry.type !== "number") return [];
    const value = (holder as unknown as Record<string, number | null>)[key] ?? null;
    const text =
      value === null ? undefined : key === "p" ? probability(value) : key === "count" ? String(value) : figure(value);
    return {
      ...entry,
      path,
      value,
      text,
      unit: part === "agreement" || key === "intercept" ? second.shownIn.name : "",
      reason: holder.reasons?.[key],
    };
  });
}

const REPEATED =
  "Some subjects give several points. The p and the limits take all points as independent, and may look surer than they are.";

const ANGLES =
  "Angles are taken as plain numbers here. Do not use these figures if the points lie on both sides of ±π.";

export function agreementPanel(desk: Desk): Panel {
  const pickers = [
    quantityPicker(desk, "First method", "firstMethod"),
    quantityPicker(desk, "Second method", "secondMethod"),
  ] as const;
  const [scatter, blandAltman] = [new Plot("Scatter plot of the two methods"), new Plot("Bland-Altman plot")];
  const numbers = h("div", { class: "stack figures-list" });
  return {
    element: h(
      "div",
      { class: "stack" },
      h("div", { class: "controls" }, ...pickers.map((picker) => picker.element)),
      h(
        "p",
        { class: "note" },
        "The scatter plot shows whether they go together, and the Bland-Altman plot how far they differ.",
      ),
      h("div", { class: "pair" }, scatter.element, blandAltman.element),
      numbers,
    ),
    async prepare(cohort) {
      const [first, second] = [pickers[0].update(cohort), pickers[1].update(cohort)];
      const lacks = (row: Row): boolean => Number.isNaN(first.of(row) + second.of(row));
      const rows = cohort.rows.filter((row) => !lacks(row));
      const [x, y] = [rows.map(first.of), rows.map(second.of)];
      const comparison = await desk.engine.call("compareMethods", x, y);
      const names = rows.map(({ name }) => name);
      const points: Series = { label: "Recordings", x, y, names, color: "accent", mark: "dots", width: 2.5 };
      const comparable = first.unit === second.unit;
      const listed = readingsOf(desk, second, comparison, comparable);
      const subjects = rows.map(subjectOf).filter(Boolean);
      const notes = [
        comparison.regression.reason,
        comparable ? comparison.agreement.reason : "The two have different units, so their difference means nothing.",
        new Set(subjects).size < subjects.length ? REPEATED : undefined,
        [first.unit, second.unit].includes("rad") ? ANGLES : undefined,
        ...lackingNote(cohort, lacks, "two sure values"),
      ].flatMap((note) => note ?? []);
      return () => {
        scatter.draw(scatterSpec(first, second, points, comparison));
        blandAltman.element.hidden = !comparable;
        if (comparable) blandAltman.draw(blandAltmanSpec(first, points, comparison));
        refill(
          numbers,
          h("div", { class: "stats" }, ...listed.map((reading) => stat(reading, reading.path))),
          notice(notes),
          saveFigures(
            "Method comparison",
            [
              ["first", "second", "figure", "value", "unit", "note"],
              ...listed.map(({ label, value, unit, reason }) => [first.path, second.path, label, value, unit, reason]),
            ],
            [...notes, leftOutText(desk.study)],
          ),
        );
      };
    },
  };
}
