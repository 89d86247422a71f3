/** The name of the shown recording, the means to save its results, and the way back to unsaved ones. */
import { toCsv } from "../../wasm/library/csv.ts";
import { valuesOf } from "../../wasm/library/values.ts";
import type { Context } from "../state/context.ts";
import type { Corrections } from "../state/corrections.ts";
import { button, h, refill } from "../ui/dom.ts";
import { download } from "../ui/download.ts";

export function titleBar({ session }: Context, corrections: Corrections, ...extras: HTMLElement[]): HTMLElement {
  const name = h("h2", { class: "source" });
  const earlier = h("div", { class: "earlier" });

  async function saveResult(): Promise<void> {
    await session.settle();
    const { whole } = session;
    if (!whole) return;
    download(`${whole.source.name} zedc`, "json", JSON.stringify(whole.result));
    corrections.settle(whole);
  }

  async function saveValues(): Promise<void> {
    await session.settle();
    const { shown } = session;
    if (!shown) return;
    const values = valuesOf(shown.result, session.dictionary).map(({ path, label, value, unit, reason, doubt }) => [
      path,
      label,
      doubt ? null : value,
      unit,
      doubt ? `Doubtful: ${value}. ${doubt}` : reason,
    ]);
    const warnings = shown.result.warnings.map(({ code, severity, message }) => [
      "warning",
      code,
      severity,
      null,
      message,
    ]);
    download(
      `${shown.source.name} values`,
      "csv",
      toCsv([
        ["key", "quantity", "value", "unit", "note"],
        ["file", "Recording", shown.source.name],
        ...values,
        ...warnings,
      ]),
    );
  }

  const element = h(
    "div",
    { class: "title screen-only", hidden: true },
    name,
    h(
      "div",
      { class: "toolbar" },
      button("Save result", saveResult, {
        title: "JSON with every value, setting and correction. Open it with the recording to go on.",
      }),
      button("Values as CSV", saveValues),
      ...extras,
    ),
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
