/** Every Zc method on one axis, the two domains apart. */
import { describeUse } from "../../wasm/library/format.ts";
import type { Zc, ZcMethod } from "../../wasm/library/index.ts";
import type { Context, View } from "../state/context.ts";
import type { DisplayUnit } from "../state/units.ts";
import { settingsRow } from "../ui/controls.ts";
import { button, card, h, keepingFocus } from "../ui/dom.ts";
import { patch } from "../ui/patch.ts";

/** The shared axis, from zero to a round number. */
class Ruler {
  readonly ticks: number[];
  private readonly end: number;

  constructor(
    values: number[],
    readonly unit: DisplayUnit,
    private readonly line?: number,
  ) {
    const highest = unit.of(Math.max(...values, 0)) * 1.04 || 1;
    const decade = 10 ** Math.floor(Math.log10(highest / 4));
    const step = decade * ([1, 2, 5].find((multiple) => highest <= 4 * multiple * decade) ?? 10);
    this.ticks = Array.from({ length: Math.ceil(highest / step) + 1 }, (_, i) => Number((i * step).toPrecision(3)));
    this.end = this.ticks.at(-1) ?? 1;
  }

  /** An element between two displayed values. */
  place(className: string, from: number, to = from, text = ""): HTMLElement {
    const element = h("span", { class: className }, text);
    const percent = (value: number): number => Math.min(100, Math.max(0, (100 * value) / this.end));
    element.style.left = `${percent(from)}%`;
    if (to > from) element.style.width = `${percent(to) - percent(from)}%`;
    return element;
  }

  track(value: number | null, low?: number, high?: number): HTMLElement {
    const { unit } = this;
    return h(
      "td",
      { class: "track", "aria-hidden": "true" },
      h(
        "div",
        {},
        ...this.ticks.map((tick) => this.place("tick", tick)),
        this.line !== undefined && this.place("tick true", unit.of(this.line)),
        low !== undefined && high !== undefined && this.place("bar", unit.of(low), unit.of(high)),
        value !== null && this.place("dot", unit.of(value)),
      ),
    );
  }
}

function around(value: number | null, sd: number | null | undefined): [number, number] | [] {
  return value === null || !sd ? [] : [value - sd, value + sd];
}

function valueCell(unit: DisplayUnit, value: number | null, sd?: number | null): HTMLElement {
  return h(
    "td",
    { class: "number" },
    value === null ? "none" : unit.format(value),
    sd ? h("small", {}, ` ± ${unit.format(sd, 2)}`) : "",
  );
}

/** What the estimates are set against in the lab. */
export interface Reference {
  title: string;
  relation: string;
  column: string;
  /** One value to draw across all rows. */
  line?: number;
  of(id: string): number | null | undefined;
}

/** By a method's ID, or "recommended", "frequency" or "time". */
export function estimateOf(zc: Zc, id: string): number | null | undefined {
  return id === "recommended"
    ? zc.recommended.value
    : id === "frequency" || id === "time"
      ? zc[`${id}_domain`].mean
      : zc.methods[id]?.value;
}

export function percentOff(value: number | null, reference: number | null | undefined): string {
  if (!value || !reference) return "";
  const percent = Math.round(1000 * (value / reference - 1)) / 10;
  return `${percent < 0 ? "−" : percent > 0 ? "+" : ""}${Math.abs(percent).toFixed(1)}%`;
}

class Rows {
  constructor(
    private readonly context: Context,
    private readonly ruler: Ruler,
    private readonly zc: Zc,
    private readonly reference?: Reference,
  ) {}

  recommended(): HTMLElement {
    const { value, low, high, reason } = this.zc.recommended;
    const head = h("th", { scope: "row" }, "Recommended ", h("small", {}, "Zedc's own"));
    const use =
      low === null || high === null
        ? reason
        : `95% interval ${this.ruler.unit.format(low)} to ${this.ruler.unit.format(high)}`;
    return h(
      "tbody",
      {},
      h(
        "tr",
        { class: "group" },
        head,
        valueCell(this.ruler.unit, value),
        this.ruler.track(value, low ?? undefined, high ?? undefined),
        this.last("recommended", use),
      ),
    );
  }

  domain(domain: "frequency" | "time"): HTMLElement {
    const { mean, sd, count, reason } = this.zc[`${domain}_domain`];
    const head = h("th", { scope: "rowgroup" }, domain === "time" ? "Time domain" : "Frequency domain");
    return h(
      "tbody",
      { class: domain },
      h(
        "tr",
        { class: "group" },
        head,
        ...this.cells(mean, sd),
        this.last(domain, mean === null ? reason : `mean ± SD of ${count} methods`),
      ),
      ...Object.entries(this.zc.methods).flatMap(([id, method]) =>
        method.domain === domain ? this.method(id, method) : [],
      ),
    );
  }

  private method(id: string, method: ZcMethod): HTMLElement {
    const { context } = this;
    const key = `${method.domain}Method` as const;
    const choose = button(method.label, () => context.show({ [key]: id }), {
      class: "link",
      "aria-pressed": String(context.display[key] === id),
      "data-key": id,
      title: `Highlight ${id} in its chart`,
    });
    const head = h("th", { scope: "row" }, choose, " ", h("small", {}, method.source));
    return h(
      "tr",
      { "data-method": id, class: method.value === null ? "absent" : undefined },
      head,
      ...this.cells(method.value, method.sd),
      this.last(id, describeUse(method)),
    );
  }

  private cells(value: number | null, sd?: number | null): HTMLElement[] {
    return [valueCell(this.ruler.unit, value, sd), this.ruler.track(value, ...around(value, sd))];
  }

  private last(id: string, use: string | undefined): HTMLElement {
    return this.reference
      ? h("td", { class: "off" }, percentOff(estimateOf(this.zc, id) ?? null, this.reference.of(id)))
      : h("td", { class: "use" }, use);
  }
}

export function methodsTable(context: Context): { element: HTMLElement; update(zc: Zc, reference?: Reference): void } {
  const element = h("table", { class: "methods" });
  return {
    element,
    update(zc, reference) {
      const values = [zc.recommended.high, reference?.line, ...Object.values(zc.methods).map((method) => method.value)];
      const ruler = new Ruler(
        values.map((value) => value ?? 0),
        context.unit("mmHg·s/mL"),
        reference?.line,
      );
      const rows = new Rows(context, ruler, zc, reference);
      const axis = h("div", {}, ...ruler.ticks.map((tick) => ruler.place("mark", tick, tick, String(tick))));
      const head = h(
        "tr",
        {},
        h("th", { scope: "col" }, "Method and source"),
        h("th", { scope: "col", class: "number" }, ruler.unit.name),
        h("td", { class: "track", "aria-hidden": "true" }, axis),
        h("th", { scope: "col", class: reference ? "off" : "use" }, reference?.column ?? "What it used"),
      );
      keepingFocus(element, () =>
        patch(element, h("thead", {}, head), rows.recommended(), rows.domain("frequency"), rows.domain("time")),
      );
    },
  };
}

export function methodsView(context: Context): View {
  const table = methodsTable(context);
  const element = card(
    "Zc by every method",
    "The two domains measure different things and are never pooled. Compare a method only with itself (Qureshi 2018).",
    table.element,
    settingsRow(context.session, ["custom_methods"]),
  );
  return {
    element,
    update({ zc }) {
      element.hidden = !zc;
      if (zc) table.update(zc);
    },
  };
}
