/** Choosing one of the study's quantities. */
import { columnKey, type Heading } from "../../wasm/library/values.ts";
import { field, h, type Option, setOptions } from "../ui/dom.ts";
import { type Chosen, type Cohort, chosenOf, type Desk, headingAt } from "./cohort.ts";

/** Until the user chooses, the first of these that the study has is taken. */
const PREFERRED = {
  compared: [
    "zc.recommended.value",
    "pressure_only.reflection_magnitude",
    "pressure_only.zc_normalized",
    "mgd.augmentation_index",
  ],
  firstMethod: ["zc.frequency_domain.mean", "mgd.zc_normalized"],
  secondMethod: ["zc.time_domain.mean", "mgd.triangle.zc_normalized"],
};
type Role = keyof typeof PREFERRED;

function hasNumbers({ rows }: Cohort, heading: Heading): boolean {
  return rows.some(({ values }) => typeof values.get(columnKey(heading))?.value === "number");
}

export function chosenFor(desk: Desk, cohort: Cohort, role: Role): Chosen {
  const heading = [
    cohort.headings.find((each) => columnKey(each) === desk.choices[role]),
    ...PREFERRED[role].map((path) => headingAt(cohort, path)).filter((each) => each && hasNumbers(cohort, each)),
    cohort.headings[0],
  ].find(Boolean);
  if (!heading) throw new Error("No recording has a value yet.");
  return chosenOf(desk, heading);
}

export function quantityOptions({ context }: Desk, headings: Heading[]): Option[] {
  return headings.map((each) => [columnKey(each), context.standardUnit(each.unit).title(each.label)]);
}

export function quantityPicker(
  desk: Desk,
  label: string,
  role: Role,
): { element: HTMLElement; update(cohort: Cohort): Chosen } {
  const select = h("select", { onchange: () => desk.choose({ [role]: select.value }) });
  const element = field(label, select);
  element.classList.add("long");
  return {
    element,
    update(cohort) {
      const chosen = chosenFor(desk, cohort, role);
      setOptions(select, quantityOptions(desk, cohort.headings), columnKey(chosen));
      return chosen;
    },
  };
}
