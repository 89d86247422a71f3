import { mean, zedc } from "./check.mjs";

/** The whole result with its automatic segments, and its trend. */
export function followed(inputs, settings = {}) {
  const analysis = zedc.open(inputs, { segments: "auto", ...settings });
  const { trend } = analysis.preview(settings, ["trend"]);
  analysis.dispose();
  return { ...analysis.result, trend };
}

/** Of the beats that start between two times and have a value. */
export function meanBetween(trend, key, from = -Infinity, to = Infinity) {
  return mean(trend[key].filter((value, i) => value !== null && trend.time_s[i] > from && trend.time_s[i] < to));
}
