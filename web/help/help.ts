/** The manual, which the build packs into the page. */
import { button, fill, h } from "../ui/dom.ts";
import type { Page } from "../views/analysis-page.ts";
import { selfCheck } from "./self-check.ts";

export interface Help extends Page {
  /** "input", or "input#damage". */
  open(address: string): void;
}

async function unpackPages(): Promise<Map<string, HTMLTemplateElement>> {
  const packed = document.querySelector<HTMLTemplateElement>("#manual")?.content.textContent ?? "";
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const html = await new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"))).text();
  const templates = new DOMParser().parseFromString(html, "text/html").querySelectorAll("template");
  return new Map(Array.from(templates, (page) => [page.dataset.page ?? "", page]));
}

export function helpPage(): Help {
  const text = h("article", { class: "card manual" });
  const contents = h("nav", { "aria-label": "Manual" });
  const unpacked = unpackPages().then((pages) => {
    for (const [name, page] of pages)
      contents.append(button(page.title, () => open(name), { class: "link", "data-page": name }));
    return pages;
  });

  async function open(address: string): Promise<void> {
    const [name = "", heading] = address.split("#");
    fill(text, (await unpacked).get(name)?.content.cloneNode(true));
    for (const each of contents.querySelectorAll("button"))
      each.setAttribute("aria-current", String(each.dataset.page === name));
    text.querySelector(heading ? `[id="${heading}"]` : "h2")?.scrollIntoView({ block: heading ? "start" : "nearest" });
  }

  text.addEventListener("click", (event) => {
    const address = (event.target as Element).closest<HTMLElement>("[data-open]")?.dataset.open;
    if (!address) return;
    event.preventDefault();
    void open(address);
  });
  void open("first-analysis");
  return {
    element: h("div", { class: "help" }, contents, h("div", { class: "stack" }, selfCheck(), text)),
    update() {},
    open,
  };
}
