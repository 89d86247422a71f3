/** The section on pressure alone. docs/dictionary.md defines each quantity. */
import type { Explained, Quantity } from "./result.ts";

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
