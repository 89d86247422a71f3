/** The choices of an analysis. docs/dictionary.md gives each one's meaning and bounds. Null restores a default. */

/** A column's name, its number from 1, or "none". */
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
  /** "recommended", "frequency_domain", "time_domain", a method's ID, or a value. */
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

/** What the core says about itself. */
export interface Dictionary {
  version: string;
  schema_version: number;
  settings: Record<keyof AllSettings, SettingEntry>;
  /** By path in the result, where * stands for any key or index. */
  quantities: Record<string, QuantityEntry>;
  /** Those of `compareGroups` and `compareMethods`. */
  statistics: Record<string, QuantityEntry>;
  methods: Record<string, { label: string; domain: "frequency" | "time"; source: string; in_group_mean: boolean }>;
  simulation: {
    settings: Record<keyof AllSimulationSettings, SettingEntry>;
    quantities: Record<string, QuantityEntry>;
  };
  /** By code. */
  warnings: Record<string, { topic: string; meaning: string }>;
  /** What one of each unit is in s, mmHg, mL/s, m/s, cm or cm². */
  unit_factors: Record<string, number>;
}
