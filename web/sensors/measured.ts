/** The question beside one recording's answer. */
import type { Result, Settings } from "../../wasm/library/index.ts";
import type { Context, View } from "../state/context.ts";
import { tracedSettings } from "../tracing/traced.ts";
import type { SettingKey } from "../ui/controls.ts";
import { button, h } from "../ui/dom.ts";
import { answerIn, inWords, kindsIn } from "./answer.ts";
import { flushView } from "./flush.ts";
import { measuredQuestion } from "./question.ts";

/** For the user's previous recording. It is offered and never assumed: a wrong response would be undone unnoticed. */
let lastAnswer: { source: number; settings: Settings } | undefined;

function readFromFlush(context: Context, { sensors }: Result): Partial<Record<SettingKey, string>> {
  const { frequency_hz, damping, flush_time_s } = sensors.pressure;
  if (!flush_time_s || !frequency_hz || !damping) return {};
  return {
    catheter_frequency: context.unit("Hz").format(frequency_hz),
    catheter_damping: context.unit("").format(damping, 2),
  };
}

export function measuredView(context: Context, invitation: string): View {
  const { session } = context;
  const flush = flushView(context);
  flush.element.hidden = true;
  const showFlush = (wanted: boolean): void => {
    flush.element.hidden = !wanted;
    toggle.setAttribute("aria-expanded", String(wanted));
    if (wanted && session.shown) flush.update(session.shown.result);
  };
  const toggle = button("Read from a flush", () => showFlush(Boolean(flush.element.hidden)), {
    "aria-expanded": "false",
  });
  const repeat = button("", () => session.change(lastAnswer?.settings ?? {}), { class: "link" });
  const offer = h("p", {}, repeat);
  const question = measuredQuestion(session.dictionary, {
    invitation,
    change: (patch) => session.change(patch),
    forCatheter: toggle,
    last: [offer, flush.element],
  });
  // A refused choice stays in its control, to be mended.
  const follow = (): void => {
    const result = session.shown?.result;
    question.update(
      session.current?.settings ?? {},
      Boolean(result?.impedance),
      result && readFromFlush(context, result),
    );
  };
  session.subscribe(follow);
  let asked: number | undefined;
  return {
    element: question.element,
    update(result) {
      const source = session.shown?.source;
      const answer = answerIn(result.settings, session.dictionary);
      // That a traced curve is Doppler goes without saying, and leaves the rest to be asked.
      const implied = tracedSettings(source?.files ?? []);
      const answered = Object.keys(answer).some((key) => !(key in implied));
      if (source?.id !== asked) {
        question.element.open = !answered;
        showFlush(false);
      }
      asked = source?.id;
      if (answered && source && !source.example) lastAnswer = { source: source.id, settings: answer };
      offer.hidden = answered || !lastAnswer || lastAnswer.source === source?.id;
      repeat.textContent = `As the last recording: ${inWords(lastAnswer?.settings ?? {})}`;
      showFlush(!flush.element.hidden && kindsIn(result.settings).pressure_sensor === "catheter");
      follow();
    },
  };
}
