/** The answer first: Zc, whether to trust it, and then the recording's vital signs. */
import type { Result, Zc } from "../../wasm/library/index.ts";
import { framesQuestion } from "../pairing/frames.ts";
import { scaleQuestion } from "../pairing/scale.ts";
import { measuredView } from "../sensors/measured.ts";
import type { Context, View } from "../state/context.ts";
import { h, refill } from "../ui/dom.ts";
import { readQuantity, stats } from "../ui/quantities.ts";
import { verdictBox } from "../verdict/verdict.ts";

export const VITALS = [
  "beats.heart_rate_bpm",
  "summary.systolic_pressure",
  "summary.diastolic_pressure",
  "summary.mean_pressure",
  "summary.pulse_pressure",
];

export function tile(
  context: Context,
  result: Result,
  tone: string,
  path: string,
  note: string,
  title?: string,
): HTMLElement {
  const reading = readQuantity(context, result, path);
  return h(
    "div",
    { class: `tile ${tone}`, "data-quantity": path, title: reading?.definition },
    h("h3", {}, title ?? reading?.label),
    h(
      "p",
      { class: "value" },
      h("b", { class: reading?.text ? undefined : "none" }, reading?.text ?? "none"),
      " ",
      reading?.text && h("small", {}, reading.unit),
    ),
    h("p", { class: "note" }, reading?.text ? note : reading?.reason),
  );
}

function zcTiles(context: Context, result: Result, zc: Zc): HTMLElement {
  const text = (path: string, digits?: number): string | undefined => readQuantity(context, result, path, digits)?.text;
  const truth = context.session.shown?.truth;
  const interval = `95% interval ${text("zc.recommended.low")} to ${text("zc.recommended.high")}. `;
  const groups = (["frequency", "time"] as const).map((domain) => {
    const sd = text(`zc.${domain}_domain.sd`, 2);
    return tile(
      context,
      result,
      domain,
      `zc.${domain}_domain.mean`,
      sd ? `Mean of ${zc[`${domain}_domain`].count} published methods, SD ${sd}` : "From one method",
    );
  });
  const known = truth ? ` The simulated artery's true Zc is ${context.unit("mmHg·s/mL").format(truth.zc)}.` : "";
  return h(
    "div",
    { class: "tiles" },
    tile(context, result, "recommended", "zc.recommended.value", interval + known),
    ...groups,
  );
}

/** A measured velocity brings the figures that an echo machine prints, to compare with. */
function flowFigures({ average_beat, recording }: Result): string[] {
  const echo = ["summary.peak_velocity", "summary.vti_cm", "summary.ejection_time_ms"];
  if (average_beat.flow_unit === "m/s") return ["summary.mean_velocity", ...echo];
  const fromVelocity = recording.channels.velocity && !recording.channels.flow;
  return ["summary.mean_flow", "summary.stroke_volume", ...(fromVelocity ? echo : [])];
}

export function headlineView(context: Context): View {
  const [answer, figures] = [h("div", { class: "stack" }), h("div", { class: "stack" })];
  const measured = measuredView(context, "Say what you know, and the interval narrows.");
  const questions = [framesQuestion(context), scaleQuestion(context), measured];
  const heading = h("h2");
  const element = h(
    "section",
    { class: "card headline" },
    heading,
    answer,
    ...questions.map((view) => view.element),
    figures,
  );
  return {
    element,
    update(result) {
      const segment = context.session.shown?.segment;
      heading.textContent = `Characteristic impedance${segment ? ` in “${segment}”` : ""}`;
      refill(answer, result.zc && zcTiles(context, result, result.zc), verdictBox(context, result));
      for (const question of questions) question.update(result);
      refill(figures, stats(context, result, [...VITALS, ...flowFigures(result), "impedance.resistance"]));
    },
  };
}
