/** While a row is open: the way back to the study, and to the rows before and after it. */
import type { Context } from "../state/context.ts";
import { button, h } from "../ui/dom.ts";
import { isAbsent, type Row } from "./row.ts";
import type { Study } from "./study.ts";

export function studyNavigation({ session }: Context, study: Study, showStudy: () => void): HTMLElement {
  /** The segment that was last asked for. It stands in while another one, or the whole, is still shown. */
  let asked: Row | undefined;

  function neighbour(by: 1 | -1): Row | undefined {
    const rows = study.rows.filter(({ recording }) => !isAbsent(recording));
    const source = session.latest?.source;
    const own = rows.filter(({ recording }) => recording.source === source);
    const shown = session.shown?.source === source && !session.pending ? session.shown?.segment : undefined;
    const here = own.find((row) => row.segment === shown) ?? own.find(({ key }) => key === asked?.key);
    // From the whole of a recording with segments, its own rows are passed over.
    const from = here ?? own.at(by > 0 ? -1 : 0);
    return from && rows[rows.indexOf(from) + by];
  }

  const steps = ([-1, 1] as const).map((by) => {
    const go = (): void => {
      asked = neighbour(by);
      if (asked) study.open(asked);
    };
    return { by, element: button(by < 0 ? "Previous" : "Next", go) };
  });
  const element = h(
    "div",
    { class: "toolbar", hidden: true },
    button("Back to the study", showStudy, { class: "primary" }),
    ...steps.map((step) => step.element),
  );
  session.subscribe(() => {
    element.hidden = !study.recordingOf(session.latest?.source);
    if (element.hidden) return;
    for (const { by, element } of steps) {
      const row = neighbour(by);
      // Not `disabled`, which would drop the keyboard's focus at the last row.
      element.setAttribute("aria-disabled", String(!row));
      element.title = row?.name ?? "";
    }
  });
  return element;
}
