/** Everything about one analysis, on pages that print. */

import { isDefault } from "../../wasm/library/defaults.ts";
import { describeUse } from "../../wasm/library/format.ts";
import { methodsText, type Result, type Warning, type Zc } from "../../wasm/library/index.ts";
import { type Value, valuesOf } from "../../wasm/library/values.ts";
import type { Context, View } from "../state/context.ts";
import { shownName } from "../state/session.ts";
import { button, type Child, fill, h, table } from "../ui/dom.ts";
import { copyButton } from "../ui/download.ts";
import { readQuantity, valueText } from "../ui/quantities.ts";
import { badge, NO_FAULT, otherWarnings } from "../verdict/verdict.ts";
import { reportFigures } from "./figures.ts";

function section(title: string, ...children: Child[]): HTMLElement {
  return h("section", {}, h("h3", {}, title), ...children);
}

function warningSection(title: string, warnings: Warning[], otherwise?: string): Child {
  if (warnings.length === 0) return otherwise && section(title, h("p", {}, otherwise));
  return section(title, h("ul", {}, ...warnings.map(({ message }) => h("li", {}, message))));
}

function pairs(entries: [string, string][], style = "facts"): HTMLElement {
  return h(
    "dl",
    { class: style },
    ...entries.map(([term, text]) => h("div", {}, h("dt", {}, term), h("dd", {}, text))),
  );
}

/** One note for each reason, which names all the values that it leaves unsure or missing. */
function explanations(values: Value[]): HTMLElement[] {
  const notes = new Map<string, { lead: string; labels: string[]; why: string }>();
  for (const { value, reason = "", doubt, label } of values) {
    if (!doubt && value !== null) continue;
    const [lead, why] = doubt ? ["Unsure (?):", doubt] : ["None for", reason];
    const note = notes.get(lead + why) ?? { lead, labels: [], why };
    note.labels.push(label);
    notes.set(lead + why, note);
  }
  return [...notes.values()].map(({ lead, labels, why }) =>
    h("p", { class: "note" }, `${lead} ${labels.join("; ")}. ${why}`),
  );
}

function valueSection(context: Context, key: string, title: string, all: Value[]): Child {
  const values = all.filter(({ path, detail }) => path.startsWith(`${key}.`) && !detail);
  // The title says what the prefix would.
  const prefix = `${context.session.dictionary.objects[key]?.prefix}: `;
  const known = values.filter(({ value }) => value !== null);
  return (
    values.length > 0 &&
    section(
      title,
      pairs(
        known.map((each) => [
          each.label.replace(prefix, ""),
          `${valueText(context, each)} ${context.standardUnit(each.unit).name}`,
        ]),
      ),
      ...explanations(values),
    )
  );
}

function zcSection(context: Context, zc: Zc): HTMLElement {
  const unit = context.unit("mmHg·s/mL");
  const text = (value: number | null | undefined): string => (typeof value === "number" ? unit.format(value) : "none");
  const { value, low, high, reason } = zc.recommended;
  const rows: Child[][] = [
    [
      h("b", {}, "Recommended"),
      h("b", {}, text(value)),
      "Zedc",
      value === null ? reason : `95% interval ${text(low)} to ${text(high)}`,
    ],
  ];
  for (const domain of ["frequency", "time"] as const) {
    const { mean, sd, count } = zc[`${domain}_domain`];
    rows.push([h("b", {}, `Mean, ${domain} domain`), h("b", {}, text(mean)), "", `${count} methods, SD ${text(sd)}`]);
    for (const method of Object.values(zc.methods))
      if (method.domain === domain)
        rows.push([
          method.label,
          `${text(method.value)}${method.sd ? ` ± ${text(method.sd)}` : ""}`,
          method.source,
          describeUse(method),
        ]);
  }
  return section(context.session.dictionary.sections.zc.title, table(["Method", unit.name, "Source", "Notes"], rows));
}

function segmentsSection(context: Context, { segments }: Result): HTMLElement {
  const rows = segments.map(({ name, start_s, end_s, result, error }): Child[] => {
    const zc = result && readQuantity(context, result, "zc.recommended.value");
    return [
      name,
      zc?.text ? `${zc.text} ${zc.unit}` : "none",
      `${start_s} to ${end_s}`,
      result ? badge(result.quality.verdict) : error?.message,
    ];
  });
  return section(
    "Segments",
    table(["Segment", "Zc, recommended", "Time (s)", "Verdict"], rows),
    h(
      "p",
      { class: "note" },
      "All else in this report is of the whole recording. Choose a segment for its own report.",
    ),
  );
}

function settingsSection({ session: { dictionary } }: Context, { settings }: Result): HTMLElement {
  const entries = Object.entries(settings);
  const list = (usual: boolean): string =>
    entries
      .filter(([key, value]) => isDefault(key, value, dictionary) === usual && value !== null && String(value) !== "")
      .map(([key, value]) => `${key} = ${value}`)
      .join("; ");
  return section(
    "Settings",
    h("p", {}, `Changed: ${list(false) || "none"}.`),
    h("p", { class: "note" }, `Defaults: ${list(true)}. The others are not set.`),
  );
}

function provenance({ session: { shown } }: Context, { version, input, recording }: Result): HTMLElement {
  const channels = Object.entries(recording.channels).map(
    ([role, { name, column, unit }]) => `${role}: ${name || `column ${column}`}${unit ? ` in ${unit}` : ""}`,
  );
  return pairs(
    [
      ["Software", `Zedc ${version}. For research and teaching; not a certified medical device.`],
      ["Date", new Date().toLocaleDateString("sv")],
      [
        "Signals",
        `${channels.join("; ")}. ${recording.samples} samples at ${Number(recording.sample_rate_hz.toPrecision(6))} Hz.`,
      ],
      ...input.map(({ sha256 }, i): [string, string] => [
        input.length > 1 ? `SHA-256 of ${shown?.source.files[i]?.name}` : "SHA-256",
        sha256,
      ]),
    ],
    "provenance",
  );
}

export function reportView(context: Context): View {
  const sheet = h("article", { class: "card paper report" });
  const methods = h("div", { class: "methods-text" });
  const actions = h(
    "div",
    { class: "controls screen-only" },
    button("Print or save as PDF", () => window.print(), { class: "primary" }),
    copyButton("Copy the methods paragraph", methods),
  );
  return {
    element: h("div", { class: "stack" }, actions, sheet),
    update(result) {
      const values = valuesOf(result, context.session.dictionary);
      const { paragraph, references } = methodsText(result);
      const { quality, warnings } = result;
      const skipped = Object.entries(result.skipped);
      fill(methods, h("p", {}, paragraph), ...references.map((reference) => h("p", { class: "note" }, reference)));
      fill(
        sheet,
        h("h2", {}, `Report: ${shownName(context.session)}`),
        h(
          "div",
          { class: `verdict ${quality.verdict}` },
          badge(quality.verdict),
          h("p", {}, quality.reason ?? NO_FAULT),
        ),
        provenance(context, result),
        warningSection("Warnings", otherWarnings(result), quality.reason ? "No others." : "None."),
        result.segments.length > 0 && segmentsSection(context, result),
        result.zc && zcSection(context, result.zc),
        ...Object.entries(context.session.dictionary.sections).map(
          ([key, { title }]) => key !== "zc" && valueSection(context, key, title, values),
        ),
        skipped.length > 0 &&
          section(
            "Not computed",
            ...[...new Set(skipped.map(([, why]) => why))].map((reason) =>
              h(
                "p",
                {},
                `${skipped
                  .filter(([, why]) => why === reason)
                  .map(([name]) => name)
                  .join(", ")}: ${reason}`,
              ),
            ),
          ),
        h("div", { class: "figures" }, ...reportFigures(context, result, sheet)),
        warningSection(
          "Notes",
          warnings.filter(({ severity }) => severity === "note"),
        ),
        section("Methods", methods),
        settingsSection(context, result),
      );
    },
  };
}
