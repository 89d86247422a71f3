/** Every Zc method on one axis, the two domains apart. */
import { describeUse } from "../../wasm/format.ts";
import type { Zc, ZcMethod } from "../../wasm/index.ts";
import type { Context, View } from "../state/context.ts";
import type { DisplayUnit } from "../state/units.ts";
import { settingsRow } from "../ui/controls.ts";
import { button, card, h, refill } from "../ui/dom.ts";

/** The shared axis, from zero to a round number. */
class Ruler {
  readonly ticks: number[];
  private readonly end: number;

  constructor(
    values: number[],
    readonly unit: DisplayUnit,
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

function methodRow(context: Context, ruler: Ruler, id: string, method: ZcMethod): HTMLElement {
  const key = `${method.domain}Method` as const;
  const choose = button(method.label, () => context.show({ [key]: id }), {
    class: "link",
    "aria-pressed": String(context.display[key] === id),
    "data-key": id,
    title: `Highlight ${id} in its chart`,
  });
  return h(
    "tr",
    { "data-method": id, class: method.value === null ? "absent" : undefined },
    h("th", { scope: "row" }, choose, " ", h("small", {}, method.source)),
    valueCell(ruler.unit, method.value, method.sd),
    ruler.track(method.value, ...around(method.value, method.sd)),
    h("td", { class: "use" }, describeUse(method)),
  );
}

function domainRows(context: Context, ruler: Ruler, zc: Zc, domain: "frequency" | "time"): HTMLElement {
  const { mean, sd, count, reason } = zc[`${domain}_domain`];
  const methods = Object.entries(zc.methods).filter(([, method]) => method.domain === domain);
  return h(
    "tbody",
    { class: domain },
    h(
      "tr",
      { class: "group" },
      h("th", { scope: "rowgroup" }, domain === "time" ? "Time domain" : "Frequency domain"),
      valueCell(ruler.unit, mean, sd),
      ruler.track(mean, ...around(mean, sd)),
      h("td", { class: "use" }, mean === null ? reason : `mean ± SD of ${count} methods`),
    ),
    ...methods.map(([id, method]) => methodRow(context, ruler, id, method)),
  );
}

export function methodsView(context: Context): View {
  const table = h("table", { class: "methods" });
  const element = card(
    "Zc by every method",
    "The two domains measure different things and are never pooled. Compare a method only with itself (Qureshi 2018).",
    table,
    settingsRow(context.session, ["custom_methods"]),
  );
  return {
    element,
    update({ zc }) {
      element.hidden = !zc;
      if (!zc) return;
      const ruler = new Ruler(
        Object.values(zc.methods).map((method) => method.value ?? 0),
        context.unit("mmHg·s/mL"),
      );
      const axis = h("div", {}, ...ruler.ticks.map((tick) => ruler.place("mark", tick, tick, String(tick))));
      refill(
        table,
        h(
          "thead",
          {},
          h(
            "tr",
            {},
            h("th", { scope: "col" }, "Method and source"),
            h("th", { scope: "col", class: "number" }, ruler.unit.name),
            h("td", { class: "track", "aria-hidden": "true" }, axis),
            h("th", { scope: "col", class: "use" }, "What it used"),
          ),
        ),
        domainRows(context, ruler, zc, "frequency"),
        domainRows(context, ruler, zc, "time"),
      );
    },
  };
}
