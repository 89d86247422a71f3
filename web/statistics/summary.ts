/** Many quantities by group and condition, as in Tables 1-3 of Kaya et al. (2019). */
import type { CellName } from "../../wasm/library/comparison.ts";
import type { Cell } from "../../wasm/library/csv.ts";
import type { DesignComparison } from "../../wasm/library/index.ts";
import { columnKey } from "../../wasm/library/values.ts";
import { leftOutText } from "../study/left-out.ts";
import { button, type Child, field, h, refill, scroller, setOptions, table } from "../ui/dom.ts";
import {
  type Chosen,
  type Cohort,
  chosenOf,
  compare,
  type Desk,
  headingAt,
  notesOf,
  notice,
  type Panel,
} from "./cohort.ts";
import { figureRows } from "./effects.ts";
import { meanAndSpread, probability, saveFigures } from "./figures.ts";
import { quantityOptions } from "./quantity-picker.ts";
import { ALPHA, anovaName, cellName, distinct, isSignificant, testName } from "./wording.ts";

const OF_PRESSURE = [
  "summary.systolic_pressure",
  "summary.diastolic_pressure",
  "summary.mean_pressure",
  "summary.pulse_pressure",
  "beats.heart_rate_bpm",
];
const WITH_FLOW = [
  "summary.stroke_volume",
  "impedance.resistance",
  "zc.recommended.value",
  "separation.gamma1_modulus",
  "separation.gamma1_phase_rad",
  "separation.reflection_magnitude",
  "energy.total_power",
  "energy.steady_power",
  "energy.pulsatile_power",
];
const WITHOUT_FLOW = ["mgd.augmentation_index", "pressure_only.zc_normalized", "pressure_only.reflection_magnitude"];

type Found = [Chosen, DesignComparison];

export function tabled(desk: Desk, cohort: Cohort): Chosen[] {
  const headings =
    desk.choices.tabled?.map((key) => cohort.headings.find((each) => columnKey(each) === key)) ??
    [...OF_PRESSURE, ...(cohort.rows.some(({ result }) => result?.impedance) ? WITH_FLOW : WITHOUT_FLOW)].map((path) =>
      headingAt(cohort, path),
    );
  return headings.flatMap((heading) => (heading ? chosenOf(desk, heading) : []));
}

/** a to z, then numbers. */
const letterOf = (column: number): string => "abcdefghijklmnopqrstuvwxyz"[column] ?? String(column + 1);

/** The letters of the earlier columns that a cell differs from. */
function marksOf({ cells, comparisons }: DesignComparison, { group, condition }: CellName): string {
  const letter = (ofGroup: string, ofCondition: string): string =>
    letterOf(cells.findIndex((cell) => cell.group === ofGroup && cell.condition === ofCondition));
  return comparisons
    .flatMap(({ of, effects }) =>
      effects
        .filter((effect) => isSignificant(effect) && effect.group === group && effect.condition === condition)
        .map((effect) =>
          of === "changes"
            ? `Δ${letter(effect.versus_group, condition)}`
            : letter(effect.versus_group, effect.versus_condition),
        ),
    )
    .sort()
    .join(",");
}

/** Of the first comparison as a whole. */
function overallP({ comparisons: [first] }: DesignComparison): number | null {
  return (first?.anova_test ? first.overall.p : first?.effects[0]?.p_adjusted) ?? null;
}

function summaryTable(desk: Desk, found: Found[]): HTMLElement {
  const { spread } = desk.choices;
  const keys = found.map(([chosen]) => columnKey(chosen));
  const columns = found[0]?.[1].cells ?? [];
  const sizes = columns.map((_, i) => Math.max(...found.map(([, { cells }]) => cells[i]?.count ?? 0)));
  const tested = found.some(([, { comparisons }]) => comparisons.length > 0);
  const withP = tested && found.every(([, { comparisons }]) => comparisons.length < 2);
  const head = columns.map((cell, i) =>
    h("span", {}, cellName(cell), tested && h("sup", {}, letterOf(i)), h("small", {}, `n = ${sizes[i]}`)),
  );
  const rows = found.map(([chosen, each], row): Child[] => {
    // From the choice itself: the table may not yet show the last removal.
    const remove = (): void =>
      desk.choose({ tabled: (desk.choices.tabled ?? keys).filter((key) => key !== columnKey(chosen)) });
    return [
      button(chosen.shownIn.title(chosen.label), () => desk.showComparison(columnKey(chosen)), {
        class: "link",
        title: chosen.definition,
      }),
      ...each.cells.map((cell, i) =>
        h(
          "span",
          {},
          meanAndSpread(cell.mean, cell[spread]),
          h("sup", {}, marksOf(each, cell)),
          cell.count !== sizes[i] && h("small", {}, `n = ${cell.count}`),
        ),
      ),
      ...(withP ? [probability(overallP(each))] : []),
      button("×", remove, {
        "data-key": `remove ${row}`,
        class: "link remove",
        "aria-label": `Remove ${chosen.label}`,
      }),
    ];
  });
  const shown = table(
    [`Mean ± ${spread.toUpperCase()}`, ...head, ...(withP ? ["p"] : []), h("span", { class: "unseen" }, "Remove")],
    rows,
  );
  shown.dataset.test = "summary";
  return scroller("Quantities by group and condition", shown);
}

function legend(found: Found[]): string {
  const comparisons = found.flatMap(([, each]) => each.comparisons);
  if (comparisons.length === 0) return "";
  const anovas = found.every(([, each]) => each.comparisons.length < 2)
    ? distinct(comparisons.map(anovaName)).filter(Boolean)
    : [];
  return [
    `A letter marks a difference from that column at p\u00a0<\u00a0${ALPHA}. ${distinct(comparisons.map(testName)).join(". ")}.`,
    comparisons.some(({ of }) => of === "changes") && "With Δ, the change from baseline differs from that column's.",
    anovas.length > 0 && `The last p is of all columns together (${anovas.join("; ")}).`,
    "No p allows for the number of quantities.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** A note that holds for some quantities only names them. */
function allNotes(cohort: Cohort, found: Found[]): string[] {
  const lists = found.map(([chosen, each]) => ({ label: chosen.label, notes: notesOf(cohort, chosen, each) }));
  return distinct(lists.flatMap(({ notes }) => notes)).map((note) => {
    const labels = lists.filter(({ notes }) => notes.includes(note)).map(({ label }) => label);
    return labels.length === lists.length ? note : `${labels.join("; ")}: ${note}`;
  });
}

/** As on the page, with each figure in a column of its own. */
function summaryRows(found: Found[]): Cell[][] {
  const figures = ["count", "mean", "sd", "sem"] as const;
  const head = (found[0]?.[1].cells ?? []).flatMap((cell, i) =>
    ["n", "mean", "SD", "SEM", "differs from"].map((name) => `${cellName(cell)} (${letterOf(i)}): ${name}`),
  );
  return [
    ["quantity", "unit", ...head],
    ...found.map(([{ label, shownIn }, each]) => [
      label,
      shownIn.name,
      ...each.cells.flatMap((cell) => [...figures.map((key) => cell[key]), marksOf(each, cell)]),
    ]),
  ];
}

export function summaryPanel(desk: Desk): Panel {
  let keys: string[] = [];
  const another = h("select");
  const add = button("Add", () => desk.choose({ tabled: distinct([...(desk.choices.tabled ?? keys), another.value]) }));
  const picker = field("Another quantity", another);
  picker.classList.add("long");
  const sheet = h("div", { class: "stack summary" });
  const saving = h("div", { class: "toolbar saving" });
  return {
    element: h("div", { class: "stack" }, sheet, h("div", { class: "controls" }, picker, add), saving),
    async prepare(cohort) {
      const quantities = tabled(desk, cohort);
      const found = await Promise.all(
        quantities.map(async (chosen): Promise<Found> => [chosen, await compare(desk, cohort, chosen)]),
      );
      return () => {
        keys = quantities.map(columnKey);
        const options = quantityOptions(desk, cohort.headings).filter(([key]) => !keys.includes(key));
        setOptions(another, options, (options.find(([key]) => key === another.value) ?? options[0])?.[0] ?? "");
        const notes = allNotes(cohort, found);
        const saved = [...notes, leftOutText(desk.study)];
        refill(sheet, summaryTable(desk, found), h("p", { class: "note" }, legend(found)), notice(notes));
        refill(
          saving,
          saveFigures("Study table", summaryRows(found), [legend(found), ...saved], "Save this table as CSV"),
          saveFigures("Study tests", figureRows(found), saved, "Save all its tests as CSV"),
        );
      };
    },
  };
}
