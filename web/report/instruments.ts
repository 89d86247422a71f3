/** Where and how a recording was measured, in a few lines. */
import type { Result } from "../../wasm/library/index.ts";
import type { Source } from "../engine/protocol.ts";
import { FLOW_SENSORS, PRESSURE_SENSORS, SITES } from "../sensors/answer.ts";
import { isTraced } from "../tracing/traced.ts";
import { counted } from "../verdict/warnings.ts";
import { type Fact, shortened } from "./parts.ts";

const LONGEST_COLUMN_NAME = 48;

/** A name such as "flow_mL_s" says no more than its line does. */
function originOf({ recording }: Result, files: File[], role: "pressure" | "flow" | "velocity"): string | undefined {
  const channel = recording.channels[role];
  const file = channel && files[channel.file - 1];
  if (!file) return undefined;
  if (isTraced(file)) return "traced from a picture";
  const { name, column, unit, unit_source } = channel;
  const isPlain = ["", `${role}_${unit?.replace("/", "_")}`, `${role} (${unit})`].includes(name);
  const called = isPlain ? `column ${column}` : `column “${shortened(name, LONGEST_COLUMN_NAME)}”`;
  return `${role === "velocity" ? "velocity from " : ""}${called}${unit ? ` in ${unit}` : ""}${unit_source === "assumed" ? " (assumed)" : ""}`;
}

function line(...parts: unknown[]): string {
  return parts.filter(Boolean).join("; ");
}

function sensorOf(kind: string, names: Record<string, string>): string | undefined {
  return kind === "unknown" ? "Instrument not stated" : names[kind];
}

function pressureLine(result: Result, files: File[]): string {
  const { kind, response, frequency_hz: hertz, damping } = result.sensors.pressure;
  const { cuff_systolic, cuff_mean, cuff_diastolic } = result.settings;
  return line(
    sensorOf(kind, PRESSURE_SENSORS),
    response === "undone" && `corrected for ${hertz?.toPrecision(3)} Hz and a damping of ${damping?.toPrecision(2)}`,
    cuff_diastolic &&
      `calibrated to a cuff's ${cuff_mean ? `mean ${cuff_mean} and diastolic ` : `${cuff_systolic}/`}${cuff_diastolic} mmHg`,
    originOf(result, files, "pressure"),
  );
}

function scaleOf({ recording, settings, average_beat: beat }: Result): string | undefined {
  if (beat.flow_unit === "m/s") return "velocity alone, so impedance is per velocity";
  const scales: Record<string, string> = {
    vessel_diameter: `a diameter of ${settings.vessel_diameter} mm`,
    recorded_lumen: "the recorded size of the lumen",
    area: `an area of ${settings.area} cm²`,
    stroke_volume: `a stroke volume of ${settings.stroke_volume} mL`,
    cardiac_output: `a cardiac output of ${settings.cardiac_output} L/min`,
  };
  const scale = scales[recording.flow_scaled_by ?? ""];
  return scale && `scaled by ${scale}`;
}

function modelledFlowLine({ pressure_only: alone, settings }: Result): string {
  const { peak_flow, stroke_volume, cardiac_output } = settings;
  const scale = peak_flow
    ? `a peak of ${peak_flow} mL/s`
    : stroke_volume
      ? `a stroke volume of ${stroke_volume} mL`
      : `a cardiac output of ${cardiac_output} L/min`;
  return line("Not recorded", alone && "modelled from the pressure", alone?.zc && `scaled by ${scale}`);
}

function flowLine(result: Result, files: File[]): string {
  if (!result.average_beat.flow) return modelledFlowLine(result);
  const { kind, response, filter_hz, frame_ms } = result.sensors.flow;
  return line(
    sensorOf(kind, FLOW_SENSORS),
    response === "undone" && `corrected for ${frame_ms ? `frames of ${frame_ms} ms` : `a filter of ${filter_hz} Hz`}`,
    scaleOf(result),
    result.recording.flow_extent === "ejection" && "ejection alone, with no flow in diastole",
    originOf(result, files, "flow") ?? originOf(result, files, "velocity"),
  );
}

function beatsLine({ beats, recording }: Result): string {
  return line(
    beats.onset === "single" ? "One beat" : `${beats.used} of ${counted(beats.found, "beat")} averaged`,
    beats.rhythm && beats.rhythm !== "regular" && `rhythm: ${beats.rhythm.replaceAll("_", " ")}`,
    recording.pairing === "beats" && "pressure and flow were recorded apart, and paired by their beats",
  );
}

export function instrumentFacts(result: Result, source: Source | undefined): Fact[] {
  const { site } = result.sensors;
  const files = source && !source.example ? source.files : [];
  return [
    ["Site", site === "unknown" ? "Not stated" : SITES[site]],
    ["Pressure", pressureLine(result, files)],
    ["Flow", flowLine(result, files)],
    ["Beats", beatsLine(result)],
  ];
}
