/** Sweeps of many machines and hearts. */
import { diceFor } from "../../../scripts/validation/arteries/dice.mjs";
import { scatteredSpectrum } from "./scatterers.mjs";

/** Options for `drawSweep`, with the spectrum "painted" or "scattered". */
export function variedSweep(family, seed) {
  const dice = diceFor(`${family} ${seed}`);
  const pick = (...choices) => choices[Math.floor(dice.between(0, choices.length))];
  const inflowSide = pick(-1, -1, 1);
  const screen = {
    seed,
    width: Math.round(dice.scale(400, 2000)),
    seconds: dice.between(2.8, 4.5),
    start: dice.between(0, 1),
    bpm: dice.between(50, 115),
    peak: dice.between(70, 140),
    scale: dice.between(1.2, 1.8),
    inflow: dice.between(0.4, 0.7),
    inflowSide,
    wallFilter: dice.between(5, 16),
    map: pick("grey", "grey", "sepia", "blue", "paper"),
    trace: pick("yellow", "cyan", "white", "dotted"),
    ecg: pick("green", "cyan"),
    baseline: pick(true, "yellow", false),
    bar: pick(undefined, dice.between(0.1, 0.9)),
    erase: dice.chance(0.5),
    jpeg: pick(undefined, dice.between(50, 90)),
  };
  if (family === "painted")
    return { ...screen, gain: dice.between(0.45, 1.1), noise: dice.between(0, 0.16), hollow: dice.between(0, 1) };
  const machine = { strength: dice.between(22, 40), range: dice.between(28, 50), spread: dice.scale(0.1, 0.6) };
  return { ...screen, ...machine, spectrum: scatteredSpectrum };
}
