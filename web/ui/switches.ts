/** Whatever shows one of several things, and so is part of the page's address: a row of tabs, the manual's contents. */

export interface Switch {
  /** A fixed word, never a user's text. */
  readonly selected: string;
  /** False if there is no such key now. */
  goTo(key: string): boolean;
}

/** It does not leave a shadow tree, so the host of an embedded view never hears it. */
export const MOVED = "zedc-moved";

const switches = new WeakMap<Element, Switch>();

/** Gives the function to call when the user has moved it. */
export function registerSwitch(element: HTMLElement, control: Switch): () => void {
  element.toggleAttribute("data-switch", true);
  switches.set(element, control);
  return () => element.dispatchEvent(new Event(MOVED, { bubbles: true }));
}

export function switchesInView(): Switch[] {
  return [...document.querySelectorAll("[data-switch]")].flatMap(
    (element) => (!element.closest("[hidden]") && switches.get(element)) || [],
  );
}
