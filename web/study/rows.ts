/** The table of a study: one sortable row a recording or segment. */
import { comparePaths } from "../../wasm/library/batch.ts";
import type { Result } from "../../wasm/library/index.ts";
import { LABELS, type Label, nameOfSegment } from "../../wasm/library/plan.ts";
import { columnKey, type Heading } from "../../wasm/library/values.ts";
import type { Context } from "../state/context.ts";
import { button, type Child, field, h, type Option, refill, scroller, setOptions } from "../ui/dom.ts";
import { valueText } from "../ui/quantities.ts";
import { badge, otherWarnings } from "../verdict/verdict.ts";
import { isAbsent, isUnreliable, type Row } from "./row.ts";
import type { Study } from "./study.ts";

const USUAL = [
  "zc.recommended.value",
  "zc.frequency_domain.mean",
  "zc.time_domain.mean",
  "separation.reflection_magnitude",
  "beats.heart_rate_bpm",
  "summary.mean_pressure",
];
const WITHOUT_FLOW = ["pressure_only.reflection_magnitude", "pressure_only.zc_normalized", "mgd.augmentation_index"];
const PAGE = 200;
const TITLES: Record<Label, string> = { subject: "Subject", group: "Group", condition: "Condition" };
const WORST_FIRST = ["unreliable", "caution", "good"];

interface Column {
  key: string;
  label: string;
  unit?: string;
  title?: string;
  sortValue(row: Row): string | number | null | undefined;
}

function compare(a: ReturnType<Column["sortValue"]>, b: ReturnType<Column["sortValue"]>, direction: number): number {
  if (a === null || a === undefined || b === null || b === undefined)
    return Number((a ?? null) === null) - Number((b ?? null) === null);
  return direction * (typeof a === "number" && typeof b === "number" ? a - b : comparePaths(String(a), String(b)));
}

/** The settings of its own that are more than the place of its segments. */
function correctionsOf({ recording, segment }: Row): string[] {
  const { segment: texts, segments: _, ...own } = recording.settings;
  const corrections =
    texts
      ?.find((text) => nameOfSegment(text) === segment)
      ?.split(";")
      .slice(1) ?? [];
  return [...Object.keys(own), ...corrections];
}

export interface RowsView {
  element: HTMLElement;
  update(headings: Heading[]): void;
}

export function rowsView(
  context: Context,
  study: Study,
  open: (row: Row) => void,
  ...controls: HTMLElement[]
): RowsView {
  const added: string[] = [];
  const ticked = new Set<string>();
  let sorting = { key: "", direction: 1 };
  let limit = PAGE;
  let latest: Heading[] = [];
  const grid = h("table", { class: "study" });
  const more = button("Show more rows", () =>
    redraw(() => {
      limit += PAGE;
    }),
  );
  const adder = h("select", { onchange: () => redraw(() => added.unshift(adder.value)) });
  const typed = h("input", { type: "text", class: "wide", autocomplete: "off" });
  const onTicked = (use: (rows: Row[]) => void) => (): void => {
    const rows = study.rows.filter(({ key }) => ticked.has(key));
    ticked.clear();
    use(rows);
  };
  const bulk = h(
    "div",
    { class: "controls" },
    field("Name for the ticked rows", typed),
    ...LABELS.map((label) =>
      button(
        `Set ${label}`,
        onTicked((rows) => study.setLabel(rows, label, typed.value)),
      ),
    ),
    button(
      "Remove them",
      onTicked((rows) => study.remove(rows)),
    ),
  );

  function redraw(change: () => void): void {
    change();
    update(latest);
  }

  function tickBox(label: string, key: string, rows: Row[]): HTMLElement {
    const checked = rows.every((row) => ticked.has(row.key));
    const onchange = (): void =>
      redraw(() => {
        for (const row of rows) ticked[checked ? "delete" : "add"](row.key);
      });
    return h("input", { type: "checkbox", "aria-label": label, "data-key": key, checked, onchange });
  }

  function headCell({ key, label, unit, title }: Column): HTMLElement {
    const sort = (): void =>
      redraw(() => {
        sorting = { key, direction: sorting.key === key ? -sorting.direction : 1 };
      });
    const order = sorting.key === key && (sorting.direction > 0 ? "ascending" : "descending");
    return h(
      "th",
      { scope: "col", "aria-sort": order, title },
      button(label, sort, { class: "link", "data-key": key }),
      unit && h("small", {}, unit),
    );
  }

  function verdictCell(row: Row, result: Result): HTMLElement {
    const { quality } = result;
    const others = otherWarnings(result);
    const onchange = (): void => study.takeBack([row], !row.takenBack);
    const taken = h("input", {
      type: "checkbox",
      checked: row.takenBack,
      onchange,
      "data-key": `take ${row.key}`,
    });
    return h(
      "td",
      { "data-verdict": quality.verdict },
      quality.reason
        ? h(
            "details",
            { "data-fold": `verdict ${row.key}` },
            h("summary", { title: quality.reason }, badge(quality.verdict)),
            ...[quality.reason, ...others.map(({ message }) => message)].map((message) => h("p", {}, message)),
            isUnreliable(row) && h("label", { class: "check" }, taken, "Use it in the statistics"),
          )
        : badge(quality.verdict),
    );
  }

  function valueCells(row: Row, headings: Heading[]): Child[] {
    const { result, failure } = row;
    if (!result)
      return [
        h("td", { colspan: headings.length + 1, class: failure ? "refused" : "note" }, failure?.message ?? "Waiting…"),
      ];
    const cells = headings.map((heading) => {
      const value = row.values.get(columnKey(heading));
      return h("td", { title: value?.reason ?? value?.doubt }, value ? valueText(context, value) : "–");
    });
    return [verdictCell(row, result), ...cells];
  }

  function labelCell(row: Row, label: Label): HTMLElement {
    const input = h("input", {
      type: "text",
      value: row.labels[label],
      autocomplete: "off",
      "aria-label": `${TITLES[label]} of ${row.name}`,
      "data-key": `${label} ${row.key}`,
      onchange: () => {
        input.defaultValue = input.value;
        // After the focus has moved on, so that the redraw finds it.
        setTimeout(() => study.setLabel([row], label, input.value));
      },
    });
    return h("td", {}, input);
  }

  function line(row: Row, headings: Heading[]): HTMLElement {
    const { name, key } = row;
    const own = correctionsOf(row);
    const title = isAbsent(row.recording)
      ? [name, h("small", {}, "as saved")]
      : [
          button(name, () => open(row), { class: "link", "data-key": `open ${key}` }),
          own.length > 0 && h("small", { title: own.join(", ") }, row.recording.line ? "own settings" : "corrected"),
        ];
    return h(
      "tr",
      {},
      h("td", {}, tickBox(`Tick ${name}`, `tick ${key}`, [row])),
      h("th", { scope: "row" }, ...title),
      ...LABELS.map((label) => labelCell(row, label)),
      ...valueCells(row, headings),
    );
  }

  function update(all: Heading[]): void {
    latest = all;
    const usual = study.rows.some(({ result }) => result && !result.zc) ? [...WITHOUT_FLOW, ...USUAL] : USUAL;
    const headings = [
      ...new Set([
        ...added.flatMap((key) => all.filter((each) => columnKey(each) === key)),
        ...usual.flatMap((path) => all.filter((each) => each.path === path)),
      ]),
    ];
    const columns: Column[] = [
      { key: "file", label: "Recording", sortValue: (row) => row.name },
      ...LABELS.map((key): Column => ({ key, label: TITLES[key], sortValue: (row) => row.labels[key] })),
      {
        key: "verdict",
        label: "Verdict",
        sortValue: ({ result }) => result && WORST_FIRST.indexOf(result.quality.verdict),
      },
      ...headings.map(
        (heading): Column => ({
          key: columnKey(heading),
          label: heading.label,
          unit: context.standardUnit(heading.unit).name,
          title: heading.definition,
          sortValue: (row) => row.values.get(columnKey(heading))?.value,
        }),
      ),
    ];
    const by =
      columns.find(({ key }) => key === sorting.key)?.sortValue ?? ((row: Row): number => (row.failure ? 0 : 1));
    const rows = [...study.rows].sort((a, b) => compare(by(a), by(b), sorting.direction));
    // A label that is being typed must outlive a redraw.
    const typing = grid.querySelector<HTMLInputElement>('input[type="text"]:focus');
    if (!typing || typing.value === typing.defaultValue)
      refill(
        grid,
        h("thead", {}, h("tr", {}, h("td", {}, tickBox("Tick all", "tick", study.rows)), ...columns.map(headCell))),
        h("tbody", {}, ...rows.slice(0, limit).map((row) => line(row, headings))),
      );
    setOptions(
      adder,
      [
        ["", "Choose…"],
        ...all
          .filter((each) => !headings.includes(each))
          .map((each): Option => [columnKey(each), context.standardUnit(each.unit).title(each.label)]),
      ],
      "",
    );
    more.hidden = rows.length <= limit;
    bulk.hidden = !rows.some(({ key }) => ticked.has(key));
  }

  return {
    element: h(
      "div",
      { class: "stack" },
      scroller("The recordings of the study", grid),
      bulk,
      h("div", { class: "controls" }, field("Add a column", adder), more, ...controls),
    ),
    update,
  };
}
