/** The numbers behind a chart, as rows under a header with units. */
import type { Cell } from "../../wasm/library/csv.ts";
import type { Axis, PlotSpec } from "./spec.ts";

type Column = [head: string, cells: Cell[]];

function columnOf(name: string, axis: Axis, values: ArrayLike<number>): Column {
  const head = name && !axis.title.startsWith(`${name} (`) ? `${name}: ${axis.title}` : axis.title;
  return [head, Array.from(values, (value) => (axis.categories ? axis.categories[Math.round(value)] : value))];
}

function mapColumns({ x, y, map }: PlotSpec): Column[] {
  if (!map) return [];
  const cells = map.rows.flatMap((row) => map.x.map((at, i) => [at, row.from, row.to, row.values[i]]));
  return [x.title, `From: ${y.title}`, `To: ${y.title}`, map.label].map((head, i) => [
    head,
    cells.map((cell) => cell[i]),
  ]);
}

export function cellsOf(spec: PlotSpec): Cell[][] {
  if (spec.cells) return spec.cells;
  const columns = mapColumns(spec);
  const listed = spec.series.filter(({ guide, x }) => !guide && x.length > 0);
  const shareX = new Set(listed.map(({ x }) => Array.from(x).join())).size === 1;
  let lastX = "";
  for (const { label, x, y, spread, right, names } of listed) {
    const axis = (right && spec.right) || spec.y;
    const places = Array.from(x).join();
    if (names) columns.push(["Recording", names]);
    if (places !== lastX) columns.push(columnOf(shareX ? "" : label, spec.x, x));
    lastX = places;
    columns.push(columnOf(label, axis, y));
    if (spread) columns.push(columnOf(`SD of ${label}`, axis, spread));
  }
  const length = Math.max(0, ...columns.map(([, cells]) => cells.length));
  return [columns.map(([head]) => head), ...Array.from({ length }, (_, row) => columns.map(([, cells]) => cells[row]))];
}
