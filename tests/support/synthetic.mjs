/** Simulated recordings whose impedance is known in closed form. They share no code with the core. */

export function random(seed) {
  let state = Math.imul(seed + 1, 2654435761);
  const uniform = (low = 0, high = 1) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return low + ((high - low) * (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5)) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal, pick: (items) => items[Math.floor(uniform() * items.length)] };
}

/** White noise, `decibels` below the signal's variance. */
export function withNoise(values, decibels, dice) {
  const mean = values.reduce((total, value) => total + value, 0) / values.length;
  const sd = Math.sqrt(values.reduce((total, value) => total + (value - mean) ** 2, 0) / values.length);
  return values.map((value) => value + sd * 10 ** (-decibels / 20) * dice.normal());
}

export const WINDKESSEL = { zc: 0.05, resistance: 1, tau: 1.4 };

/** Zc + R / (1 + iωτ), as modulus and phase. */
export function windkesselImpedance(hertz, { zc, resistance, tau } = WINDKESSEL) {
  const turn = 2 * Math.PI * hertz * tau;
  const [re, im] = [zc + resistance / (1 + turn ** 2), (-resistance * turn) / (1 + turn ** 2)];
  return { modulus: Math.hypot(re, im), phase: Math.atan2(im, re) };
}

/** Ejection over `phase` 0 to 1, peaking early, and then a brief backflow. */
function ejection(phase, backflow) {
  if (phase <= 0 || phase >= 1.12) return 0;
  return phase < 1
    ? (phase * (1 - phase) ** 2) / 0.148 + 0.25 * Math.sin(Math.PI * phase)
    : -backflow * Math.sin((Math.PI * (phase - 1)) / 0.12);
}

function schedule({ period, beats, variation, alternans, ectopic, breathing, breathBeats }, dice) {
  const list = [];
  for (let number = -12, time = -11.7 * period; number <= beats; number++) {
    const early = ectopic.includes(number + 1);
    const size = 1 + (number % 2 ? alternans : -alternans) + breathing * Math.sin((2 * Math.PI * number) / breathBeats);
    list.push({
      onset: time - (early ? 0.35 * period : 0),
      size: size * (early ? 0.5 : ectopic.includes(number) ? 1.2 : 1),
    });
    time += period * (1 + (number < 0 ? 0 : variation * dice.normal()));
  }
  return list;
}

/** A three-element Windkessel. `onsets` are the true starts of ejection, and `ectopic` numbers beats from 1. */
export function windkesselRecord(options = {}) {
  const { bpm = 75, rate = 500, beats = 12, seed = 1, noise, lag = 0, backflow = 0.15, ecg = 0, zcAt } = options;
  const { variation = 0, alternans = 0, ectopic = [], breathing = 0, breathBeats = 4.3 } = options;
  const dice = random(seed);
  const period = 60 / bpm;
  const { zc, resistance, tau } = options.model ?? { ...WINDKESSEL, tau: (WINDKESSEL.tau * period) / 0.8 };
  const systole = Math.min(0.42 * period, 0.32 * Math.sqrt(period));
  const list = schedule({ period, beats, variation, alternans, ectopic, breathing, breathBeats }, dice);
  const count = Math.round((list.at(-1).onset - 0.3 * period) * rate);
  const peak = (90 * period) / (0.722 * systole);
  let at = 0;
  const flowAt = (time) => {
    while (at > 0 && list[at].onset > time) at--;
    while (at + 1 < list.length && list[at + 1].onset <= time) at++;
    return peak * list[at].size * ejection((time - list[at].onset) / systole, backflow);
  };
  const columns = { time_s: [], pressure_mmHg: [], flow_mL_s: [] };
  const substeps = Math.ceil(2000 / (rate * period));
  const decay = Math.exp(-1 / (rate * substeps * tau));
  let stored = 78 * resistance;
  for (let i = -Math.round(11.8 * period * rate); i < count; i++) {
    const time = i / rate;
    if (i >= 0) {
      const breath = 25 * breathing * Math.sin((2 * Math.PI * time) / (breathBeats * period));
      columns.time_s.push(time);
      columns.pressure_mmHg.push(stored + (zcAt?.(time) ?? zc) * flowAt(time - lag) + breath);
      columns.flow_mL_s.push(flowAt(time));
    }
    for (let j = 0; j < substeps; j++)
      stored = stored * decay + (1 - decay) * resistance * flowAt(time - lag + (j + 0.5) / (rate * substeps));
  }
  const onsets = list.map((beat) => beat.onset).filter((onset) => onset >= 0 && onset < count / rate);
  const bump = (time, centre, width) => Math.exp(-(((time - centre * period) / (width * period)) ** 2));
  if (ecg)
    columns.ecg_mV = columns.time_s.map(
      (time) =>
        ecg *
        onsets.reduce(
          (total, onset) => total + bump(time - onset, -0.1, 0.012) + 0.3 * bump(time - onset, 0.25, 0.05),
          0,
        ),
    );
  if (noise) for (const name of Object.keys(columns).slice(1)) columns[name] = withNoise(columns[name], noise, dice);
  return { columns, onsets, period };
}

export function mapColumns(columns, change) {
  return Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, change(values, name)]));
}

export function rowsOf(columns) {
  const lists = Object.values(columns);
  return lists[0].map((_, row) => lists.map((values) => values[row]));
}

export function toCsv(columns, delimiter = ",") {
  return `${[Object.keys(columns), ...rowsOf(columns)].map((row) => row.join(delimiter)).join("\n")}\n`;
}

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (z, [c, d]) => times(z, [c / (c * c + d * d), -d / (c * c + d * d)]);

/** A lossless tube that ends in the Windkessel, or in an end that reflects a fixed share of each wave. */
export function tubeImpedance(hertz, { transit = 0.06, reflection } = {}) {
  const { modulus, phase } = windkesselImpedance(hertz);
  const [re, im] = [modulus * Math.cos(phase), modulus * Math.sin(phase)];
  const atEnd = reflection === undefined ? over([re - WINDKESSEL.zc, im], [re + WINDKESSEL.zc, im]) : [reflection, 0];
  const [a, b] = times(atEnd, [Math.cos(4 * Math.PI * hertz * transit), -Math.sin(4 * Math.PI * hertz * transit)]);
  const ratio = over([1 + a, b], [1 - a, -b]);
  return { modulus: WINDKESSEL.zc * Math.hypot(...ratio), phase: Math.atan2(ratio[1], ratio[0]) };
}

/** One steady beat at that tube's inlet, summed harmonic by harmonic. */
export function tubeBeat({ rate = 500, period = 0.8, level = 0, ...tube } = {}) {
  const count = Math.round(rate * period);
  const time = Array.from({ length: count }, (_, i) => i / rate);
  const flow = time.map((t) => 350 * ejection((t - 0.1) / 0.29, 0.15));
  const pressure = time.map(() => level);
  for (let k = 0; 2 * k <= count; k++) {
    const turn = (i) => (2 * Math.PI * k * i) / count;
    const harmonic = flow.reduce(([re, im], q, i) => [re + q * Math.cos(turn(i)), im - q * Math.sin(turn(i))], [0, 0]);
    const { modulus, phase } = tubeImpedance(k / period, tube);
    const size = ((k === 0 || 2 * k === count ? 1 : 2) * modulus * Math.hypot(...harmonic)) / count;
    for (let i = 0; i < count; i++)
      pressure[i] += size * Math.cos(turn(i) + phase + Math.atan2(harmonic[1], harmonic[0]));
  }
  return { time_s: time, pressure_mmHg: pressure, flow_mL_s: flow };
}
