/** The study's rows as the statistics see them, and what their views share. */
import { listed } from "../../wasm/library/batch.ts";
import type { DesignComparison, StudyDesign } from "../../wasm/library/index.ts";
import { columnKey, type Heading, headingsOf } from "../../wasm/library/values.ts";
import type { Engine } from "../engine/engine.ts";
import type { Context } from "../state/context.ts";
import type { DisplayUnit } from "../state/units.ts";
import { conditionOf, groupOf, isLeftOut, type Row, type Study, subjectOf } from "../study/study.ts";
import { type Child, h } from "../ui/dom.ts";

/** What the user has chosen, in any of the views. */
export interface Choices {
  byMurgoType: boolean;
  spread: "sd" | "sem";
  /** Column keys: of the comparison, of the table once it was changed, and of the two methods. */
  compared?: string;
  tabled?: string[];
  firstMethod?: string;
  secondMethod?: string;
}

export interface Desk {
  context: Context;
  study: Study;
  engine: Engine;
  choices: Readonly<Choices>;
  choose(patch: Partial<Choices>): void;
  /** Goes to the comparison of the quantity with this column key. */
  showComparison(key: string): void;
}

export interface Panel {
  element: HTMLElement;
  /** Computes, and gives the step that shows it, which is dropped if the study has changed meanwhile. */
  prepare(cohort: Cohort): Promise<() => void>;
}

export interface Cohort {
  /** With those that failed or are left out, so that the core can name the subjects that lack a value. */
  rows: Row[];
  design: StudyDesign;
  headings: Heading[];
}

export interface Chosen extends Heading {
  shownIn: DisplayUnit;
  /** In display units; NaN where the row is left out, has no value, or a doubtful one. */
  of(row: Row): number;
}

export const murgoTypeOf = (row: Row): string => (!isLeftOut(row) && row.result?.mgd?.type) || "";

/** A drug can change the type, so a subject keeps that of its earliest condition. */
function murgoGroups({ rows, conditions }: Study): Map<Row, string> {
  const rank = (row: Row): number => conditions.indexOf(conditionOf(row));
  const typed = rows.filter(murgoTypeOf).sort((a, b) => rank(a) - rank(b));
  const groups = rows.map((row): [Row, string] => {
    const deciding = (subjectOf(row) && typed.find((each) => subjectOf(each) === subjectOf(row))) || row;
    return [row, murgoTypeOf(deciding) && `Type ${murgoTypeOf(deciding)}`];
  });
  // One that is left out anyway need not be reported again for its lack of a type.
  const placed = groups.filter(([row, group]) => group || !isLeftOut(row));
  return new Map(placed.sort(([, a], [, b]) => a.localeCompare(b)));
}

export function cohortOf({ study, choices }: Desk): Cohort {
  const groups = choices.byMurgoType ? murgoGroups(study) : new Map(study.rows.map((row) => [row, groupOf(row)]));
  const rows = [...groups.keys()];
  return {
    rows,
    design: {
      subjects: rows.map(subjectOf),
      groups: [...groups.values()],
      conditions: rows.map(conditionOf),
      order: study.conditions,
    },
    headings: headingsOf(rows.map((row) => [...row.values.values()].filter(({ value }) => typeof value === "number"))),
  };
}

/** In the unit that most rows have it in. */
export function headingAt({ rows, headings }: Cohort, path: string): Heading | undefined {
  const holders = (heading: Heading): number => rows.filter((row) => row.values.has(columnKey(heading))).length;
  return headings.filter((each) => each.path === path).sort((a, b) => holders(b) - holders(a))[0];
}

export function chosenOf({ context }: Desk, heading: Heading): Chosen {
  const shownIn = context.standardUnit(heading.unit);
  const of = (row: Row): number => {
    const { value, doubt } = row.values.get(columnKey(heading)) ?? {};
    return typeof value === "number" && !doubt && !isLeftOut(row) ? shownIn.of(value) : Number.NaN;
  };
  return { ...heading, shownIn, of };
}

export function compare({ engine }: Desk, { rows, design }: Cohort, chosen: Chosen): Promise<DesignComparison> {
  const angle = chosen.shownIn.name === "rad" ? "rad" : undefined;
  return engine.call("compareDesign", { ...design, angle }, rows.map(chosen.of));
}

/** Names the rows that are in the study's statistics, but not in these. */
export function lackingNote({ rows }: Cohort, lacks: (row: Row) => boolean, what: string): string[] {
  const lacking = rows.filter((row) => row.result && !isLeftOut(row) && lacks(row)).map(({ name }) => name);
  return lacking.length > 0 ? [`Left out for lack of ${what}: ${listed(lacking)}.`] : [];
}

export function notesOf(cohort: Cohort, chosen: Chosen, { notes }: DesignComparison): string[] {
  return [
    ...notes.map(({ message }) => message),
    ...lackingNote(cohort, (row) => Number.isNaN(chosen.of(row)), "a sure value"),
  ];
}

const NOTES_IN_SIGHT = 3;

export function notice(notes: string[]): Child {
  const lines = notes.map((note) => h("p", {}, note));
  const rest = lines.length > NOTES_IN_SIGHT + 1 ? lines.splice(NOTES_IN_SIGHT) : [];
  const fold =
    rest.length > 0 && h("details", { "data-fold": "notes" }, h("summary", {}, `${rest.length} more notes`), ...rest);
  return lines.length > 0 && h("div", { class: "notice" }, ...lines, fold);
}
