/** The answer first: Zc, then the recording's vital signs, each with the warnings that concern it. */
import type { Result } from "../../wasm/index.ts";
import type { Context, View } from "../state/context.ts";
import { h, refill } from "../ui/dom.ts";
import { readQuantity, stats, warningList } from "../ui/quantities.ts";

const VITALS = [
  "beats.heart_rate_bpm",
  "summary.systolic_pressure",
  "summary.diastolic_pressure",
  "summary.mean_pressure",
  "summary.pulse_pressure",
];

function groupTile(context: Context, result: Result, domain: "frequency" | "time"): HTMLElement {
  const path = `zc.${domain}_domain`;
  const mean = readQuantity(context, result, `${path}.mean`);
  const sd = readQuantity(context, result, `${path}.sd`, 2)?.text;
  const count = result.zc?.[`${domain}_domain`].count;
  return h(
    "div",
    { class: `tile ${domain}`, "data-quantity": `${path}.mean`, title: mean?.definition },
    h("h3", {}, mean?.label),
    h(
      "p",
      { class: "value" },
      h("b", { class: mean?.text ? undefined : "none" }, mean?.text ?? "none"),
      " ",
      mean?.text && h("small", {}, mean.unit),
    ),
    h(
      "p",
      { class: "note" },
      mean?.text ? (sd ? `Mean of ${count} published methods, SD ${sd}` : "From one method") : mean?.reason,
    ),
  );
}

export function headlineView(context: Context): View {
  const element = h("section", { class: "card headline" });
  return {
    element,
    update(result) {
      const flow =
        result.average_beat.flow_unit === "m/s"
          ? ["summary.mean_velocity", "summary.peak_velocity"]
          : ["summary.mean_flow", "summary.stroke_volume"];
      refill(
        element,
        h("h2", {}, result.zc ? "Characteristic impedance" : "Pressure"),
        result.zc
          ? h("div", { class: "tiles" }, groupTile(context, result, "frequency"), groupTile(context, result, "time"))
          : h("p", { class: "lead" }, result.skipped.zc),
        warningList(context, result, "zc", "recording"),
        stats(context, result, result.zc ? [...VITALS, ...flow, "impedance.resistance"] : VITALS),
        warningList(context, result, "summary"),
      );
    },
  };
}
