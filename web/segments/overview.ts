/** The whole trace with its segments. A drag makes one or moves its end, and a click shows it. */
import type { Trace } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { Rule } from "../charts/spec.ts";
import type { Context } from "../state/context.ts";
import type { Shown } from "../state/session.ts";
import { enableStretching } from "./gestures.ts";
import { markerRules, segmentSpans } from "./marks.ts";
import { signalLane, TRACE_POINTS } from "./signals.ts";
import { durationOf, type Range } from "./time-window.ts";

export interface Overview {
  element: HTMLElement;
  /** `inView` is the range to which another chart is zoomed. */
  update(inView?: Range): void;
}

export function overview(context: Context, onStretch: (range: Range) => void): Overview {
  const { session } = context;
  const plot = new Plot("The whole recording with its segments", {
    lane: true,
    onPick(time) {
      const name = session.plans.find(({ start_s, end_s }) => time >= start_s && time <= end_s)?.name;
      if (name) session.choose(name === session.shown?.segment ? undefined : name);
    },
  });
  enableStretching(plot, session, { onStretch, movesEnds: () => true });
  let fetched: { whole: Shown; traces: Promise<Trace[]> } | undefined;
  let drawn: unknown[] = [];

  async function draw(whole: Shown, inView: Range | undefined): Promise<void> {
    const [range, width] = [durationOf(whole.result), plot.axisWidth];
    if (fetched?.whole !== whole)
      fetched = { whole, traces: session.engine.call("traces", ["pressure"], ...range, TRACE_POINTS).catch(() => []) };
    const [trace] = await fetched.traces;
    if (!trace || whole !== session.whole) return;
    const { y, series } = signalLane(context, "pressure", trace);
    const edges = (inView ?? []).map((at): Rule => ({ axis: "x", at, color: "accent" }));
    plot.draw({
      x: { title: "Time (s)", min: range[0], max: range[1] },
      y: { ...y, roomy: true },
      series,
      spans: segmentSpans(session, range, width),
      rules: [...markerRules(session, range, width), ...edges],
    });
  }

  return {
    element: plot.element,
    update(inView) {
      const state = [session.shown, context.display, String(inView), plot.axisWidth];
      if (!session.whole || state.every((part, i) => part === drawn[i])) return;
      drawn = state;
      void draw(session.whole, inView);
    },
  };
}
