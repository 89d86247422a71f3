/** Table A1 of Qureshi 2018 (from Milnor 1989): modulus and phase of harmonics 0 to 10, at 75 beats a minute. */
export const MILNOR = {
  aorta: {
    flow: [110, 202, 157, 103, 62, 47, 42, 31, 19, 15, 15],
    flowPhase: [0, -0.78, -1.5, -2.11, -2.46, -2.59, -2.91, 2.92, 2.66, 2.73, 2.42],
    pressure: [85, 18.6, 8.6, 5.1, 2.9, 1.3, 1.4, 1.2, 0.4, 0.6, 0.6],
    pressurePhase: [0, -1.67, -2.25, -2.61, -3.12, -2.91, -2.81, 2.93, -2.54, -2.87, 2.87],
  },
  pulmonary: {
    flow: [110, 195, 132, 58, 10, 28, 20, 2, 10, 6, 2],
    flowPhase: [0, -1.02, -2.04, -3.05, -1.34, -2.14, 2.98, -2.72, -2.8, 2.48, -3.05],
    pressure: [12, 4.95, 1.83, 0.85, 0.04, 0.46, 0.35, 0.05, 0.08, 0.04, 0.04],
    pressurePhase: [0, -1.54, -2.63, 2.94, -0.5, -1.9, 3.12, -2.47, -2.8, 2.38, -3.1],
  },
};

export function milnorBeat(site, { rate = 1000, seconds = 0.8, pressureDelay = 0, start = 0 } = {}) {
  const table = MILNOR[site];
  const sum = (moduli, phases, t) =>
    moduli.reduce((total, size, k) => total + size * Math.cos(2 * Math.PI * 1.25 * k * t + phases[k]), 0);
  const time = Array.from({ length: Math.round(seconds * rate) }, (_, i) => i / rate);
  return {
    time_s: time,
    pressure_mmHg: time.map((t) => sum(table.pressure, table.pressurePhase, t + start - pressureDelay)),
    flow_mL_s: time.map((t) => sum(table.flow, table.flowPhase, t + start)),
  };
}
