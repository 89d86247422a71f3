/** Every statistical view of a study, one tab each. */
import { toFailure } from "../../wasm/library/error.ts";
import { Engine } from "../engine/engine.ts";
import type { Context } from "../state/context.ts";
import { leftOutNote } from "../study/left-out.ts";
import type { Study } from "../study/study.ts";
import { field, fill, h, setOptions } from "../ui/dom.ts";
import { createTabs, type TabPlan } from "../ui/tabs.ts";
import { agreementPanel } from "./agreement.ts";
import { type Choices, cohortOf, type Desk, murgoTypeOf, type Panel } from "./cohort.ts";
import { comparisonPanel } from "./comparison.ts";
import { paragraphPanel } from "./paragraph.ts";
import { spectraPanel } from "./spectra.ts";
import { summaryPanel } from "./summary.ts";

export function statisticsView(context: Context, study: Study): { element: HTMLElement; update(): void } {
  const choices: Choices = { byMurgoType: false, spread: "sd" };
  const desk: Desk = {
    context,
    study,
    engine: new Engine(),
    choices,
    choose(patch) {
      Object.assign(choices, patch);
      update();
    },
    showComparison(compared) {
      tabs.select("comparison");
      desk.choose({ compared });
      tabs.panel.element.querySelector("select")?.focus();
    },
  };
  const plans = {
    comparison: { label: "Comparison", create: () => comparisonPanel(desk) },
    table: { label: "Table", create: () => summaryPanel(desk) },
    spectra: { label: "Spectra", create: () => spectraPanel(desk) },
    agreement: { label: "Agreement", create: () => agreementPanel(desk) },
    text: { label: "Methods text", create: () => paragraphPanel(desk) },
  } satisfies Record<string, TabPlan<Panel>>;
  const tabs = createTabs("Statistics", plans, update);
  const grouping = h("select", { onchange: () => desk.choose({ byMurgoType: grouping.value === "murgo" }) });
  const spread = h("select", { onchange: () => desk.choose({ spread: spread.value === "sem" ? "sem" : "sd" }) });
  setOptions(
    spread,
    [
      ["sd", "SD"],
      ["sem", "SEM"],
    ],
    choices.spread,
  );
  const groupingField = field(
    "Group by",
    grouping,
    "By Murgo type, a subject keeps the type of its earliest condition.",
  );
  const leftOut = h("div");
  const problem = h("p", { class: "failure", role: "alert", hidden: true });
  const element = h(
    "section",
    { class: "card statistics", "aria-label": "Statistics" },
    h(
      "div",
      { class: "statistics-bar" },
      tabs.list,
      h("div", { class: "controls" }, groupingField, field("Spread", spread)),
    ),
    problem,
    tabs.panels,
    leftOut,
  );

  let latest = 0;
  async function show(): Promise<void> {
    const turn = ++latest;
    element.setAttribute("aria-busy", "true");
    const outcome = await tabs.panel.prepare(cohortOf(desk)).catch((error: unknown) => toFailure(error).message);
    if (turn !== latest) return;
    const failed = typeof outcome === "string";
    problem.textContent = failed ? outcome : "";
    problem.hidden = !failed;
    tabs.panels.hidden = failed;
    if (!failed) outcome();
    element.removeAttribute("aria-busy");
  }

  function update(): void {
    groupingField.hidden = !study.rows.some(murgoTypeOf);
    choices.byMurgoType &&= !groupingField.hidden;
    setOptions(
      grouping,
      [
        ["given", "Group"],
        ["murgo", "Murgo type"],
      ],
      choices.byMurgoType ? "murgo" : "given",
    );
    const hasSpectra = study.rows.some(({ result }) => result?.impedance);
    tabs.offer((Object.keys(plans) as (keyof typeof plans)[]).filter((key) => key !== "spectra" || hasSpectra));
    fill(leftOut, leftOutNote(study));
    void show();
  }

  return { element, update };
}
