/**
 * A nonlinear one-dimensional aorta, on a staggered grid, in SI units:
 *
 *     ∂A/∂t + ∂(Au)/∂x = −leak        ∂u/∂t + ∂(u²/2 + p/ρ)/∂x = −8πνu/A        c² = c₀²(A/A₀)^m
 *
 * m = 0.5 is a thin elastic wall; real walls stiffen faster. Side branches are Windkessels along the way.
 */

const DENSITY = 1050;
const VISCOSITY = 3.8e-6;
const WALL_DAMPING_S = 6e-4;
const MMHG = 133.322;
const CELLS = 50;
const BEATS = 8;
const SAMPLES = 400;

/**
 * @param {import("./dice.mjs").Dice} dice
 * @param {import("./heart.mjs").Heart} heart
 * @returns {{ pressure: number[], flow: number[], zc: number }} the last beat at the inlet, and ρc/A at its mean pressure
 */
export function solveAorta(dice, heart) {
  const [radius, speed, length] = [dice.between(0.0125, 0.017), dice.scale(4.5, 9), dice.between(0.5, 0.75)];
  const [narrowing, stiffening, exponent] = [dice.between(0.5, 0.75), dice.between(1.1, 1.6), dice.scale(0.5, 4)];
  const [reference, branchShare, bedSeconds] = [
    dice.between(85, 110) * MMHG,
    dice.between(0.5, 0.7),
    dice.scale(0.2, 0.8),
  ];
  const resistance = reference / (heart.meanFlow * 1e-6);
  const dx = length / CELLS;
  const cells = Array.from({ length: CELLS }, (_, i) => {
    const along = (i + 0.5) / CELLS;
    const [rest, c] = [Math.PI * (radius * narrowing ** along) ** 2, speed * stiffening ** along];
    const branches = i >= 4 && i < CELLS - 1;
    const total = resistance / (branches ? branchShare / (CELLS - 5) : i < 4 ? 1e-9 : 1 - branchShare);
    const proximal = branches ? 0.08 * total : i < 4 ? total / 2 : ((DENSITY * c) / rest) * dice.between(1, 1.8);
    const bed = reference * (1 - proximal / total);
    return { rest, c, area: rest, pressure: reference, velocity: 0, proximal, distal: total - proximal, bed };
  });
  const [first, second] = cells;
  if (!first || !second) throw new Error("The grid needs two cells.");
  const stride = Math.ceil(heart.period / SAMPLES / ((0.25 * dx) / (speed * stiffening)));
  const dt = heart.period / SAMPLES / stride;
  /** @type {{ pressure: number[], flow: number[] }} */
  const beat = { pressure: [], flow: [] };
  for (let step = 0; step < BEATS * SAMPLES * stride; step++) {
    if (step >= (BEATS - 1) * SAMPLES * stride && step % stride === 0) {
      beat.pressure.push((1.5 * first.pressure - 0.5 * second.pressure) / MMHG);
      beat.flow.push(heart.flowAt(step * dt));
    }
    let inflow = heart.flowAt((step + 0.5) * dt) * 1e-6;
    let upstream = inflow / first.area;
    cells.forEach((cell, i) => {
      const next = cells[i + 1];
      let outflow = 0;
      if (next) {
        const area = (cell.area + next.area) / 2;
        const gradient = (next.pressure - cell.pressure) / DENSITY / dx;
        const convection = (cell.velocity * ((i + 2 < CELLS ? next.velocity : cell.velocity) - upstream)) / (2 * dx);
        upstream = cell.velocity;
        cell.velocity -= dt * (gradient + convection + (8 * Math.PI * VISCOSITY * cell.velocity) / area);
        outflow = cell.velocity * area;
      }
      const leak = (cell.pressure - cell.bed) / cell.proximal;
      cell.bed += (dt * (leak * cell.distal - cell.bed)) / bedSeconds;
      const swelling = (inflow - outflow - leak) / dx;
      cell.area += dt * swelling;
      const strain = ((cell.area / cell.rest) ** exponent - 1) / exponent + (WALL_DAMPING_S * swelling) / cell.area;
      cell.pressure = reference + DENSITY * cell.c ** 2 * strain;
      inflow = outflow;
    });
  }
  const mean = (MMHG * beat.pressure.reduce((a, b) => a + b)) / SAMPLES;
  const stiffer = 1 + (exponent * (mean - reference)) / (DENSITY * speed ** 2);
  const area = Math.PI * radius ** 2 * stiffer ** (1 / exponent);
  return { ...beat, zc: (DENSITY * speed * Math.sqrt(stiffer)) / area / (MMHG * 1e6) };
}
