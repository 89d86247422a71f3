/** The statistics that the page asks of its worker. */
import type { Zedc } from "../../wasm/library/index.ts";

export type StatisticsCalls = Pick<
  Zedc,
  "compareDesign" | "averageCurves" | "compareGroups" | "compareMethods" | "compareWithBaseline"
>;

export function statisticsCalls(zedc: Zedc): StatisticsCalls {
  return {
    compareDesign: (design, values) => zedc.compareDesign(design, values),
    averageCurves: (design, curves) => zedc.averageCurves(design, curves),
    compareGroups: (groups) => zedc.compareGroups(groups),
    compareMethods: (x, y) => zedc.compareMethods(x, y),
    compareWithBaseline: (baseline, values) => zedc.compareWithBaseline(baseline, values),
  };
}
