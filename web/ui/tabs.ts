/** Tabs whose panels are built when they are first shown. Their keys go into the page's address. */
import { h } from "./dom.ts";
import { registerSwitch } from "./switches.ts";

export interface Tabs<Key extends string, Panel> {
  list: HTMLElement;
  panels: HTMLElement;
  readonly selected: Key;
  /** The selected tab's panel. */
  readonly panel: Panel;
  select(key: Key): void;
  /** Hides the other tabs, and goes to the first if that is a new one or the selected one is gone. */
  offer(keys: readonly Key[]): void;
}

export type TabPlan<Panel> = { label: string; create(): Panel };

const STEPS: Record<string, number> = { ArrowRight: 1, ArrowLeft: -1 };
let lastId = 0;

export function createTabs<Key extends string, Panel extends { element: HTMLElement }>(
  label: string,
  plans: Record<Key, TabPlan<Panel>>,
  onSelect: () => void,
): Tabs<Key, Panel> {
  const id = `tabs-${++lastId}`;
  const keys = Object.keys(plans) as Key[];
  const built = new Map<Key, Panel>();
  const panels = h("div", { id, role: "tabpanel" });
  let offered: readonly Key[] = keys;
  let selected = keys[0] as Key;

  const choose = (key: Key): void => {
    show(key);
    onSelect();
    announceMove();
  };
  const buttons = new Map(
    keys.map((key) => [
      key,
      h(
        "button",
        { type: "button", role: "tab", id: `${id}-${key}`, "aria-controls": id, onclick: () => choose(key) },
        plans[key].label,
      ),
    ]),
  );
  const list = h("div", { role: "tablist", class: "tabs", "aria-label": label }, ...buttons.values());
  const announceMove = registerSwitch(list, {
    get selected() {
      return selected;
    },
    goTo(wanted) {
      const key = offered.find((each) => each === wanted);
      if (key && key !== selected) choose(key);
      return key !== undefined;
    },
  });
  list.addEventListener("keydown", (event) => {
    // With Alt or Cmd, the arrows are the browser's Back and Forward.
    const next =
      event.key in STEPS &&
      !event.altKey &&
      !event.metaKey &&
      offered.at((offered.indexOf(selected) + (STEPS[event.key] ?? 0)) % offered.length);
    if (!next) return;
    choose(next);
    buttons.get(next)?.focus();
  });

  function panelOf(key: Key): Panel {
    const panel = built.get(key) ?? plans[key].create();
    built.set(key, panel);
    return panel;
  }

  function show(key: Key): void {
    selected = key;
    for (const [other, tab] of buttons) {
      tab.setAttribute("aria-selected", String(other === key));
      tab.tabIndex = other === key ? 0 : -1;
    }
    panels.setAttribute("aria-labelledby", `${id}-${key}`);
    const { element } = panelOf(key);
    if (!element.parentNode) panels.append(element);
    for (const panel of built.values()) panel.element.hidden = panel.element !== element;
  }

  show(selected);
  return {
    list,
    panels,
    get selected() {
      return selected;
    },
    get panel() {
      return panelOf(selected);
    },
    select: choose,
    offer(available) {
      const first = available[0] !== offered[0] || !available.includes(selected) ? available[0] : undefined;
      offered = available;
      for (const [key, tab] of buttons) tab.hidden = !available.includes(key);
      if (first) show(first);
    },
  };
}
