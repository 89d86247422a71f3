/** The one answer from pressure alone, against the true or the measured waves. */
import { markdownTable } from "../dictionary.mjs";
import { samplesOf } from "./arteries/phasors.mjs";
import { hasPublicData, publicFile, publicNames } from "./common.mjs";
import { allFamilies } from "./sensors.mjs";
import { FIRST_UNSEEN_SUBJECT } from "./zc.mjs";

/** @typedef {import("../../wasm/library/index.ts").Zedc} Zedc */
/** @typedef {{ pressure: number[], flow: number[], period: number, zc: number }} KnownBeat */
/** @typedef {{ name: string, site: "aorta" | "carotid", beats: KnownBeat[] }} BeatSet */
/** @typedef {{ mean: number, low: number, high: number, rms: number }} Limits */

const RATE_HZ = 500;
/** @type {(values: number[]) => number} */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
/** @type {(values: number[]) => number} */
const pulse = (values) => Math.max(...values) - Math.min(...values);

/**
 * @param {Zedc} zedc
 * @returns {KnownBeat[]} with the recommended Zc and the lag removed, for want of a truth
 */
function measuredAortas(zedc) {
  return publicNames("cohort/hypertensive", "cohort/normotensive").flatMap((name) => {
    const { average_beat: beat, beats, zc } = zedc.analyze(publicFile(name), { site: "aorta" });
    const value = zc?.recommended.value;
    return value && beat.flow
      ? { pressure: beat.pressure, flow: beat.flow, period: 60 / beats.heart_rate_bpm, zc: value }
      : [];
  });
}

/**
 * @param {Zedc} zedc
 * @returns {BeatSet[]} other groups' simulations and measured people first, where the public data are present
 */
export function beatSets(zedc) {
  const arteries = allFamilies(zedc).flatMap((family) => {
    const drawn = new Set(Array.from({ length: 30 }, (_, i) => family.artery(FIRST_UNSEEN_SUBJECT + i)));
    return [...drawn].map((artery) => ({ artery, isPublic: /database|openBF|Other solvers/.test(family.name) }));
  });
  /** @type {(name: string, site: BeatSet["site"], isPublic: boolean) => BeatSet} */
  const simulated = (name, site, isPublic) => ({
    name,
    site,
    beats: arteries
      .filter((each) => each.isPublic === isPublic && each.artery.site === site)
      .map(({ artery: { pressure, flow, period, zc } }) => {
        const count = Math.round(period * RATE_HZ);
        return { pressure: samplesOf(pressure, count), flow: samplesOf(flow, count), period, zc };
      }),
  });
  /** @type {BeatSet[]} */
  const sets = [
    simulated("Aortas, other groups' simulations", "aorta", true),
    { name: "Aortas, measured", site: "aorta", beats: hasPublicData ? measuredAortas(zedc) : [] },
    simulated("Aortas, our simulations", "aorta", false),
    simulated("Carotids, other groups' simulations", "carotid", true),
    simulated("Carotids, our simulations", "carotid", false),
  ];
  return sets.filter(({ beats }) => beats.length > 0);
}

/**
 * @param {number[]} errors NaN where there is no answer
 * @returns {Limits}
 */
function limitsOf(errors) {
  const known = errors.filter(Number.isFinite);
  const bias = mean(known);
  const sd = Math.sqrt((mean(known.map((error) => (error - bias) ** 2)) * known.length) / (known.length - 1));
  return {
    mean: bias,
    low: bias - 1.96 * sd,
    high: bias + 1.96 * sd,
    rms: Math.sqrt(mean(known.map((error) => error ** 2))),
  };
}

/**
 * Each error is the true value less the modelled one; for Zc, of their logarithms.
 * @param {Zedc} zedc
 * @param {BeatSet} set
 * @returns {{ reflection: Limits, zc: Limits, zcByVolume: Limits, covered: number }}
 */
export function errorsOf(zedc, { site, beats }) {
  const trials = beats.map(({ pressure, flow, period, zc }) => {
    const input = { time_s: pressure.map((_, i) => (i * period) / pressure.length), pressure_mmHg: pressure };
    const stroke_volume = mean(flow) * period;
    const answer = zedc.analyze(input, { site, single_beat: true, stroke_volume }).pressure_only;
    /** @type {(sign: number) => number} */
    const wave = (sign) => pulse(pressure.map((p, i) => p + sign * zc * (flow[i] ?? 0)));
    const normalized = zc * (site === "aorta" ? Math.max(...flow) : pulse(flow));
    return {
      reflection: wave(-1) / wave(1) - (answer?.reflection_magnitude ?? Number.NaN),
      zc: Math.log(normalized / (answer?.zc_normalized ?? Number.NaN)),
      zcByVolume: Math.log(zc / (answer?.zc ?? Number.NaN)),
      covered: Number(
        normalized >= (answer?.zc_normalized_low ?? 0) && normalized <= (answer?.zc_normalized_high ?? 0),
      ),
    };
  });
  return {
    reflection: limitsOf(trials.map(({ reflection }) => reflection)),
    zc: limitsOf(trials.map(({ zc }) => zc)),
    zcByVolume: limitsOf(trials.map(({ zcByVolume }) => zcByVolume)),
    covered: mean(trials.map(({ covered }) => covered)),
  };
}

/**
 * @param {Zedc} zedc
 * @returns {string}
 */
export function pressureOnlyTable(zedc) {
  /** @type {(limits: Limits, shown: (error: number) => number) => string} */
  const text = ({ mean: middle, low, high }, shown) =>
    Number.isNaN(middle)
      ? "withheld"
      : `${shown(middle).toFixed(2)} (${shown(low).toFixed(2)} to ${shown(high).toFixed(2)})`;
  const rows = beatSets(zedc).map((set) => {
    const { reflection, zc, zcByVolume, covered } = errorsOf(zedc, set);
    return [
      set.name,
      String(set.beats.length),
      text(reflection, Number),
      Number.isNaN(reflection.rms) ? "" : reflection.rms.toFixed(3),
      text(zc, Math.exp),
      `${Math.round(100 * covered)}%`,
      text(zcByVolume, Math.exp),
    ];
  });
  return markdownTable(
    [
      "Beats",
      "Count",
      "Reflection magnitude, true less modelled",
      "Its RMS",
      "Normalized Zc, true over modelled",
      "Within its interval",
      "Zc by stroke volume, true over modelled",
    ],
    rows,
  );
}
