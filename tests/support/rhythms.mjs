/** Simulated rhythms at the inlet of the tube of `tubeImpedance`. They share no code with the core. */
import { random, WINDKESSEL, withNoise } from "./synthetic.mjs";

const SETTLING_BEATS = 16;
const bump = (time, width) => Math.exp(-0.5 * (time / width) ** 2);
const lobe = (phase) => (phase > 0 && phase < 1 ? Math.sin(Math.PI * phase) : 0);

/** For the beat of this number: the interval before it, as a share of the mean, and its size. */
const RHYTHMS = {
  regular: (_, dice, { variation = 0.02 }) => [1 + variation * dice.normal(), 1],
  bigeminy: (number, dice, { coupling = 0.65, weak = 0.4 }) =>
    number % 2 ? [coupling + 0.005 * dice.normal(), weak, true] : [2 - coupling + 0.015 * dice.normal(), 1.3],
  trigeminy: (number, dice) => [
    [1, 0.65, 1.35][number % 3] + 0.01 * dice.normal(),
    [1, 0.45, 1.3][number % 3],
    number % 3 === 1,
  ],
  fibrillation(_, dice) {
    const interval = Math.max(0.62, Math.exp(0.23 * dice.normal()));
    return [interval, Math.min(1.6, 1.6 * (interval - 0.4))];
  },
};

/** Through a resonance, as in an arm or a fluid-filled line. It makes the dicrotic wave large. */
function ringing(values, rate, { hertz, damping }) {
  const turn = (2 * Math.PI * hertz) / rate / 8;
  let [level, speed] = [values[0], 0];
  return values.map((value) => {
    for (let step = 0; step < 8; step++) {
      speed += turn * (value - level - 2 * damping * speed);
      level += turn * speed;
    }
    return level;
  });
}

/** `bpm`, `meanFlow` and `meanPressure` are exact, over the time from the first to the last of `onsets`. */
export function rhythmRecord(options = {}) {
  const { rhythm = "regular", bpm = 75, beats = 40, rate = 250, seed = 1, noise = 45, transit = 0.06 } = options;
  const { balloon = 0, assistsEvery = 1, ecg = 0, ecgLead = 0.12, tWave = 0.3, resonance } = options;
  const dice = random(seed);
  const period = 60 / bpm;
  const list = [];
  for (let number = 0, onset = 0; number <= SETTLING_BEATS + beats; number++) {
    const [interval, size, ectopic] = RHYTHMS[rhythm](number, dice, options);
    onset += interval * period;
    list.push({ number, onset, size, ectopic });
  }
  const systole = Math.min(0.42 * period, 0.31 * Math.sqrt(period));
  const [first, end] = [SETTLING_BEATS, SETTLING_BEATS + beats].map((b) =>
    Math.round((list[b].onset - 0.25 * period) * rate),
  );
  const [flow, pumped, trace] = [0, 0, 0].map(() => new Array(end).fill(0));
  for (const { number, onset, size, ectopic } of list)
    for (let i = Math.max(0, Math.round((onset - 1) * rate)); i < Math.min(end, (onset + 2 * period) * rate); i++) {
      const time = i / rate - onset;
      const phase = time / (systole * Math.min(1, 0.7 + 0.3 * size));
      flow[i] +=
        size *
        ((130 * period) / systole) *
        (lobe(Math.abs(phase) ** 0.75 * Math.sign(phase)) - 0.1 * lobe((phase - 1) / 0.1));
      if (number % assistsEvery === 0)
        pumped[i] += (balloon / 0.1) * (lobe((time - systole) / 0.157) - lobe((time - period + 0.17) / 0.157));
      const [sinceR, qt] = [time + ecgLead, 0.28 * Math.sqrt(period)];
      trace[i] += ectopic
        ? -1.3 * bump(sinceR, 0.025) + 0.5 * bump(sinceR - qt, 0.05)
        : bump(sinceR, 0.01) -
          0.25 * bump(sinceR - 0.028, 0.01) +
          tWave * bump(sinceR - qt, 0.04) +
          0.12 * bump(sinceR + 0.15, 0.02);
    }
  // At the inlet, forward = backward + Zc × flow. The Windkessel returns a low-passed share of the forward wave.
  const { zc, resistance, tau } = WINDKESSEL;
  const share = resistance / (resistance + 2 * zc);
  const decay = Math.exp(-1 / (rate * tau * (1 - share)));
  const delay = Math.round(2 * transit * rate);
  const forward = [];
  let backward = 40;
  let pressure = flow.map((value, i) => {
    const arriving = ((forward[i - delay] ?? 44) + (forward[i - delay - 1] ?? 44)) / 2;
    backward = backward * decay + (1 - decay) * share * arriving;
    forward[i] = backward + zc * (value + pumped[i]);
    return forward[i] + backward;
  });
  if (resonance) pressure = ringing(pressure, rate, resonance);
  const onsets = list.slice(SETTLING_BEATS, -1).map(({ onset }) => onset - first / rate);
  const meanOf = (values, from, to) => {
    const part = values.slice(first + Math.round(from * rate), first + Math.round(to * rate));
    return part.reduce((total, value) => total + value, 0) / part.length;
  };
  const last = rhythm === "bigeminy" ? onsets.length - 2 + (onsets.length % 2) : onsets.length - 1;
  const recorded = (values, decibels) => withNoise(values.slice(first), decibels, dice);
  const columns = {
    time_s: flow.slice(first).map((_, i) => i / rate),
    pressure_mmHg: recorded(pressure, noise),
    flow_mL_s: recorded(flow, noise),
  };
  if (ecg) columns.ecg_mV = recorded(trace, 22).map((value) => ecg * value);
  return {
    columns,
    onsets,
    bpm: (60 * last) / (onsets[last] - onsets[0]),
    meanFlow: meanOf(flow, onsets[0], onsets[last]),
    meanPressure: meanOf(pressure, onsets[0], onsets[last]),
  };
}
