/** Undo and Redo: their buttons, their keys, and a word on what they did. */
import type { Direction } from "../state/history.ts";
import type { Undo } from "../state/undo.ts";
import { h } from "./dom.ts";

const WORDS = {
  undo: { verb: "Undo", done: "Undone", sign: "↶", keys: "Control+Z Meta+Z" },
  redo: { verb: "Redo", done: "Redone", sign: "↷", keys: "Control+Shift+Z Meta+Shift+Z Control+Y" },
};
const DIRECTIONS = ["undo", "redo"] as const;
const TELLING_MS = 2500;
/** These have an undo of their own, or hide the page that would change. */
const KEEPS_THE_KEYS = 'textarea, dialog, input:not([type="range"], [type="checkbox"], [type="radio"])';

export function directionOf(event: KeyboardEvent): Direction | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  // A keyboard without Latin letters has its shortcuts where an American one has.
  const letter = (/^\p{ASCII}$/u.test(event.key) ? event.key : event.code.replace("Key", "")).toLowerCase();
  if (letter === "z") return event.shiftKey ? "redo" : "undo";
  return letter === "y" && event.ctrlKey ? "redo" : undefined;
}

/** `page` gives the key of the part of Zedc that is in view. */
export function undoButtons(undo: Undo, page: () => string): { element: HTMLElement; update(): void } {
  const told = h("p", { class: "told", role: "status" });
  let timer: number | undefined;

  async function go(direction: Direction): Promise<void> {
    const name = await undo.go(page(), direction);
    if (name === undefined) return;
    update();
    // What changed may be out of sight.
    told.textContent = `${WORDS[direction].done}: ${name}`;
    clearTimeout(timer);
    timer = window.setTimeout(() => told.replaceChildren(), TELLING_MS);
  }

  const controls = DIRECTIONS.map((direction) => {
    const { sign, keys } = WORDS[direction];
    const label = h("span");
    const attributes = { type: "button", class: direction, "aria-keyshortcuts": keys, onclick: () => go(direction) };
    return { direction, label, button: h("button", attributes, sign, label) };
  });
  const element = h("div", { class: "history" }, ...controls.map(({ button }) => button), told);

  function update(): void {
    const history = undo.historyOn(page());
    element.classList.toggle("idle", !DIRECTIONS.some((direction) => history?.nameOf(direction) !== undefined));
    for (const { direction, label, button } of controls) {
      const name = history?.nameOf(direction);
      const text = name === undefined ? WORDS[direction].verb : `${WORDS[direction].verb}: ${name}`;
      if (button.title === text) continue;
      label.textContent = button.title = text;
      button.setAttribute("aria-label", text);
      // A disabled button would drop the keyboard's focus after the last step.
      button.setAttribute("aria-disabled", String(name === undefined));
    }
  }

  addEventListener("keydown", (event) => {
    const direction = directionOf(event);
    if (!direction || (event.target instanceof Element && event.target.closest(KEEPS_THE_KEYS))) return;
    event.preventDefault();
    void go(direction);
  });
  return { element, update };
}
