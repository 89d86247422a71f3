/** The choice of display units. */

import type { UnitSystem } from "../../wasm/library/index.ts";
import type { Context } from "../state/context.ts";
import { h, setOptions } from "./dom.ts";

export function unitPicker(context: Context): HTMLElement {
  const units = h("select", {
    "aria-label": "Display units",
    name: "units",
    onchange: () => context.show({ units: units.value as UnitSystem }),
  });
  const update = (): void =>
    setOptions(units, Object.entries(context.session.dictionary.unit_systems), context.display.units);
  context.session.subscribe(update);
  update();
  return units;
}
