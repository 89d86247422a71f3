import { test } from "node:test";
import { close, near, range, zedc } from "../../support/check.mjs";

function harmonic(values, k) {
  const sum = (wave) =>
    values.reduce((total, value, i) => total + value * wave((2 * Math.PI * k * i) / values.length), 0);
  return { size: Math.hypot(sum(Math.cos), sum(Math.sin)), phase: Math.atan2(-sum(Math.sin), sum(Math.cos)) };
}

const secondOrder = (ratio, damping) => [
  1 / Math.hypot(1 - ratio ** 2, 2 * damping * ratio),
  -Math.atan2(2 * damping * ratio, 1 - ratio ** 2),
];
const beat = (sensors) => zedc.simulate({ beats: 1, heart_rate: 60, ...sensors }).columns;

for (const [name, sensors, column, response] of [
  ["catheter", { catheter_frequency: 14, catheter_damping: 0.2 }, "pressure_mmHg", (f) => secondOrder(f / 14, 0.2)],
  ["flow filter", { flow_filter: 10 }, "flow_mL_s", (f) => secondOrder(f / 10, Math.SQRT1_2)],
  ["MRI frame", { flow_frame: 40 }, "flow_mL_s", (f) => [Math.sin(Math.PI * f * 0.04) / (Math.PI * f * 0.04), 0]],
])
  test(`the virtual artery's ${name} has the response of its formula`, () => {
    const [sensed, plain] = [beat(sensors)[column], beat({})[column]];
    for (const hertz of range(1, 20)) {
      const [gain, turn] = response(hertz);
      const [after, before] = [harmonic(sensed, hertz), harmonic(plain, hertz)];
      close(after.size, gain * before.size, 1e-8);
      near(Math.cos(after.phase - before.phase - turn), 1, 1e-12);
    }
  });
