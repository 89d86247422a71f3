/** Saves a chart as SVG or PNG, and shows it first as it will be. */
import { button, fill, h } from "../ui/dom.ts";
import { download } from "../ui/download.ts";
import { figureForm } from "./figure-form.ts";
import { drawSvg, type Figure, pngFile, svgFile } from "./picture.ts";
import type { PlotSpec } from "./spec.ts";

export function openFigureDialog(title: string, spec: PlotSpec, opener: HTMLElement): void {
  const form = figureForm(title, spec);
  const paper = h("div", { class: "paper figure-preview" });
  const problem = h("p", { class: "figure-problem", role: "alert" });
  const figure = (): Figure => ({ title, spec, paper, ...form.read() });

  async function savePng(): Promise<void> {
    const png = await pngFile(figure(), form.read().dpi).catch(() => undefined);
    if (png) download(title, "png", png);
    else problem.textContent = "This browser cannot make a PNG so large. Choose fewer dpi, or save an SVG.";
  }

  const saving = [
    button("Save SVG", () => download(title, "svg", svgFile(figure())), { class: "primary", autofocus: true }),
    button("Save PNG", savePng),
  ];

  function preview(): void {
    problem.textContent = "";
    try {
      const drawing = drawSvg(figure());
      form.accept(drawing);
      fill(paper, drawing.svg);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      problem.textContent = error.message;
    }
    for (const each of saving) each.disabled = problem.textContent !== "";
  }

  const dialog = h(
    "dialog",
    { class: "figure-dialog", "aria-label": `Figure: ${title}`, oninput: preview, onclose: () => dialog.remove() },
    h("h2", {}, title),
    paper,
    form.element,
    problem,
    h(
      "div",
      { class: "figure-actions" },
      ...saving,
      button("Close", () => dialog.close()),
    ),
  );
  // Not beside the chart, whose view may be rebuilt meanwhile.
  (opener.closest(".embed") ?? document.body).append(dialog);
  preview();
  dialog.showModal();
}
