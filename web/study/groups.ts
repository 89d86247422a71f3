/** One quantity by group: boxes with their points, the ANOVA and the Tukey-Kramer tests. */
import type { Cell } from "../../wasm/library/csv.ts";
import { toFailure } from "../../wasm/library/error.ts";
import type { GroupComparison } from "../../wasm/library/index.ts";
import type { Heading } from "../../wasm/library/values.ts";
import { Plot } from "../charts/plot.ts";
import type { Series } from "../charts/spec.ts";
import type { Engine } from "../engine/engine.ts";
import type { Context } from "../state/context.ts";
import { type Child, card, fill, h, scroller, table } from "../ui/dom.ts";
import { figure, probability, saveFigures } from "./figures.ts";
import { leftOutNote, leftOutText } from "./left-out.ts";
import { type Chosen, quantityPicker } from "./quantity-picker.ts";
import { groupOf, isLeftOut, type Row, type Study } from "./study.ts";

export interface StudyView {
  element: HTMLElement;
  update(headings: Heading[]): Promise<void> | void;
}

const HALF_BOX = 0.28;
const GOLDEN = 0.618;

function boxSeries(group: GroupComparison["groups"][number], at: number): Series {
  const [left, right, gap] = [at - HALF_BOX, at + HALF_BOX, Number.NaN];
  const { lower_quartile: lower, upper_quartile: upper, median } = group;
  const strokes = [
    [left, lower, right, lower, right, upper, left, upper, left, lower],
    [left, median, right, median],
    [at, upper, at, group.upper_whisker],
    [at, lower, at, group.lower_whisker],
  ].flatMap((stroke) => [...stroke.map((value) => value ?? gap), gap, gap]);
  return {
    label: "",
    x: strokes.filter((_, i) => i % 2 === 0),
    y: strokes.filter((_, i) => i % 2 === 1),
    color: "ink",
    width: 1.25,
    unlisted: true,
    guide: true,
  };
}

function figures(names: string[], chosen: Chosen, { groups, anova, pairs }: GroupComparison, leftOut: string): Child[] {
  const title = (label: string): string => chosen.shownIn.title(label);
  const pairName = ({ first, second }: { first: number; second: number }): string =>
    `${names[first]} − ${names[second]}`;
  const saved: Cell[][] = [
    [
      "quantity",
      "group",
      "n",
      title("mean"),
      title("sd"),
      title("median"),
      title("difference"),
      title("low_95"),
      title("high_95"),
      "F",
      "df_between",
      "df_within",
      "p",
    ],
    ...groups.map(({ count, mean, sd, median }, i) => [chosen.path, names[i], count, mean, sd, median]),
    [chosen.path, "ANOVA", ...Array<Cell>(7), anova.f, anova.df_between, anova.df_within, anova.p],
    ...pairs.map((pair) => [
      chosen.path,
      pairName(pair),
      ...Array<Cell>(4),
      pair.difference,
      pair.low,
      pair.high,
      ...Array<Cell>(3),
      pair.p,
    ]),
  ];
  return [
    h(
      "p",
      { "data-test": "anova" },
      h("b", {}, "One-way ANOVA: "),
      anova.p === null
        ? anova.reason
        : `F(${anova.df_between}, ${anova.df_within}) = ${figure(anova.f)}, p\u00a0${anova.p < 0.0001 ? "" : "=\u00a0"}${probability(anova.p)}`,
    ),
    scroller(
      "Groups",
      table(
        ["Group", "n", title("Mean ± SD"), "Median"],
        groups.map(({ count, mean, sd, median, reason }, i) => [
          names[i],
          String(count),
          mean === null ? reason : sd === null ? figure(mean) : `${figure(mean)} ± ${figure(sd)}`,
          figure(median),
        ]),
      ),
    ),
    pairs.length > 0 &&
      scroller(
        "Pairs of groups",
        table(
          ["Tukey-Kramer", "Difference", "95% interval", "p"],
          pairs.map((pair) => [
            pairName(pair),
            figure(pair.difference),
            `${figure(pair.low)} to ${figure(pair.high)}`,
            probability(pair.p),
          ]),
        ),
      ),
    h(
      "p",
      { class: "note" },
      "The tests take each recording for a different subject, and assume a similar spread in all groups.",
    ),
    saveFigures(`${chosen.label} by group`, leftOut ? [...saved, ["note", leftOut]] : saved),
  ];
}

export function groupsView(context: Context, study: Study, engine: Engine): StudyView {
  const picker = quantityPicker(context, study, "Quantity", ["zc.recommended.value", "mgd.zc_normalized"]);
  const plot = new Plot("Box plot by group");
  const definition = h("p", { class: "note" });
  const numbers = h("div", { class: "stack figures-list" });
  return {
    element: card(
      "Compare groups",
      "Boxes span the quartiles; whiskers reach the last point within 1.5 times their height.",
      h("div", { class: "controls" }, picker.element),
      definition,
      h("div", { class: "pair" }, plot.element, numbers),
    ),
    async update(headings) {
      const chosen = picker.update(headings);
      if (!chosen) return;
      const analyzed = study.rows.filter((row) => row.result && !isLeftOut(row));
      const anyGroup = analyzed.some(groupOf);
      const members = new Map<string, Row[]>();
      for (const row of analyzed.filter((each) => groupOf(each) || !anyGroup))
        members.set(groupOf(row) || "All", [...(members.get(groupOf(row) || "All") ?? []), row]);
      const [names, groups, files] = [[...members.keys()], [...members.values()], study.names()];
      const without = analyzed.length - groups.flat().filter((row) => !Number.isNaN(chosen.of(row))).length;
      definition.textContent = `${chosen.definition}${without > 0 ? ` ${without} of the analyzed recordings lack a sure value or a group, and are left out.` : ""}`;
      try {
        const comparison = await engine.call(
          "compareGroups",
          groups.map((rows) => rows.map(chosen.of)),
        );
        const points: Series = {
          label: chosen.label,
          x: groups.flatMap((rows, at) => rows.map((_, i) => at + 1.4 * HALF_BOX * (((0.5 + i * GOLDEN) % 1) - 0.5))),
          y: groups.flat().map(chosen.of),
          names: groups.flat().map((row) => files.get(row) ?? ""),
          color: "accent",
          mark: "dots",
          width: 2.5,
        };
        plot.element.hidden = false;
        plot.draw({
          x: { title: "Group", categories: names },
          y: { title: chosen.shownIn.title(chosen.label) },
          series: [points, ...comparison.groups.map(boxSeries)],
        });
        fill(numbers, leftOutNote(study), ...figures(names, chosen, comparison, leftOutText(study)));
      } catch (error) {
        plot.element.hidden = true;
        fill(numbers, leftOutNote(study), h("p", {}, `There are ${names.length} groups. ${toFailure(error).message}`));
      }
    },
  };
}
