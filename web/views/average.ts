/** The average beat, with its spread between beats. */
import type { AverageBeat, Result } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { Axis, PlotSpec, Series } from "../charts/spec.ts";
import type { Context, View } from "../state/context.ts";
import { settingsRow } from "../ui/controls.ts";
import { card, h } from "../ui/dom.ts";

export function flowLabel(beat: AverageBeat): string {
  return beat.flow_unit === "m/s" ? "Velocity" : "Flow";
}

export function beatAxis(time: number[]): Axis {
  return { title: "Time from the foot (s)", min: time[0], max: time.at(-1) };
}

export function averageSpec(context: Context, { average_beat: beat }: Result): PlotSpec {
  const pressure = context.unit("mmHg");
  const flow = context.unit("mL/s");
  const series: Series[] = [
    {
      label: "Pressure",
      x: beat.time_s,
      y: pressure.all(beat.pressure),
      spread: beat.pressure_sd && pressure.all(beat.pressure_sd),
      color: "pressure",
    },
  ];
  if (beat.flow)
    series.push({
      label: flowLabel(beat),
      x: beat.time_s,
      y: flow.all(beat.flow),
      spread: beat.flow_sd && flow.all(beat.flow_sd),
      color: "flow",
      right: true,
    });
  return {
    x: beatAxis(beat.time_s),
    y: { title: pressure.title("Pressure"), color: "pressure" },
    right: beat.flow && { title: flow.title(flowLabel(beat)), color: "flow" },
    series,
  };
}

export function averageView(context: Context): View {
  const plot = new Plot("The average beat");
  const lead = h("p", { class: "lead" });
  const settings = settingsRow(context.session, ["remove_flow_offset", "invert_flow"]);
  return {
    element: card("Average beat", "", lead, plot.element, settings),
    update(result) {
      const { average_beat: beat, beats } = result;
      lead.textContent = `${beat.pressure_sd ? `The mean of ${beats.used} beats; the band is ±1 SD.` : "One beat."}${beats.lag_removed_ms ? " Flow is shown with the lag removed." : ""}`;
      settings.hidden = !beat.flow;
      plot.draw(averageSpec(context, result));
    },
  };
}
