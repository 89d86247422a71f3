/** The analysis of one recording: its views in tabs, of which only the visible one is drawn. */
import type { Result } from "../../wasm/library/index.ts";
import { reportView } from "../report/report.ts";
import { isDivisible } from "../segments/editing.ts";
import { segmentPicker } from "../segments/picker.ts";
import { segmentsView } from "../segments/segments-view.ts";
import type { Context, View } from "../state/context.ts";
import { h } from "../ui/dom.ts";
import { createTabs, type TabPlan } from "../ui/tabs.ts";
import { energyView } from "./energy.ts";
import { impedanceView } from "./impedance.ts";
import { pressureOnlyView } from "./pressure-only.ts";
import { waveletView } from "./wavelet.ts";
import { wavesView } from "./waves.ts";

const hasFlow = (result: Result): boolean => result.impedance !== null;

export const VIEWS = {
  impedance: { label: "Impedance", create: impedanceView, applies: hasFlow },
  waves: { label: "Waves", create: wavesView, applies: hasFlow },
  energy: { label: "Energy", create: energyView, applies: hasFlow },
  wavelet: { label: "Wavelet", create: waveletView, applies: hasFlow },
  pressure: { label: "Pressure alone", create: pressureOnlyView, applies: (): boolean => true },
  segments: { label: "Segments and trends", create: segmentsView, applies: isDivisible },
  report: { label: "Report", create: reportView, applies: (): boolean => true },
} satisfies Record<string, { label: string; create(context: Context): View; applies(result: Result): boolean }>;
export type ViewName = keyof typeof VIEWS;

export interface Workspace {
  element: HTMLElement;
  update(): void;
  readonly selected: ViewName;
}

/** It opens at `first`, if the first recording has that view. */
export function createWorkspace(context: Context, first?: ViewName): Workspace {
  const names = Object.keys(VIEWS) as ViewName[];
  const plans = Object.fromEntries(
    names.map((name) => [name, { label: VIEWS[name].label, create: () => VIEWS[name].create(context) }]),
  );
  const tabs = createTabs("Views of the recording", plans as Record<ViewName, TabPlan<View>>, update);
  const element = h("div", { class: "stack", hidden: true }, tabs.list, segmentPicker(context), tabs.panels);
  context.revealSegments = (): void => {
    tabs.select("segments");
    // The button that asked for it is gone from sight, and must not take the focus with it.
    tabs.list.querySelector<HTMLElement>('[aria-selected="true"]')?.focus();
  };
  let drawn: unknown[] = [];

  function update(): void {
    const { shown, whole, preview } = context.session;
    element.hidden = !shown;
    if (!shown || !whole) return;
    const offered = names.filter((name) => VIEWS[name].applies((name === "segments" ? whole : shown).result));
    tabs.offer(offered);
    if (first && drawn.length === 0 && first !== tabs.selected && offered.includes(first)) tabs.select(first);
    // Only the slider's own view can draw a preview. What another holds is outdated until the whole result comes.
    const outdated = Boolean(preview) && tabs.selected !== "impedance";
    tabs.panels.style.visibility = outdated ? "hidden" : "";
    if (outdated) return;
    const state = [shown, preview, context.display, tabs.selected];
    if (state.every((part, i) => part === drawn[i])) return;
    drawn = state;
    tabs.panel.update(preview ?? shown.result);
  }

  return {
    element,
    update,
    get selected() {
      return tabs.selected;
    },
  };
}
