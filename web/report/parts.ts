/** What the first page and the appendix are both made of. */
import type { Warning } from "../../wasm/library/index.ts";
import { type Child, h } from "../ui/dom.ts";

export type Fact = [term: string, text: string];

export function section(title: string, ...children: Child[]): HTMLElement {
  return h("section", {}, h("h3", {}, title), ...children);
}

export function note(text: string): HTMLElement {
  return h("p", { class: "note" }, text);
}

/** Numbers stand in columns, and sentences each on a line. */
export function facts(style: "numbers" | "sentences", entries: Fact[]): HTMLElement {
  return h(
    "dl",
    { class: `facts ${style}` },
    ...entries.map(([term, text]) => h("div", {}, h("dt", {}, term), h("dd", {}, text))),
  );
}

export function messageList(warnings: Warning[]): HTMLElement | false {
  const item = ({ severity, message }: Warning): HTMLElement =>
    h("li", {}, severity === "serious" && h("b", {}, "Serious: "), message);
  return warnings.length > 0 && h("ul", {}, ...warnings.map(item));
}

/** Cuts out the middle, since names that belong together often differ only at the end. */
export function shortened(text: string, most: number): string {
  const letters = [...text];
  const half = Math.floor(most / 2);
  return letters.length <= most ? text : `${letters.slice(0, half).join("")}…${letters.slice(1 - half).join("")}`;
}
