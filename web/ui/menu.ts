/** A button that unfolds a short list of actions, each with a line on what it does. */
import { button, h } from "./dom.ts";

export type MenuEntry = [action: HTMLElement, explanation: string];

export function menu(label: string, entries: MenuEntry[]): HTMLElement {
  const list = h(
    "div",
    { class: "menu-list" },
    ...entries.map(([action, explanation]) => h("div", {}, action, h("p", { class: "note" }, explanation))),
  );
  const opener = button(label, () => unfold(Boolean(list.hidden)));
  const element = h("div", { class: "menu" }, opener, list);

  function unfold(open: boolean): void {
    list.hidden = !open;
    opener.setAttribute("aria-expanded", String(open));
  }

  function leave(): void {
    unfold(false);
    opener.focus();
  }

  list.addEventListener("click", ({ target }) => (target as Element).closest("button") && leave());
  element.addEventListener("keydown", ({ key }) => key === "Escape" && leave());
  for (const type of ["pointerdown", "focusin"])
    addEventListener(type, (event) => event.composedPath().includes(element) || unfold(false));
  unfold(false);
  return element;
}
