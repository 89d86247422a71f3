/** Clinicians give a diameter in cm, and the setting is in mm. Either can be typed for the other. */
import type { Settings } from "../../wasm/library/index.ts";

export const MM_A_CM = 10;
/** No artery is wider, so a larger number of cm was meant as mm. */
const WIDEST_CM = 7;
/** An adult's outflow tract in cm. As mm it would be a rodent's, whose heart beats far faster. */
const OUTFLOW_CM = { least: 1.2, most: 4 };
const FASTEST_ADULT_BPM = 180;

export interface Slip {
  question: string;
  meantCm: number;
}

/** Without the error of binary fractions, since it is shown and saved. */
export const tidy = (value: number): number => Number(value.toPrecision(10));

export const mayBeOutflow = ({ site }: Settings): boolean => site !== "carotid" && site !== "other";

export function slipInCm(cm: number): Slip | undefined {
  return cm > WIDEST_CM
    ? { question: `No artery is ${cm} cm wide. Is that in mm?`, meantCm: tidy(cm / MM_A_CM) }
    : undefined;
}

export function slipInMm(settings: Settings, heartRate: number): Slip | undefined {
  const mm = settings.vessel_diameter ?? 0;
  const fitsAsCm = mm >= OUTFLOW_CM.least && mm <= OUTFLOW_CM.most;
  return fitsAsCm && mayBeOutflow(settings) && heartRate <= FASTEST_ADULT_BPM
    ? { question: `${mm} mm is far too narrow for an outflow tract. Is that in cm?`, meantCm: mm }
    : undefined;
}
