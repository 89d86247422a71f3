/** Every Zc method on one axis, the two domains apart. */
import { describeUse } from "../../wasm/library/format.ts";
import type { Zc, ZcMethod } from "../../wasm/library/index.ts";
import type { Context, View } from "../state/context.ts";
import type { DisplayUnit } from "../state/units.ts";
import { settingsRow } from "../ui/controls.ts";
import { button, card, h, keepingFocus } from "../ui/dom.ts";
import { drawSoon } from "../ui/in-sight.ts";
import { type Planned, patchPlanned } from "../ui/patch.ts";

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

  /** Where a displayed value lies, to well under a pixel. */
  private percent(value: number): number {
    return Math.min(100, Math.max(0, Math.round((1000 * value) / this.end) / 10));
  }

  private place(className: string, from: number, to = from, text = ""): HTMLElement {
    const element = h("span", { class: className }, text);
    element.style.left = `${from}%`;
    if (to > from) element.style.width = `${to - from}%`;
    return element;
  }

  scale(): HTMLElement {
    const marks = this.ticks.map((tick) => this.place("mark", this.percent(tick), undefined, String(tick)));
    return h("td", { class: "track", "aria-hidden": "true" }, h("div", {}, ...marks));
  }

  track(value: number | null, low?: number | null, high?: number | null): Planned {
    const [line, dot, from, to] = [this.line, value, low, high].map((each) =>
      typeof each === "number" ? this.percent(this.unit.of(each)) : undefined,
    );
    return {
      looks: [this.ticks, line, dot, from, to],
      build: () =>
        h(
          "td",
          { class: "track", "aria-hidden": "true" },
          h(
            "div",
            {},
            ...this.ticks.map((tick) => this.place("tick", this.percent(tick))),
            line !== undefined && this.place("tick true", line),
            from !== undefined && to !== undefined && this.place("bar", from, to),
            dot !== undefined && this.place("dot", dot),
          ),
        ),
    };
  }
}

function around(value: number | null, sd: number | null | undefined): [number, number] | [] {
  return value === null || !sd ? [] : [value - sd, value + sd];
}

function valueCell(unit: DisplayUnit, value: number | null, sd?: number | null): Planned {
  const [text, spread] = [value === null ? "none" : unit.format(value), sd ? ` ± ${unit.format(sd, 2)}` : ""];
  return { looks: [text, spread], build: () => h("td", { class: "number" }, text, spread && h("small", {}, spread)) };
}

function fixed(name: string, build: () => HTMLElement): Planned {
  return { looks: [name], build };
}

function row(attributes: Record<string, string | undefined>, ...cells: Planned[]): Planned {
  return {
    looks: [attributes, ...cells.map(({ looks }) => looks)],
    build: () => h("tr", attributes, ...cells.map((cell) => cell.build())),
  };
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

  head(): Planned {
    const { ruler, reference } = this;
    return {
      looks: [ruler.unit.name, ruler.ticks, reference?.column],
      build: () =>
        h(
          "tr",
          {},
          h("th", { scope: "col" }, "Method and source"),
          h("th", { scope: "col", class: "number" }, ruler.unit.name),
          ruler.scale(),
          h("th", { scope: "col", class: reference ? "off" : "use" }, reference?.column ?? "What it used"),
        ),
    };
  }

  recommended(): Planned {
    const { value, low, high, reason } = this.zc.recommended;
    const use =
      low === null || high === null
        ? reason
        : `95% interval ${this.ruler.unit.format(low)} to ${this.ruler.unit.format(high)}`;
    return row(
      { class: "group" },
      fixed("recommended", () => h("th", { scope: "row" }, "Recommended ", h("small", {}, "Zedc's own"))),
      valueCell(this.ruler.unit, value),
      this.ruler.track(value, low, high),
      this.last("recommended", use),
    );
  }

  domain(domain: "frequency" | "time"): Planned[] {
    const { mean, sd, count, reason } = this.zc[`${domain}_domain`];
    return [
      row(
        { class: "group" },
        fixed(domain, () => h("th", { scope: "rowgroup" }, domain === "time" ? "Time domain" : "Frequency domain")),
        ...this.cells(mean, sd),
        this.last(domain, mean === null ? reason : `mean ± SD of ${count} methods`),
      ),
      ...Object.entries(this.zc.methods).flatMap(([id, method]) =>
        method.domain === domain ? this.method(id, method) : [],
      ),
    ];
  }

  private method(id: string, method: ZcMethod): Planned {
    const { context } = this;
    const key = `${method.domain}Method` as const;
    const chosen = context.display[key] === id;
    const choice = (): HTMLElement =>
      button(method.label, () => context.show({ [key]: id }), {
        class: "link",
        "aria-pressed": String(chosen),
        "data-key": id,
        title: `Highlight ${id} in its chart`,
      });
    return row(
      { "data-method": id, class: method.value === null ? "absent" : undefined },
      {
        looks: [method.label, method.source, chosen],
        build: () => h("th", { scope: "row" }, choice(), " ", h("small", {}, method.source)),
      },
      ...this.cells(method.value, method.sd),
      this.last(id, describeUse(method)),
    );
  }

  private cells(value: number | null, sd?: number | null): Planned[] {
    return [valueCell(this.ruler.unit, value, sd), this.ruler.track(value, ...around(value, sd))];
  }

  private last(id: string, use: string | undefined): Planned {
    const [kind, text] = this.reference
      ? ["off", percentOff(estimateOf(this.zc, id) ?? null, this.reference.of(id))]
      : ["use", use];
    return { looks: [kind, text], build: () => h("td", { class: kind }, text) };
  }
}

export function methodsTable(context: Context): { element: HTMLElement; update(zc: Zc, reference?: Reference): void } {
  const [head, recommended] = [h("thead"), h("tbody")];
  const [frequency, time] = [h("tbody", { class: "frequency" }), h("tbody", { class: "time" })];
  const element = h("table", { class: "methods" }, head, recommended, frequency, time);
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
      const groups: [HTMLElement, () => Planned[]][] = [
        [head, () => [rows.head()]],
        [recommended, () => [rows.recommended()]],
        [frequency, () => rows.domain("frequency")],
        [time, () => rows.domain("time")],
      ];
      for (const [group, plan] of groups)
        drawSoon(group, () => keepingFocus(group, () => patchPlanned(group, plan())), !context.session.preview);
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
