/** What a result answers: Zc where flow was recorded, and else what the site allows from pressure alone. */
import type { Result, Segment } from "../../wasm/library/index.ts";
import type { Context } from "../state/context.ts";
import { type Child, h, table } from "../ui/dom.ts";
import { type Reading, readQuantity } from "../ui/quantities.ts";
import { badge } from "../verdict/verdict.ts";
import { note, shortened } from "./parts.ts";

const LONGEST_SEGMENT_NAME = 18;

const ANSWERS = {
  measured: ["Characteristic impedance, Zc", "zc.recommended.", "value", "low", "high"],
  reflection: ["Reflection magnitude", "pressure_only.", "reflection_magnitude", "reflection_low", "reflection_high"],
  normalized: [
    "Normalized Zc (Zc times the pulse of flow)",
    "pressure_only.",
    "zc_normalized",
    "zc_normalized_low",
    "zc_normalized_high",
  ],
  scaled: ["Characteristic impedance, Zc", "pressure_only.", "zc", "zc_low", "zc_high"],
} as const;
type AnswerName = keyof typeof ANSWERS;

interface Answer extends Reading {
  path: string;
  interval: string;
}

function namesIn({ zc, pressure_only: alone }: Result): AnswerName[] {
  if (zc) return ["measured"];
  if (!alone) return [];
  const first = alone.model === "rounded" ? "reflection" : "normalized";
  return alone.zc === null ? [first] : [first, "scaled"];
}

function answersOf(context: Context, result: Result): Answer[] {
  return namesIn(result).flatMap((name) => {
    const [label, holder, ...keys] = ANSWERS[name];
    const [value, low, high] = keys.map((key) => readQuantity(context, result, holder + key));
    const interval = `95% interval ${low?.text} to ${high?.text}`;
    return value ? { ...value, label, path: holder + keys[0], interval } : [];
  });
}

/** A doubtful number gets a question mark. */
export function marked({ text, doubt }: Reading): string {
  return doubt ? `${text}?` : (text ?? "none");
}

function answerLine(answer: Answer, { quality }: Result): HTMLElement {
  const { label, path, text, unit, interval, reason, doubt } = answer;
  return h(
    "div",
    { "data-quantity": path },
    h("h3", {}, label),
    h(
      "p",
      {},
      h("b", {}, marked(answer)),
      text && ` ${unit} `,
      text && h("span", {}, `(${interval})`),
      // The number must not be copied without this.
      text && quality.verdict === "unreliable" && h("strong", {}, " unreliable"),
    ),
    (reason ?? doubt) && h("p", {}, reason ?? doubt),
  );
}

export function answerBox(context: Context, result: Result): HTMLElement {
  const answers = answersOf(context, result);
  const alone = !result.zc && result.pressure_only;
  return h(
    "div",
    { class: "report-answer" },
    ...answers.map((answer) => answerLine(answer, result)),
    answers.length === 0 &&
      h("div", {}, h("h3", {}, "No answer from pressure alone"), h("p", {}, result.skipped.pressure_only)),
    alone && note(`From pressure alone. ${alone.agreement}`),
  );
}

/** The first answer of each segment. */
export function segmentTable(context: Context, segments: Segment[], length: "full" | "brief"): HTMLElement {
  const answers = segments.map(({ result }) => result && answersOf(context, result)[0]);
  const rows = segments.map(({ name, start_s, end_s, result, error }, i): Child[] => {
    const answer = answers[i];
    return [
      length === "brief" ? shortened(name, LONGEST_SEGMENT_NAME) : name,
      answer?.text ? `${marked(answer)} ${answer.unit} (${answer.interval})` : "none",
      `${start_s} to ${end_s}`,
      result ? badge(result.quality.verdict) : length === "brief" ? "Not analyzed" : error?.message,
    ];
  });
  return table(["Segment", answers.find(Boolean)?.label ?? "Answer", "Time (s)", "Verdict"], rows);
}
