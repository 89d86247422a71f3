/** Hides the controls of a <zedc-view> that were not asked for. */

/** One control, or a row of them. */
const HOLDERS = ".field, .check, .controls, .knobs, .measured";

/** Marks what holds a wanted control, also in views that are built later. Firefox has `:has()` only from 121. */
function markWanted(element: HTMLElement, names: string[]): void {
  const wanted = names.map((name) => `[name="${name}"]`).join(", ");
  const mark = (): void => {
    for (const holder of element.querySelectorAll(HOLDERS))
      holder.toggleAttribute("data-wanted", holder.querySelector(wanted) !== null);
  };
  new MutationObserver(mark).observe(element, { childList: true, subtree: true });
  mark();
}

/** Gives the styles that do it. `names` are those of all settings and sliders. */
export function hideControls(element: HTMLElement, shows: (name: string) => boolean, names: string[]): string {
  const wanted = names.filter(shows);
  if (!shows("settings") && wanted.length > 0) markWanted(element, wanted);
  const hidden = [
    !shows("views") && ".tabs",
    !shows("export") && ".chart-tools",
    !shows("cases") && ".cases",
    !shows("settings") &&
      `:is(${HOLDERS}):not([data-wanted]), .controls > button, .controls > .buttons, .warnings button, .verdict button`,
  ].filter(Boolean);
  const noKnobs =
    !shows("settings") && wanted.length === 0
      ? ".lab { display: flex; flex-direction: column; align-items: stretch }"
      : "";
  return hidden.length > 0 ? `${hidden.join(", ")} { display: none } ${noKnobs}` : "";
}
