/** The name of the shown recording, the means to save its results, and the way back to unsaved ones. */
import { flowMenu } from "../pairing/buttons.ts";
import { valuesCsv } from "../report/values-csv.ts";
import type { Context } from "../state/context.ts";
import type { Corrections } from "../state/corrections.ts";
import { isTraced } from "../tracing/traced.ts";
import { button, h, refill } from "../ui/dom.ts";
import { download } from "../ui/download.ts";
import { menu } from "../ui/menu.ts";

export function titleBar(
  context: Context,
  corrections: Corrections,
  saveProject: HTMLElement,
  ...extras: HTMLElement[]
): HTMLElement {
  const { session } = context;
  const name = h("h2", { class: "source", tabindex: -1 });
  const earlier = h("div", { class: "earlier" });

  async function saveResult(): Promise<void> {
    await session.settle();
    const { whole } = session;
    if (!whole) return;
    download(`${whole.source.name} zedc`, "json", JSON.stringify(whole.result));
    // A traced curve is in no file of the user's, so only a project keeps it.
    if (!whole.source.files.some(isTraced)) corrections.settle(whole);
  }

  async function saveValues(): Promise<void> {
    await session.settle();
    const { whole } = session;
    if (whole) download(`${whole.source.name} values`, "csv", valuesCsv(context, whole));
  }

  const saving = menu("Save", [
    [saveProject, "All your work and the recordings themselves, in one file. Drop it here to go on."],
    [button("Save result", saveResult), "JSON with every value, setting and correction, but not the recording."],
    [button("Values as CSV", saveValues), "For a spreadsheet, in the units on display."],
  ]);
  const element = h(
    "div",
    { class: "title screen-only", hidden: true },
    name,
    h("div", { class: "toolbar" }, ...extras, flowMenu(context), saving),
    earlier,
  );
  session.subscribe(() => {
    const { shown } = session;
    element.hidden = !shown;
    name.textContent = shown?.source.name ?? "";
    refill(
      earlier,
      ...corrections.apartFrom(shown?.source).map((job) =>
        h(
          "p",
          { class: "note" },
          `${job.source.name} has unsaved corrections. `,
          button("Go back to it", () => session.open(job.source, job.settings), { class: "link" }),
          " · ",
          button("Discard them", () => corrections.settle(job), { class: "link" }),
        ),
      ),
    );
  });
  return element;
}
