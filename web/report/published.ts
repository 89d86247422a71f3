/** Published values to set beside a result. They are of one site and one kind of subject, and say so. */
import type { Result } from "../../wasm/library/index.ts";
import type { Context } from "../state/context.ts";
import { DisplayUnit } from "../state/units.ts";

/** Mean and standard error in dyn·s/cm⁵, from the abstract of Murgo et al. 1980. */
const MURGO = { zc: [47, 4], resistance: [1137, 39] } as const;

/** Whether the subject is an adult only the user knows, so they are shown on request. */
export function hasPublishedValues({ sensors, impedance }: Result): boolean {
  return sensors.site === "aorta" && impedance?.unit === "mmHg·s/mL";
}

export function publishedValues(context: Context): string {
  const shown = context.standardUnit("mmHg·s/mL");
  const asPublished = context.session.dictionary.units["mmHg·s/mL"]?.shown_as.cgs?.factor ?? Number.NaN;
  const unit = new DisplayUnit(shown.name, shown.factor / asPublished);
  // No more digits than were published.
  const digits = (value: number): number => Math.min(String(value).length, unit.factor === 1 ? 4 : 3);
  const text = (values: readonly number[]): string =>
    `${values.map((value) => unit.format(value, digits(value))).join(" ± ")} ${unit.name}`;
  return `In the ascending aorta of 18 catheterized patients in whom no heart disease was found, Zc was ${text(MURGO.zc)} and resistance ${text(MURGO.resistance)} (mean ± standard error; Murgo et al., Circulation 1980;62:105–116). These are one group's means, by a catheter with sensors at its tip. They are no normal range and no ground for a diagnosis: other ages, instruments and methods give other values.`;
}
