/** What one <zedc-view> shows. */
import type { Dictionary, Failure, Result, UnitSystem } from "../../wasm/library/index.ts";
import type { Engine } from "../engine/engine.ts";
import { CASES } from "../lab/cases.ts";
import { ARTERIES, createLab } from "../lab/lab.ts";
import { Context, type View } from "../state/context.ts";
import { Session, type Shown } from "../state/session.ts";
import { h } from "../ui/dom.ts";
import { unitPicker } from "../ui/unit-picker.ts";
import { doubtsBox } from "../verdict/verdict.ts";
import { averageView } from "../views/average.ts";
import { headlineView } from "../views/headline.ts";
import { loopView } from "../views/loop.ts";
import { methodsView } from "../views/methods.ts";
import { recordingView } from "../views/recording.ts";
import { spectrumView } from "../views/spectrum.ts";
import { failureBanner } from "../views/status.ts";
import { createWorkspace, VIEWS, type ViewName } from "../views/workspace.ts";
import { type Choices, controlsOf, objectOf, oneOf, sourceOf } from "./choices.ts";
import { hideControls } from "./hiding.ts";

/** Single cards, small enough to stand in a text. */
const PARTS: Record<string, (context: Context) => View> = {
  summary: headlineView,
  recording: recordingView,
  beat: averageView,
  spectrum: spectrumView,
  loop: loopView,
  methods: methodsView,
};
const WITHOUT_FLOW = ["recording", "beat"];

export interface Listener {
  result(result: Result): void;
  failure(failure: Failure): void;
}

export interface Content {
  element: HTMLElement;
  /** Hides the controls that were not asked for. */
  styles: string;
  context: Context;
}

function partOf(context: Context, name: string): { element: HTMLElement; update(): void } {
  const view = (PARTS[name] ?? headlineView)(context);
  const notes = h("div");
  let drawn: unknown[] = [];
  view.element.hidden = true;
  return {
    element: h("div", {}, view.element, notes),
    update() {
      const { shown } = context.session;
      if (!shown || (drawn[0] === shown && drawn[1] === context.display)) return;
      drawn = [shown, context.display];
      const lacking = !WITHOUT_FLOW.includes(name) && shown.result.skipped.impedance;
      view.element.hidden = Boolean(lacking);
      if (!lacking) view.update(shown.result);
      notes.replaceChildren(lacking || (name !== "summary" && doubtsBox(context, shown.result)) || "");
    },
  };
}

function follow(session: Session, listener: Listener): void {
  let shown: Shown | undefined;
  let refused: unknown;
  session.subscribe(() => {
    const [isNew, isRefused] = [session.shown !== shown, session.refused !== refused];
    ({ shown, refused } = session);
    if (isNew && shown) listener.result(shown.result);
    if (isRefused && session.refused) listener.failure(session.refused.failure);
  });
}

export async function createContent(choices: Choices, engine: Engine, listener: Listener): Promise<Content> {
  const dictionary: Dictionary = JSON.parse(DICTIONARY);
  const context = new Context(new Session(engine, dictionary));
  const { session } = context;
  const view = oneOf("view", choices.view ?? "impedance", [...Object.keys(VIEWS), ...Object.keys(PARTS), "lab"]);
  const names = [...new Set([...Object.keys(dictionary.settings), ...Object.keys(dictionary.simulation.settings)])];
  const shows = controlsOf(choices, names);
  const settings = objectOf("settings", choices.settings);
  context.show({
    units: oneOf(
      "units",
      choices.units ?? "clinical",
      Object.keys(context.session.dictionary.unit_systems) as UnitSystem[],
    ),
  });
  const name = h("p", { class: "note" });
  const element = h(
    "div",
    { class: "stack" },
    h("div", { class: "title" }, name, shows("units") && unitPicker(context)),
  );

  if (view === "lab") {
    const lab = createLab(context, engine);
    lab.start(
      oneOf("case", choices.case ?? "free", Object.keys(CASES)),
      oneOf("artery", choices.artery ?? "young", Object.keys(ARTERIES)),
      { settings, simulation: objectOf("simulation", choices.simulation) },
    );
    element.append(lab.element);
    name.textContent = "Zedc: a simulated artery";
    session.subscribe(lab.update);
    lab.update();
    follow(lab.context.session, listener);
  } else {
    const opened = await sourceOf(choices);
    const shown = view in PARTS ? partOf(context, view) : createWorkspace(context, view as ViewName);
    element.append(
      failureBanner(context, () => undefined),
      shown.element,
    );
    name.textContent = `Zedc: ${opened.source.name}`;
    session.subscribe(shown.update);
    follow(session, listener);
    session.open(opened.source, { ...opened.settings, ...settings });
  }
  return { element, styles: hideControls(element, shows, names), context };
}
