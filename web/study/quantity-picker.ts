/** Choosing one of the study's quantities. */
import { columnKey, type Heading } from "../../wasm/values.ts";
import type { Context } from "../state/context.ts";
import type { DisplayUnit } from "../state/units.ts";
import { field, h, type Option, setOptions } from "../ui/dom.ts";
import type { Row } from "./study.ts";

export interface Chosen extends Heading {
  shownIn: DisplayUnit;
  /** In display units; NaN where the row has none. */
  of(row: Row): number;
}

export interface QuantityPicker {
  element: HTMLElement;
  update(headings: Heading[]): Chosen | undefined;
}

/** Until the user chooses, the first of `preferred` that the study has is taken. */
export function quantityPicker(
  context: Context,
  label: string,
  preferred: string[],
  onChange: () => void,
): QuantityPicker {
  let wanted = "";
  const select = h("select", {
    class: "long",
    onchange: () => {
      wanted = select.value;
      onChange();
    },
  });
  return {
    element: field(label, select),
    update(headings) {
      const candidates = [
        headings.find((each) => columnKey(each) === wanted),
        ...preferred.map((path) => headings.find((each) => each.path === path)),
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
        const value = row.values.get(key)?.value;
        return typeof value === "number" ? shownIn.of(value) : Number.NaN;
      };
      return { ...heading, shownIn, of };
    },
  };
}
