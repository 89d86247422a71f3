/** Flow models from pressure alone, against measured or true flow. */
import { markdownTable } from "../dictionary.mjs";
import { percent, publicFile, publicNames, quantile } from "./common.mjs";

/** @typedef {import("../../wasm/library/index.ts").Zedc} Zedc */
/** @typedef {import("../../wasm/library/index.ts").Mgd} Mgd */
/** @typedef {Record<string, number[]>} Beat */

/** The table of Gaussians was derived from subjects with lower numbers. */
export const FIRST_UNSEEN = 300000;

/**
 * One beat of each subject, from supple and dilated to stiff and constricted, so that every type occurs.
 * Only those with a healthy pulse pressure, 25 to 70 mmHg, are kept.
 * @param {Zedc} zedc
 * @param {number} first
 * @param {number} count
 * @returns {Beat[]}
 */
export function virtualCarotids(zedc, first, count) {
  const beats = [];
  for (let i = 0; beats.length < count; i++) {
    const age = (i * 0.6180339887) % 1;
    const { columns } = zedc.simulate({
      preset: "carotid",
      subject: first + i,
      beats: 1,
      stiffness: 0.4 * 4.5 ** age,
      resistance: 0.8 + 0.4 * age,
    });
    const pulse = Math.max(...(columns.pressure_mmHg ?? [])) - Math.min(...(columns.pressure_mmHg ?? []));
    if (pulse >= 25 && pulse <= 70) beats.push(columns);
  }
  return beats;
}

/**
 * @param {Zedc} zedc
 * @param {import("../../wasm/library/index.ts").Input} input
 * @param {import("../../wasm/library/index.ts").Settings} [settings]
 * @returns {Mgd}
 */
export function mgdOf(zedc, input, settings) {
  const { mgd } = zedc.analyze(input, settings);
  if (!mgd) throw new Error("A beat was not decomposed.");
  return mgd;
}

/**
 * The same period at another rate, by straight lines, and with white noise if asked.
 * @param {number[]} pressure
 * @param {number} period in seconds
 * @param {{ rate?: number, decibels?: number }} change
 * @returns {Beat}
 */
export function disturbed(pressure, period, { rate = pressure.length / period, decibels = Number.POSITIVE_INFINITY }) {
  const count = Math.round(period * rate);
  const mean = pressure.reduce((sum, value) => sum + value) / pressure.length;
  const sd =
    Math.sqrt(pressure.reduce((sum, value) => sum + (value - mean) ** 2, 0) / pressure.length) * 10 ** (-decibels / 20);
  let state = pressure.length + Math.round(1000 * mean);
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const values = Array.from({ length: count }, (_, i) => {
    const place = (i * pressure.length) / count;
    const [below = 0, above = 0] = [0, 1].map((step) => pressure[(Math.floor(place) + step) % pressure.length]);
    return (
      below +
      (place % 1) * (above - below) +
      sd * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform())
    );
  });
  return { time_s: values.map((_, i) => (i * period) / count), pressure_mmHg: values };
}

export const DISTURBANCES = {
  "128 Hz": { rate: 128 },
  "200 Hz": { rate: 200 },
  "1000 Hz": { rate: 1000 },
  "40 dB noise": { decibels: 40 },
};

/**
 * @param {Zedc} zedc
 * @returns {{ fits: Mgd[], stability: { name: string, sameType: number, move: number }[] }}
 */
export function databaseCarotids(zedc) {
  const beats = publicNames("virtual/carotid").map((name) =>
    publicFile(name)
      .toString()
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => Number(line.split(",")[1])),
  );
  /** @type {(change: Parameters<typeof disturbed>[2]) => Mgd[]} */
  const fitAll = (change) => beats.map((pressure) => mgdOf(zedc, disturbed(pressure, pressure.length / 500, change)));
  const fits = fitAll({});
  const stability = Object.entries(DISTURBANCES).map(([name, change]) => {
    const others = fitAll(change);
    const moves = others.map((other, i) =>
      Math.abs((other.zc_normalized ?? Number.POSITIVE_INFINITY) / (fits[i]?.zc_normalized ?? 0) - 1),
    );
    return {
      name,
      sameType: others.filter((other, i) => other.type === fits[i]?.type).length / fits.length,
      move: quantile(moves, 0.5),
    };
  });
  return { fits, stability };
}

/**
 * As in Manoj 2022, bias and limits are shares of the mean Zc from true flow.
 * @param {[model: number | null, measured: number | null][]} all
 * @returns {{ count: number, r: number, bias: number, low: number, high: number }}
 */
export function agreement(all) {
  const pairs = /** @type {[number, number][]} */ (all.filter((pair) => !pair.includes(null)));
  /** @type {(term: (model: number, measured: number) => number) => number} */
  const mean = (term) => pairs.reduce((sum, pair) => sum + term(...pair), 0) / pairs.length;
  const [model, measured] = [mean((a) => a), mean((_, b) => b)];
  const sd = Math.sqrt((mean((a, b) => (a - b - model + measured) ** 2) * pairs.length) / (pairs.length - 1));
  const r =
    mean((a, b) => (a - model) * (b - measured)) /
    Math.sqrt(mean((a) => (a - model) ** 2) * mean((_, b) => (b - measured) ** 2));
  const bias = model / measured - 1;
  return { count: pairs.length, r, bias, low: bias - (1.96 * sd) / measured, high: bias + (1.96 * sd) / measured };
}

/**
 * @param {Record<string, Mgd[]>} groups
 * @returns {string}
 */
export function agreementTable(groups) {
  const rows = Object.entries(groups).flatMap(([name, fits]) =>
    ["Gaussians", "Triangle"].map((model) => {
      const { count, r, bias, low, high } = agreement(
        fits.map((fit) => [(model === "Triangle" ? fit.triangle : fit).zc_normalized, fit.zc_normalized_measured]),
      );
      return [name, model, String(count), r.toFixed(3), percent(bias), `${percent(low)} to ${percent(high)}`];
    }),
  );
  return markdownTable(
    ["Beats", "Flow model", "Count", "r", "Bias", "Limits of agreement"],
    [["Manoj 2022, as published (simulated)", "Gaussians", "", "0.708", "4.7%", "about ±40%"], ...rows],
  );
}

/**
 * @param {Zedc} zedc
 * @param {Beat[]} beats
 * @returns {string}
 */
export function reflectionText(zedc, beats) {
  const results = beats.map((beat) => zedc.analyze(beat, { separation_zc: "h_4_10" }));
  /** @type {(pick: (result: import("../../wasm/library/index.ts").Result) => number | null | undefined) => string} */
  const median = (pick) =>
    quantile(
      results.flatMap((result) => pick(result) ?? []),
      0.5,
    ).toFixed(2);
  return `On the virtual carotids, the median reflection magnitude is ${median((result) => result.mgd?.reflection_magnitude)} with the Gaussians, ${median((result) => result.mgd?.triangle.reflection_magnitude)} with the triangle and ${median((result) => result.separation?.reflection_magnitude)} with true flow.`;
}

/**
 * @param {ReturnType<typeof databaseCarotids>} carotids
 * @returns {string}
 */
export function stabilityText({ fits, stability }) {
  /** @type {(key: "rmse" | "flow_peak_s") => number} */
  const median = (key) =>
    quantile(
      fits.map((fit) => fit[key]),
      0.5,
    );
  const converged = fits.filter((fit) => fit.stop_reason !== "iteration_limit").length;
  const table = markdownTable(
    ["Change", "Same type", "Median move of normalized Zc"],
    stability.map(({ name, sameType, move }) => [name, percent(sameType), percent(move)]),
  );
  return `${converged} of ${fits.length} fits converge. The median fit error is ${median("rmse").toFixed(2)} mmHg, and G1 peaks a median ${median("flow_peak_s").toFixed(3)} s after the foot.\n\n${table}`;
}
