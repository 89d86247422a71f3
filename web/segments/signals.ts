/** The recorded signals as lanes. */
import type { Channel, Result, Trace } from "../../wasm/library/index.ts";
import type { Color, PlotSpec } from "../charts/spec.ts";
import type { Context } from "../state/context.ts";

/** What a lane has of its own. The time axis, the segments and the markers are those of all. */
export type LaneContent = Pick<PlotSpec, "y" | "series">;

/** Enough for two a pixel. */
export const TRACE_POINTS = 2000;

/** Without a unit, a signal is drawn as it was recorded. */
export const SIGNALS: Record<Channel, { label: string; color: Color; unit?: string }> = {
  pressure: { label: "Pressure", color: "pressure", unit: "mmHg" },
  flow: { label: "Flow", color: "flow", unit: "mL/s" },
  velocity: { label: "Velocity", color: "flow", unit: "m/s" },
  diameter: { label: "Diameter or area", color: "time" },
  ecg: { label: "ECG", color: "frequency" },
  airway: { label: "Airway", color: "muted" },
};

export function signalsOf({ recording }: Result): Channel[] {
  return (Object.keys(SIGNALS) as Channel[]).filter((channel) => recording.channels[channel]);
}

export function signalLane(context: Context, channel: Channel, trace: Trace): LaneContent {
  const { label, color, unit = "" } = SIGNALS[channel];
  const shown = context.standardUnit(unit);
  return {
    y: { title: shown.title(label) },
    series: [{ label, x: trace.time_s, y: shown.all(trace.values), color, width: 1 }],
  };
}
