/** One beat of ejection, of a random rate and shape. */

/** @typedef {{ period: number, flowAt: (seconds: number) => number, meanFlow: number }} Heart */

/**
 * @param {import("./dice.mjs").Dice} dice
 * @returns {Heart} in s and mL/s
 */
export function randomHeart(dice) {
  const period = Math.round(500 * (60 / dice.between(52, 100))) / 500;
  const ejection = (0.413 - (0.0017 * 60) / period) * dice.between(0.92, 1.1); // Weissler's regression on rate
  const peakAt = dice.between(0.2, 0.42);
  const [backflow, backflowLasts] = [dice.between(0, 0.2), dice.between(0.08, 0.16)];
  const [opening, fullness] = [dice.between(1, 1.7), dice.between(0.7, 1.2)];
  const rounded = dice.chance(0.5);
  /** @type {(share: number) => number} */
  const shape = (share) => {
    if (share >= 1)
      return share < 1 + backflowLasts ? -backflow * Math.sin((Math.PI * (share - 1)) / backflowLasts) : 0;
    if (rounded)
      return (share / peakAt) ** opening * ((1 - share) / (1 - peakAt)) ** (opening * (1 / peakAt - 1) * 0.6);
    return share < peakAt
      ? Math.sin((Math.PI / 2) * (share / peakAt)) ** opening
      : Math.cos((Math.PI / 2) * ((share - peakAt) / (1 - peakAt))) ** fullness;
  };
  const steps = 1000;
  const area = Array.from({ length: steps }, (_, i) => shape((i * period) / steps / ejection)).reduce((a, b) => a + b);
  const meanFlow = dice.between(70, 110);
  const start = 0.1 * period;
  return {
    period,
    meanFlow,
    flowAt: (seconds) => (shape(((seconds + period - start) % period) / ejection) * meanFlow * steps) / area,
  };
}
