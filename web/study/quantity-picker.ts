/** Choosing one of the study's quantities. */
import { columnKey, type Heading } from "../../wasm/library/values.ts";
import type { Context } from "../state/context.ts";
import type { DisplayUnit } from "../state/units.ts";
import { field, h, type Option, setOptions } from "../ui/dom.ts";
import type { Row, Study } from "./study.ts";

export interface Chosen extends Heading {
  shownIn: DisplayUnit;
  /** In display units; NaN where the row has none, or a doubtful one. */
  of(row: Row): number;
}

export interface QuantityPicker {
  element: HTMLElement;
  update(headings: Heading[]): Chosen | undefined;
}

/** Until the user chooses, the first of `preferred` that the study has is taken, in its commonest unit. */
export function quantityPicker(context: Context, study: Study, label: string, preferred: string[]): QuantityPicker {
  let wanted = "";
  const holders = (heading: Heading): number => study.rows.filter((row) => row.values.has(columnKey(heading))).length;
  const select = h("select", {
    onchange: () => {
      wanted = select.value;
      study.onChange();
    },
  });
  const element = field(label, select);
  element.classList.add("long");
  return {
    element,
    update(headings) {
      const candidates = [
        headings.find((each) => columnKey(each) === wanted),
        ...preferred.flatMap((path) =>
          headings.filter((each) => each.path === path).sort((a, b) => holders(b) - holders(a)),
        ),
        headings[0],
      ];
      const heading = candidates.find(Boolean);
      const key = heading ? columnKey(heading) : "";
      setOptions(
        select,
        headings.map((each): Option => [columnKey(each), context.standardUnit(each.unit).title(each.label)]),
        key,
      );
      if (!heading) return undefined;
      const shownIn = context.standardUnit(heading.unit);
      const of = (row: Row): number => {
        const { value, doubt } = row.values.get(key) ?? {};
        return typeof value === "number" && !doubt ? shownIn.of(value) : Number.NaN;
      };
      return { ...heading, shownIn, of };
    },
  };
}
