/** The signals and their trends, each in a lane of its own on one time axis. */
import { toFailure } from "../../wasm/library/error.ts";
import type { Result, Trend } from "../../wasm/library/index.ts";
import { Plot, showPlots } from "../charts/plot.ts";
import type { Context } from "../state/context.ts";
import type { Shown } from "../state/session.ts";
import { settingsRow } from "../ui/controls.ts";
import { button, card, field, fill, h, refill, setOptions } from "../ui/dom.ts";
import { download } from "../ui/download.ts";
import { CHANGES_OF_STATE } from "../verdict/cures.ts";
import { badge } from "../verdict/verdict.ts";
import { enableStretching } from "./gestures.ts";
import { markerRules, segmentSpans } from "./marks.ts";
import { type LaneContent, SIGNALS, signalLane, signalsOf, TRACE_POINTS } from "./signals.ts";
import type { Range, TimeWindow } from "./time-window.ts";
import { trendCsvIn, trendLane, trendsIn } from "./trends.ts";

/** What one notch of the wheel, with Ctrl, leaves of the range. */
const WHEEL_ZOOM = 0.75;

interface Lane {
  label: string;
  content(): LaneContent;
}

/** The trend, or why there is none. */
type Found = Trend | string;

/** What is wrong with the recording is wrong with its trend, except that it changes. */
function doubtOn({ warnings }: Result): HTMLElement | undefined {
  const faults = warnings.filter(({ code }) => !CHANGES_OF_STATE.includes(code));
  const serious = faults.find(({ severity }) => severity === "serious");
  const worst = serious ?? faults.find(({ severity }) => severity === "caution");
  return worst && h("p", { class: "note" }, badge(serious ? "unreliable" : "caution"), " ", worst.message);
}

export function lanesView(
  context: Context,
  view: TimeWindow,
  onStretch: (range: Range) => void,
): { element: HTMLElement; update(): void } {
  const { session } = context;
  const plots = new Map<string, Plot>();
  const switchedOff = new Set<string>();
  let asked: { signature: string; found?: Found } | undefined;
  let drawing = 0;

  /** The trend is the recording's, and so outlasts any change of its segments. */
  function trendOf({ source, settings }: Shown): Found | undefined {
    const own = { ...settings, segment: [], segments: null };
    const signature = JSON.stringify([source.id, Object.entries(own).sort()]);
    if (asked?.signature !== signature) {
      const request: typeof asked = { signature };
      asked = request;
      void session.engine
        .call("preview", source, own, ["trend"])
        .then(
          ({ trend, skipped }) => trend ?? skipped.trend ?? "",
          (error: unknown) => toFailure(error).message,
        )
        .then((found) => {
          request.found = found;
          if (asked === request) void draw();
        });
    }
    return asked.found;
  }

  function plotOf(label: string): Plot {
    const known = plots.get(label);
    if (known) return known;
    const plot = new Plot(`${label} over time`, { lane: true });
    const zooms = (): boolean => tool.value === "zoom";
    enableStretching(plot, session, {
      onStretch: (range) => (zooms() ? view.zoomTo(...range) : onStretch(range)),
      movesEnds: () => !zooms(),
    });
    plot.canvas.addEventListener(
      "wheel",
      (event) => {
        if (!event.ctrlKey) return;
        event.preventDefault();
        const [at, share] = [plot.valueAt(event.offsetX), event.deltaY < 0 ? WHEEL_ZOOM : 1 / WHEEL_ZOOM];
        view.zoomTo(at - share * (at - view.range[0]), at + share * (view.range[1] - at));
      },
      { passive: false },
    );
    plots.set(label, plot);
    return plot;
  }

  function laneSwitch({ label }: Lane): HTMLElement {
    const onchange = (): void => {
      if (!switchedOff.delete(label)) switchedOff.add(label);
      void draw();
    };
    return h(
      "label",
      { class: "check" },
      h("input", { type: "checkbox", checked: !switchedOff.has(label), "data-key": label, onchange }),
      label,
    );
  }

  /** The first lane of a group names the segments and markers, and the last has the ticks of time. */
  function place(holder: HTMLElement, lanes: Lane[], range: Range): void {
    const wanted = lanes.filter(({ label }) => !switchedOff.has(label));
    showPlots(
      holder,
      wanted.map(({ label }) => plotOf(label)),
    );
    for (const [i, { label, content }] of wanted.entries()) {
      const plot = plotOf(label);
      const { y, series } = content();
      plot.draw({
        x: { title: "Time (s)", min: range[0], max: range[1], shared: i < wanted.length - 1 },
        y: { ...y, roomy: true },
        series,
        spans: segmentSpans(session, range, plot.axisWidth),
        rules: markerRules(session, range, plot.axisWidth),
        namedAbove: i > 0,
      });
    }
  }

  function trendLanes(result: Result, trend: Found | undefined, range: Range): Lane[] {
    if (typeof trend !== "object") return [];
    return trendsIn(trend).map((lane) => ({
      label: lane.label,
      content: () => trendLane(context, result, trend, lane, range),
    }));
  }

  async function draw(): Promise<void> {
    const { whole } = session;
    if (!whole) return;
    const [turn, { range }, channels] = [++drawing, view, signalsOf(whole.result)];
    const traces = await session.engine.call("traces", channels, ...range, TRACE_POINTS).catch(() => []);
    if (turn !== drawing || whole !== session.whole) return;
    const signals = channels.flatMap((channel, i) => {
      const trace = traces[i];
      return trace ? { label: SIGNALS[channel].label, content: () => signalLane(context, channel, trace) } : [];
    });
    const trend = trendOf(whole);
    const trends = trendLanes(whole.result, trend, range);
    fill(status, trend === undefined ? "Following the beats…" : typeof trend === "string" && trend);
    fill(doubt, doubtOn(whole.result));
    save.disabled = typeof trend !== "object";
    // Lanes that are about to come back keep their room, or the page would jump.
    trendHolder.classList.toggle("outdated", trend === undefined);
    if (trend !== undefined) place(trendHolder, trends, range);
    place(signalHolder, signals, range);
    if (trend !== undefined) refill(switches, ...[...trends, ...signals].map(laneSwitch));
  }

  function saveTrend(): void {
    const [{ whole }, trend] = [session, asked?.found];
    if (whole && typeof trend === "object")
      download(`${whole.source.name} trend`, "csv", trendCsvIn(context, whole.result, trend));
  }

  const tool = h("select", { name: "drag" });
  setOptions(
    tool,
    [
      ["segment", "Makes a segment"],
      ["zoom", "Zooms in"],
    ],
    "segment",
  );
  const [trendHolder, signalHolder] = [h("div", { class: "lanes" }), h("div", { class: "lanes" })];
  const status = h("p", { class: "note", role: "status" });
  const doubt = h("div");
  const switches = h("div", { class: "controls", role: "group", "aria-label": "Lanes" });
  const save = button("Trend as CSV", saveTrend, { title: "One row a beat, in the units on display" });
  const controls = settingsRow(session, ["trend_window"], view.buttons, field("A drag across a lane", tool));
  controls.append(save);
  return {
    element: card(
      "Trends and signals",
      "Beat by beat, or smoothed in a moving window. They are the whole recording's, without the corrections of any segment.",
      doubt,
      controls,
      status,
      trendHolder,
      signalHolder,
      switches,
    ),
    update: () => void draw(),
  };
}
