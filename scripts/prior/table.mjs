/** Derives the prior of the recommended Zc from random networks, and writes it into the core. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../shell.mjs";
import { diceFor } from "../validation/arteries/dice.mjs";
import { logarithm } from "../validation/arteries/phasors.mjs";
import { dot, factorOfProducts, fitMixture, solveLower } from "./mixture.mjs";
import { PLANS, randomNetwork } from "./networks.mjs";

const TABLE = join(root, "core/src/methods/recommended/echo_prior.def");
/** These two are ZEDC_ECHO_TERMS and ZEDC_ECHO_POLE_HZ of echo_prior.h. */
const [TERMS, POLE_HZ] = [34, 9];
const [LOWEST_HZ, HIGHEST_HZ, FREQUENCIES] = [0.5, 42, 72];
/** Keeps the coefficients small where the band does not fix them. */
const RIDGE = 0.05;
const LEAST_SD = 0.004;
const PARTS = { aorta: 10, pulmonary: 4, carotid: 4, other: 3 };
const NETWORKS_A_PART = 800;

/** Term n is exp(−i·n·angle), where angle = 2·atan(f / pole). */
const ANGLES = Array.from({ length: FREQUENCIES }, (_, i) => {
  const [first, last] = [2 * Math.atan(LOWEST_HZ / POLE_HZ), 2 * Math.atan(HIGHEST_HZ / POLE_HZ)];
  return first + ((last - first) * i) / (FREQUENCIES - 1);
});

/** @returns {(impedance: import("./networks.mjs").Impedance) => number[]} the least-squares coefficients of log Z */
function projection() {
  const terms = Array.from({ length: TERMS }, (_, n) =>
    ANGLES.flatMap((angle) => [Math.cos(n * angle), -Math.sin(n * angle)]),
  );
  const factor = factorOfProducts(terms, RIDGE);
  const inverseColumns = terms.map((_, n) =>
    solveLower(
      factor,
      terms.map((_, m) => Number(m === n)),
    ),
  );
  return (impedance) => {
    const logs = ANGLES.map((angle) => logarithm(impedance(2 * Math.PI * POLE_HZ * Math.tan(angle / 2))));
    const values = logs.flatMap(({ re, im }) => [re, im]);
    const half = solveLower(
      factor,
      terms.map((term) => dot(term, values)),
    );
    return inverseColumns.map((column) => dot(column, half));
  };
}

/** @type {(site: string, part: import("./mixture.mjs").Normal) => string} */
function row(site, { weight, mean, factor }) {
  /** @type {(values: number[]) => string} */
  const thousandths = (values) => `{${values.map((x) => Math.round(1000 * x)).join(",")}}`;
  return `{ZEDC_SITE_${site.toUpperCase()}, ${weight.toFixed(3)}, ${thousandths(mean)},\n ${thousandths(factor.flat())}},`;
}

export function derivePrior() {
  const coefficientsOf = projection();
  const sites = /** @type {(keyof typeof PLANS)[]} */ (Object.keys(PLANS)).map((site) => {
    const dice = diceFor(`prior ${site}`);
    const points = Array.from({ length: NETWORKS_A_PART * PARTS[site] }, () =>
      coefficientsOf(randomNetwork(dice, PLANS[site])),
    );
    // The second coefficient tells early echoes from late ones.
    return { site, points: points.sort((a, b) => (a[1] ?? 0) - (b[1] ?? 0)) };
  });
  const everyArtery = fitMixture(
    sites.flatMap(({ points }) => points),
    1,
    LEAST_SD,
  );
  const rows = [
    ...everyArtery.map((part) => row("not_stated", part)),
    ...sites.flatMap(({ site, points }) => fitMixture(points, PARTS[site], LEAST_SD).map((part) => row(site, part))),
  ];
  writeFileSync(TABLE, `/* \`npm run zc-prior\` writes these rows of zedc_echo_kind. */\n${rows.join("\n")}\n`);
}
