/** What a view says about a chart. Values are in display units, and NaN leaves a gap. */

import type { Cell } from "../../wasm/library/csv.ts";

/** A CSS custom property of the theme, without its dashes. */
export type Color =
  | "pressure"
  | "flow"
  | "frequency"
  | "time"
  | "forward"
  | "backward"
  | "ink"
  | "muted"
  | "warning"
  | "accent"
  | `segment-${1 | 2 | 3 | 4 | 5 | 6}`;

export interface Axis {
  title: string;
  min?: number;
  max?: number;
  fromZero?: boolean;
  logarithmic?: boolean;
  /** Leaves room for notes beyond the data. */
  roomy?: boolean;
  /** Values to keep in view besides the data. */
  reaching?: number[];
  /** Names for the places 0, 1, 2 and so on; on the y axis they run downward. */
  categories?: string[];
  color?: Color;
  /** Of a lane: a lower lane shows the ticks for it. */
  shared?: boolean;
}

export interface Series {
  label: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  color: Color;
  /** A line unless said otherwise. */
  mark?: "dots" | "rings" | "crosses" | "handles";
  width?: number;
  dashed?: boolean;
  /** On the right-hand axis. */
  right?: boolean;
  /** Half the height of a band around a line, or of the bars on marks. */
  spread?: ArrayLike<number>;
  /** Drawn, but kept out of the legend. */
  unlisted?: boolean;
  /** Only drawn: it has no place in the table. */
  guide?: boolean;
  /** The recording behind each point. */
  names?: string[];
}

export interface Span {
  from: number;
  to: number;
  color: Color;
  opacity: number;
  label?: string;
}

export interface Rule {
  axis: "x" | "y";
  at: number;
  color: Color;
  label?: string;
}

/** Values by color, over x and bands of y. A scale that starts below zero diverges. */
export interface HeatMap {
  label: string;
  x: number[];
  rows: { from: number; to: number; values: number[] }[];
  min: number;
  max: number;
}

export interface PlotSpec {
  x: Axis;
  y: Axis;
  right?: Axis;
  series: Series[];
  spans?: Span[];
  rules?: Rule[];
  /** Of a lane: an upper lane names the spans and rules for it. Its saved figure stands alone, and names them itself. */
  namedAbove?: boolean;
  notes?: { x: number; y: number; label: string; side: "above" | "below" | "left" | "right"; color?: Color }[];
  map?: HeatMap;
  /** Its numbers under a header, where one column for each series would not read well. */
  cells?: Cell[][];
}

/** The elements of `values` at `indexes`. */
export function pick(values: ArrayLike<number>, indexes: readonly number[]): number[] {
  return indexes.map((index) => values[index] ?? Number.NaN);
}
