/** The first screen. */
import type { Source } from "../engine/protocol.ts";
import { EXAMPLES } from "../state/sources.ts";
import { button, h } from "../ui/dom.ts";

export function startView(chooseFiles: () => void, open: (source: Source) => void): HTMLElement {
  const examples = Object.entries(EXAMPLES).map(([id, example]) =>
    h(
      "button",
      { type: "button", class: "example", "data-example": id, onclick: () => open(example.source()) },
      h("b", {}, example.title),
      h("span", {}, example.detail),
    ),
  );
  return h(
    "section",
    { class: "start" },
    h("h2", {}, "Arterial impedance from your pressure and flow recordings"),
    h(
      "p",
      { class: "lead" },
      "Zedc finds the beats and computes input and characteristic impedance by every published method, right in this browser: your files stay on this computer.",
    ),
    h(
      "div",
      { class: "dropzone" },
      h("p", {}, h("b", {}, "Drop a recording here")),
      button("Choose a file", chooseFiles, { class: "primary" }),
      h(
        "p",
        { class: "note" },
        "CSV or text, also from LabChart, AcqKnowledge or WebPlotDigitizer. If pressure and flow are in two files, give both. You can also paste cells from a spreadsheet.",
      ),
    ),
    h("h3", {}, "Or try an example"),
    h("div", { class: "examples" }, ...examples),
  );
}
