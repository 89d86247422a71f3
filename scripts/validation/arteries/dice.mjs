/** Seeded random numbers (Mulberry32), so that every table comes out the same on every machine. */

/**
 * @typedef {object} Dice
 * @property {(low: number, high: number) => number} between uniform
 * @property {(low: number, high: number) => number} scale uniform in the logarithm
 * @property {(sd: number) => number} normal
 * @property {(share: number) => boolean} chance
 */

/**
 * @param {string} name each name has a sequence of its own
 * @returns {Dice}
 */
export function diceFor(name) {
  let state = [...name].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 16777619), 2166136261);
  const unit = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  return {
    between: (low, high) => low + (high - low) * unit(),
    scale: (low, high) => low * (high / low) ** unit(),
    normal: (sd) => sd * Math.sqrt(-2 * Math.log(unit())) * Math.cos(2 * Math.PI * unit()),
    chance: (share) => unit() < share,
  };
}
