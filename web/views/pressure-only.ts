/** One answer from pressure alone, for the stated site. */
import type { PressureOnly, Result, Settings } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import { addFlowButton } from "../pairing/buttons.ts";
import { measuredView } from "../sensors/measured.ts";
import type { Context, View } from "../state/context.ts";
import { settingsRow } from "../ui/controls.ts";
import { button, card, h, refill } from "../ui/dom.ts";
import { readQuantity, stats } from "../ui/quantities.ts";
import { doubtsBox, verdictBox } from "../verdict/verdict.ts";
import { notesOn } from "../verdict/warnings.ts";
import { averageView } from "./average.ts";
import { flowModelsView } from "./flow-models.ts";
import { tile, VITALS } from "./headline.ts";
import { landmarksView } from "./landmarks.ts";
import { recordingView } from "./recording.ts";
import { separatedSpec } from "./waves.ts";

const SITES: [Settings["site"], string][] = [
  ["aorta", "Aorta"],
  ["carotid", "Carotid"],
  ["other", "Elsewhere"],
];

const asksForSite = ({ mgd, settings }: Result): boolean => mgd !== null && settings.site === "unknown";

function siteQuestion({ session }: Context): HTMLElement {
  const choices = SITES.map(([site, label]) =>
    button(label, () => session.change({ site }), { "data-key": `site-${site}` }),
  );
  return h(
    "div",
    { class: "stack", role: "group", "aria-label": "Where was this pressure recorded?" },
    h("p", {}, h("b", {}, "Where was this pressure recorded?"), " Each site needs its own model of the flow."),
    h("div", { class: "controls" }, ...choices),
  );
}

function answerTiles(context: Context, result: Result, answer: PressureOnly): HTMLElement {
  const withInterval = (tone: string, key: string, stem: string, title: string): HTMLElement => {
    const [low, high] = ["low", "high"].map(
      (side) => readQuantity(context, result, `pressure_only.${stem}_${side}`, 2)?.text,
    );
    return tile(context, result, tone, `pressure_only.${key}`, `95% interval ${low} to ${high}.`, title);
  };
  const zc = (tone: string): HTMLElement =>
    answer.zc === null
      ? withInterval(tone, "zc_normalized", "zc_normalized", "Normalized Zc")
      : withInterval(tone, "zc", "zc", "Zc");
  const tiles =
    answer.model === "rounded"
      ? [
          withInterval("recommended", "reflection_magnitude", "reflection", "Reflection magnitude"),
          answer.zc !== null && zc("time"),
        ]
      : [zc("recommended")];
  return h(
    "div",
    { class: "stack" },
    h("div", { class: "tiles" }, ...tiles),
    h("p", { class: "note" }, answer.agreement),
  );
}

function answerOf(context: Context, result: Result): HTMLElement {
  if (result.pressure_only) return answerTiles(context, result, result.pressure_only);
  if (asksForSite(result)) return siteQuestion(context);
  return h("p", {}, result.skipped.mgd ?? result.skipped.pressure_only);
}

/** What turns the normalized Zc into an absolute one. A volume cannot scale the Gaussians. */
function scaleView({ session }: Context): View {
  const volumes = settingsRow(session, ["stroke_volume", "cardiac_output"]);
  const element = h(
    "details",
    { class: "measured" },
    h("summary", {}, h("b", {}, "Scale the flow"), " ", h("span", { class: "note" }, "for a Zc in the usual units")),
    h("div", { class: "controls" }, volumes, settingsRow(session, ["peak_flow"])),
  );
  return {
    element,
    update({ pressure_only: answer }) {
      element.hidden = !answer;
      volumes.hidden = answer?.model !== "rounded";
    },
  };
}

function wavesView(context: Context): View {
  const [plot, figures] = [new Plot("Waves with the rounded flow"), h("div")];
  const element = card(
    "Forward and backward waves",
    "With a rounded curve in place of the flow.",
    plot.element,
    figures,
  );
  return {
    element,
    update(result) {
      const { forward_pressure: forward, backward_pressure: backward } = result.pressure_only ?? {};
      element.hidden = !forward;
      if (!forward || !backward) return;
      plot.draw(separatedSpec(context, result, "pressure", forward, backward));
      const paths = ["forward_amplitude", "backward_amplitude", "zc_normalized"].map((key) => `pressure_only.${key}`);
      refill(figures, stats(context, result, paths));
    },
  };
}

/** Built when it is first opened, since few readers need its six charts. */
function foldedModels(context: Context): View {
  let models: View | undefined;
  let latest: Result | undefined;
  const draw = (): void => {
    if (!element.open || !latest) return;
    models ??= flowModelsView(context);
    element.append(models.element);
    models.update(latest);
  };
  const element = h(
    "details",
    { class: "measured", ontoggle: draw },
    h("summary", {}, h("b", {}, "The Gaussians and the triangle in detail")),
  );
  return {
    element,
    update(result) {
      latest = result;
      element.hidden = !result.mgd;
      draw();
    },
  };
}

export function pressureOnlyView(context: Context): View {
  const [answer, figures] = [h("div", { class: "stack" }), h("div")];
  const measured = measuredView(context, "A fluid-filled line changes the pulse. State it, and Zedc undoes that.");
  const [average, recording, landmarks] = [averageView(context), recordingView(context), landmarksView(context)];
  const [scale, waves, models] = [scaleView(context), wavesView(context), foldedModels(context)];
  const headline = card(
    "From pressure alone",
    "",
    answer,
    h("div", {}, addFlowButton(context)),
    measured.element,
    scale.element,
    figures,
  );
  headline.classList.add("headline");
  return {
    element: h(
      "div",
      { class: "stack" },
      h("div", { class: "pair first-screen" }, headline, average.element),
      ...[recording, waves, landmarks, models].map(({ element }) => element),
    ),
    update(result) {
      const alone = !result.impedance;
      refill(
        answer,
        answerOf(context, result),
        (alone ? verdictBox : doubtsBox)(context, result),
        notesOn(context, result, "mgd"),
      );
      refill(
        figures,
        stats(context, result, alone ? VITALS : ["separation.reflection_magnitude", "zc.recommended.value"]),
      );
      // With flow, the question stands beside the recommended Zc.
      recording.element.hidden = !alone;
      measured.element.hidden = !alone || asksForSite(result);
      landmarks.element.hidden = !result.mgd;
      for (const view of [average, scale, waves, models]) view.update(result);
      for (const view of alone ? [measured, recording] : []) view.update(result);
      if (result.mgd) landmarks.update(result);
    },
  };
}
