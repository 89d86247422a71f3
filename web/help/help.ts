/** The manual, which the build packs into the page. */
import { button, fill, h } from "../ui/dom.ts";
import { registerSwitch } from "../ui/switches.ts";
import type { Page } from "../views/analysis-page.ts";
import { selfCheck } from "./self-check.ts";

export interface Help extends Page {
  /** "input", or "input#damage". */
  open(address: string): void;
}

const FIRST_PAGE = "first-analysis";
/** Stands for the # before a heading in the page's own address, which can have only one. */
const HEADING_MARK = ":";

async function unpackPages(): Promise<Map<string, HTMLTemplateElement>> {
  // The manual comes last in the page, and a link may lead here before it has been read.
  if (document.readyState === "loading") await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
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
  let selected = FIRST_PAGE;
  const announceMove = registerSwitch(contents, {
    get selected() {
      return selected;
    },
    goTo(key) {
      open(key);
      return true;
    },
  });

  async function show(): Promise<void> {
    const pages = await unpacked;
    const [wanted = "", heading] = selected.split(HEADING_MARK);
    const name = pages.has(wanted) ? wanted : FIRST_PAGE;
    fill(text, pages.get(name)?.content.cloneNode(true));
    for (const each of contents.querySelectorAll("button"))
      each.setAttribute("aria-current", String(each.dataset.page === name));
    text
      .querySelector(heading ? `#${CSS.escape(heading)}` : "h2")
      ?.scrollIntoView({ block: heading ? "start" : "nearest" });
  }

  function open(address: string): void {
    selected = address.replace("#", HEADING_MARK);
    announceMove();
    void show();
  }

  text.addEventListener("click", (event) => {
    const address = (event.target as Element).closest<HTMLElement>("[data-open]")?.dataset.open;
    if (!address) return;
    event.preventDefault();
    open(address);
  });
  void show();
  return {
    element: h("div", { class: "help" }, contents, h("div", { class: "stack" }, selfCheck(), text)),
    update() {},
    open,
  };
}
