/** Asks for the heart rate that gives times to the numbered frames of an MRI curve. */
import type { Context, View } from "../state/context.ts";
import { settingControl } from "../ui/controls.ts";
import { fill, h } from "../ui/dom.ts";
import { hasNumberedFrames } from "./signals.ts";

export function framesQuestion({ session }: Context): View {
  const control = settingControl(session.dictionary, "heart_rate", (patch) => {
    // A heart rate gives the beats of pressure other numbers only where they can be read in two ways.
    const { exclude_beats, include_beats } = session.current?.settings ?? {};
    const isAmbiguous = session.shown?.result.beats.other_heart_rate_bpm;
    session.change({ ...patch, ...(!isAmbiguous && { exclude_beats, include_beats }) });
  });
  control.element.firstElementChild?.replaceChildren("Heart rate during the scan (/min)");
  const element = h("div", { class: "controls", hidden: true });
  return {
    element,
    update(result) {
      element.hidden = !hasNumberedFrames(result);
      if (element.hidden) fill(element);
      else if (!control.element.parentNode) fill(element, control.element);
      control.update(session.current);
    },
  };
}
