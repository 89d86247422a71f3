/** Simulated recordings whose state changes with time. They share no code with the core. */
import { random, withNoise } from "./synthetic.mjs";

export const AT_REST = { zc: 0.05, resistance: 1, bpm: 75, volume: 72, transit: 0.06 };
const COMPLIANCE = 1.4;
const SETTLING_S = 15;

const lobe = (phase) => (phase > 0 && phase < 1 ? Math.sin(Math.PI * phase) : 0);

/** Straight lines through [time, factor] points, level before and after them. */
export function through(...points) {
  return (time) => {
    const next = points.findIndex(([at]) => at > time);
    if (next <= 0) return points.at(next)[1];
    const [[from, low], [to, high]] = [points[next - 1], points[next]];
    return low + ((high - low) * (time - from)) / (to - from);
  };
}

export const stepAt = (time, factor) => through([time, 1], [time + 1e-6, factor]);

/**
 * The inlet of a tube that ends in a Windkessel. `changes` has, for any key of AT_REST, its factor as a function of time.
 * `speed` runs it all so many times faster, as in a smaller animal; times are given and returned as they are recorded.
 */
export function experimentRecord({ seconds = 60, changes = {}, rate = 250, speed = 1, seed = 1, ...options } = {}) {
  const { noise = 40, breathing = 0, breathBeats = 4.3, variation = 0.015, ectopicEvery = 0, rest = {} } = options;
  const dice = random(seed);
  const step = speed / rate;
  const at = (key, time) => (rest[key] ?? AT_REST[key]) * (changes[key]?.(time / speed) ?? 1);
  const [pressure, flow, forward, onsets] = [[], [], [], []];
  let beat = { number: 0, end: -SETTLING_S };
  let backward = 45;
  for (let i = -Math.round(SETTLING_S / step); i < seconds * rate; i++) {
    const time = i * step;
    if (time >= beat.end) {
      const number = beat.number + 1;
      const breath = breathing * Math.sin((2 * Math.PI * number) / breathBeats);
      const [early, size] = (ectopicEvery &&
        [
          [0.65, 1],
          [1.35, 0.45],
          [1, 1.3],
        ][number % ectopicEvery]) || [1, 1];
      const period = 60 / at("bpm", time);
      const length = period * early * (1 + breath / 2) * Math.exp(variation * Math.max(-2, dice.normal()));
      const systole = Math.min(0.42 * period, 0.31 * Math.sqrt(period));
      const peak = (at("volume", time) * size * (1 + breath)) / (0.63 * systole);
      beat = { number, start: beat.end, end: beat.end + length, systole, peak };
      if (beat.start >= 0) onsets.push(beat.start / speed);
    }
    const phase = (time - beat.start) / beat.systole;
    const inflow = beat.peak * (lobe(phase ** 0.75) - 0.1 * lobe((phase - 1) / 0.1));
    // At the inlet, forward = backward + Zc × flow. The Windkessel returns a low-passed share of the forward wave.
    const [zc, resistance] = [at("zc", time), at("resistance", time)];
    const share = resistance / (resistance + 2 * zc);
    const decay = Math.exp(-step / (COMPLIANCE * resistance * (1 - share)));
    const sent = forward.length - (2 * at("transit", time)) / step;
    const [before = 50, after = 50] = [forward[Math.floor(sent)], forward[Math.floor(sent) + 1]];
    backward = backward * decay + (1 - decay) * share * (before + (sent - Math.floor(sent)) * (after - before));
    forward.push(backward + zc * inflow);
    if (i < 0) continue;
    pressure.push(2 * backward + zc * inflow);
    flow.push(inflow);
  }
  const columns = {
    time_s: flow.map((_, i) => i / rate),
    pressure_mmHg: withNoise(pressure, noise, dice),
    flow_mL_s: withNoise(flow, noise, dice).map((value) => value / speed ** 3),
  };
  return { columns, onsets };
}
