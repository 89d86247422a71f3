/** The main job: from the recording to every Zc. */
import type { Context, View } from "../state/context.ts";
import { h } from "../ui/dom.ts";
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
    averageView(context),
    loopView(context),
    methodsView(context),
  ] as const;
  const [headline, recording, spectrum, average, loop, methods] = views;
  return {
    element: h(
      "div",
      { class: "stack" },
      headline.element,
      recording.element,
      spectrum.element,
      h("div", { class: "pair" }, average.element, loop.element),
      methods.element,
    ),
    update(result) {
      for (const view of views) view.update(result);
    },
  };
}
