/** What real instruments make of an artery's pressure and flow. */
import { complex, inverse, polar, samplesOf, times } from "./phasors.mjs";

/** @typedef {import("./phasors.mjs").Complex} Complex */
/** @typedef {import("./dice.mjs").Dice} Dice */
/** @typedef {(hertz: number) => Complex} Response */
/**
 * @typedef {object} Instruments
 * @property {Response} [pressure]
 * @property {Response} [flow]
 * @property {number} [frames] flow is sampled so many times a beat, and joined by straight lines
 * @property {{ pressure_sensor: "tip" | "catheter", flow_sensor: "flowmeter" | "doppler" | "mri" }} kinds
 * @property {Record<string, number>} responses as settings
 */

const RATE_HZ = 500;
const NOISE_DB = 30;
const LARGEST_LAG_S = 0.01;

/** @type {(natural: number, damping: number) => Response} */
const secondOrder = (natural, damping) => (hertz) =>
  inverse(complex(1 - (hertz / natural) ** 2, (2 * damping * hertz) / natural));

/** @type {(cutoff: number) => Instruments} */
const flowmeter = (cutoff) => ({
  flow: secondOrder(cutoff, Math.SQRT1_2),
  kinds: { pressure_sensor: "tip", flow_sensor: "flowmeter" },
  responses: { flow_filter: cutoff },
});

/** @type {(seconds: number) => Instruments} */
const mri = (seconds) => ({
  flow: (hertz) => complex(hertz > 0 ? Math.sin(Math.PI * hertz * seconds) / (Math.PI * hertz * seconds) : 1),
  kinds: { pressure_sensor: "tip", flow_sensor: "mri" },
  responses: { flow_frame: 1000 * seconds },
});

/** @type {Record<string, (dice: Dice, period: number) => Instruments>} */
export const INSTRUMENTS = {
  Perfect: () => ({ kinds: { pressure_sensor: "tip", flow_sensor: "flowmeter" }, responses: { flow_filter: 1000 } }),
  "Flowmeter, 30 Hz": () => flowmeter(30),
  "Flowmeter, 10 Hz": () => flowmeter(10),
  Catheter: (dice) => {
    const [natural, damping] = [dice.between(14, 28), dice.between(0.15, 0.35)];
    return {
      pressure: secondOrder(natural, damping),
      kinds: { pressure_sensor: "catheter", flow_sensor: "flowmeter" },
      responses: { catheter_frequency: natural, catheter_damping: damping, flow_filter: 1000 },
    };
  },
  "MRI, averaged": (dice) => mri(dice.between(0.025, 0.045)),
  "MRI, sampled": (dice, period) => {
    const frames = Math.round(period / dice.between(0.025, 0.045));
    return { ...mri(period / frames), frames };
  },
};

/**
 * @param {number[]} frames one period
 * @param {number} count
 * @returns {number[]}
 */
function joined(frames, count) {
  return Array.from({ length: count }, (_, i) => {
    const place = (i * frames.length) / count;
    const [from = 0, to = 0] = [frames[Math.floor(place)], frames[Math.ceil(place) % frames.length]];
    return from + (place % 1) * (to - from);
  });
}

/**
 * A steady record through the instruments, with a random lag, and white noise added last.
 * @param {import("./families.mjs").Artery} artery
 * @param {Instruments} instruments
 * @param {number} beats
 * @param {Dice} dice
 * @returns {{ time_s: number[], pressure_mmHg: number[], flow_mL_s: number[] }}
 */
export function record({ period, pressure, flow }, instruments, beats, dice) {
  const count = Math.round(period * RATE_HZ);
  /** @type {(harmonics: Complex[], response: Response | undefined, delay: number) => Complex[]} */
  const sensed = (harmonics, response, delay) =>
    harmonics.map((x, k) =>
      times(times(x, response?.(k / period) ?? complex(1)), polar(1, (-2 * Math.PI * k * delay) / period)),
    );
  /** @type {(beat: number[]) => number[]} */
  const repeated = (beat) => {
    const mean = beat.reduce((a, b) => a + b) / count;
    const noise = Math.sqrt(beat.reduce((sum, x) => sum + (x - mean) ** 2, 0) / count) * 10 ** (-NOISE_DB / 20);
    return Array.from({ length: beats }, () => beat.map((x) => x + dice.normal(noise))).flat();
  };
  const lag = dice.between(-LARGEST_LAG_S, LARGEST_LAG_S);
  const { frames = count } = instruments;
  return {
    time_s: Array.from({ length: beats * count }, (_, i) => (i * period) / count),
    pressure_mmHg: repeated(samplesOf(sensed(pressure, instruments.pressure, lag), count)),
    flow_mL_s: repeated(joined(samplesOf(sensed(flow, instruments.flow, 0), frames), count)),
  };
}
