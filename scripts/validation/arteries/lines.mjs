/** Arteries as linear transmission lines, described by impedance and travel time. No code is shared with the core. */
import { complex, inverse, over, plus, polar, root, scaled, times } from "./phasors.mjs";

/** @typedef {import("./phasors.mjs").Complex} Complex */
/** @typedef {(omega: number) => Complex} Impedance */
/**
 * @typedef {object} Losses
 * @property {number} [friction] that is 8ν/r², per second
 * @property {(omega: number) => Complex} [wall] the wall's modulus over the one that defines Zc
 */

/**
 * @param {number} proximal
 * @param {number} distal
 * @param {number} seconds the time constant of the distal part
 * @returns {Impedance}
 */
export function windkessel(proximal, distal, seconds) {
  return (omega) => plus(complex(proximal), over(complex(distal), complex(1, omega * seconds)));
}

/**
 * @param {...Impedance} branches
 * @returns {Impedance}
 */
export function parallel(...branches) {
  return (omega) => inverse(branches.reduce((sum, branch) => plus(sum, inverse(branch(omega))), complex(0)));
}

/**
 * A tube whose Zc changes exponentially from `inlet` to `outlet`, in uniform pieces. Each piece turns its load Z into
 * Z₀(1 + Γ)/(1 − Γ), where Γ = exp(−2γ)(Z − Z₀)/(Z + Z₀).
 * @param {{ inlet: number, outlet?: number, seconds: number } & Losses} shape
 * @param {Impedance} load
 * @returns {Impedance}
 */
export function tube({ inlet, outlet = inlet, seconds, friction = 0, wall = () => complex(1) }, load) {
  const longestPiece = 0.002;
  const pieces = outlet === inlet ? 1 : Math.ceil(seconds / longestPiece);
  return (omega) => {
    // Poiseuille's drag at low frequency, and Womersley's boundary layer at high.
    const drag = plus(complex(friction / 4), root(complex((0.75 * friction) ** 2, (friction * omega) / 2)));
    const inertia = root(plus(complex(1), over(drag, complex(0, omega))));
    const stiffness = root(wall(omega));
    const travel = times(complex(0, (omega * seconds) / pieces), over(inertia, stiffness));
    const roundTrip = polar(Math.exp(-2 * travel.re), -2 * travel.im);
    let impedance = load(omega);
    for (let piece = pieces - 0.5; piece > 0; piece--) {
      const own = scaled(times(inertia, stiffness), inlet * (outlet / inlet) ** (piece / pieces));
      const echo = times(roundTrip, over(plus(impedance, scaled(own, -1)), plus(impedance, own)));
      impedance = times(own, over(plus(complex(1), echo), plus(complex(1), scaled(echo, -1))));
    }
    return impedance;
  };
}

/**
 * @param {number} seconds
 * @returns {(omega: number) => Complex} a Kelvin-Voigt wall
 */
export function voigtWall(seconds) {
  return (omega) => complex(1, omega * seconds);
}
