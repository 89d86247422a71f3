/** While a row is open: the way back to the study, and to the rows before and after it. */
import type { Context } from "../state/context.ts";
import { button, h } from "../ui/dom.ts";
import type { Study } from "./study.ts";

export function studyNavigation({ session }: Context, study: Study, showStudy: () => void): HTMLElement {
  const place = (): number => study.rows.findIndex(({ source }) => source === session.latest?.source);
  const step = (by: number) => (): void => {
    const row = study.rows[place() + by];
    if (row) study.open(row);
  };
  const [previous, next] = [button("Previous", step(-1)), button("Next", step(1))];
  const element = h(
    "div",
    { class: "toolbar", hidden: true },
    button("Back to the study", showStudy, { class: "primary" }),
    previous,
    next,
  );
  session.subscribe(() => {
    element.hidden = place() < 0;
    previous.disabled = place() === 0;
    next.disabled = place() === study.rows.length - 1;
  });
  return element;
}
