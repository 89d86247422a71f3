/** The recording with its beats marked. A click, or Enter at the cursor, changes which beats there are and are used. */
import { formatRanges } from "../../wasm/library/format.ts";
import type { Beats, Result } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { PlotSpec, Rule, Series, Span } from "../charts/spec.ts";
import { addSegments, isDivisible, tidyRange } from "../segments/editing.ts";
import { markerRules } from "../segments/marks.ts";
import { overview } from "../segments/overview.ts";
import { TRACE_POINTS } from "../segments/signals.ts";
import { durationOf, type Range, TimeWindow } from "../segments/time-window.ts";
import type { Context, View } from "../state/context.ts";
import { type SettingKey, settingsRow } from "../ui/controls.ts";
import { button, card, field, fill, h, setOptions } from "../ui/dom.ts";
import { warningList } from "../verdict/warnings.ts";
import { changeAt, TOOLS } from "./beat-marks.ts";

const MARK_SETTINGS: SettingKey[] = ["heart_rate", "add_beats", "remove_beats"];
const MOST_SPANS = 150;
const PIXELS_A_LABEL = 22;
/** Shares of the visible time that an arrow key moves the cursor by, alone and with Shift. */
const CURSOR_STEPS = { fine: 0.004, coarse: 0.04 };
const RHYTHMS = {
  regular: "",
  irregular: " The rhythm is irregular.",
  fibrillation: " The rhythm is that of fibrillation.",
  bigeminy: " The rhythm is bigeminy, so beats are used in pairs.",
  balloon_pump: " A balloon pump seems to be running.",
};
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
  return `${beats.used} of ${beats.found} beats are used. ${ONSETS[beats.onset]}${RHYTHMS[beats.rhythm ?? "regular"]}${reasons.length > 0 ? ` In amber and not used: ${reasons.join("; ")}.` : ""}`;
}

/** Traces are the recording's, and a segment may reach beyond its range. */
function describeReach(result: Result, whole = result): string {
  const [[from, to], [start, end]] = [durationOf(result), durationOf(whole)];
  const slack = 2 / result.recording.sample_rate_hz;
  return from < start - slack || to > end + slack
    ? " What lies outside the recording's range is analyzed, but not drawn."
    : "";
}

export function recordingView(context: Context): View {
  const { session } = context;
  const view = new TimeWindow(() => session.shown && void draw(session.shown.result));
  let drawing = 0;
  let cursor: number | undefined;
  let drawn: PlotSpec | undefined;

  function actAt(time: number): void {
    const beats = session.shown?.result.beats;
    const patch = beats && changeAt(tool.value, beats, session.current?.settings ?? {}, time);
    if (patch) session.change(patch);
  }

  /** Lines for the marks while they are being edited, and for the keyboard's cursor. */
  function paint(): void {
    if (!drawn) return;
    const { min = 0, max = 0 } = drawn.x;
    const starts = tool.value === "use" ? [] : (session.shown?.result.beats.start_s ?? []);
    const marks = starts.filter((at) => at >= min && at <= max);
    const rules = (marks.length > MOST_SPANS ? [] : marks).map((at): Rule => ({ axis: "x", at, color: "muted" }));
    if (cursor !== undefined && cursor >= min && cursor <= max)
      rules.push({ axis: "x", at: cursor, color: "ink", label: "Cursor" });
    plot.draw({ ...drawn, rules: [...(drawn.rules ?? []), ...rules] });
  }

  function onKey(event: KeyboardEvent): void {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const { min = 0, max = 0 } = drawn?.x ?? {};
    if (event.key === "Enter" && cursor !== undefined) actAt(cursor);
    if (!direction) return;
    event.preventDefault();
    const step = direction * CURSOR_STEPS[event.shiftKey ? "coarse" : "fine"] * (max - min);
    cursor = Math.min(Math.max((cursor ?? (min + max) / 2) + step, min), max);
    position.textContent = `Cursor at ${cursor.toFixed(3)} s. Enter acts as a click there.`;
    paint();
  }

  async function draw(result: Result): Promise<void> {
    const [from, to] = view.range;
    keep.hidden = !view.isZoomed || !isDivisible(result) || !context.revealSegments;
    whole.element.hidden = !session.whole?.result.segments.length;
    if (!whole.element.hidden) whole.update(view.isZoomed ? view.range : undefined);
    const flow = result.recording.channels.flow ? "flow" : "velocity";
    // Flow on a clock of its own has no place on this time axis.
    const withFlow = result.recording.channels[flow] && result.recording.pairing !== "beats";
    const turn = ++drawing;
    const traces = await session.engine
      .call("traces", withFlow ? ["pressure", flow] : ["pressure"], from, to, TRACE_POINTS)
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
    const width = plot.element.clientWidth - 100;
    drawn = {
      x: { title: "Time (s)", min: from, max: to },
      y: { title: units[0].title(labels[0]), color: "pressure" },
      right: withFlow ? { title: units[1].title(labels[1]), color: "flow" } : undefined,
      series,
      spans: result.beats.onset === "single" ? [] : spansOf(result.beats, from, to, width),
      rules: markerRules(session, [from, to], width),
    };
    paint();
  }

  const plot = new Plot("The recording over time", { onPick: actAt, onZoom: (from, to) => view.zoomTo(from, to) });
  plot.canvas.tabIndex = 0;
  plot.canvas.addEventListener("keydown", onKey);
  const tool = h("select", {
    name: "tool",
    onchange: () => {
      showMarkFields();
      paint();
    },
  });
  setOptions(tool, TOOLS, "use");
  const position = h("p", { class: "note", "aria-live": "polite" });
  const divide = (range: Range): void => void addSegments(session, [tidyRange(session, range)], true);
  const whole = overview(context, divide);
  const keep = button(
    "Make this a segment",
    () => {
      plot.canvas.focus({ preventScroll: true });
      divide(view.range);
    },
    { class: "primary" },
  );
  const notes = h("div");
  const settings = settingsRow(session, ["treatment", "exclude_beats", "include_beats"]);
  const markFields = settingsRow(session, MARK_SETTINGS);

  /** Few recordings need them, so they wait until marks are edited or one of them is set. */
  function showMarkFields(): void {
    const anySet = MARK_SETTINGS.some((key) => String(session.current?.settings[key] ?? "") !== "");
    markFields.hidden = settings.hidden || (tool.value === "use" && !anySet);
  }

  const editing = field("A click on the trace", tool);
  const element = card(
    "Recording",
    "Drag across the trace to zoom. Click it to leave a beat out or to edit the marks; or move a cursor on it with the arrow keys, and press Enter.",
    whole.element,
    plot.element,
    position,
    notes,
    h("div", { class: "controls" }, view.buttons, editing, keep),
    settings,
    markFields,
  );
  return {
    element,
    update(result) {
      if (view.follow(session.shown?.source.id, result)) {
        cursor = undefined;
        position.textContent = "";
      }
      settings.hidden = editing.hidden = result.beats.onset === "single";
      showMarkFields();
      fill(
        notes,
        h("p", { class: "note" }, describeBeats(result.beats), describeReach(result, session.whole?.result)),
        warningList(context, result, "beats"),
      );
      void draw(result);
    },
  };
}
