/** Simulated screens of a Doppler machine and of a monitor, with the truth that they show. */
import { diceFor } from "../../scripts/validation/arteries/dice.mjs";
import { Canvas, compressed, writePng } from "./png.mjs";

const MAPS = {
  grey: (shade) => [255 * shade, 255 * shade, 255 * shade],
  sepia: (shade) => [255 * shade ** 0.75, 235 * shade ** 1.1, 190 * shade ** 1.8],
  blue: (shade) => [200 * shade ** 1.7, 230 * shade ** 1.1, 255 * shade ** 0.7],
  paper: (shade) => MAPS.grey(1 - shade),
};
const PENS = { green: [40, 230, 90], yellow: [250, 240, 40], cyan: [40, 230, 240], red: [240, 40, 40] };

const bump = (time, centre, width) => Math.exp(-(((time - centre) / width) ** 2));
const arch = (phase) => (phase > 0 && phase < 1 ? Math.sin(Math.PI * phase) : 0);
const wrap = (time, period) => time - period * Math.floor(time / period);
const ecgAt = (time, period) =>
  bump(time, period - 0.06, 0.012) - 0.25 * bump(time, period - 0.03, 0.01) + 0.25 * bump(time, 0.25, 0.05);

/** The flows in an outflow tract, in cm/s, by the time since ejection began. */
function heartOf({ bpm = 70, peak = 100, inflow = 0.6, ...options }) {
  const period = 60 / bpm;
  const { ejection = Math.min(0.33 * Math.sqrt(period), 0.45 * period) } = options;
  const { velocityAt = (time) => (time < ejection ? peak * arch((time / ejection) ** 0.7) ** 0.85 : 0) } = options;
  const diastole = period - ejection;
  const velocities = Array.from({ length: 1000 }, (_, i) => velocityAt(((i + 0.5) * ejection) / 1000));
  const top = Math.max(...velocities);
  const early = (time) => arch((time - ejection - 0.16 * diastole) / Math.min(0.2, 0.4 * diastole)) ** 1.3;
  const atrial = (time) => arch((period - 0.09 * diastole - time) / Math.min(0.12, 0.28 * diastole));
  return {
    period,
    ejection,
    velocityAt,
    inflowAt: (time) => inflow * top * (early(time) + 0.7 * atrial(time)),
    clickAt: (time) => bump(time, ejection + 0.006, period / 170) + 0.5 * bump(time, period - 0.004, period / 200),
    truth: {
      peak_velocity: top,
      vti_cm: (velocities.reduce((sum, each) => sum + each) * ejection) / 1000,
      ejection_time_ms: 1000 * ejection,
      heart_rate_bpm: bpm,
    },
  };
}

/** Paints a band under the envelope, and multiplies speckle in. Gives the shade, 0 to 1, by time and velocity. */
function paintedSpectrum(heart, { gain = 0.8, noise = 0.1, hollow = 0.8, wallFilter = 10, inflowSide = -1 }, dice) {
  const grains = Array.from({ length: 1 << 16 }, () => dice.normal(1));
  const top = heart.truth.peak_velocity;
  const band = (velocity, edge, inside) => {
    if (edge <= 0 || velocity < 0) return 0;
    const within = 1 / (1 + Math.exp((velocity - edge) / (0.012 * top)));
    return within * (1 - inside / (1 + Math.exp((velocity - edge + 0.25 * top) / (0.03 * top))));
  };
  return (time, velocity) => {
    const phase = wrap(time, heart.period);
    const grain = grains[(Math.floor((140 * time) / heart.period) * 263 + Math.floor((55 * velocity) / top)) & 0xffff];
    const click = heart.clickAt(phase) * bump(velocity, 0, 1.1 * top);
    const flow =
      band(velocity, heart.velocityAt(phase), hollow) + 0.75 * band(inflowSide * velocity, heart.inflowAt(phase), 0.3);
    const signal = Math.abs(velocity) < wallFilter ? 0 : Math.max(flow, 1.3 * click);
    return Math.max(gain * signal * (1 + 0.22 * grain), noise * (1 + 0.6 * grain));
  };
}

function drawSurroundings(canvas, { x0, y0, x1, y1 }, map, dice) {
  const { width } = canvas.picture;
  const size = width / 70;
  const ink = map(0.85);
  canvas.fill(0.3 * width, 0.04 * width, 0.7 * width, y0 - size, (x, y) => {
    const inSector = Math.abs(x - width / 2) < 0.8 * (y - 0.04 * width);
    return map(inSector ? dice.between(0.2, 1) * (0.55 + 0.4 * Math.sin((40 * x + 25 * y) / width)) : 0);
  });
  for (let row = 0; row < 7; row++) canvas.label(size, size * (1 + 1.8 * row), size, 9, ink, dice);
  for (let y = y0; y < y1; y += (y1 - y0) / 8) {
    canvas.line(x1 + size / 2, y, x1 + size, y, ink, size / 7);
    canvas.label(x1 + 1.5 * size, y - size / 2, size, 3, ink, dice);
  }
  for (let x = x0; x <= x1; x += (x1 - x0) / 20) canvas.line(x, y1 + size / 2, x, y1 + size, ink, size / 7);
}

function finish(canvas, jpeg, rest) {
  const picture = jpeg ? compressed(canvas.picture, jpeg) : canvas.picture;
  return {
    picture,
    get png() {
      return writePng(picture);
    },
    ...rest,
  };
}

/**
 * An outflow sweep with all its clutter. `spectrum` may replace the painted one; `trace` is a pen, "white", "dotted"
 * or false; `bar` is where the sweep bar is, from 0 to 1; `scale` is the display's limit, in peaks.
 */
export function drawSweep(options = {}) {
  const { width = 800, seed = 1, seconds = 4, side = "below", scale = 1.4, spectrum = paintedSpectrum } = options;
  const { ecg = "green", trace = "yellow", baseline = true, bar, jpeg, start = 0.6 } = options;
  const dice = diceFor(`sweep ${seed}`);
  const map = MAPS[options.map ?? "grey"];
  const heart = heartOf(options);
  const top = heart.truth.peak_velocity;
  const canvas = new Canvas(width, Math.round(0.75 * width), map(0));
  const [x0, y0, x1, y1] = [0.06, 0.27, 0.9, 0.71].map((share) => Math.round(share * width));
  const direction = side === "below" ? 1 : -1;
  const perUnit = (y1 - y0) / ((scale + 0.75) * top);
  const baseline_y = Math.round((direction > 0 ? y0 : y1) + direction * 0.75 * top * perUnit) + 0.5;
  const yOf = (velocity) => baseline_y + direction * velocity * perUnit;
  const timeOf = (x) => ((x - x0) * seconds) / (x1 - x0) + start * heart.period;
  const xOf = (time) => x0 + ((time - start * heart.period) * (x1 - x0)) / seconds;
  const shadeAt = spectrum(heart, { ...options, limits: [-0.75 * top, scale * top] }, dice);
  canvas.fill(x0, y0, x1, y1, (x, y) => {
    const shade = shadeAt(timeOf(x), (direction * (y - baseline_y)) / perUnit);
    return map(Math.max(0, Math.min(1, shade)));
  });
  drawSurroundings(canvas, { x0, y0, x1, y1 }, map, dice);
  const pen = Math.max(1, width / 600);
  if (baseline) canvas.line(x0, baseline_y, x1, baseline_y, PENS[baseline] ?? map(0.8), pen);
  if (ecg) {
    const yAt = (x) => yOf(top * (scale - 0.2 - 0.3 * direction * ecgAt(wrap(timeOf(x), heart.period), heart.period)));
    canvas.plot(x0, x1, yAt, PENS[ecg], 1.3 * pen);
  }
  if (trace) {
    const [from, to] = [xOf(2 * heart.period), xOf(2 * heart.period + heart.ejection)];
    const color = PENS[trace] ?? map(1);
    const yAt = (x) => yOf(Math.min(scale * top, heart.velocityAt(wrap(timeOf(x), heart.period))));
    if (trace === "dotted") for (let x = from; x < to; x += 3 * pen) canvas.line(x, yAt(x), x, yAt(x), color, 2 * pen);
    else canvas.plot(from, to, yAt, color, pen);
    const [x, y] = [from + 0.37 * (to - from), yOf(Math.min(scale, 1) * top)];
    canvas.line(x - 5 * pen, y, x + 5 * pen, y, color, pen);
    canvas.line(x, y - 5 * pen, x, y + 5 * pen, color, pen);
  }
  const barX = x0 + bar * (x1 - x0);
  if (bar) canvas.fill(barX, y0, barX + (options.erase ? 10 : 3) * pen, y1, () => map(options.erase ? 0 : 0.6));
  const level_value = 20 * Math.round((Math.min(scale, 1) * top) / 20);
  const calibration = {
    baseline_y,
    level_y: yOf(level_value),
    level_value,
    time_x0: x0,
    time_x1: x1,
    time_span_s: seconds,
  };
  return finish(canvas, jpeg, { calibration, truth: heart.truth, barX });
}

/** A pressure curve between an ECG and a plethysmogram, on a monitor or, with `paper`, on a printout. */
export function drawMonitor(options = {}) {
  const {
    width = 800,
    seed = 1,
    seconds = 5,
    bpm = 70,
    paper = false,
    color = paper ? "black" : "red",
    jpeg,
  } = options;
  const period = 60 / bpm;
  const pulse = (time) =>
    bump(time / period, 0.2, 0.11) + 0.55 * bump(time / period, 0.4, 0.14) + 0.25 * bump(time / period, 0.65, 0.2);
  const { pressureAt = (time) => 75 + 42 * (pulse(time) + pulse(time + period) + pulse(time - period)) } = options;
  const dice = diceFor(`monitor ${seed}`);
  const pens = { ...PENS, black: [20, 20, 20], white: [240, 240, 240], blue: [40, 60, 220] };
  const canvas = new Canvas(width, Math.round(0.6 * width), paper ? [252, 248, 244] : [0, 0, 0]);
  const [x0, x1, level_y, baseline_y] = [0.06, 0.86, 0.16, 0.46].map((share) => Math.round(share * width));
  const pen = Math.max(1.2, width / 500);
  const grid = paper ? [240, 170, 160] : [90, 90, 90];
  const square = (baseline_y - level_y) / (paper ? 15 : 3);
  for (let y = level_y; y <= baseline_y + 1; y += square) canvas.line(x0, y, x1, y, grid, pen / 2);
  for (let x = x0; x <= x1; x += square) canvas.line(x, level_y, x, baseline_y, grid, pen / 2);
  const phaseOf = (x) => wrap(((x - x0) * seconds) / (x1 - x0) + 0.6 * period, period);
  const other = (name) => (paper ? pens.black : pens[name]);
  canvas.plot(x0, x1, (x) => width * (0.13 - 0.08 * ecgAt(phaseOf(x), period)), other("green"), pen);
  canvas.plot(x0, x1, (x) => width * (0.57 - 0.08 * pulse(wrap(phaseOf(x) - 0.2, period))), other("cyan"), pen);
  canvas.plot(x0, x1, (x) => baseline_y + ((level_y - baseline_y) * pressureAt(phaseOf(x))) / 150, pens[color], pen);
  canvas.label(x1 + 0.02 * width, level_y + 0.05 * width, width / 25, 3, pens[color], dice);
  for (const y of [level_y, baseline_y]) canvas.label(2, y - width / 140, width / 70, 3, pens[color], dice);
  const pressures = Array.from({ length: 1000 }, (_, i) => pressureAt((i * period) / 1000));
  return finish(canvas, jpeg, {
    calibration: { baseline_y, level_y, level_value: 150, time_x0: x0, time_x1: x1, time_span_s: seconds },
    truth: {
      systolic: Math.max(...pressures),
      diastolic: Math.min(...pressures),
      mean_pressure: pressures.reduce((sum, each) => sum + each) / 1000,
      heart_rate_bpm: bpm,
    },
  });
}
