/** A mixture of normal distributions, fitted by expectation-maximization. */

/** @typedef {{ weight: number, mean: number[], factor: number[][] }} Normal its covariance is factor · factorᵀ */

const ROUNDS = 30;

/** @type {(a: number[], b: number[]) => number} over the length of the first */
export const dot = (a, b) => a.reduce((sum, x, i) => sum + x * (b[i] ?? 0), 0);

/** @type {(rows: number[][]) => number[][]} */
export const transposed = (rows) => (rows[0] ?? []).map((_, j) => rows.map((row) => row[j] ?? 0));

/**
 * @param {number[][]} factor the rows of a lower triangle
 * @param {number[]} right
 * @returns {number[]} x, where factor · x = right
 */
export function solveLower(factor, right) {
  /** @type {number[]} */
  const x = [];
  for (const [i, row] of factor.entries()) x.push(((right[i] ?? 0) - dot(x, row)) / (row[i] ?? 1));
  return x;
}

/**
 * @param {number[][]} columns
 * @param {number} ridge added to the diagonal
 * @returns {number[][]} the Cholesky factor of the columns' products with each other
 */
export function factorOfProducts(columns, ridge) {
  /** @type {number[][]} */
  const factor = [];
  for (const column of columns) {
    const products = columns.slice(0, factor.length).map((other) => dot(column, other));
    const row = solveLower(factor, products);
    factor.push([...row, Math.sqrt(dot(column, column) + ridge - dot(row, row))]);
  }
  return factor;
}

/**
 * @param {number[][]} columns one for each dimension
 * @param {number[]} shares of each point
 * @param {number} leastSd
 * @returns {Normal}
 */
function normalOf(columns, shares, leastSd) {
  const total = shares.reduce((a, b) => a + b);
  const mean = columns.map((column) => dot(column, shares) / total);
  const weighted = columns.map((column, j) =>
    column.map((x, i) => (x - (mean[j] ?? 0)) * Math.sqrt((shares[i] ?? 0) / total)),
  );
  return { weight: total / shares.length, mean, factor: factorOfProducts(weighted, leastSd ** 2) };
}

/** @type {(normal: Normal, point: number[]) => number} */
function logDensity({ weight, mean, factor }, point) {
  const white = solveLower(
    factor,
    point.map((x, j) => x - (mean[j] ?? 0)),
  );
  return factor.reduce((sum, row, j) => sum - Math.log(row[j] ?? 1), Math.log(weight) - dot(white, white) / 2);
}

/**
 * @param {number[][]} points in an order whose equal parts make a fair first grouping
 * @param {number} count
 * @param {number} leastSd keeps each part from collapsing in any direction
 * @returns {Normal[]}
 */
export function fitMixture(points, count, leastSd) {
  const columns = transposed(points);
  let parts = Array.from({ length: count }, (_, part) =>
    normalOf(
      columns,
      points.map((_, i) => Number(Math.floor((i * count) / points.length) === part)),
      leastSd,
    ),
  );
  for (let round = 0; round < ROUNDS && count > 1; round++) {
    const shares = points.map((point) => {
      const logs = parts.map((part) => logDensity(part, point));
      return logs.map((own) => 1 / logs.reduce((sum, other) => sum + Math.exp(other - own), 0));
    });
    parts = transposed(shares).map((own) => normalOf(columns, own, leastSd));
  }
  return parts;
}
