/** Simulated flow as clinics have it: tracings of ejection, and MRI frames. */
import { mean, range } from "./check.mjs";

/** Over the share `x` of ejection, with a peak of 1; and the mean over it, by integration in closed form. */
export const SHAPES = {
  sine: { at: (x) => Math.sin(Math.PI * x), mean: 2 / Math.PI },
  early: { at: (x) => (27 / 4) * x * (1 - x) ** 2, mean: 9 / 16 },
  triangle: { at: (x) => (x < 0.3 ? x / 0.3 : (1 - x) / 0.7), mean: 1 / 2 },
};

/** Two dozen shares of ejection. `scatter` moves each by up to that many steps, as a hand does. */
export function clicks({ dice, scatter = 0, onBaseline = true }) {
  const places = range(0, 23).map((i) => (onBaseline ? i / 23 : (i + 1) / 25));
  return places.map((x, i) => (scatter && i > 0 && i < 23 ? x + dice.uniform(-scatter, scatter) / 25 : x));
}

/** `count` frames over the first `covered` of a periodic beat, each the mean over `width` frames. */
export function framesOf(flow, count, { covered = 1, width = 1, offset = 0 } = {}) {
  const at = (share) => {
    const place = (((share % 1) + 1) % 1) * flow.length;
    const i = Math.floor(place);
    return flow[i] + (place - i) * (flow[(i + 1) % flow.length] - flow[i]);
  };
  const frame = (k) => mean(range(0, 39).map((j) => at(((k + offset + width * (j / 40 - 0.4875)) * covered) / count)));
  return range(0, count - 1).map(frame);
}
