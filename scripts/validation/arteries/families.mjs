/**
 * Families of simulated arteries with a known Zc, none of them built like the virtual artery.
 * Those marked `heldOut` were not looked at until the design of the recommended Zc was frozen.
 */
import { publicFile } from "../common.mjs";
import { diceFor } from "./dice.mjs";
import { randomHeart } from "./heart.mjs";
import { parallel, tube, voigtWall, windkessel } from "./lines.mjs";
import { complex, harmonicsOf, over, scaled, times } from "./phasors.mjs";
import { solveAorta } from "./solver.mjs";

/** @typedef {import("./phasors.mjs").Complex} Complex */
/** @typedef {import("./dice.mjs").Dice} Dice */
/** @typedef {import("./lines.mjs").Impedance} Impedance */
/** @typedef {"aorta" | "pulmonary" | "carotid" | "other"} Site */
/** @typedef {{ period: number, pressure: Complex[], flow: Complex[], zc: number, site: Site }} Artery */
/** @typedef {{ name: string, heldOut: boolean, site: Site, artery: (number: number) => Artery }} Family */
/** @typedef {(dice: Dice, body: { zc: number, resistance: number, speed: number }) => Impedance} Build */

const HARMONICS = 100;
/** The lines have no value at zero frequency itself. */
const NEARLY_STEADY = 1e-4;

/**
 * @param {Dice} dice
 * @param {Build} build
 * @returns {Artery}
 */
function linearAorta(dice, build) {
  const { period, flowAt, meanFlow } = randomHeart(dice);
  const speed = dice.scale(4.2, 10);
  const radius = 0.0135 * (speed / 4.2) ** 0.25 * dice.between(0.88, 1.12);
  const zc = (1050 * speed) / (Math.PI * radius ** 2) / 133.322e6;
  const impedance = build(dice, { zc, speed, resistance: dice.between(80, 115) / meanFlow });
  const flow = harmonicsOf(
    Array.from({ length: 1000 }, (_, i) => flowAt((i * period) / 1000)),
    HARMONICS,
  );
  const pressure = flow.map((q, k) => times(q, impedance((2 * Math.PI * k) / period || NEARLY_STEADY)));
  return { period, pressure, flow, zc, site: "aorta" };
}

/** @type {Build} */
function loadedTube(dice, { zc, resistance, speed }) {
  const proximal = zc * dice.scale(0.8, 2);
  const load = windkessel(proximal, resistance - proximal, dice.scale(0.15, 1));
  return tube({ inlet: zc, seconds: dice.between(0.25, 0.5) / speed, friction: dice.between(0, 0.5) }, load);
}

/** @type {Build} */
function taperedTrunk(dice, { zc, resistance, speed }) {
  const outlet = zc * dice.scale(1.3, 3);
  const proximal = Math.min(outlet * dice.scale(0.8, 1.5), 0.6 * resistance);
  const load = windkessel(proximal, resistance - proximal, dice.scale(0.2, 0.9));
  return tube({ inlet: zc, outlet, seconds: dice.between(0.4, 0.65) / (1.2 * speed), friction: 0.6 }, load);
}

/** @type {Build} */
function asymmetricT(dice, { zc, resistance, speed }) {
  /** @type {(admittance: number, flow: number, metres: number) => Impedance} */
  const limb = (admittance, flow, metres) => {
    const proximal = (zc / admittance) * dice.scale(1, 1.5);
    const load = windkessel(proximal, resistance / flow - proximal, dice.scale(0.1, 0.8));
    return tube({ inlet: zc / admittance, seconds: metres / speed }, load);
  };
  const [upper, upperFlow] = [dice.between(0.25, 0.45), dice.between(0.2, 0.35)];
  return parallel(
    limb(upper, upperFlow, dice.between(0.15, 0.3)),
    limb(1 - upper, 1 - upperFlow, dice.between(0.35, 0.6)),
  );
}

/**
 * A trunk with arch, visceral and leg branches. Its wall is a standard linear solid, and Zc is that at 5 Hz.
 * @type {Build}
 */
function viscoelasticTree(dice, { zc, resistance, speed }) {
  const [relaxation, stiffer] = [dice.scale(0.008, 0.04), dice.between(1.15, 1.5)];
  /** @type {(omega: number) => Complex} */
  const modulus = (omega) => over(complex(1, omega * relaxation * stiffer), complex(1, omega * relaxation));
  const usual = modulus(2 * Math.PI * 5);
  /** @type {(inlet: number, outlet: number, metres: number, load: Impedance) => Impedance} */
  const vessel = (inlet, outlet, metres, load) =>
    tube(
      {
        inlet: zc * inlet,
        outlet: zc * outlet,
        seconds: (metres * dice.between(0.85, 1.15)) / (speed * inlet ** 0.15),
        friction: 0.15 * inlet,
        wall: (omega) => scaled(modulus(omega), 1 / Math.hypot(usual.re, usual.im)),
      },
      load,
    );
  /** @type {(inlet: number, metres: number, flow: number) => Impedance} */
  const branch = (inlet, metres, flow) => {
    const own = inlet * dice.scale(0.8, 1.25);
    const proximal = Math.min(zc * own * dice.scale(1.5, 3.5), (0.6 * resistance) / flow);
    return vessel(own, 1.5 * own, metres, windkessel(proximal, resistance / flow - proximal, dice.scale(0.1, 0.5)));
  };
  const abdomen = vessel(3.2, 4.2, 0.13, branch(4.5, 0.45, 0.25));
  const arch = dice.between(1.15, 1.5);
  const thorax = vessel(arch, arch * 1.45, 0.24, parallel(branch(5, 0.1, 0.45), abdomen));
  return vessel(1, dice.between(0.95, 1.1), 0.06, parallel(branch(8, 0.2, 0.17), branch(9, 0.5, 0.13), thorax));
}

/**
 * @param {Dice} dice
 * @returns {Artery}
 */
function nonlinearAorta(dice) {
  const heart = randomHeart(dice);
  const { pressure, flow, zc } = solveAorta(dice, heart);
  const [p, q] = [harmonicsOf(pressure, HARMONICS), harmonicsOf(flow, HARMONICS)];
  return { period: heart.period, pressure: p, flow: q, zc, site: "aorta" };
}

/**
 * A carotid draws its flow from the pressure of an aorta.
 * @param {Dice} dice
 * @param {Build} build
 * @returns {Artery}
 */
function carotid(dice, build) {
  const { period, pressure } = linearAorta(dice, taperedTrunk);
  const speed = dice.scale(5, 10);
  const zc = (1050 * speed) / (Math.PI * dice.between(0.003, 0.004) ** 2) / 133.322e6;
  const impedance = build(dice, { zc, speed, resistance: dice.between(11, 18) });
  const flow = pressure.map((p, k) => over(p, impedance((2 * Math.PI * k) / period || NEARLY_STEADY)));
  return { period, pressure, flow, zc, site: "carotid" };
}

/** @type {Build} */
function forkedCarotid(dice, { zc, resistance, speed }) {
  /** @type {(inlet: number, metres: number, flow: number) => Impedance} */
  const branch = (inlet, metres, flow) => {
    const proximal = Math.min(zc * inlet * dice.scale(1.3, 3), (0.7 * resistance) / flow);
    const bed = windkessel(proximal, resistance / flow - proximal, dice.scale(0.05, 0.4));
    return tube({ inlet: zc * inlet, outlet: 1.3 * zc * inlet, seconds: metres / (1.2 * speed), friction: 6 }, bed);
  };
  const internal = branch(dice.between(1.5, 2.2), dice.between(0.14, 0.22), 0.68);
  const external = branch(dice.between(2, 3.2), dice.between(0.08, 0.16), 0.32);
  return tube({ inlet: zc, seconds: dice.between(0.03, 0.1) / speed, friction: 2.5 }, parallel(internal, external));
}

/** @type {Build} */
function taperedCarotid(dice, { zc, resistance, speed }) {
  const outlet = zc * dice.between(1.1, 1.7);
  const proximal = Math.min(outlet * dice.scale(1, 2.2), 0.7 * resistance);
  const bed = windkessel(proximal, resistance - proximal, dice.scale(0.08, 0.5));
  const wall = voigtWall(dice.between(0.0005, 0.003));
  return tube({ inlet: zc, outlet, seconds: dice.between(0.12, 0.25) / speed, friction: 3, wall }, bed);
}

/** @type {(name: string, heldOut: boolean, site: Site, make: (dice: Dice) => Artery) => Family} */
const family = (name, heldOut, site, make) => ({
  name,
  heldOut,
  site,
  artery: (number) => make(diceFor(`${name} ${number}`)),
});

export const BUILT_FAMILIES = [
  family("Tube with a load", false, "aorta", (dice) => linearAorta(dice, loadedTube)),
  family("Tapered trunk", false, "aorta", (dice) => linearAorta(dice, taperedTrunk)),
  family("Nonlinear solver", false, "aorta", nonlinearAorta),
  family("Forked carotid", false, "carotid", (dice) => carotid(dice, forkedCarotid)),
  family("Asymmetric T-tube", true, "aorta", (dice) => linearAorta(dice, asymmetricT)),
  family("Viscoelastic tree", true, "aorta", (dice) => linearAorta(dice, viscoelasticTree)),
  family("Tapered carotid", true, "carotid", (dice) => carotid(dice, taperedCarotid)),
];

/**
 * @param {string} file one period, as time, pressure and flow
 * @param {number} zc
 * @param {Site} site
 * @returns {Artery}
 */
function arteryInFile(file, zc, site) {
  const rows = publicFile(file).toString().trim().split("\n").slice(1);
  /** @type {(column: number) => number[]} */
  const column = (column) => rows.map((row) => Number(row.split(",")[column]));
  const [start = 0, end = 0] = [column(0).at(0), column(0).at(-1)];
  const period = ((end - start) * rows.length) / (rows.length - 1);
  return { period, pressure: harmonicsOf(column(1), HARMONICS), flow: harmonicsOf(column(2), HARMONICS), zc, site };
}

/** @returns {Family[]} other groups' simulations. Their few arteries come round again as the number grows. */
export function publicFamilies() {
  /** @type {(folder: string, truths: string) => Artery[]} */
  const read = (folder, truths) =>
    Object.entries(JSON.parse(publicFile(truths).toString())).map(([name, { zc, zc_mean, site }]) => {
      const named = /carotid/.test(name) ? "carotid" : /ascending|arch/.test(name) ? "aorta" : "other";
      return arteryInFile(`${folder}/${name}`, zc ?? zc_mean, site ?? named);
    });
  /** @type {(name: string, heldOut: boolean, site: Site, arteries: Artery[]) => Family} */
  const listed = (name, heldOut, site, arteries) => ({
    name,
    heldOut,
    site,
    artery: (number) => /** @type {Artery} */ (arteries[number % arteries.length]),
  });
  const solvers = read("known-zc", "known-zc/truth.json");
  const [aortas, others] = [
    solvers.filter(({ site }) => site === "aorta"),
    solvers.filter(({ site }) => site !== "aorta"),
  ];
  return [
    listed("Pulse wave database", false, "aorta", read("virtual/aorta", "virtual/aorta_truth.json")),
    listed("openBF, mixed sites", false, "other", read("known-wave-speed", "known-wave-speed/truth.json")),
    listed("Other solvers, aortas", true, "aorta", aortas),
    listed("Other solvers, other sites", true, "other", others),
  ];
}
