/** The tab for an experiment within one recording: its segments, and under them the trends or the comparison. */
import type { Context, View } from "../state/context.ts";
import { button, card, h } from "../ui/dom.ts";
import { createTabs } from "../ui/tabs.ts";
import { addSegments, freeRange, rangesBetweenMarkers, tidyRange } from "./editing.ts";
import { lanesView } from "./lanes.ts";
import { segmentList } from "./list.ts";
import { overlaysView } from "./overlays.ts";
import { overview } from "./overview.ts";
import { changeTable } from "./table.ts";
import { durationOf, type Range, TimeWindow } from "./time-window.ts";

interface Part {
  element: HTMLElement;
  update(): void;
}

/** More markers than this are events, such as beats or breaths, and not the steps of an experiment. */
const MOST_STEPS = 24;

function comparison(context: Context): Part {
  const [table, overlays] = [changeTable(context), overlaysView(context)];
  const advice = h("p", { class: "card note" }, "Make two segments or more, and they are compared here.");
  const both = h("div", { class: "stack" }, table.element, overlays.element);
  return {
    element: h("div", {}, advice, both),
    update() {
      const { whole } = context.session;
      const segments = whole?.result.segments ?? [];
      both.hidden = segments.length < 2;
      advice.hidden = !both.hidden;
      if (!whole || both.hidden) return;
      table.update(whole);
      overlays.update(segments.flatMap(({ name, result }, index) => (result ? { name, index, result } : [])));
    },
  };
}

export function segmentsView(context: Context): View {
  const { session } = context;
  const view = new TimeWindow(draw);
  const add = (range: Range): string => addSegments(session, [tidyRange(session, range)]);
  const trace = overview(context, add);
  const list = segmentList(context, () => adder.focus());
  const adder = button("Add a segment", () => {
    if (!session.whole) return;
    const free = freeRange(session.plans, durationOf(session.whole.result));
    list.offerToRename(view.isZoomed ? add(view.range) : addSegments(session, [free]));
  });
  /** These go away once there are segments, so they hand the focus on. */
  const divider = (label: string, divide: () => void): HTMLButtonElement =>
    button(label, () => {
      adder.focus({ preventScroll: true });
      divide();
    });
  const steady = divider("Find the steady stretches", () => session.proposeSegments());
  const marked = divider(
    "Divide at the markers",
    () => session.whole && addSegments(session, rangesBetweenMarkers(session.whole.result)),
  );
  const parts = createTabs<"trends" | "compare", Part>(
    "Views of the segments",
    {
      trends: { label: "Over time", create: () => lanesView(context, view, add) },
      compare: { label: "Side by side", create: () => comparison(context) },
    },
    draw,
  );

  function draw(): void {
    trace.update(view.isZoomed && parts.selected === "trends" ? view.range : undefined);
    parts.panel.update();
  }

  session.subscribe(list.update);
  return {
    element: h(
      "div",
      { class: "stack" },
      card(
        "Segments",
        "Drag across the trace to make one, or drag its ends. Click one to see its own result in every tab.",
        trace.element,
        list.element,
        h("div", { class: "controls" }, steady, marked, adder),
      ),
      parts.list,
      parts.panels,
    ),
    update() {
      const { whole } = session;
      if (!whole) return;
      const steps = rangesBetweenMarkers(whole.result).length;
      steady.hidden = whole.result.segments.length > 0;
      marked.hidden = steady.hidden || steps < 2 || steps > MOST_STEPS;
      view.follow(whole.source.id, whole.result);
      list.update();
      draw();
    },
  };
}
