/** The trends as lanes. */
import { unitInSystem } from "../../wasm/library/format.ts";
import type { Result, Trend } from "../../wasm/library/index.ts";
import { type TrendKey, trendCsv, trendUnits } from "../../wasm/library/trend.ts";
import { extentOf } from "../charts/simplify.ts";
import type { Color, Series } from "../charts/spec.ts";
import type { Context } from "../state/context.ts";
import { DisplayUnit } from "../state/units.ts";
import type { LaneContent } from "./signals.ts";
import type { Range } from "./time-window.ts";

export interface TrendLane {
  label: string;
  keys: [TrendKey, ...TrendKey[]];
  color: Color;
}

export const TRENDS: TrendLane[] = [
  { label: "Zc", keys: ["zc"], color: "accent" },
  { label: "Heart rate", keys: ["heart_rate_bpm"], color: "ink" },
  {
    label: "Systolic, mean and diastolic pressure",
    keys: ["mean_pressure", "systolic_pressure", "diastolic_pressure"],
    color: "pressure",
  },
  { label: "Stroke volume", keys: ["stroke_volume"], color: "flow" },
  { label: "Resistance", keys: ["resistance"], color: "frequency" },
  { label: "Reflection magnitude", keys: ["reflection_magnitude"], color: "backward" },
];

/** The axis reaches at least this share to either side, so that what is steady looks steady. */
const LEAST_REACH = 0.05;
/** Up to here each beat gets a dot, without which one between two gaps could not be seen. */
const MOST_DOTS = 400;

export function trendsIn(trend: Trend): TrendLane[] {
  return TRENDS.filter(({ keys }) => trend[keys[0]].some((value) => value !== null));
}

export function trendLane(
  context: Context,
  result: Result,
  trend: Trend,
  lane: TrendLane,
  [from, to]: Range,
): LaneContent {
  const { dictionary } = context.session;
  const labelOf = (key: TrendKey): string => dictionary.quantities[`trend.${key}`]?.label ?? key;
  const unit = context.standardUnit(trendUnits(result, dictionary)[lane.keys[0]]);
  // One beat beyond each edge lets the line run out of the lane.
  const first = Math.max(
    0,
    trend.time_s.findLastIndex((time) => time <= from),
  );
  const end = trend.time_s.findLastIndex((time) => time < to) + 2;
  const x = trend.time_s.slice(first, end);
  const lines = lane.keys.map((key, i) => ({
    label: labelOf(key),
    x,
    y: unit.all(trend[key].slice(first, end)),
    color: lane.color,
    width: i === 0 ? 1.75 : 1,
    unlisted: true,
  }));
  const dots = (x.length > MOST_DOTS ? [] : lines).map(
    (line): Series => ({ ...line, mark: "dots", width: 1, guide: true }),
  );
  const [low, high] = extentOf(lines[0]?.y ?? []);
  const middle = (low + high) / 2;
  return {
    y: {
      title: unit.title(lane.label),
      reaching: low <= high ? [middle * (1 - LEAST_REACH), middle * (1 + LEAST_REACH)] : undefined,
    },
    series: [...lines, ...dots],
  };
}

/** In the units on display. */
export function trendCsvIn(context: Context, result: Result, standard: Trend): string {
  const [trend, units] = [{ ...standard }, trendUnits(result, context.session.dictionary)];
  for (const key of Object.keys(units) as TrendKey[]) {
    const { name, factor } = unitInSystem(units[key], context.display.units, context.session.dictionary);
    trend[key] = new DisplayUnit(name, factor).all(standard[key]);
    units[key] = name;
  }
  return trendCsv({ trend, units });
}
