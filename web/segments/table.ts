/** The segments side by side, with the change from a baseline. */
import { toCsv } from "../../wasm/library/csv.ts";
import { formatNumber } from "../../wasm/library/format.ts";
import type { Result } from "../../wasm/library/index.ts";
import type { Context } from "../state/context.ts";
import type { Shown } from "../state/session.ts";
import { button, type Child, card, field, fill, h, type Option, scroller, setOptions } from "../ui/dom.ts";
import { download } from "../ui/download.ts";
import { readQuantity } from "../ui/quantities.ts";
import { badge } from "../verdict/verdict.ts";
import { listOf } from "../verdict/warnings.ts";
import { VITALS } from "../views/headline.ts";
import { type Change, type ChangeRow, changeCells, changesOf } from "./changes.ts";
import { swatch } from "./colors.ts";

const ZC = "zc.recommended.value";
/** Those of Kaya's Tables 1 to 3. The CSV has every value. */
const WITH_FLOW = [
  ZC,
  "zc.frequency_domain.mean",
  "zc.time_domain.mean",
  "impedance.resistance",
  "separation.gamma1_modulus",
  "separation.gamma1_phase_rad",
  "separation.reflection_magnitude",
  ...VITALS,
  "summary.mean_flow",
  "summary.mean_velocity",
  "summary.stroke_volume",
  "separation.forward_amplitude",
  "separation.backward_amplitude",
  "energy.total_power",
  "energy.pulsatile_power",
  "energy.forward_power",
  "energy.reflected_power",
];
const PRESSURE_ALONE = [
  "pressure_only.reflection_magnitude",
  "pressure_only.zc_normalized",
  "pressure_only.zc",
  ...VITALS,
  "mgd.augmentation_index",
];

const minus = (text: string): string => text.replace("-", "−");
const signed = (text: string): string => (Number(text) > 0 ? `+${text}` : Number(text) === 0 ? "0" : minus(text));

function changeCell({ value, difference, percent, doubtful }: Change, interval?: string): HTMLElement {
  if (typeof value?.value !== "number") return h("td", { class: "absent", title: value?.reason }, "none");
  const share = percent === undefined ? "" : ` (${signed(percent.toFixed(Math.abs(percent) < 10 ? 1 : 0))}%)`;
  return h(
    "td",
    { title: value.doubt },
    h("b", {}, `${minus(formatNumber(value.value))}${value.doubt ? "?" : ""}`),
    " ",
    difference !== undefined &&
      h("span", { class: "change" }, `${signed(formatNumber(difference, 2))}${share}${doubtful ? "?" : ""}`),
    interval && h("small", {}, interval),
  );
}

function tableOf(context: Context, { segments, impedance }: Result, rows: ChangeRow[], baseline: number): HTMLElement {
  const line = (label: Child[], cells: HTMLElement[], path?: string, title?: string): HTMLElement =>
    h("tr", { "data-row": path }, h("th", { scope: "row", title }, ...label), ...cells);
  const intervalOf = (index: number): string | undefined => {
    const result = segments[index]?.result;
    const [low, high] = ["low", "high"].map(
      (end) => result && readQuantity(context, result, `zc.recommended.${end}`)?.text,
    );
    return low && high ? `95% interval ${low} to ${high}` : undefined;
  };
  const lines = (impedance ? WITH_FLOW : PRESSURE_ALONE).flatMap((path) => {
    const row = rows.find(({ heading }) => heading.path === path);
    if (!row?.changes.some(({ value }) => typeof value?.value === "number")) return [];
    const { label, unit, definition } = row.heading;
    const cells = row.changes.map((change, index) => changeCell(change, path === ZC ? intervalOf(index) : undefined));
    return line([label, " ", h("small", {}, unit)], cells, path, definition);
  });
  const heads = segments.map(({ name, start_s, end_s }, index) =>
    h(
      "th",
      { scope: "col" },
      swatch(index),
      name,
      h("small", {}, `${start_s} to ${end_s} s${index === baseline ? ", baseline" : ""}`),
    ),
  );
  const verdicts = segments.map(({ result }) => h("td", {}, result ? badge(result.quality.verdict) : "Not analyzed"));
  return h(
    "table",
    { class: "side-by-side" },
    h("thead", {}, h("tr", {}, h("th", { scope: "col" }, "Quantity"), ...heads)),
    h("tbody", {}, line(["Verdict"], verdicts, "verdict"), ...lines),
  );
}

/** Segments with the same reason share a line. */
function reasonsOf({ segments }: Result): HTMLElement[] {
  const names = new Map<string, string[]>();
  for (const { name, result, error } of segments) {
    const reason = error?.message ?? (result?.quality.verdict !== "good" && result?.quality.reason);
    if (reason) names.set(reason, [...(names.get(reason) ?? []), name]);
  }
  return [...names].map(([reason, list]) => h("p", { class: "note" }, h("b", {}, `${list.join(", ")}: `), reason));
}

export function changeTable(context: Context): { element: HTMLElement; update(whole: Shown): void } {
  const { session } = context;
  let chosen: { source?: number; name: string } | undefined;
  let drawing = 0;
  let save = (): void => {};
  const select = h("select", {
    name: "baseline",
    onchange: () => {
      chosen = { source: session.whole?.source.id, name: select.value };
      if (session.whole) void draw(session.whole);
    },
  });
  const [caveat, holder, reasons] = [h("div"), scroller("Segments side by side"), h("div")];
  holder.classList.add("full-height");

  async function draw({ source, result }: Shown): Promise<void> {
    const { segments } = result;
    const usable = segments.filter((segment) => segment.result);
    const base = usable.find(({ name }) => source.id === chosen?.source && name === chosen.name) ?? usable[0];
    const baseline = base ? segments.indexOf(base) : 0;
    setOptions(
      select,
      usable.map(({ name }): Option => [name, name]),
      base?.name ?? "",
    );
    const turn = ++drawing;
    const rows = await changesOf(context, segments, baseline).catch(() => []);
    if (turn !== drawing) return;
    fill(holder, tableOf(context, result, rows, baseline));
    fill(
      caveat,
      listOf(
        context,
        result.warnings.filter(({ code }) => code === "segments_scaled_apart"),
      ),
    );
    fill(reasons, ...reasonsOf(result));
    save = (): void => download(`${source.name} segments`, "csv", toCsv(changeCells(rows, segments, baseline)));
  }

  return {
    element: card(
      "Change from baseline",
      "Each segment's own result, and beside it the change. A question mark follows a doubtful value.",
      caveat,
      holder,
      reasons,
      h(
        "div",
        { class: "controls" },
        field("Baseline", select),
        button("Segments as CSV", () => save(), { title: "Every value, in the units on display" }),
      ),
    ),
    update: (whole) => void draw(whole),
  };
}
