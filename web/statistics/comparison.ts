/** One quantity: what was found, its points, and the tests that fit the design. */
import { Plot } from "../charts/plot.ts";
import { leftOutText } from "../study/left-out.ts";
import { h, refill, scroller, table } from "../ui/dom.ts";
import { compare, type Desk, notesOf, notice, type Panel } from "./cohort.ts";
import { effectsSection, figureRows } from "./effects.ts";
import { figure, meanAndSpread, saveFigures } from "./figures.ts";
import { pointsSpec } from "./points.ts";
import { quantityPicker } from "./quantity-picker.ts";
import { cellName, finding } from "./wording.ts";

const NOTHING_TO_COMPARE = "Give the recordings two groups or two conditions to compare them.";

export function comparisonPanel(desk: Desk): Panel {
  const picker = quantityPicker(desk, "Quantity", "compared");
  const plot = new Plot("Comparison");
  const answer = h("p", { class: "finding", role: "status" });
  const [beside, below] = [h("div", { class: "stack figures-list" }), h("div", { class: "stack figures-list" })];
  return {
    element: h(
      "div",
      { class: "stack" },
      h("div", { class: "question" }, picker.element, answer),
      h("div", { class: "pair" }, plot.element, beside),
      below,
    ),
    async prepare(cohort) {
      const chosen = picker.update(cohort);
      const found = await compare(desk, cohort, chosen);
      const { cells, comparisons } = found;
      const { spread } = desk.choices;
      const notes = notesOf(cohort, chosen, found);
      const [first, ...others] = comparisons.map((each) => effectsSection(each, chosen, comparisons.length > 1));
      const means = table(
        ["Of", "n", chosen.shownIn.title(`Mean ± ${spread.toUpperCase()}`), "Median"],
        cells.map((cell) => [
          cellName(cell),
          String(cell.count),
          meanAndSpread(cell.mean, cell[spread]),
          figure(cell.median),
        ]),
      );
      const described = [scroller("Means", means), h("p", { class: "note" }, chosen.definition)];
      return () => {
        answer.textContent = comparisons[0]
          ? finding(comparisons[0])
          : cells.length > 1
            ? "No test is possible."
            : NOTHING_TO_COMPARE;
        plot.draw(pointsSpec(cohort, chosen, found, spread));
        refill(
          beside,
          first,
          notice(notes),
          ...(first
            ? [h("details", { "data-fold": "means" }, h("summary", {}, "Means and medians"), ...described)]
            : described),
          saveFigures(`${chosen.label} compared`, figureRows([[chosen, found]]), [...notes, leftOutText(desk.study)]),
        );
        refill(below, others.length > 0 && h("div", { class: "pair" }, ...others));
        below.hidden = others.length === 0;
      };
    },
  };
}
