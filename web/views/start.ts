/** The first screen. */
import { EXAMPLES, type Example } from "../state/sources.ts";
import type { StudyExampleId } from "../study/examples.ts";
import { button, h } from "../ui/dom.ts";

export interface StartActions {
  chooseFiles(): void;
  openExample(id: string): void;
  openStudyExample(id: StudyExampleId): void;
  openLab(): void;
}

const EXPERIMENT = { title: "Study of six dogs (simulated)", detail: "Three conditions each, with paired tests" };

function exampleButton(
  id: string,
  { title, detail }: Pick<Example, "title" | "detail">,
  open: () => void,
): HTMLElement {
  return h(
    "button",
    { type: "button", class: "example", "data-example": id, onclick: open },
    h("b", {}, title),
    h("span", {}, detail),
  );
}

export function startView(actions: StartActions): HTMLElement {
  const examples = [
    ...Object.entries(EXAMPLES).map(([id, example]) => exampleButton(id, example, () => actions.openExample(id))),
    exampleButton("dogs", EXPERIMENT, () => actions.openStudyExample("dogs")),
  ];
  return h(
    "section",
    { class: "start" },
    h("h2", {}, "Arterial impedance from pressure and flow"),
    h(
      "p",
      { class: "lead" },
      "Zedc finds the beats in your recording and computes its impedance, waves and energy right in this browser: your files stay on this computer.",
    ),
    h(
      "div",
      { class: "dropzone" },
      h("p", {}, h("b", {}, "Drop a recording here")),
      button("Choose a file", actions.chooseFiles, { class: "primary" }),
      h(
        "p",
        { class: "note" },
        "CSV or text, also from LabChart or AcqKnowledge, or a picture of a Doppler sweep. Pressure and flow may come in two files, together or one after the other. Many files or a folder make a study, and a project file goes on where you stopped. Or paste cells from a spreadsheet.",
      ),
    ),
    h("h3", {}, "Or try an example"),
    h("div", { class: "examples" }, ...examples),
    h(
      "p",
      { class: "note" },
      "New to impedance? ",
      button("Open the lab", actions.openLab, { class: "link" }),
      " and move the sliders of a virtual artery.",
    ),
  );
}
