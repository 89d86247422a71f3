/** Every subject's value in every cell. Those of one subject are joined by lines; independent ones get boxes. */
import type { DesignComparison } from "../../wasm/library/index.ts";
import type { Described } from "../../wasm/library/statistics.ts";
import type { PlotSpec, Series } from "../charts/spec.ts";
import { segmentColor } from "../segments/colors.ts";
import type { Choices, Chosen, Cohort } from "./cohort.ts";
import { cellName, distinct } from "./wording.ts";

/** Of the distance between two categories. */
const CELLS_WIDTH = 0.8;
/** Of a cell's width. */
const [HALF_BOX, SCATTER, PAIRED_SCATTER, MEAN_ASIDE] = [0.35, 0.5, 0.1, 0.22];
const GOLDEN = 0.618;
const GAP = Number.NaN;

function boxSeries(cell: Described, at: number, half: number): Series {
  const [left, right] = [at - half, at + half];
  const { lower_quartile: lower, upper_quartile: upper, median } = cell;
  const strokes = [
    [left, lower, right, lower, right, upper, left, upper, left, lower],
    [left, median, right, median],
    [at, upper, at, cell.upper_whisker],
    [at, lower, at, cell.lower_whisker],
  ].flatMap((stroke) => [...stroke.map((value) => value ?? GAP), GAP, GAP]);
  return {
    label: "",
    x: strokes.filter((_, i) => i % 2 === 0),
    y: strokes.filter((_, i) => i % 2 === 1),
    color: "ink",
    width: 1.25,
    unlisted: true,
    guide: true,
  };
}

export function pointsSpec(
  { rows }: Cohort,
  chosen: Chosen,
  { cells, subjects }: DesignComparison,
  spread: Choices["spread"],
): PlotSpec {
  const [groups, conditions] = [
    distinct(cells.map(({ group }) => group)),
    distinct(cells.map(({ condition }) => condition)),
  ];
  const byCondition = conditions.length > 1;
  const width = CELLS_WIDTH / (byCondition ? groups.length : 1);
  const place = (group: string, condition: string): number =>
    byCondition
      ? conditions.indexOf(condition) + (groups.indexOf(group) - (groups.length - 1) / 2) * width
      : groups.indexOf(group);
  const paired = subjects.some(({ values }) => values.filter((value) => value !== null).length > 1);
  const tracks = subjects.map(({ name, group, first_row, values }, i) => {
    const aside = (paired ? PAIRED_SCATTER : SCATTER) * width * (((0.5 + i * GOLDEN) % 1) - 0.5);
    return conditions.flatMap((condition, c) => {
      const y = values[c] ?? null;
      return y === null
        ? []
        : { name: name || (rows[first_row]?.name ?? ""), group, condition, x: place(group, condition) + aside, y };
    });
  });
  const seriesOf = (group: string, g: number): Series[] => {
    const own = tracks.filter(([first]) => first?.group === group);
    const color = groups.length > 1 ? segmentColor(g) : "accent";
    const along = (axis: "x" | "y"): number[] => own.flatMap((track) => [...track.map((point) => point[axis]), GAP]);
    const lines: Series = { label: "", x: along("x"), y: along("y"), color, width: 0.75, unlisted: true };
    const dots: Series = {
      label: group || "Subjects",
      x: own.flat().map(({ x }) => x),
      y: own.flat().map(({ y }) => y),
      names: own.flat().map(({ name }) => name),
      color,
      mark: "dots",
      width: paired ? 3 : 2.5,
      unlisted: !byCondition,
    };
    return paired ? [dots, lines] : [dots];
  };
  const filled = cells.filter(({ count }) => count > 0);
  const means: Series = {
    label: `Mean ± ${spread.toUpperCase()}`,
    x: filled.map(({ group, condition }) => place(group, condition) + MEAN_ASIDE * width),
    y: filled.map(({ mean }) => mean ?? GAP),
    spread: filled.map((cell) => cell[spread] ?? 0),
    names: filled.map(cellName),
    color: "ink",
    mark: "rings",
  };
  const title = chosen.shownIn.title(chosen.label);
  return {
    x: byCondition
      ? { title: "Condition", categories: conditions }
      : { title: "Group", categories: groups.map((name) => name || "All") },
    y: { title },
    series: [
      ...groups.flatMap(seriesOf),
      ...(paired
        ? [means]
        : filled.map((cell) => boxSeries(cell, place(cell.group, cell.condition), HALF_BOX * width))),
    ],
    cells: [
      ["Subject", "Group", "Condition", title],
      ...tracks.flat().map(({ name, group, condition, y }) => [name, group, condition, y]),
    ],
  };
}
