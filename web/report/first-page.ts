/** The page that stands alone. Each part has a bound on its length, so that all of it fits on A4 and on Letter. */
import type { Result, Warning } from "../../wasm/library/index.ts";
import type { Context } from "../state/context.ts";
import { shownName } from "../state/session.ts";
import { type Child, h } from "../ui/dom.ts";
import { readQuantity } from "../ui/quantities.ts";
import { badge, NO_FAULT, otherWarnings } from "../verdict/verdict.ts";
import { counted } from "../verdict/warnings.ts";
import { answerBox, marked, segmentTable } from "./answer.ts";
import { mainFigures } from "./figures.ts";
import { instrumentFacts } from "./instruments.ts";
import { type Fact, facts, messageList, note, section, shortened } from "./parts.ts";
import { publishedValues } from "./published.ts";
import { simulatedLine } from "./simulated.ts";

/** In letters, but for the rows of segments. */
const MOST = { name: 90, reason: 600, doubts: 300, segments: 4 };
/** What the verdict, published values, segments and other warnings may take together. The last get what is left. */
const SHARED_LETTERS = 1300;
/** Where they take more than this, two rows of figures would have to shrink too far. */
const CROWDED_LETTERS = 700;

const OF_PRESSURE = [
  "beats.heart_rate_bpm",
  "summary.systolic_pressure",
  "summary.diastolic_pressure",
  "summary.mean_pressure",
  "summary.pulse_pressure",
];
const WITH_FLOW = [
  "summary.stroke_volume",
  "summary.peak_velocity",
  "summary.vti_cm",
  "summary.ejection_time_ms",
  "impedance.resistance",
  "impedance.z1",
  "impedance.z2",
  "separation.reflection_magnitude",
];
const WITHOUT_FLOW = ["mgd.augmentation_index", "pressure_only.forward_amplitude", "pressure_only.backward_amplitude"];

function heading({ session }: Context, subject: HTMLElement): HTMLElement {
  return h(
    "div",
    { class: "report-heading" },
    note("Arterial impedance and wave reflection"),
    subject,
    h("h2", {}, `Report: ${shortened(shownName(session), MOST.name)}`),
    simulatedLine(session.shown?.source),
  );
}

function verdictBanner({ quality: { verdict, reason } }: Result): HTMLElement {
  return h(
    "div",
    { class: `verdict ${verdict}` },
    badge(verdict),
    h(
      "p",
      {},
      verdict === "unreliable" && h("b", {}, "Do not rely on the values on this page."),
      shortened(reason ?? NO_FAULT, MOST.reason),
    ),
  );
}

function valuesSection(context: Context, result: Result): HTMLElement {
  const readings = [...OF_PRESSURE, ...(result.impedance ? WITH_FLOW : WITHOUT_FLOW)]
    .flatMap((path) => readQuantity(context, result, path) ?? [])
    .filter(({ text }) => text !== undefined);
  const doubts = [...new Set(readings.flatMap(({ doubt }) => doubt ?? []))];
  return section(
    "Values",
    facts(
      "numbers",
      readings.map((reading): Fact => [reading.label, `${marked(reading)} ${reading.unit}`]),
    ),
    doubts.length > 0 && note(`? marks a doubtful value. ${shortened(doubts.join(" "), MOST.doubts)}`),
  );
}

function segmentsSection(context: Context, { segments }: Result): HTMLElement | false {
  const more = segments.length - MOST.segments;
  return (
    segments.length > 0 &&
    section(
      "Segments",
      segmentTable(context, segments.slice(0, MOST.segments), "brief"),
      note(
        `${more > 0 ? `${counted(more, "more segment")}: see the appendix. ` : ""}All else on this page is of the whole recording.`,
      ),
    )
  );
}

/** The serious ones first, and as many as there is room for. */
function warningsSection(result: Result, room: number): HTMLElement | false {
  const weight = ({ severity }: Warning): number => Number(severity === "serious");
  const all = otherWarnings(result).sort((a, b) => weight(b) - weight(a));
  let letters = 0;
  const shown = all.filter(({ message }) => {
    letters += message.length;
    return letters <= room;
  });
  const rest = all.slice(shown.length);
  const serious = rest.filter(weight).length;
  return (
    all.length > 0 &&
    section(
      "Other warnings",
      messageList(shown),
      rest.length > 0 &&
        h(
          "p",
          {},
          `${counted(rest.length, shown.length > 0 ? "more warning" : "warning")}${serious > 0 ? `, ${serious} of them serious` : ""}: see the appendix.`,
        ),
    )
  );
}

function lettersIn(...parts: (HTMLElement | false)[]): number {
  return parts.map((part) => (part ? part.textContent : "")).join("").length;
}

export function imprint({ version }: Result): string {
  return `Zedc ${version}, ${new Date().toLocaleDateString("sv")}. For research and teaching; not a certified medical device.`;
}

export interface FirstPage {
  /** It is on the page, and lends its colors to the figures. */
  paper: Element;
  /** Holds the subject's label, which changes without a redraw. */
  subject: HTMLElement;
  withPublished: boolean;
}

export function firstPage(context: Context, result: Result, { paper, subject, withPublished }: FirstPage): Child[] {
  const verdict = verdictBanner(result);
  const published = withPublished && section("Published values", note(publishedValues(context)));
  const segments = segmentsSection(context, result);
  const taken = lettersIn(verdict, published, segments);
  const warnings = warningsSection(result, SHARED_LETTERS - taken);
  const isCrowded = result.impedance && taken + lettersIn(warnings) > CROWDED_LETTERS;
  return [
    heading(context, subject),
    verdict,
    answerBox(context, result),
    valuesSection(context, result),
    published,
    segments,
    warnings,
    mainFigures(context, result, paper, isCrowded ? "row" : "grid"),
    section("Site and instruments", facts("sentences", instrumentFacts(result, context.session.shown?.source))),
    h("p", { class: "note imprint" }, imprint(result)),
  ];
}
