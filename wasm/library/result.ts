/** The shape of results, which is that of the command line's JSON. docs/dictionary.md defines each quantity. */
import type { Failure } from "./error.ts";
import type { Mgd } from "./mgd-results.ts";
import type { AllSettings, AllSimulationSettings } from "./settings.ts";
import type { Energy, Intensity, Separation, Wavelet } from "./wave-results.ts";

/** Null when it cannot be had; the object that holds it then says why. */
export type Quantity = number | null;

export interface Explained {
  reason?: string;
  reasons?: Record<string, string>;
}

export interface Warning {
  code: string;
  message: string;
  /** The part of the result that it concerns. */
  topic: string;
  /** The setting that cures it. */
  setting?: string;
}

export type Channel = "pressure" | "flow" | "velocity" | "diameter" | "ecg" | "airway";

export interface ChannelSource {
  file: number;
  column: number;
  name: string;
  unit?: string;
  unit_source?: "stated" | "assumed";
}

export interface Recording {
  sample_rate_hz: number;
  samples: number;
  start_s: number;
  duration_s: number;
  block: number;
  pairing?: "time" | "beats";
  flow_heart_rate_bpm?: number;
  channels: Partial<Record<Channel, ChannelSource>>;
}

export interface Beats extends Explained {
  found: number;
  used: number;
  heart_rate_bpm: number;
  lag_ms: Quantity;
  lag_removed_ms?: number;
  flow_offset?: number;
  onset: "ecg" | "foot" | "single";
  start_s: number[];
  end_s: number[];
  set_aside: { beat: number; code: string; reason: string }[];
}

export interface Summary extends Explained {
  mean_pressure: number;
  systolic_pressure: number;
  diastolic_pressure: number;
  pulse_pressure: number;
  mean_flow: Quantity;
  peak_flow: Quantity;
  stroke_volume: Quantity;
  mean_velocity?: number;
  peak_velocity?: number;
}

export interface Impedance extends Explained {
  unit: "mmHg·s/mL" | "mmHg·s/m";
  frequency_hz: number[];
  modulus: Quantity[];
  phase_rad: Quantity[];
  modulus_sd?: number[];
  phase_sd_rad?: number[];
  pressure_amplitude: number[];
  flow_amplitude: number[];
  weak_harmonics: number[];
  pressure_noise: number;
  flow_noise: number;
  resistance: Quantity;
  critical_frequency_hz: Quantity;
  phase_crossover_hz: Quantity;
  harmonics_for_95_percent_power: Quantity;
}

export interface ZcMethod extends Explained {
  value: Quantity;
  sd?: number;
  beats?: number;
  label: string;
  domain: "frequency" | "time";
  source: string;
  harmonics?: number[];
  left_out?: number[];
  first_sample?: number;
  samples?: number;
  from_ms?: number;
  to_ms?: number;
  slope?: number;
  intercept?: number;
  r_squared?: number;
}

export interface GroupMean extends Explained {
  mean: Quantity;
  sd: Quantity;
  count: number;
}

export interface Recommended extends Explained {
  value: Quantity;
  low: Quantity;
  high: Quantity;
  disagreement?: number;
  source: string;
  harmonics?: number[];
}

export interface Zc {
  recommended: Recommended;
  methods: Record<string, ZcMethod>;
  frequency_domain: GroupMean;
  time_domain: GroupMean;
  band_scale: number;
}

export interface AverageBeat {
  time_s: number[];
  pressure: number[];
  pressure_sd?: number[];
  flow?: number[];
  flow_sd?: number[];
  flow_unit?: "mL/s" | "m/s";
}

export interface Result {
  schema_version: number;
  version: string;
  /** One for each file. For arrays, the hash is of their names and values. */
  input: { sha256: string }[];
  settings: AllSettings;
  /** Why each section that is null does not apply. */
  skipped: Record<string, string>;
  warnings: Warning[];
  recording: Recording;
  beats: Beats;
  summary: Summary;
  impedance: Impedance | null;
  zc: Zc | null;
  separation: Separation | null;
  intensity: Intensity | null;
  energy: Energy | null;
  wavelet: Wavelet | null;
  mgd: Mgd | null;
  average_beat: AverageBeat;
}

export interface InspectedColumn {
  number: number;
  name: string;
  unit: string | null;
  unit_assumed: boolean;
  /** What the analysis takes it for; null when it is not used. */
  role: Channel | "time" | null;
  /** What its name and unit suggest. */
  looks_like: Channel | "time" | "other" | null;
  values: number;
}

export interface Inspection extends Explained {
  warnings: Warning[];
  sample_rate_hz: Quantity;
  delimiter: string;
  decimal: "point" | "comma";
  block: number;
  columns: InspectedColumn[];
  blocks: { rows: number; first_line: number }[];
  preview: string[][];
  /** What an analysis of this file alone would stop to ask. */
  question?: Pick<Failure, "code" | "message"> & { setting: string | null };
}

export interface Truth {
  title: string;
  zc: number;
  resistance: number;
  wave_speed: number;
  area: number;
  heart_rate_bpm: number;
  breath_rate_bpm: number;
  lag_ms: number;
  frequency_hz: number[];
  modulus: number[];
  phase_rad: number[];
  onsets_s: number[];
}

export interface Simulation {
  simulated: true;
  settings: AllSimulationSettings;
  truth: Truth;
  /** Ready for `analyze`. */
  columns: Record<string, number[]>;
}
