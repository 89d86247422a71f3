/**
 * Random networks of tubes, far more varied than any one anatomy, from which the recommended Zc learns what echoes look
 * like. Each has a Zc of 1 at its inlet. Times are those of a body whose heart beats 75 times a minute or less.
 */
import { parallel, tube, voigtWall, windkessel } from "../validation/arteries/lines.mjs";

/** @typedef {import("../validation/arteries/dice.mjs").Dice} Dice */
/** @typedef {import("../validation/arteries/lines.mjs").Impedance} Impedance */
/** @typedef {[low: number, high: number]} Range */
/**
 * @typedef {object} Plan
 * @property {Range} transit from the sensors to the end of the trunk, in s
 * @property {Range} resistance over Zc
 * @property {Range} taper the logarithm of the rise in Zc along the trunk, beyond what its branches account for
 * @property {Range} mismatch a bed's first resistance over the Zc of the vessel that feeds it
 * @property {Range} bed its time constant, in s
 * @property {Range} friction that is 8ν/r² at the inlet, per second
 * @property {number} branches the most that leave the trunk
 */

/** @type {Record<"aorta" | "pulmonary" | "carotid" | "other", Plan>} */
export const PLANS = {
  aorta: {
    transit: [0.035, 0.17],
    resistance: [8, 40],
    taper: [-0.2, 1.3],
    mismatch: [0.8, 2.5],
    bed: [0.1, 1.2],
    friction: [0.05, 0.6],
    branches: 7,
  },
  pulmonary: {
    transit: [0.025, 0.12],
    resistance: [2.5, 14],
    taper: [-0.3, 0.4],
    mismatch: [0.6, 1.6],
    bed: [0.08, 0.7],
    friction: [0.1, 1],
    branches: 4,
  },
  carotid: {
    transit: [0.012, 0.05],
    resistance: [5, 25],
    taper: [-0.1, 0.7],
    mismatch: [1, 3.5],
    bed: [0.04, 0.6],
    friction: [1.5, 5],
    branches: 2,
  },
  other: {
    transit: [0.012, 0.12],
    resistance: [5, 40],
    taper: [-0.1, 1.3],
    mismatch: [0.6, 3],
    bed: [0.05, 1.5],
    friction: [0.3, 4],
    branches: 3,
  },
};

/** Real junctions tend to widen: the branches together admit more than their parent, by this many SDs. */
const JUNCTION_WIDENING = 0.5;
/** With no branches to make up for it, all of a trunk's narrowing counts. */
const UNBRANCHED_TAPER = 1.4;
const ODD_BEDS = 0.1;
/** @type {Range} */
const ODD_MISMATCH = [0.3, 5];

/**
 * @param {Dice} dice
 * @param {Plan} plan
 * @returns {Impedance}
 */
export function randomNetwork(dice, plan) {
  const [transit, friction, bed] = [dice.scale(...plan.transit), dice.scale(...plan.friction), dice.scale(...plan.bed)];
  const wall = voigtWall(dice.chance(0.5) ? 0 : dice.scale(0.0003, 0.004));
  const branches = dice.chance(0.25) ? 0 : Math.ceil(dice.between(0, plan.branches));
  const roughness = dice.scale(0.04, 0.2);
  const taper = dice.chance(0.25) ? 0 : dice.between(...plan.taper) * (branches > 0 ? 1 : UNBRANCHED_TAPER);
  const mismatch = dice.chance(ODD_BEDS) ? ODD_MISMATCH : plan.mismatch;
  /** @type {(inlet: number, outlet: number, seconds: number, load: Impedance) => Impedance} */
  const vessel = (inlet, outlet, seconds, load) =>
    tube({ inlet, outlet, seconds, friction: friction * inlet, wall }, load);
  /** @type {(zc: number, resistance: number) => Impedance} */
  const end = (zc, resistance) => {
    const proximal = Math.min(zc * (dice.chance(0.25) ? 1 : dice.scale(...mismatch)), 0.7 * resistance);
    return windkessel(proximal, resistance - proximal, bed * dice.scale(0.7, 1.4));
  };
  // Branches crowd toward the inlet, as at the arch.
  const places = Array.from({ length: branches }, () => dice.between(0.1, 0.95) ** 2).sort((a, b) => a - b);
  /** @type {(from: number, ahead: number[], inlet: number, resistance: number) => Impedance} */
  const trunk = (from, [to = 1, ...beyond], inlet, resistance) => {
    const outlet =
      inlet * Math.exp((to - from) * taper + (branches > 0 ? dice.normal(roughness * Math.sqrt(to - from)) : 0));
    if (to === 1) return vessel(inlet, outlet, (to - from) * transit, end(outlet, resistance));
    const joint = outlet * Math.exp(roughness * (dice.normal(1) - JUNCTION_WIDENING));
    const share = dice.scale(0.08, 0.45);
    const flow = share * dice.scale(0.6, 1.5);
    const tip = (joint / share) * Math.exp(Math.max(taper, 0) * dice.between(0, 1.2));
    const side = vessel(joint / share, tip, transit * dice.scale(0.08, 0.8), end(tip, resistance / flow));
    const rest = trunk(to, beyond, joint / (1 - share), resistance / (1 - flow));
    return vessel(inlet, outlet, (to - from) * transit, parallel(side, rest));
  };
  return trunk(0, places, 1, dice.scale(...plan.resistance));
}
