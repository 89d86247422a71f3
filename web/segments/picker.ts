/** Which segment every view shows, and the means to show another. */
import type { Context } from "../state/context.ts";
import { button, h, refill } from "../ui/dom.ts";
import { swatch } from "./colors.ts";

export function segmentPicker({ session }: Context): HTMLElement {
  const element = h("div", { class: "segment-picker screen-only", role: "group", "aria-label": "Shown", hidden: true });
  let drawn = "";

  function choice(label: string, name: string | undefined, title?: string): HTMLButtonElement {
    const pressed = String(name === session.shown?.segment);
    return button(label, () => session.choose(name), { "aria-pressed": pressed, "data-key": `=${name ?? ""}`, title });
  }

  session.subscribe(() => {
    const segments = session.whole?.result.segments ?? [];
    const state = JSON.stringify([
      session.shown?.segment,
      segments.map((one) => [one.name, one.start_s, one.end_s, one.error]),
    ]);
    if (state === drawn) return;
    drawn = state;
    element.hidden = segments.length === 0;
    const choices = segments.map(({ name, start_s, end_s, error }, index) => {
      const one = choice(name, name, error?.message ?? `${start_s} to ${end_s} s`);
      one.disabled = Boolean(error);
      one.prepend(swatch(index));
      return one;
    });
    refill(element, choice("Whole recording", undefined), ...choices);
    const pressed = element.querySelector<HTMLElement>('[aria-pressed="true"]');
    if (pressed) element.scrollLeft = pressed.offsetLeft - (element.clientWidth - pressed.offsetWidth) / 2;
  });
  return element;
}
