/** Chart.js pays for every point, so those that would not move a line are left out. */

export interface Point {
  x: number;
  y: number;
}

/** Of the line's extent: under a pixel, even in a saved picture. */
const TOLERANCE = 3e-4;
const PASSES = 3;
const FEW = 100;

export function extentOf(values: number[]): [low: number, high: number] {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

function extent(values: number[]): number {
  const [low, high] = extentOf(values);
  return high - low || 1;
}

export function simplified(points: Point[]): Point[] {
  const [width, height] = [extent(points.map(({ x }) => x)), extent(points.map(({ y }) => y))];
  const isIdle = (before: Point, point: Point, after: Point): boolean => {
    const [dx, dy] = [(after.x - before.x) / width, (after.y - before.y) / height];
    const [px, py] = [(point.x - before.x) / width, (point.y - before.y) / height];
    const along = Math.min(Math.max((px * dx + py * dy) / (dx * dx + dy * dy), 0), 1);
    return (px - along * dx) ** 2 + (py - along * dy) ** 2 < TOLERANCE ** 2;
  };
  let kept = points;
  for (let pass = 0; pass < PASSES && kept.length > FEW; pass++)
    kept = kept.filter((point, i, all) => {
      const [before, after] = [all[i - 1], all[i + 1]];
      return i % 2 === 0 || !before || !after || !isIdle(before, point, after);
    });
  return kept;
}
