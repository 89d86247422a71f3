/** The recommended Zc through real instruments: by instrument, by what is stated, and by family of arteries. */
import { markdownTable } from "../dictionary.mjs";
import { diceFor } from "./arteries/dice.mjs";
import { BUILT_FAMILIES, publicFamilies } from "./arteries/families.mjs";
import { INSTRUMENTS, record } from "./arteries/instruments.mjs";
import { harmonicsOf } from "./arteries/phasors.mjs";
import { hasPublicData, percent } from "./common.mjs";
import { AORTAS, FIRST_UNSEEN_SUBJECT, summarize } from "./zc.mjs";

/** @typedef {import("./zc.mjs").Zedc} Zedc */
/** @typedef {import("./arteries/families.mjs").Family} Family */
/** @typedef {import("./zc.mjs").Trial & { family: Family, instrument: string, stated: string }} SensorTrial */

const STATEMENTS = ["Responses", "Kinds", "Nothing"];
/** It is reported on its own, since it is the same instrument as the row before it. */
const SAMPLED = "MRI, sampled";

/**
 * @param {Zedc} zedc
 * @returns {Family[]} the virtual artery, as one steady beat
 */
function virtualFamilies(zedc) {
  /** @type {(name: string, presets: import("./zc.mjs").Preset[], site: Family["site"]) => Family} */
  const family = (name, presets, site) => ({
    name,
    site,
    heldOut: false,
    artery(number) {
      const { columns, truth } = zedc.simulate({ preset: presets[number % presets.length], subject: number, beats: 1 });
      const [pressure = [], flow = []] = [columns.pressure_mmHg, columns.flow_mL_s].map((x) =>
        harmonicsOf([...(x ?? [])], 100),
      );
      return { period: 60 / truth.heart_rate_bpm, pressure, flow, zc: truth.zc, site };
    },
  });
  return [
    family("Virtual aorta", AORTAS, "aorta"),
    family("Virtual dog", ["dog"], "aorta"),
    family("Virtual pulmonary", ["pulmonary"], "pulmonary"),
    family("Virtual carotid", ["carotid"], "carotid"),
  ];
}

/**
 * @param {Zedc} zedc
 * @returns {Family[]} the design families first
 */
export function allFamilies(zedc) {
  const families = [...virtualFamilies(zedc), ...BUILT_FAMILIES, ...(hasPublicData ? publicFamilies() : [])];
  return families.sort((a, b) => Number(a.heldOut) - Number(b.heldOut));
}

/**
 * Each record is analyzed once for each statement. The site is stated along with the sensors.
 * @param {Zedc} zedc
 * @param {Family[]} families
 * @param {number} count arteries of each family
 * @param {number} beats
 * @returns {SensorTrial[]}
 */
export function sensorTrials(zedc, families, count, beats) {
  const arteries = families.flatMap((family) =>
    Array.from({ length: count }, (_, i) => ({ family, i, artery: family.artery(FIRST_UNSEEN_SUBJECT + i) })),
  );
  return arteries.flatMap(({ family, i, artery }) =>
    Object.entries(INSTRUMENTS).flatMap(([instrument, choose]) => {
      const dice = diceFor(`${family.name} ${i} ${instrument} ${beats}`);
      const instruments = choose(dice, artery.period);
      const columns = record(artery, instruments, beats, dice);
      const kinds = { site: artery.site, ...instruments.kinds };
      const settings = { Responses: { ...kinds, ...instruments.responses }, Kinds: kinds, Nothing: {} };
      return Object.entries(settings).map(([stated, chosen]) => {
        const trial = { family, instrument, stated, zc: artery.zc };
        try {
          return { ...trial, result: { zc: zedc.analyze(columns, { ...chosen, single_beat: beats === 1 }).zc } };
        } catch (error) {
          // A refusal counts against the coverage.
          console.error(`${family.name} ${i}, ${instrument}, ${stated}: ${error}`);
          return { ...trial, result: { zc: null } };
        }
      });
    }),
  );
}

/** @type {(share: number) => string} */
const wholePercent = (share) => `${Math.round(100 * share)}%`;

/** @type {(trials: SensorTrial[]) => string} */
function threeFigures(trials) {
  const { error, coverage, halfWidth } = summarize(trials);
  return `${percent(error)}, ${wholePercent(coverage)}, ±${wholePercent(halfWidth)}`;
}

/** @type {(trials: SensorTrial[]) => string} */
function bestPublished(trials) {
  const { best } = summarize(trials);
  return `${percent(best.median)} \`${best.id}\``;
}

/**
 * @param {SensorTrial[]} trials
 * @returns {string}
 */
export function instrumentTable(trials) {
  const rows = STATEMENTS.flatMap((stated) =>
    [...Object.keys(INSTRUMENTS).filter((name) => name !== SAMPLED), "These five", SAMPLED].map((name) => {
      const own = trials.filter(
        (trial) =>
          trial.stated === stated && (name in INSTRUMENTS ? trial.instrument === name : trial.instrument !== SAMPLED),
      );
      return [
        stated,
        name,
        threeFigures(own),
        threeFigures(own.filter(({ family }) => family.heldOut)),
        bestPublished(own),
        wholePercent(own.filter(({ result }) => result.zc?.recommended.seen).length / own.length),
      ];
    }),
  );
  return markdownTable(
    ["Stated", "Instruments", "All families", "Held out", "Best published", "A response is seen"],
    rows,
  );
}

/**
 * @param {SensorTrial[]} trials
 * @returns {string}
 */
export function familyTable(trials) {
  const rows = [...new Set(trials.map(({ family }) => family))].map((family) => {
    const own = trials.filter((trial) => trial.family === family && trial.instrument !== SAMPLED);
    const [responses = [], kinds = [], nothing = []] = STATEMENTS.map((stated) =>
      own.filter((trial) => trial.stated === stated),
    );
    return [
      family.name,
      family.heldOut ? "held out" : "design",
      ...[responses, kinds, nothing].map(threeFigures),
      ...[responses, nothing].map(bestPublished),
    ];
  });
  return markdownTable(["Family", "Role", ...STATEMENTS, "Best published, responses", "Best published, nothing"], rows);
}
