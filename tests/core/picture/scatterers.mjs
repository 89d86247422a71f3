/** A spectrum made as a machine makes it: the short-time Fourier transform of echoes from moving scatterers. */

const BINS = 128;
const WINDOW_S = 0.01;
const LINE_S = 0.004;

/** For `drawSweep`. The signal is `strength` dB over the noise, and the display spans `range` dB. */
export function scatteredSpectrum(heart, options, dice) {
  const { limits, strength = 32, range = 40, spread = 0.15, wallFilter = 10, inflowSide = -1 } = options;
  const { seconds = 4, start = 0.6 } = options;
  const [low, high] = limits;
  const rate = BINS / WINDOW_S;
  const count = Math.ceil((seconds + 2 * WINDOW_S) * rate);
  const first = start * heart.period - WINDOW_S / 2;
  const phaseOf = (sample) => (first + sample / rate) % heart.period;
  const noiseAt = (i) => dice.normal(1) * (1 + 0.5 * 10 ** (strength / 20) * heart.clickAt(phaseOf(i)));
  const [re, im] = [0, 1].map(() => Float64Array.from({ length: count }, (_, i) => noiseAt(i)));

  // Each scatterer crosses the gate in 15 ms, at a share of the fastest velocity. Beyond the limits, it aliases.
  const transit = Math.round(0.015 * rate);
  for (const [velocityAt, width] of [
    [heart.velocityAt, spread],
    [(phase) => inflowSide * heart.inflowAt(phase), 0.5],
  ]) {
    const velocities = Float64Array.from({ length: count }, (_, i) => velocityAt(phaseOf(i)));
    for (let entry = 0; entry + transit < count; entry += transit / 12) {
      const share = 1 - width * dice.between(0, 1) ** 2;
      const size = dice.normal(0.22 * 10 ** (strength / 20));
      for (let k = 0, i = Math.floor(entry), angle = dice.between(0, 2 * Math.PI); k < transit; k++, i++) {
        angle += (2 * Math.PI * share * velocities[i]) / (high - low);
        if (velocities[i] === 0) continue;
        const echo = size * Math.sin((Math.PI * k) / transit);
        re[i] += echo * Math.cos(angle);
        im[i] += echo * Math.sin(angle);
      }
    }
  }

  const velocityOf = (bin) => low + ((bin + 0.5) * (high - low)) / BINS;
  const hann = (k) => Math.sin((Math.PI * (k + 0.5)) / BINS) ** 2 / Math.sqrt(0.75 * BINS);
  const kernels = Array.from({ length: BINS }, (_, bin) =>
    [Math.cos, Math.sin].map((part) =>
      Float64Array.from({ length: BINS }, (_, k) => hann(k) * part((2 * Math.PI * k * velocityOf(bin)) / (high - low))),
    ),
  );
  const lines = Array.from({ length: Math.ceil(seconds / LINE_S) + 1 }, (_, line) =>
    kernels.map(([cos, sin], bin) => {
      let [x, y] = [0, 0];
      for (let k = 0, i = Math.floor(line * LINE_S * rate); k < BINS; k++, i++) {
        x += re[i] * cos[k] + im[i] * sin[k];
        y += im[i] * cos[k] - re[i] * sin[k];
      }
      const passed = 1 / (1 + (wallFilter / velocityOf(bin)) ** 12);
      return (10 * Math.log10(passed * (x * x + y * y) + 1e-9) - strength - 5 + range) / range;
    }),
  );
  return (time, velocity) => {
    const line = lines[Math.round((time - start * heart.period) / LINE_S)];
    const place = Math.max(0, Math.min(BINS - 1.001, ((velocity - low) * BINS) / (high - low) - 0.5));
    const bin = Math.floor(place);
    return line[bin] + (place - bin) * (line[bin + 1] - line[bin]);
  };
}
