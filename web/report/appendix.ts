/** All that the first page leaves out. It follows the dictionary, so a new section shows by itself. */
import { describeUse } from "../../wasm/library/format.ts";
import type { Dictionary, Result, SectionKey, Warning, Zc } from "../../wasm/library/index.ts";
import { type Value, valuesOf } from "../../wasm/library/values.ts";
import type { Context } from "../state/context.ts";
import { shownName } from "../state/session.ts";
import { type Child, h, table } from "../ui/dom.ts";
import { valueText } from "../ui/quantities.ts";
import { segmentTable } from "./answer.ts";
import { furtherFigures } from "./figures.ts";
import { imprint } from "./first-page.ts";
import { type Fact, facts, messageList, note, section } from "./parts.ts";
import { plainChoice, settingFacts } from "./plain.ts";

/** One note for each reason, which names all the values that it leaves unsure or missing. */
function explanations(values: Value[]): HTMLElement[] {
  const notes = new Map<string, { lead: string; labels: string[]; why: string }>();
  for (const { value, reason = "", doubt, label } of values) {
    if (!doubt && value !== null) continue;
    const [lead, why] = doubt ? ["Unsure (?):", doubt] : ["None for", reason];
    const entry = notes.get(lead + why) ?? { lead, labels: [], why };
    entry.labels.push(label);
    notes.set(lead + why, entry);
  }
  return [...notes.values()].map(({ lead, labels, why }) => note(`${lead} ${labels.join("; ")}. ${why}`));
}

/**
 * What the Gaussians and the triangle give at any site, whether it suits them or not. On paper it would read as an
 * answer, so only the section that goes by the site has such values.
 */
function isOfAnyFlowModel(path: string, { quantities }: Dictionary): boolean {
  return path.startsWith("mgd.") && path.replace(/^mgd\.(triangle\.)?/, "mgd.triangle.") in quantities;
}

function valueSection(context: Context, result: Result, key: string, title: string, all: Value[]): Child {
  const { dictionary } = context.session;
  // The title says what the prefix would.
  const prefix = `${dictionary.objects[key]?.prefix}: `;
  const values = all
    .filter(({ path, detail }) => path.startsWith(`${key}.`) && !detail && !isOfAnyFlowModel(path, dictionary))
    .map((each) => ({ ...each, label: each.label.replace(prefix, "") }));
  const textOf = (each: Value): string =>
    typeof each.value === "string"
      ? plainChoice(each.value, result)
      : `${valueText(context, each)} ${context.standardUnit(each.unit).name}`;
  return (
    values.length > 0 &&
    section(
      title,
      key === "pressure_only" &&
        note(
          `${result.zc ? "For comparison: the answer is that with recorded flow. " : ""}${result.pressure_only?.agreement}`,
        ),
      facts(
        "numbers",
        values.filter(({ value }) => value !== null).map((each): Fact => [each.label, textOf(each)]),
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

function skippedSection({ skipped }: Result, { sections }: Dictionary): Child {
  const titles = new Map<string, string[]>();
  for (const [key, why] of Object.entries(skipped)) {
    const title = sections[key as SectionKey]?.title;
    if (title) titles.set(why, [...(titles.get(why) ?? []), title]);
  }
  const lines = [...titles].map(([why, each]) => h("p", {}, `${each.join("; ")}: ${why}`));
  return lines.length > 0 && section("Not computed", ...lines);
}

function settingsSection(result: Result, dictionary: Dictionary): HTMLElement {
  const changed = settingFacts(result, dictionary, "changed");
  const usual = settingFacts(result, dictionary, "default").map((fact) => fact.join(": "));
  return section(
    "Settings",
    changed.length > 0 ? facts("numbers", changed) : h("p", {}, "None was changed."),
    note(`By default: ${usual.join(". ")}.`),
  );
}

function filesSection({ session: { shown } }: Context, { input }: Result): HTMLElement {
  const lines = input.map(({ sha256 }, i) =>
    h("p", {}, `${shown?.source.files[i]?.name ?? shown?.source.name}: SHA-256 ${sha256}`),
  );
  return section("Files", ...lines);
}

function warningSection(title: string, warnings: Warning[]): Child {
  return warnings.length > 0 && section(title, messageList(warnings));
}

export interface Appendix {
  paper: Element;
  /** The subject's label again, since pages part. */
  subject: HTMLElement;
  methods: HTMLElement;
}

export function appendix(context: Context, result: Result, { paper, subject, methods }: Appendix): Child[] {
  const { dictionary } = context.session;
  const values = valuesOf(result, dictionary);
  const { warnings, segments, zc } = result;
  const notes = warnings.filter(({ severity }) => severity === "note");
  return [
    h("div", { class: "report-heading" }, subject, h("h2", {}, `Appendix: ${shownName(context.session)}`)),
    section("Methods", methods),
    warningSection(
      "Warnings",
      warnings.filter((warning) => !notes.includes(warning)),
    ),
    warningSection("Notes", notes),
    segments.length > 0 && section("Segments", segmentTable(context, segments, "full")),
    zc && zcSection(context, zc),
    ...Object.entries(dictionary.sections).map(
      ([key, { title }]) => key !== "zc" && valueSection(context, result, key, title, values),
    ),
    skippedSection(result, dictionary),
    furtherFigures(context, result, paper),
    settingsSection(result, dictionary),
    filesSection(context, result),
    h("p", { class: "note imprint" }, imprint(result)),
  ];
}
