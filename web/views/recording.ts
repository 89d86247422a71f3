/** The recording with its beats marked. A click leaves a beat out, or takes it back. */
import { formatRanges } from "../../wasm/library/format.ts";
import type { Beats, Result } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { Series, Span } from "../charts/spec.ts";
import type { Context, View } from "../state/context.ts";
import { settingsRow, toggled } from "../ui/controls.ts";
import { button, card, fill, h } from "../ui/dom.ts";
import { warningList } from "../verdict/warnings.ts";

const POINTS = 2000;
const MOST_SPANS = 150;
const PIXELS_A_LABEL = 22;
const ONSETS = { ecg: "Beats start at the R wave.", foot: "Beats start at the foot of the pressure wave.", single: "" };

function spansOf(beats: Beats, from: number, to: number, width: number): Span[] {
  const setAside = new Set(beats.set_aside.map((entry) => entry.beat));
  const visible = beats.start_s
    .map((start, i) => ({ from: start, to: beats.end_s[i] ?? start, number: i + 1 }))
    .filter((beat) => beat.to > from && beat.from < to);
  const crowded = visible.length > MOST_SPANS;
  const spans: Span[] = [];
  for (const beat of visible) {
    const out = setAside.has(beat.number);
    const last = spans.at(-1);
    if (crowded && out && last && beat.from - last.to < (to - from) / MOST_SPANS) last.to = beat.to;
    else if (out || !crowded) {
      const numbered = ((beat.to - beat.from) / (to - from)) * width > PIXELS_A_LABEL;
      spans.push({
        ...beat,
        color: out ? "warning" : "muted",
        opacity: out ? 0.25 : beat.number % 2 ? 0.08 : 0,
        label: numbered ? String(beat.number) : undefined,
      });
    }
  }
  return spans;
}

function describeBeats(beats: Beats): string {
  if (beats.onset === "single") return "The file holds one beat, which is taken as exactly one period.";
  const byReason = new Map<string, number[]>();
  for (const { beat, reason } of beats.set_aside) byReason.set(reason, [...(byReason.get(reason) ?? []), beat]);
  const reasons = [...byReason].map(
    ([reason, numbers]) => `${formatRanges(numbers.slice(0, 40))}${numbers.length > 40 ? " and more" : ""} – ${reason}`,
  );
  return `${beats.used} of ${beats.found} beats are used. ${ONSETS[beats.onset]}${reasons.length > 0 ? ` In amber and not used: ${reasons.join("; ")}.` : ""}`;
}

export function recordingView(context: Context): View {
  const { session } = context;
  let range: [number, number] | undefined;
  let extent = "";
  let drawing = 0;

  const whole = (result: Result): [number, number] => [
    result.recording.start_s,
    result.recording.start_s + result.recording.duration_s,
  ];

  function toggleBeat(time: number): void {
    const beats = session.shown?.result.beats;
    const settings = session.current?.settings;
    const beat = (beats?.start_s.findLastIndex((start) => start <= time) ?? -1) + 1;
    if (!beats || beat === 0 || beats.onset === "single") return;
    const code = beats.set_aside.find((entry) => entry.beat === beat)?.code;
    if (code === "gap" || code === "cut_off") return;
    const automatic = (code && code !== "user") || (!code && settings?.include_beats?.includes(beat));
    session.change(
      automatic
        ? { include_beats: toggled(settings?.include_beats, beat) }
        : { exclude_beats: toggled(settings?.exclude_beats, beat) },
    );
  }

  function zoomTo(from: number, to: number): void {
    const result = session.shown?.result;
    if (!result) return;
    const [start, end] = whole(result);
    const width = Math.min(Math.max(to - from, 10 / result.recording.sample_rate_hz), end - start);
    const left = Math.min(Math.max(from, start), end - width);
    range = [left, left + width];
    void draw(result);
  }

  /** Moves each edge by a share of the width. */
  function move(left: number, right: number): void {
    const result = session.shown?.result;
    const [from, to] = range ?? (result ? whole(result) : [0, 0]);
    zoomTo(from + left * (to - from), to + right * (to - from));
  }

  async function draw(result: Result): Promise<void> {
    const [from, to] = range ?? whole(result);
    const flow = result.recording.channels.flow ? "flow" : "velocity";
    // Flow on a clock of its own has no place on this time axis.
    const withFlow = result.recording.channels[flow] && result.recording.pairing !== "beats";
    const turn = ++drawing;
    const traces = await session.engine
      .call("traces", withFlow ? ["pressure", flow] : ["pressure"], from, to, POINTS)
      .catch(() => []);
    if (turn !== drawing || !plot.element.isConnected) return;
    const units = [context.unit("mmHg"), context.unit(flow === "flow" ? "mL/s" : "m/s")] as const;
    const labels = ["Pressure", flow === "flow" ? "Flow" : "Velocity"] as const;
    const series = traces.map(
      (trace, i): Series => ({
        label: labels[i ? 1 : 0],
        x: trace.time_s,
        y: units[i ? 1 : 0].all(trace.values),
        color: i ? "flow" : "pressure",
        right: i > 0,
        width: 1.25,
      }),
    );
    plot.draw({
      x: { title: "Time (s)", min: from, max: to },
      y: { title: units[0].title(labels[0]), color: "pressure" },
      right: withFlow ? { title: units[1].title(labels[1]), color: "flow" } : undefined,
      series,
      spans: result.beats.onset === "single" ? [] : spansOf(result.beats, from, to, plot.element.clientWidth - 100),
    });
  }

  const plot = new Plot("The recording over time", { onPick: toggleBeat, onZoom: zoomTo });
  const zoom = h(
    "div",
    { class: "buttons", role: "group", "aria-label": "Zoom" },
    button("←", () => move(-0.5, -0.5), { "aria-label": "Earlier" }),
    button("+", () => move(0.25, -0.25), { "aria-label": "Zoom in" }),
    button("−", () => move(-0.5, 0.5), { "aria-label": "Zoom out" }),
    button("→", () => move(0.5, 0.5), { "aria-label": "Later" }),
    button("All", () => zoomTo(0, Number.POSITIVE_INFINITY), { "aria-label": "Show all" }),
  );
  const notes = h("div");
  const settings = settingsRow(session, ["treatment", "exclude_beats", "include_beats"]);
  const element = card(
    "Recording",
    "Drag across the trace to zoom. Click a beat to leave it out, or to take it back.",
    plot.element,
    notes,
    h("div", { class: "controls" }, zoom, settings),
  );
  return {
    element,
    update(result) {
      const now = `${session.shown?.source.id} ${result.recording.block} ${whole(result)}`;
      if (now !== extent) range = undefined;
      extent = now;
      settings.hidden = result.beats.onset === "single";
      fill(notes, h("p", { class: "note" }, describeBeats(result.beats)), warningList(context, result, "beats"));
      void draw(result);
    },
  };
}
