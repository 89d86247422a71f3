/** Changes only what differs, which spares the browser the layout of the rest. */

function sameAttributes(old: Element, fresh: Element): boolean {
  const names = fresh.getAttributeNames();
  return (
    old.tagName === fresh.tagName &&
    old.attributes.length === names.length &&
    names.every((name) => name === "style" || old.getAttribute(name) === fresh.getAttribute(name))
  );
}

function patchNode(old: ChildNode, fresh: ChildNode): void {
  if (old.isEqualNode(fresh)) return;
  if (old instanceof Text && fresh instanceof Text) old.data = fresh.data;
  else if (old instanceof HTMLElement && fresh instanceof HTMLElement && sameAttributes(old, fresh)) {
    if (fresh.hasAttribute("style")) old.style.cssText = fresh.style.cssText;
    patch(old, ...fresh.childNodes);
  } else old.replaceWith(fresh);
}

/** Elements that stay keep their old listeners, so those must depend on nothing but the element's attributes. */
function patch(element: Element, ...children: ChildNode[]): void {
  const present = [...element.childNodes];
  for (const [i, fresh] of children.entries()) {
    const old = present[i];
    if (old) patchNode(old, fresh);
    else element.append(fresh);
  }
  for (const old of present.slice(children.length)) old.remove();
}

/** An element that is built only if it would look different from the one in its place. */
export interface Planned {
  /** All that its looks depend on. */
  looks: unknown[];
  build(): HTMLElement;
}

const signatures = new WeakMap<Element, string>();

export function patchPlanned(element: Element, plans: Planned[]): void {
  for (const [i, { looks, build }] of plans.entries()) {
    const [old, signature] = [element.children[i], JSON.stringify(looks)];
    if (old && signatures.get(old) === signature) continue;
    if (old) patchNode(old, build());
    else element.append(build());
    signatures.set(element.children[i] ?? element, signature);
  }
  while (element.children.length > plans.length) element.lastElementChild?.remove();
}
