/** The methods paragraph of the study, for the quantities that are compared and tabled. */
import { type StudyExtra, studyText } from "../../wasm/library/study-text.ts";
import { isLeftOut } from "../study/study.ts";
import { fill, h } from "../ui/dom.ts";
import { copyButton } from "../ui/download.ts";
import { compare, type Desk, type Panel } from "./cohort.ts";
import { chosenFor } from "./quantity-picker.ts";
import { tabled } from "./summary.ts";

const EXTRAS: [StudyExtra, string][] = [
  ["ranks", "Rank tests"],
  ["spectra", "Mean spectra"],
  ["agreement", "Agreement"],
];

export function paragraphPanel(desk: Desk): Panel {
  const boxes = EXTRAS.map(() => h("input", { type: "checkbox", onchange: () => desk.choose({}) }));
  const text = h("div", { class: "stack paragraph", "data-test": "study-methods" });
  return {
    element: h(
      "div",
      { class: "stack" },
      h(
        "p",
        { class: "note" },
        "It covers the quantities of the comparison and of the table. Tick what else you report.",
      ),
      h(
        "div",
        { class: "controls" },
        ...EXTRAS.map(([, label], i) => h("label", { class: "check" }, boxes[i], label)),
        copyButton("Copy the text", text),
      ),
      text,
    ),
    async prepare(cohort) {
      const extras = EXTRAS.filter((_, i) => boxes[i]?.checked).map(([extra]) => extra);
      const quantities = [chosenFor(desk, cohort, "compared"), ...tabled(desk, cohort)];
      const methods = extras.includes("agreement")
        ? [chosenFor(desk, cohort, "firstMethod"), chosenFor(desk, cohort, "secondMethod")]
        : [];
      const used = cohort.rows.filter((row) => row.result && !isLeftOut(row));
      const { paragraph, references } = studyText({
        results: used.flatMap(({ result }) => result ?? []),
        leftOut: desk.study.rows.filter(isLeftOut).length,
        failed: cohort.rows.filter(({ result }) => !result).length,
        simulated: used.filter(({ recording }) => recording.source.simulation).length,
        paths: [...quantities, ...methods].map(({ path }) => path),
        compared: await Promise.all(quantities.map((chosen) => compare(desk, cohort, chosen))),
        spread: desk.choices.spread,
        byMurgoType: desk.choices.byMurgoType,
        extras,
      });
      return () =>
        fill(text, h("p", {}, paragraph), ...references.map((reference) => h("p", { class: "note" }, reference)));
    },
  };
}
