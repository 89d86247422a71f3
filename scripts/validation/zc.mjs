/** Every Zc method against a known truth. */
import { markdownTable } from "../dictionary.mjs";
import { percent, publicFile, publicNames, quantile } from "./common.mjs";

/** @typedef {import("../../wasm/library/index.ts").Zedc} Zedc */
/** @typedef {import("../../wasm/library/index.ts").Result} Result */
/** @typedef {{ result: Pick<Result, "zc">, zc: number, lagError?: number }} Trial */
/** @typedef {NonNullable<import("../../wasm/library/index.ts").SimulationSettings["preset"]>} Preset */

/** Subjects with lower numbers were looked at while the estimate was designed. */
export const FIRST_UNSEEN_SUBJECT = 100000;
/** @type {Preset[]} */
export const AORTAS = ["young", "old", "hypertensive", "vasodilated"];
/** A flowmeter whose filter lies far above every harmonic. */
export const PERFECT_SENSORS = /** @type {const} */ ({ pressure_sensor: "tip", flow_filter: 10000 });

/** @type {(result: Result, zc: number, lag: number) => Trial} */
const trialOf = (result, zc, lag) => ({
  result,
  zc,
  lagError: Math.abs((result.beats.lag_ms ?? Number.POSITIVE_INFINITY) - lag),
});

/**
 * @param {Zedc} zedc
 * @param {Preset[]} presets
 * @param {number} count
 * @param {{ beats?: number, noise?: number | null, stated?: boolean }} [record]
 * @returns {Trial[]}
 */
export function virtualTrials(zedc, presets, count, { beats = 12, noise = 30, stated = false } = {}) {
  return Array.from({ length: count }, (_, i) => {
    const preset = presets[i % presets.length];
    // Steps of the golden ratio spread the lags evenly. A mouse's beat is an eighth as long, and so is its lag.
    const lag = (20 * ((i * 0.6180339887) % 1) - 10) / (preset === "mouse" ? 8 : 1);
    const { columns, truth } = zedc.simulate({ preset, subject: FIRST_UNSEEN_SUBJECT + i, seed: i, noise, lag, beats });
    const site = preset === "pulmonary" || preset === "carotid" ? preset : "aorta";
    return trialOf(zedc.analyze(columns, stated ? { site, ...PERFECT_SENSORS } : {}), truth.zc, lag);
  });
}

/**
 * @param {Zedc} zedc
 * @returns {Trial[]}
 */
export function solverTrials(zedc) {
  /** @type {Record<string, { zc_mean: number }>} */
  const truths = JSON.parse(publicFile("known-wave-speed/truth.json").toString());
  return Object.entries(truths).map(([name, truth]) =>
    trialOf(
      zedc.analyze(publicFile(`known-wave-speed/${name}`), { velocity: "none", diameter: "none" }),
      truth.zc_mean,
      0,
    ),
  );
}

/**
 * @param {Trial[]} trials
 * @param {string} id
 * @returns {{ id: string, answered: number, bias: number, median: number, worst: number }}
 */
export function errorsOf(trials, id) {
  const errors = trials.flatMap(({ result, zc }) => {
    const value =
      id === "recommended"
        ? result.zc?.recommended.value
        : id.endsWith("_domain")
          ? result.zc?.[/** @type {"time_domain"} */ (id)].mean
          : result.zc?.methods[id]?.value;
    return value ? [value / zc - 1] : [];
  });
  const sizes = errors.map(Math.abs);
  return {
    id,
    answered: errors.length / trials.length,
    bias: quantile(errors, 0.5),
    median: quantile(sizes, 0.5),
    worst: quantile(sizes, 0.95),
  };
}

/**
 * @param {Trial[]} trials
 * @returns {{ error: number, best: ReturnType<typeof errorsOf>, coverage: number, halfWidth: number, lagError: number }}
 */
export function summarize(trials) {
  const published = Object.keys(trials[0]?.result.zc?.methods ?? {}).map((id) => errorsOf(trials, id));
  const intervals = trials.map(({ result, zc }) => ({
    zc,
    low: result.zc?.recommended.low ?? Number.NaN,
    high: result.zc?.recommended.high ?? Number.NaN,
    value: result.zc?.recommended.value ?? Number.NaN,
  }));
  return {
    error: errorsOf(trials, "recommended").median,
    best: published
      .filter(({ answered }) => answered >= 0.9)
      .reduce((best, other) => (other.median < best.median ? other : best)),
    coverage: intervals.filter(({ zc, low, high }) => low <= zc && zc <= high).length / trials.length,
    halfWidth: quantile(intervals.map(({ low, high, value }) => (high - low) / 2 / value).filter(Number.isFinite), 0.5),
    lagError: quantile(
      trials.map(({ lagError }) => lagError ?? Number.NaN),
      0.5,
    ),
  };
}

/**
 * @param {Trial[]} trials
 * @returns {string}
 */
export function methodTable(trials) {
  const ids = ["recommended", "frequency_domain", "time_domain", ...Object.keys(trials[0]?.result.zc?.methods ?? {})];
  const rows = ids
    .map((id) => errorsOf(trials, id))
    .map(({ id, answered, bias, median, worst }) => [
      `\`${id}\``,
      ...[bias, median, worst].map(percent),
      `${Math.round(100 * answered)}%`,
    ]);
  return markdownTable(["Method", "Bias", "Median error", "95th percentile", "Has a value"], rows);
}

/**
 * @param {Record<string, Trial[]>} groups
 * @returns {string}
 */
export function summaryTable(groups) {
  const rows = Object.entries(groups).map(([name, trials]) => {
    const { error, best, coverage, halfWidth, lagError } = summarize(trials);
    return [
      name,
      String(trials.length),
      percent(error),
      `${percent(best.median)} \`${best.id}\``,
      percent(coverage),
      percent(halfWidth),
      `${lagError.toFixed(2)} ms`,
    ];
  });
  return markdownTable(
    [
      "Records",
      "Count",
      "Recommended: median error",
      "Best published",
      "Interval covers",
      "Median half-width",
      "Median lag error",
    ],
    rows,
  );
}

/**
 * @param {Zedc} zedc
 * @returns {number[]} the recommended Zc over the peak-derivative one, for each person
 */
export function cohortRatios(zedc) {
  return publicNames("cohort/hypertensive", "cohort/normotensive").map((name) => {
    const { zc } = zedc.analyze(publicFile(name));
    return (zc?.recommended.value ?? Number.NaN) / (zc?.methods.peak_derivative?.value ?? Number.NaN);
  });
}
