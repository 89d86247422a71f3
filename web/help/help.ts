/** The manual, which the build puts into the page as templates. */
import { button, fill, h } from "../ui/dom.ts";
import type { Page } from "../views/analysis-page.ts";
import { selfCheck } from "./self-check.ts";

export interface Help extends Page {
  /** "input", or "input#damage". */
  open(address: string): void;
}

export function helpPage(): Help {
  const pages = new Map(
    Array.from(document.querySelectorAll<HTMLTemplateElement>("template[data-page]"), (page) => [
      page.dataset.page ?? "",
      page,
    ]),
  );
  const text = h("article", { class: "card manual" });
  const buttons = [...pages].map(([name, page]) =>
    button(page.title, () => open(name), { class: "link", "data-page": name }),
  );

  function open(address: string): void {
    const [name = "", heading] = address.split("#");
    fill(text, pages.get(name)?.content.cloneNode(true));
    for (const each of buttons) each.setAttribute("aria-current", String(each.dataset.page === name));
    text.querySelector(heading ? `[id="${heading}"]` : "h2")?.scrollIntoView({ block: heading ? "start" : "nearest" });
  }

  text.addEventListener("click", (event) => {
    const address = (event.target as Element).closest<HTMLElement>("[data-open]")?.dataset.open;
    if (!address) return;
    event.preventDefault();
    open(address);
  });
  open("first-analysis");
  return {
    element: h(
      "div",
      { class: "help" },
      h("nav", { "aria-label": "Manual" }, ...buttons),
      h("div", { class: "stack" }, selfCheck(), text),
    ),
    update() {},
    open,
  };
}
