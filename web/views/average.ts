/** The average beat, with its spread between beats. */
import type { AverageBeat, Result } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { Axis, PlotSpec, Series } from "../charts/spec.ts";
import { extentNote } from "../pairing/extent.ts";
import { beatSlide } from "../pairing/slide.ts";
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

function describeAverage({ average_beat: beat, beats, recording }: Result): string {
  if (recording.pairing === "beats") return "Recorded apart, and laid together at their upstrokes.";
  const kind = beat.pressure_sd ? `The mean of ${beats.used} beats; the band is ±1 SD.` : "One beat.";
  return beats.lag_removed_ms ? `${kind} Flow is shown with the lag removed.` : kind;
}

/** Only the view that draws previews may let the beats slide. */
export function averageView(context: Context, slides = false): View {
  const plot = new Plot("The average beat");
  const lead = h("p", { class: "lead" });
  const settings = settingsRow(context.session, ["remove_flow_offset", "invert_flow"]);
  const slide = slides ? beatSlide(context, plot) : undefined;
  const extent = extentNote(context);
  return {
    element: card("Average beat", "", lead, extent.element, plot.element, slide?.element, settings),
    update(result) {
      const beat = result.average_beat;
      lead.textContent = describeAverage(result);
      slide?.update(result);
      extent.update(result);
      settings.hidden = !beat.flow;
      plot.draw(averageSpec(context, result));
    },
  };
}
