/** A simulated artery behind a fluid-filled line that is flushed once. The line is integrated in time. */
import { zedc } from "./check.mjs";
import { random } from "./synthetic.mjs";

const RATE = 250;
const STEPS = 80;
const BAG = 300;
const artery = zedc.simulate({ preset: "old", beats: 12, rate: 4 * RATE }).columns;

export function flushedRecord({ hertz, damping, release = 2, ceiling = 400 }) {
  const dice = random(1);
  const [omega, step] = [2 * Math.PI * hertz, 1 / (RATE * STEPS)];
  const record = { time_s: [], pressure_mmHg: [], flow_mL_s: [] };
  let [level, slope] = [artery.pressure_mmHg[0], 0];
  for (let i = 0; 4 * i + 4 < artery.time_s.length; i++) {
    record.time_s.push(i / RATE);
    record.pressure_mmHg.push(Math.min(level + 0.2 * dice.normal(), ceiling));
    record.flow_mL_s.push(artery.flow_mL_s[4 * i]);
    for (let j = 0; j < STEPS; j++) {
      const time = (i + j / STEPS) / RATE;
      const input = time > release - 1 && time < release ? BAG : artery.pressure_mmHg[Math.round(4 * RATE * time)];
      slope += step * (omega ** 2 * (input - level) - 2 * damping * omega * slope);
      level += step * slope;
    }
  }
  return record;
}
