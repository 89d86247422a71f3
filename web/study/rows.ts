/** The table of a study: one sortable row a recording. */
import { comparePaths } from "../../wasm/library/batch.ts";
import type { Result } from "../../wasm/library/index.ts";
import { columnKey, type Heading } from "../../wasm/library/values.ts";
import type { Context } from "../state/context.ts";
import { button, type Child, field, h, type Option, refill, scroller, setOptions } from "../ui/dom.ts";
import { valueText } from "../ui/quantities.ts";
import { badge, otherWarnings } from "../verdict/verdict.ts";
import type { StudyView } from "./groups.ts";
import { groupOf, isUnreliable, type Row, type Study } from "./study.ts";

const USUAL = [
  "zc.recommended.value",
  "zc.frequency_domain.mean",
  "zc.time_domain.mean",
  "separation.reflection_magnitude",
  "beats.heart_rate_bpm",
  "summary.mean_pressure",
];
const WITHOUT_FLOW = ["mgd.zc_normalized", "mgd.augmentation_index"];
const PAGE = 200;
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

export function rowsView(context: Context, study: Study, open: (row: Row) => void): StudyView {
  const added: string[] = [];
  const ticked = new Set<Row>();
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
  const groupName = h("input", { type: "text", class: "wide", autocomplete: "off" });
  const onTicked = (use: (rows: Row[]) => void) => (): void => {
    const rows = [...ticked];
    ticked.clear();
    use(rows);
  };
  const bulk = h(
    "div",
    { class: "controls" },
    field("Group of the ticked rows", groupName),
    button(
      "Set group",
      onTicked((rows) => study.setGroup(rows, groupName.value)),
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
    const checked = rows.every((row) => ticked.has(row));
    const onchange = (): void =>
      redraw(() => {
        for (const row of rows) ticked[checked ? "delete" : "add"](row);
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
      "data-key": `take ${row.source.id}`,
    });
    return h(
      "td",
      { "data-verdict": quality.verdict },
      quality.reason
        ? h(
            "details",
            { "data-fold": `verdict ${row.source.id}` },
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

  function line(row: Row, name: string, headings: Heading[]): HTMLElement {
    const { id } = row.source;
    const group = h("input", {
      type: "text",
      value: groupOf(row),
      "aria-label": `Group of ${name}`,
      "data-key": `group ${id}`,
      onchange: () => {
        group.defaultValue = group.value;
        // After the focus has moved on, so that the redraw finds it.
        setTimeout(() => study.setGroup([row], group.value));
      },
    });
    const own = Object.keys(row.own);
    return h(
      "tr",
      {},
      h("td", {}, tickBox(`Tick ${name}`, `tick ${id}`, [row])),
      h(
        "th",
        { scope: "row" },
        button(name, () => open(row), { class: "link", "data-key": `open ${id}` }),
        own.length > 0 && h("small", { title: own.join(", ") }, "corrected"),
      ),
      h("td", {}, group),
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
    const names = study.names();
    const columns: Column[] = [
      { key: "file", label: "Recording", sortValue: (row) => names.get(row) },
      { key: "group", label: "Group", sortValue: groupOf },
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
    // A group that is being typed must outlive a redraw.
    const typing = grid.querySelector<HTMLInputElement>('input[type="text"]:focus');
    if (!typing || typing.value === typing.defaultValue)
      refill(
        grid,
        h("thead", {}, h("tr", {}, h("td", {}, tickBox("Tick all", "tick", study.rows)), ...columns.map(headCell))),
        h("tbody", {}, ...rows.slice(0, limit).map((row) => line(row, names.get(row) ?? "", headings))),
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
    bulk.hidden = ticked.size === 0;
  }

  return {
    element: h(
      "div",
      { class: "stack" },
      scroller("The recordings of the study", grid),
      h("div", { class: "controls" }, field("Add a column", adder), more, bulk),
    ),
    update,
  };
}
