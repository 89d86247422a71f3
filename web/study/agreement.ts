/** Two methods on the same recordings: a scatter plot with its regression, and a Bland-Altman plot. */
import type { MethodComparison } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { PlotSpec, Rule, Series } from "../charts/spec.ts";
import type { Engine } from "../engine/engine.ts";
import type { Context } from "../state/context.ts";
import { card, h, refill } from "../ui/dom.ts";
import { stat } from "../ui/quantities.ts";
import { figure, probability, saveFigures } from "./figures.ts";
import type { StudyView } from "./groups.ts";
import { leftOutNote } from "./left-out.ts";
import { type Chosen, quantityPicker } from "./quantity-picker.ts";
import { isLeftOut, type Study } from "./study.ts";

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

export function agreementView(context: Context, study: Study, engine: Engine): StudyView {
  const pickers = [
    quantityPicker(context, study, "First method", ["zc.frequency_domain.mean", "mgd.zc_normalized"]),
    quantityPicker(context, study, "Second method", ["zc.time_domain.mean", "mgd.triangle.zc_normalized"]),
  ];
  const [scatter, blandAltman] = [new Plot("Scatter plot of the two methods"), new Plot("Bland-Altman plot")];
  const numbers = h("div", { class: "stack figures-list" });
  return {
    element: card(
      "Compare methods",
      "The scatter plot shows whether they go together, and the Bland-Altman plot how far they differ.",
      h("div", { class: "controls" }, ...pickers.map((picker) => picker.element)),
      h("div", { class: "pair" }, scatter.element, blandAltman.element),
      numbers,
    ),
    async update(headings) {
      const [first, second] = pickers.map((picker) => picker.update(headings));
      if (!first || !second) return;
      const files = study.names();
      const rows = study.rows.filter((row) => !isLeftOut(row) && !Number.isNaN(first.of(row) + second.of(row)));
      const [x, y] = [rows.map(first.of), rows.map(second.of)];
      const comparison = await engine.call("compareMethods", x, y);
      const points: Series = {
        label: "Recordings",
        x,
        y,
        names: rows.map((row) => files.get(row) ?? ""),
        color: "accent",
        mark: "dots",
        width: 2.5,
      };
      const comparable = first.unit === second.unit;
      scatter.draw(scatterSpec(first, second, points, comparison));
      blandAltman.element.hidden = !comparable;
      if (comparable) blandAltman.draw(blandAltmanSpec(first, points, comparison));
      const listed = Object.entries(context.session.dictionary.statistics).flatMap(([path, entry]) => {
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
          value === null
            ? undefined
            : key === "p"
              ? probability(value)
              : key === "count"
                ? String(value)
                : figure(value);
        return {
          ...entry,
          path,
          value,
          text,
          unit: part === "agreement" || key === "intercept" ? second.shownIn.name : "",
          reason: holder.reasons?.[key],
        };
      });
      const notes = [
        comparison.regression.reason,
        comparable ? comparison.agreement.reason : "The two have different units, so their difference means nothing.",
      ];
      refill(
        numbers,
        h("div", { class: "stats" }, ...listed.map((reading) => stat(reading, reading.path))),
        leftOutNote(study),
        ...notes.map((note) => note && h("p", { class: "note" }, note)),
        saveFigures("Method comparison", [
          ["first", "second", "figure", "value", "unit", "note"],
          ...listed.map(({ label, value, unit, reason }) => [first.path, second.path, label, value, unit, reason]),
        ]),
      );
    },
  };
}
