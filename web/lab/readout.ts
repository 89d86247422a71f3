/** The lab's charts and estimates. */
import type { Result } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { Context } from "../state/context.ts";
import { fill, h } from "../ui/dom.ts";
import { averageSpec } from "../views/average.ts";
import { loopSpec } from "../views/loop.ts";
import { methodsTable, percentOff, type Reference } from "../views/methods.ts";
import { modulusSpec } from "../views/spectrum.ts";

export interface Readout {
  element: HTMLElement;
  update(result: Result, reference: Reference): void;
}

export function labReadout(context: Context): Readout {
  const waves = new Plot("Pressure and flow of the average beat");
  const spectrum = new Plot("Modulus of the input impedance");
  const loop = new Plot("The pressure-flow loop");
  const tiles = h("div", { class: "tiles compact" });
  const methods = methodsTable(context);
  const tile = (tone: string, title: string, value: number | null | undefined, note: string): HTMLElement =>
    h(
      "div",
      { class: `tile ${tone}`, "data-quantity": `lab.${tone}` },
      h("h3", {}, title),
      h("p", { class: "value" }, h("b", {}, value ? context.unit("mmHg·s/mL").format(value) : "none")),
      h("p", { class: "note" }, note),
    );
  return {
    element: h(
      "div",
      { class: "stack" },
      h("div", { class: "card" }, tiles, h("div", { class: "trio" }, waves.element, spectrum.element, loop.element)),
      h("div", { class: "card" }, methods.element),
    ),
    update(result, reference) {
      const { zc, impedance } = result;
      if (!zc || !impedance) return;
      const off = (id: string, value: number | null): string =>
        percentOff(value, reference.of(id)) ? `${percentOff(value, reference.of(id))} ${reference.relation}` : "";
      fill(
        tiles,
        tile("truth", reference.title, reference.of("recommended"), context.unit("mmHg·s/mL").name),
        tile("recommended", "Recommended", zc.recommended.value, off("recommended", zc.recommended.value)),
        tile("frequency", "Frequency domain", zc.frequency_domain.mean, off("frequency", zc.frequency_domain.mean)),
        tile("time", "Time domain", zc.time_domain.mean, off("time", zc.time_domain.mean)),
      );
      waves.draw(averageSpec(context, result));
      spectrum.draw(modulusSpec(context, result, impedance, zc.methods[context.display.frequencyMethod]));
      loop.draw(loopSpec(context, result.average_beat, zc.methods[context.display.timeMethod], zc.recommended.value));
      methods.update(zc, reference);
    },
  };
}
