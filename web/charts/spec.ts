/** What a view says about a chart. Values are in display units, and NaN leaves a gap. */

/** A CSS custom property of the theme, without its dashes. */
export type Color = "pressure" | "flow" | "frequency" | "time" | "ink" | "muted" | "warning" | "accent";

export interface Axis {
  title: string;
  min?: number;
  max?: number;
  fromZero?: boolean;
  logarithmic?: boolean;
  color?: Color;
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

export interface PlotSpec {
  x: Axis;
  y: Axis;
  right?: Axis;
  series: Series[];
  spans?: Span[];
  rules?: Rule[];
}

/** The elements of `values` at `indexes`. */
export function pick(values: ArrayLike<number>, indexes: readonly number[]): number[] {
  return indexes.map((index) => values[index] ?? Number.NaN);
}
