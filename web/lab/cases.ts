/** The four cases of Qureshi 2018, as guided experiments. */
import type { Settings, SimulationSettings } from "../../wasm/library/index.ts";

export interface LabCase {
  title: string;
  explanation: string;
  simulation: SimulationSettings;
  /** The same disturbance for the user's own recording. */
  own: Settings;
  settings: Settings;
}

export const CASES: Record<string, LabCase> = {
  free: {
    title: "Free play",
    explanation:
      "Zc belongs to the artery's wall: stiffness changes it, resistance and heart rate do not. Move each slider, and see which estimates know that.",
    simulation: {},
    own: {},
    settings: {},
  },
  lag: {
    title: "1. Lag",
    explanation:
      "Pressure arrives 10 ms late. The loop bends and every upslope falls, while the moduli and the peak derivative stay put: a delay turns the phase only. Tick “Remove the lag” to undo it.",
    simulation: { lag: 10 },
    own: { perturb_lag: 10 },
    settings: { align: "off" },
  },
  noise: {
    title: "2. Noise",
    explanation:
      "High harmonics hold little signal, so with noise their modulus is one random number over another, and the high bands go astray. Untick “Keep weak harmonics” to leave those out.",
    simulation: { noise: 25, beats: 1 },
    own: { perturb_noise: 25 },
    settings: { keep_weak_harmonics: true },
  },
  breathing: {
    title: "3. Breathing",
    explanation:
      "No two beats are alike, though every method assumes a periodic wave. Change “Several beats”: while the variation is modest, averaging the beats, analyzing each, and one long transform agree.",
    simulation: { variability: 4, breathing: 15, beats: 16 },
    own: {},
    settings: { treatment: "beat-by-beat" },
  },
  backflow: {
    title: "4. Backflow",
    explanation:
      "The backflow at valve closure has been cut from the flow signal, as some processing does. The upslopes never look there and do not move; every harmonic does. Untick “Cut off backflow” to compare.",
    simulation: { backflow: 25 },
    own: {},
    settings: { perturb_backflow: 0 },
  },
};
