/** Building elements. Text only ever becomes text nodes, so nothing from a file can act as markup. */
export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => void)>;

function present(children: Child[]): (Node | string)[] {
  return children.filter((child): child is Node | string => Boolean(child));
}

/** An attribute whose value is a function, such as `onclick`, becomes a listener. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...present(children));
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...present(children));
}

/** After the change, gives the focus back to the control with the same `data-key`. */
export function keepingFocus(element: Element, change: () => void): void {
  const focused = element.querySelector<HTMLElement>(":focus")?.dataset.key;
  change();
  if (focused)
    element.querySelector<HTMLElement>(`[data-key="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
}

/** Also keeps open what was unfolded, by its `data-fold`. */
export function refill(element: Element, ...children: Child[]): void {
  const folds = (): HTMLDetailsElement[] => [...element.querySelectorAll<HTMLDetailsElement>("[data-fold]")];
  const open = folds().flatMap((fold) => (fold.open ? fold.dataset.fold : []));
  keepingFocus(element, () => {
    fill(element, ...children);
    for (const fold of folds()) fold.open = open.includes(fold.dataset.fold);
  });
}

export function button(label: string, onclick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  return h("button", { type: "button", onclick, ...attributes }, label);
}

export type Option = [value: string, label: string];

/** Leaves the list alone when it is unchanged, so that an open menu stays open. */
export function setOptions(select: HTMLSelectElement, options: Option[], value: string): void {
  const signature = JSON.stringify(options);
  if (select.dataset.options !== signature)
    fill(select, ...options.map(([key, label]) => h("option", { value: key }, label)));
  select.dataset.options = signature;
  select.value = value;
}

export function field(label: string, control: HTMLElement, title?: string): HTMLLabelElement {
  return h("label", { class: "field", title }, h("span", {}, label), control);
}

export function card(title: string, lead: string, ...children: Child[]): HTMLElement {
  return h("section", { class: "card" }, h("h2", {}, title), lead && h("p", { class: "lead" }, lead), ...children);
}

/** A wide table scrolls on its own, also by keyboard. */
export function scroller(label: string, ...children: Child[]): HTMLElement {
  return h("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": label }, ...children);
}

export function table(head: Child[], rows: Child[][]): HTMLTableElement {
  return h(
    "table",
    {},
    h("thead", {}, h("tr", {}, ...head.map((cell) => h("th", { scope: "col" }, cell)))),
    h("tbody", {}, ...rows.map((row) => h("tr", {}, ...row.map((cell) => h("td", {}, cell))))),
  );
}
