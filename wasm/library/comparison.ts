/** Statistics that follow the design of a study. docs/statistics.md says which tests are picked. */

import type { Pointer } from "../boundary/module.ts";
import type { Quantity } from "./basics.ts";
import type { Bridge } from "./bridge.ts";
import { badArgument } from "./error.ts";
import {
  checkSamples,
  type Described,
  type Figures,
  putSample,
  type RepeatedAnova,
  type Sample,
  type TwoSamples,
} from "./statistics.ts";

/** One for each value; null or "" where it is not given. */
type Names = readonly (string | number | null | undefined)[];

export interface StudyDesign {
  subjects?: Names;
  groups?: Names;
  conditions?: Names;
  /** The conditions, baseline first. Others follow as they first appear. */
  order?: Names;
  /** The unit of values that are angles. */
  angle?: "deg" | "rad";
}

/** A name is "" where the design has none. */
export interface CellName {
  group: string;
  condition: string;
}

/** That cell less another; of changes, one group's change from `versus_condition` less the other's. */
export interface Effect
  extends CellName,
    TwoSamples,
    Figures<"p_adjusted" | "rank_p_adjusted" | "rank_least_p_adjusted"> {
  versus_group: string;
  versus_condition: string;
}

export interface Comparison {
  of: "conditions" | "groups" | "changes";
  test: "paired_t" | "welch" | "tukey";
  correction: "none" | "holm" | "tukey";
  why: string;
  anova_test?: "one_way" | "repeated" | "mixed";
  /** Empty without `anova_test`. */
  overall: Partial<RepeatedAnova>;
  effects: Effect[];
}

export interface DesignComparison {
  /** Each group's conditions in turn. */
  cells: (CellName & Described)[];
  /** With one value for each condition, as it was tested. */
  subjects: { name: string; group: string; first_row: number; values: Quantity[] }[];
  notes: { code: string; message: string }[];
  comparisons: Comparison[];
}

export type MeanCurve = CellName & { count: number[] } & Record<"mean" | "sd" | "sem", Quantity[]>;

const TURNS = { deg: 360, rad: 2 * Math.PI };

function putDesign(bridge: Bridge, design: StudyDesign, count: number): Pointer {
  if (typeof design !== "object" || design === null) throw badArgument("The design must be an object.");
  const unknown = Object.keys(design).find(
    (key) => !["subjects", "groups", "conditions", "order", "angle"].includes(key),
  );
  if (unknown) throw badArgument(`A design has no "${unknown}". Give subjects, groups, conditions, order or angle.`);
  const turn = design.angle ? TURNS[design.angle] : 0;
  if (typeof turn !== "number") throw badArgument('"angle" must be "deg" or "rad".');
  const put = (key: Exclude<keyof StudyDesign, "angle">, length: number): Pointer => {
    const names = design[key];
    if (!names) return 0;
    if (!Array.isArray(names) || names.length !== length)
      throw badArgument(`"${key}" must be an array of names${key === "order" ? "" : ", one for each value"}.`);
    return bridge.putPointers(Array.from(names, (name) => bridge.putText(String(name ?? ""))));
  };
  const { core } = bridge;
  const pointer = bridge.allocate(core.zedc_design_size());
  const ordered = design.order?.length ?? 0;
  core.zedc_design_set(
    pointer,
    count,
    put("subjects", count),
    put("groups", count),
    put("conditions", count),
    put("order", ordered),
    ordered,
    turn,
  );
  return pointer;
}

export function compareDesign(bridge: Bridge, design: StudyDesign, values: Sample): DesignComparison {
  return bridge.report((report, error) => {
    const pointer = putSample(bridge, "values", values);
    return bridge.core.zedc_compare_design(putDesign(bridge, design, values.length), pointer, report, error);
  });
}

/** A shorter curve lacks its last values. */
export function averageCurves(bridge: Bridge, design: StudyDesign, curves: readonly Sample[]): MeanCurve[] {
  checkSamples("curves", curves);
  const length = curves.reduce((longest, curve) => Math.max(longest, curve.length), 0);
  const values = curves.flatMap((curve) => Array.from({ length }, (_, i) => curve[i] ?? null));
  return bridge.report<{ cells: MeanCurve[] }>((report, error) =>
    bridge.core.zedc_average_curves(
      putDesign(bridge, design, curves.length),
      putSample(bridge, "curves", values),
      length,
      report,
      error,
    ),
  ).cells;
}
