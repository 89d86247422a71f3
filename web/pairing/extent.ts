/** Says when a flow was taken for ejection alone, with the way to overrule that. */
import type { Context, View } from "../state/context.ts";
import { button, h, refill } from "../ui/dom.ts";

export function extentNote({ session }: Context): View {
  const element = h("p", { class: "note extent", hidden: true });
  return {
    element,
    update({ recording, settings }) {
      const isEjection = recording.flow_extent === "ejection";
      const isStated = settings.flow_extent !== "auto";
      element.hidden = !recording.flow_extent || (!isEjection && !isStated);
      refill(
        element,
        isEjection ? "Only ejection was traced, so diastole is zero. " : "The flow is taken as a whole beat. ",
        button(
          isStated ? "Let Zedc decide" : "No, it is a whole beat",
          () => session.change({ flow_extent: isStated ? "auto" : "beat" }),
          { class: "link", "data-key": "extent" },
        ),
      );
    },
  };
}
