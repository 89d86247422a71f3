/** Wave intensity, and the wave speeds behind it. */
import { formatNumber } from "../../wasm/library/format.ts";
import type { Intensity, Result } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { PlotSpec, Series } from "../charts/spec.ts";
import type { Context, View } from "../state/context.ts";
import { DisplayUnit } from "../state/units.ts";
import { settingsRow } from "../ui/controls.ts";
import { card, fill, h, refill, scroller, table } from "../ui/dom.ts";
import { stats } from "../ui/quantities.ts";
import { warningList } from "../verdict/warnings.ts";
import { beatAxis } from "./average.ts";
import { loopSpec } from "./loop.ts";

const SPEEDS = ["pu_loop", "sum_of_squares", "from_zc", "from_distensibility"].map(
  (key) => `intensity.wave_speed.${key}`,
);
const WALL = ["intensity.area", "intensity.distensibility", "intensity.compliance_per_length"];

/** "forward_compression" as "FCW". */
function abbreviation(name: string): string {
  return `${name.replace(/(\w)[a-z]*_(\w).*/, "$1$2").toUpperCase()}W`;
}

export function intensitySpec({ average_beat: { time_s: x } }: Result, intensity: Intensity): PlotSpec {
  const unit = intensity.velocity ? new DisplayUnit("kW/m²/s²", 1e-3) : new DisplayUnit(intensity.unit, 1);
  const found = Object.entries(intensity.waves).flatMap(([name, { peak, time_ms: time }]) =>
    peak === null || time === null
      ? []
      : {
          x: time / 1000,
          y: unit.of(peak),
          label: abbreviation(name),
          side: peak < 0 ? ("below" as const) : ("above" as const),
        },
  );
  const series: Series[] = [{ label: "Net", x, y: unit.all(intensity.net), color: "ink", width: 1 }];
  if (intensity.forward && intensity.backward)
    series.push(
      { label: "Forward", x, y: unit.all(intensity.forward), color: "forward" },
      { label: "Backward", x, y: unit.all(intensity.backward), color: "backward", dashed: true },
    );
  return {
    x: beatAxis(x),
    y: { title: unit.title(intensity.velocity ? "Intensity" : "Wave power"), roomy: true },
    series,
    notes: found,
  };
}

function waveTable({ waves, unit }: Intensity): HTMLElement {
  const cell = (value: number | null): string => (value === null ? "none" : formatNumber(value).replace("-", "−"));
  const rows = Object.entries(waves).map(([name, wave]) => [
    `${abbreviation(name)}, ${name.replace("_", " ")}`,
    cell(wave.peak),
    cell(wave.time_ms),
    cell(wave.area),
  ]);
  return scroller(
    "The main waves",
    table(["Wave", `Peak (${unit})`, "Time (ms)", `Area (${unit.slice(0, -1)})`], rows),
  );
}

export function intensityView(context: Context): View {
  const [plot, loop] = [new Plot("Wave intensity"), new Plot("The pressure-velocity loop")];
  const [waves, speeds] = [h("div"), h("div")];
  const { session } = context;
  const element = h(
    "div",
    { class: "stack" },
    card(
      "Wave intensity",
      "Where pressure and velocity change together, a forward wave passes; where they change oppositely, a backward one.",
      plot.element,
      waves,
      settingsRow(session, ["intensity_speed", "intensity_window"]),
    ),
    card(
      "Wave speed and the wall",
      "Four estimates of the same local speed. The first three are disturbed by reflections.",
      speeds,
      loop.element,
      settingsRow(session, ["area", "vessel_diameter", "density"]),
    ),
  );
  return {
    element,
    update(result) {
      const { intensity, average_beat: beat } = result;
      if (!intensity) return;
      plot.draw(intensitySpec(result, intensity));
      fill(waves, intensity.forward && waveTable(intensity), warningList(context, result, "intensity"));
      refill(
        speeds,
        intensity.velocity
          ? stats(context, result, [...SPEEDS, ...WALL])
          : h("p", {}, "Enter the lumen's area or diameter below to get wave speeds, distensibility and compliance."),
      );
      loop.element.hidden = !intensity.velocity;
      const fit = {
        first_sample: intensity.loop_first_sample,
        samples: intensity.loop_samples,
        slope: intensity.loop_slope,
        intercept: intensity.loop_intercept,
      };
      if (intensity.velocity)
        loop.draw(loopSpec(context, { ...beat, flow: intensity.velocity, flow_unit: "m/s" }, fit));
    },
  };
}
