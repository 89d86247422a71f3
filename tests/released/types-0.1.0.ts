/** The data types of release 0.1.0, without their comments. They never change. */

export type Quantity = number | null;
export interface Explained {
  reason?: string;
  reasons?: Record<string, string>;
}
export interface Warning {
  code: string;
  message: string;
  topic: string;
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
  input: { sha256: string }[];
  settings: AllSettings;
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
  role: Channel | "time" | null;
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
  columns: Record<string, number[]>;
}
export interface Separation extends Explained {
  zc_method: string;
  zc: number;
  reflection_magnitude: number;
  reflection_index: number;
  return_time_ms: Quantity;
  forward_amplitude: number;
  backward_amplitude: number;
  gamma_modulus: Quantity[];
  gamma_phase_rad: Quantity[];
  forward_pressure: number[];
  backward_pressure: number[];
  forward_flow: number[];
  backward_flow: number[];
}
export type WaveName = `${"forward" | "backward"}_${"compression" | "expansion"}`;
export interface Intensity extends Explained {
  wave_speed: Explained & Record<"pu_loop" | "sum_of_squares" | "from_zc" | "from_distensibility", Quantity>;
  waves: Partial<Record<WaveName, Explained & Record<"peak" | "time_ms" | "area", Quantity>>>;
  unit: "W/m²/s²" | "W/s²";
  speed_method: string;
  window_ms: number;
  area: Quantity;
  distensibility: Quantity;
  compliance_per_length: Quantity;
  distensibility_source?: "measured" | "wave_speed";
  net: number[];
  forward: number[] | null;
  backward?: number[];
  forward_pressure?: number[];
  backward_pressure?: number[];
  velocity?: number[];
  loop_first_sample?: number;
  loop_samples?: number;
  loop_slope?: number;
  loop_intercept?: number;
}
export type Powers = Record<"total_power" | "steady_power" | "pulsatile_power", number>;
export interface Energy extends Explained, Powers {
  pulsatile_share: Quantity;
  stroke_work: number;
  steady_work: number;
  pulsatile_work: number;
  forward_power: Quantity;
  reflected_power: Quantity;
  forward_pulsatile_power: Quantity;
  reflected_pulsatile_power: Quantity;
  forward_energy: Quantity;
  reflected_energy: Quantity;
  ejection_ms: Quantity;
  forward_ejection_energy: Quantity;
  reflected_ejection_energy: Quantity;
  power: number[];
  forward_power_curve?: number[];
  reflected_power_curve?: number[];
  frequency_domain: Powers;
}
export interface WaveletPhase extends Explained {
  from: number;
  to: number;
  beats: number;
  delay_ms: number;
  band_modulus: Quantity;
  modulus: number[];
  phase_rad: number[];
  coherence: number[];
  random_error: number[];
}
export interface WaveletCheck extends Explained {
  beats: number;
  rebuild_error: number;
  explained_variance: Quantity;
  explained_variance_with_means: Quantity;
  gain: Quantity;
  gain_error: Quantity;
  phase_rad: Quantity;
  phase_error_rad: Quantity;
  time_s: number[];
  measured: number[];
  rebuilt: number[];
  predicted: number[];
  wavelet_time_s: number[];
  wavelet_pressure: number[];
  wavelet_flow: number[];
}
export interface Wavelet extends Explained {
  phases: WaveletPhase[];
  tail: "fitted" | "paper";
  breath_source: "airway" | "rate" | "none";
  tau_s: number;
  breath_rate_bpm: Quantity;
  surface_zc: Quantity;
  surface_normalized_mean: Quantity;
  surface_normalized_variance: Quantity;
  swing: Quantity;
  frequency_hz: number[];
  check: WaveletCheck;
}
export interface FlowModel extends Explained {
  zc_normalized: Quantity;
  zc: Quantity;
  reflection_magnitude: Quantity;
  reflection_index: Quantity;
  return_time_ms: Quantity;
  spectrum_correlation?: Quantity;
  harmonics: number[];
  flow: number[];
  flow_amplitude: number[];
  forward_pressure?: number[];
  backward_pressure?: number[];
}
export type LandmarkName = "foot" | "inflection" | "peak" | "notch";
export interface Mgd extends FlowModel {
  landmarks: Record<LandmarkName, { time_ms: number; pressure: number }>;
  components: { amplitude: number; position_s: number; width_s: number; values: number[] }[];
  type: "A" | "B" | "C";
  stop_reason: "exact" | "small_gain" | "no_descent" | "iteration_limit";
  augmentation_index: number;
  gaussians: number;
  flow_gaussians: number;
  rmse: number;
  iterations: number;
  baseline: number;
  flow_peak_s: number;
  zc_normalized_measured: Quantity;
  model: number[];
  residual: number[];
  g1: number[];
  g2: number[];
  measured_flow?: number[];
  measured_amplitude?: number[];
  triangle: FlowModel;
}
export type Column = string | number;
export interface AllSettings {
  delimiter: "auto" | "comma" | "semicolon" | "tab" | "space" | "pipe";
  decimal: "auto" | "point" | "comma";
  block: number | null;
  start: number | null;
  end: number | null;
  rate: number | null;
  second_rate: number | null;
  pairing: "auto" | "time" | "beats";
  time: Column | null;
  pressure: Column | null;
  flow: Column | null;
  velocity: Column | null;
  diameter: Column | null;
  ecg: Column | null;
  airway: Column | null;
  time_unit: string | null;
  pressure_unit: string | null;
  flow_unit: string | null;
  velocity_unit: string | null;
  diameter_unit: string | null;
  area: number | null;
  vessel_diameter: number | null;
  invert_flow: boolean;
  remove_flow_offset: boolean;
  single_beat: boolean;
  treatment: "ensemble" | "beat-by-beat" | "multi-beat";
  align: "auto" | "off" | number;
  exclude_beats: number[];
  include_beats: number[];
  keep_weak_harmonics: boolean;
  exclude_harmonics: number[];
  band_scale: "auto" | number;
  custom_methods: string[];
  fit_start: number | null;
  fit_end: number | null;
  separation_zc: string | number;
  density: number;
  intensity_speed: "from_zc" | "pu_loop" | "sum_of_squares" | "from_distensibility";
  intensity_window: "auto" | number;
  wavelet_tail: "fitted" | "paper";
  breath_rate: number | null;
  breath_phases: number | null;
  min_coherence: number;
  cuff_systolic: number | null;
  cuff_diastolic: number | null;
  cuff_mean: number | null;
  landmark_foot: number | null;
  landmark_inflection: number | null;
  landmark_peak: number | null;
  landmark_notch: number | null;
  wave_type: "auto" | "a" | "b" | "c";
  gaussians: number | null;
  flow_gaussians: number | null;
  triangle_peak: "inflection" | "thirty_percent";
  peak_flow: number | null;
  stroke_volume: number | null;
  perturb_lag: number;
  perturb_noise: number | null;
  perturb_backflow: number;
}
export interface AllSimulationSettings {
  preset: "young" | "old" | "hypertensive" | "vasodilated" | "carotid" | "pulmonary" | "dog" | "mouse";
  subject: number;
  stiffness: number;
  resistance: number;
  heart_rate: number | null;
  backflow: number | null;
  variability: number;
  breath_rate: number | null;
  breathing: number;
  zc_swing: number;
  lag: number;
  noise: number | null;
  beats: number;
  rate: number | null;
  seed: number;
}
type Optional<All> = { [Key in keyof All]?: All[Key] | null };
export type Settings = Optional<AllSettings>;
export type SimulationSettings = Optional<AllSimulationSettings>;
export interface SettingEntry {
  type: "flag" | "number" | "integer" | "choice" | "column" | "unit" | "integers" | "methods" | "zc";
  group: string;
  label: string;
  unit: string;
  definition: string;
  choices: string[];
  low?: number;
  high?: number;
  default?: number;
}
export interface QuantityEntry {
  type: "number" | "numbers" | "text";
  label: string;
  unit: string;
  definition: string;
}
export interface Dictionary {
  version: string;
  schema_version: number;
  settings: Record<keyof AllSettings, SettingEntry>;
  quantities: Record<string, QuantityEntry>;
  statistics: Record<string, QuantityEntry>;
  methods: Record<string, { label: string; domain: "frequency" | "time"; source: string; in_group_mean: boolean }>;
  simulation: {
    settings: Record<keyof AllSimulationSettings, SettingEntry>;
    quantities: Record<string, QuantityEntry>;
  };
  unit_factors: Record<string, number>;
}
export interface Failure {
  code: string;
  message: string;
  setting?: string;
  line?: number;
  column?: number;
}
export interface MethodsText {
  paragraph: string;
  references: string[];
}
export type Sample = ArrayLike<number | null>;
type Figures<Key extends string> = Explained & Record<Key, Quantity>;
export interface GroupComparison {
  groups: (Figures<"mean" | "sd" | "median" | `${"lower" | "upper"}_${"quartile" | "whisker"}`> & { count: number })[];
  anova: Figures<"f" | "p" | "df_between" | "df_within">;
  pairs: Record<"first" | "second" | "difference" | "low" | "high" | "p", number>[];
}
export interface MethodComparison {
  regression: Figures<"slope" | "intercept" | "r" | "p"> & { count: number };
  agreement: Figures<"bias" | "sd" | "low" | "high"> & Record<"means" | "differences", number[]>;
}
