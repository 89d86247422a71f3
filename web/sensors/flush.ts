/** Marking the ringing after a fast flush, and the damped wave that was fitted to it. */
import type { Result } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { Series } from "../charts/spec.ts";
import { TRACE_POINTS } from "../segments/signals.ts";
import { durationOf, type Range } from "../segments/time-window.ts";
import type { Context, View } from "../state/context.ts";
import { settingsRow } from "../ui/controls.ts";
import { button, fill, h } from "../ui/dom.ts";

const GUIDE =
  "Drag across the end of a flush to zoom in, from its plateau until the ringing has died away. Then read it.";

export function flushView(context: Context): View {
  const { session } = context;
  let range: Range | undefined;
  let marked = "";
  let drawing = 0;

  // A flush is seldom within the segment that is shown.
  const rangeIn = (result: Result): Range => range ?? durationOf(session.whole?.result ?? result);

  async function draw(result: Result): Promise<void> {
    const [from, to] = rangeIn(result);
    const turn = ++drawing;
    const [trace] = await session.engine.call("traces", ["pressure"], from, to, TRACE_POINTS).catch(() => []);
    if (turn !== drawing || !trace) return;
    const unit = context.unit("mmHg");
    const { flush_time_s: x = [], flush_fitted: fitted = [] } = result.sensors.pressure;
    const series: Series[] = [
      { label: "Fitted ringing", x, y: unit.all(fitted), color: "ink", dashed: true },
      { label: "Pressure", x: trace.time_s, y: unit.all(trace.values), color: "pressure", width: 1.5 },
    ];
    plot.draw({ x: { title: "Time (s)", min: from, max: to }, y: { title: unit.title("Pressure") }, series });
  }

  function zoomTo(to: Range | undefined): void {
    range = to;
    if (session.shown) void draw(session.shown.result);
  }

  function read(): void {
    if (!session.shown) return;
    const [flush_start, flush_end] = rangeIn(session.shown.result).map((time) => Math.max(0, Number(time.toFixed(3))));
    session.change({ flush_start, flush_end, catheter_frequency: null, catheter_damping: null });
  }

  const plot = new Plot("Pressure around a flush", { onZoom: (from, to) => zoomTo([from, to]) });
  const finding = h("p", { class: "note", "aria-live": "polite" });
  const controls = settingsRow(
    session,
    ["flush_start", "flush_end"],
    button("Read the ringing in view", read, { class: "primary" }),
    button("Show all", () => zoomTo(undefined)),
  );
  return {
    element: h("div", { class: "stack flush" }, finding, plot.element, controls),
    update(result) {
      const { frequency_hz, damping, flush_time_s: times } = result.sensors.pressure;
      const [first = 0, last = 0] = [times?.[0], times?.at(-1)];
      const now = `${session.shown?.source.id} ${first}`;
      if (now !== marked) range = times && [first - (last - first), last + (last - first)];
      marked = now;
      const [hertz, plain] = [context.unit("Hz"), context.unit("")];
      if (!times || !frequency_hz || !damping) fill(finding, GUIDE);
      else
        fill(
          finding,
          h(
            "b",
            {},
            `The line rings at ${hertz.format(frequency_hz)} Hz, with a damping of ${plain.format(damping, 2)}.`,
          ),
          " That is undone before every method. Check that the dashed curve follows the trace.",
        );
      void draw(result);
    },
  };
}
