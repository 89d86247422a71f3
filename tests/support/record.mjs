/** One imperfect recording, as arrays and as a file. */
import { toCsv, windkesselRecord } from "./synthetic.mjs";
import { temporaryFile } from "./temporary.mjs";

export const { columns } = windkesselRecord({
  rate: 503,
  variation: 0.03,
  noise: 35,
  lag: 0.004,
  ecg: 1,
  beats: 20,
  ectopic: [5],
});
export const path = temporaryFile("record.csv", toCsv(columns));
