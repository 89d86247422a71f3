/** Parts of the dialog that change in place, so that the focus stays and nothing is read out twice. */
import { button, fill } from "../ui/dom.ts";

export function say(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** A row of buttons, of which one is marked by `state`. */
export function showChoices(
  holder: HTMLElement,
  state: "aria-pressed" | "aria-current",
  labels: string[],
  chosen: number,
  choose: (index: number) => void,
): void {
  if (holder.textContent !== labels.join("")) fill(holder, ...labels.map((label, i) => button(label, () => choose(i))));
  for (const [i, each] of [...holder.children].entries()) each.setAttribute(state, String(i === chosen));
}
