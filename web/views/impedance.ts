/** The main job: from the recording to every Zc. */
import type { Context, View } from "../state/context.ts";
import { h } from "../ui/dom.ts";
import { drawSoon } from "../ui/in-sight.ts";
import { averageView } from "./average.ts";
import { headlineView } from "./headline.ts";
import { loopView } from "./loop.ts";
import { methodsView } from "./methods.ts";
import { recordingView } from "./recording.ts";
import { spectrumView } from "./spectrum.ts";

export function impedanceView(context: Context): View {
  const views = [
    headlineView(context),
    recordingView(context),
    spectrumView(context),
    averageView(context, true),
    loopView(context),
    methodsView(context),
  ] as const;
  const [headline, recording, spectrum, average, loop, methods] = views;
  let drawn: { lag: unknown; wasPreview: boolean } | undefined;
  return {
    element: h(
      "div",
      { class: "stack" },
      h("div", { class: "pair first-screen" }, headline.element, average.element),
      recording.element,
      spectrum.element,
      loop.element,
      methods.element,
    ),
    update(result) {
      const lag = result.settings.align;
      // A card may wait out of sight while it is still blank, or may be outdated at once by the slider's next step.
      const patient = !drawn || drawn.wasPreview || (typeof lag === "number" && lag !== drawn.lag);
      drawn = { lag, wasPreview: result === context.session.preview };
      for (const view of views) drawSoon(view.element, () => view.update(result), !patient || view === headline);
    },
  };
}
