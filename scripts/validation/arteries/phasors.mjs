/** Complex numbers, and periodic signals as lists of them: x(t) = Σ Re(X[k]·exp(2πi·k·t/T)). */

/** @typedef {{ re: number, im: number }} Complex */

/** @type {(re: number, im?: number) => Complex} */
export const complex = (re, im = 0) => ({ re, im });
/** @type {(modulus: number, phase: number) => Complex} */
export const polar = (modulus, phase) => complex(modulus * Math.cos(phase), modulus * Math.sin(phase));
/** @type {(a: Complex, b: Complex) => Complex} */
export const plus = (a, b) => complex(a.re + b.re, a.im + b.im);
/** @type {(a: Complex, factor: number) => Complex} */
export const scaled = (a, factor) => complex(a.re * factor, a.im * factor);
/** @type {(a: Complex, b: Complex) => Complex} */
export const times = (a, b) => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
/** @type {(a: Complex) => Complex} */
export const inverse = (a) => scaled(complex(a.re, -a.im), 1 / (a.re ** 2 + a.im ** 2));
/** @type {(a: Complex, b: Complex) => Complex} */
export const over = (a, b) => times(a, inverse(b));
/** @type {(a: Complex) => Complex} */
export const logarithm = (a) => complex(Math.log(a.re ** 2 + a.im ** 2) / 2, Math.atan2(a.im, a.re));
/** @type {(a: Complex) => Complex} */
export const root = (a) => polar((a.re ** 2 + a.im ** 2) ** 0.25, Math.atan2(a.im, a.re) / 2);

/**
 * @param {number[]} samples one period
 * @param {number} most the highest harmonic wanted
 * @returns {Complex[]}
 */
export function harmonicsOf(samples, most) {
  const count = samples.length;
  return Array.from({ length: Math.min(most + 1, Math.ceil(count / 2)) }, (_, k) => {
    const step = polar(1, (-2 * Math.PI * k) / count);
    const sum = samples.reduceRight((later, value) => plus(times(later, step), complex(value)), complex(0));
    return scaled(sum, (k > 0 ? 2 : 1) / count);
  });
}

/**
 * @param {Complex[]} harmonics
 * @param {number} count
 * @returns {number[]} one period
 */
export function samplesOf(harmonics, count) {
  return Array.from({ length: count }, (_, i) => {
    const step = polar(1, (2 * Math.PI * i) / count);
    return harmonics.reduceRight((higher, harmonic) => plus(times(higher, step), harmonic), complex(0)).re;
  });
}
