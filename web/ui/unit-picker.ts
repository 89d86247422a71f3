/** The choice of display units. */
import type { Context } from "../state/context.ts";
import { UNIT_SYSTEMS, type UnitSystem } from "../state/units.ts";
import { h, setOptions } from "./dom.ts";

export function unitPicker(context: Context): HTMLElement {
  const units = h("select", {
    "aria-label": "Display units",
    name: "units",
    onchange: () => context.show({ units: units.value as UnitSystem }),
  });
  setOptions(units, Object.entries(UNIT_SYSTEMS), context.display.units);
  return units;
}
