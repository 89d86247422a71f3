/** The sections on waves, energy and the breath. docs/dictionary.md defines each quantity. */
import type { Explained, Quantity } from "./result.ts";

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
