/** A virtual artery with a known Zc, or the user's own recording, under disturbances that the user controls. */
import type { Result, Settings, SimulationSettings } from "../../wasm/library/index.ts";
import type { Choices } from "../embed/choices.ts";
import { Engine } from "../engine/engine.ts";
import { truthfulAnswer } from "../sensors/simulated.ts";
import { Context } from "../state/context.ts";
import { Session, type Shown } from "../state/session.ts";
import { sourceOfSimulation } from "../state/sources.ts";
import { settingControl } from "../ui/controls.ts";
import { button, field, h, type Option, setOptions } from "../ui/dom.ts";
import { estimateOf, type Reference } from "../views/methods.ts";
import { CASES } from "./cases.ts";
import { labReadout } from "./readout.ts";
import { sensorKnobs } from "./sensors.ts";
import { createSlider, type Slider, type SliderRange } from "./sliders.ts";

export const ARTERIES: Record<NonNullable<SimulationSettings["preset"]>, string> = {
  young: "Young aorta",
  old: "Old aorta",
  hypertensive: "Hypertensive aorta",
  vasodilated: "Vasodilated aorta",
  carotid: "Carotid artery",
  pulmonary: "Pulmonary artery",
  dog: "Dog aorta",
  mouse: "Mouse aorta",
};
const OWN = "own";
const LAG: SliderRange = { min: -20, max: 20, step: 0.5 };
const NOISE: SliderRange = { min: 15, max: 65, step: 1, atMax: "none" };
const MODEL_SLIDERS = {
  stiffness: { min: 0.25, max: 4, step: 0.05 },
  resistance: { min: 0.5, max: 2, step: 0.05 },
  heart_rate: { min: 40, max: 160, step: 1 },
  lag: LAG,
  noise: NOISE,
  backflow: { min: 0, max: 30, step: 1 },
} satisfies Record<string, SliderRange>;
const OWN_SLIDERS = {
  perturb_lag: LAG,
  perturb_noise: NOISE,
  perturb_backflow: { min: 0, max: 200, step: 5 },
} satisfies Record<string, SliderRange>;
const MOUSE_RANGES: Record<string, SliderRange> = {
  heart_rate: { min: 300, max: 800, step: 5 },
  lag: { min: -3, max: 3, step: 0.1 },
};

export interface Experiment {
  simulation: SimulationSettings;
  settings: Settings;
}

export interface Lab {
  element: HTMLElement;
  /** The lab's own session, which leaves that of the analysis alone. */
  context: Context;
  start(caseId: string, artery?: string, changes?: Experiment): void;
  /** Call when the lab comes into view, or the page's state changes while it is in view. */
  update(): void;
  /** What would show this experiment elsewhere. One on the user's own recording gives the plain case. */
  choices(): Choices;
}

export function createLab(page: Context, engine = new Engine()): Lab {
  const context = new Context(new Session(engine, page.session.dictionary));
  const { session } = context;
  const choice = { caseId: "free", artery: "young" };
  let simulation: SimulationSettings = {};
  let settings: Settings = {};
  /** The user's analysis as it stood when the experiment began. */
  let baseline: Shown | undefined;
  let fresh = true;
  let drawn: unknown[] = [];

  const simulated = (): SimulationSettings => ({
    beats: 9,
    ...simulation,
    preset: choice.artery as SimulationSettings["preset"],
  });

  function run(): void {
    if (baseline) session.open(baseline.source, { ...baseline.settings, ...settings });
    else session.open(sourceOfSimulation(simulated()), { ...truthfulAnswer(simulated()), ...settings });
  }

  function vary(patch: SimulationSettings): void {
    simulation = { ...simulation, ...patch };
    run();
  }

  function change(patch: Settings): void {
    settings = { ...settings, ...patch };
    run();
  }

  /** With "Remove the lag" off, the user's recording keeps its own alignment and gains only the added lag. */
  const unaligned = (): Settings["align"] => baseline?.result.beats.lag_removed_ms ?? "off";

  function start(caseId: string, artery = choice.artery, changes?: Experiment): void {
    const plan = CASES[caseId];
    if (!plan) return;
    baseline = artery === OWN ? page.session.shown : undefined;
    Object.assign(choice, { caseId, artery });
    simulation = {
      ...plan.simulation,
      ...(artery === "mouse" && plan.simulation.lag && { lag: 1.5 }),
      ...changes?.simulation,
    };
    settings = {
      ...(baseline && plan.own),
      ...plan.settings,
      ...(plan.settings.align === "off" && { align: unaligned() }),
      ...changes?.settings,
    };
    fresh = true;
    run();
  }

  const { dictionary } = session;
  const sliders = new Map<string, Slider>();
  for (const key of Object.keys(MODEL_SLIDERS) as (keyof typeof MODEL_SLIDERS)[]) {
    const move = (value: number | null): void => vary({ [key]: value });
    sliders.set(key, createSlider(key, dictionary.simulation.settings[key], MODEL_SLIDERS[key], move));
  }
  for (const key of Object.keys(OWN_SLIDERS) as (keyof typeof OWN_SLIDERS)[])
    sliders.set(
      key,
      createSlider(key, dictionary.settings[key], OWN_SLIDERS[key], (value) => change({ [key]: value })),
    );

  const sensors = sensorKnobs(dictionary, {
    simulate: vary,
    analyze(whole) {
      settings = whole;
      run();
    },
  });
  const artery = h("select", { name: "preset", onchange: () => start(choice.caseId, artery.value) });
  const aligned = h("input", {
    type: "checkbox",
    name: "align",
    onchange: () => change({ align: aligned.checked ? "auto" : unaligned() }),
  });
  const cut = h("input", {
    type: "checkbox",
    name: "backflow",
    onchange: () => change({ perturb_backflow: cut.checked ? 0 : 100 }),
  });
  const cutLabel = h("label", { class: "check" }, cut, "Cut off backflow");
  const analysisControls = (["keep_weak_harmonics", "treatment"] as const).map((key) =>
    settingControl(dictionary, key, change),
  );
  const caseButtons = Object.entries(CASES).map(([id, { title }]) =>
    button(title, () => start(id), { "data-case": id }),
  );
  const explanation = h("p", { "aria-live": "polite" });
  const problem = h("p", { class: "failure", role: "alert", hidden: true });
  const readout = labReadout(context);

  function reference(result: Result): Reference {
    const before = baseline?.result.zc;
    if (before)
      return {
        title: "Recommended, undisturbed",
        relation: "from undisturbed",
        column: "Change",
        of: (id) => estimateOf(before, id),
      };
    const truth = session.shown?.result === result ? session.shown.truth?.zc : undefined;
    return { title: "True Zc (simulated)", relation: "from the truth", column: "Error", line: truth, of: () => truth };
  }

  function placeSliders(shown: Shown): void {
    const values: Record<string, unknown> = {
      heart_rate: Math.round(shown.truth?.heart_rate_bpm ?? 0),
      backflow: 8,
      ...simulation,
      ...settings,
    };
    const ranges: Record<string, SliderRange> = {
      ...MODEL_SLIDERS,
      ...OWN_SLIDERS,
      ...(choice.artery === "mouse" && MOUSE_RANGES),
    };
    for (const [key, slider] of sliders) {
      slider.element.hidden = key in OWN_SLIDERS !== Boolean(baseline);
      slider.set(values[key] as number | undefined, ranges[key]);
    }
  }

  function render(): void {
    const { shown, refused, pending } = session;
    const own: Option[] = page.session.shown?.result.zc ? [[OWN, "My own recording"]] : [];
    setOptions(artery, [...Object.entries(ARTERIES), ...own], choice.artery);
    for (const each of caseButtons) each.setAttribute("aria-pressed", String(each.dataset.case === choice.caseId));
    explanation.textContent =
      baseline && choice.caseId === "free"
        ? `Disturb ${baseline.source.name}, and see how far each method moves. Your analysis itself is not changed.`
        : (CASES[choice.caseId]?.explanation ?? "");
    aligned.checked = (session.latest?.settings.align ?? "auto") === "auto";
    cut.checked = settings.perturb_backflow === 0;
    cutLabel.hidden = Boolean(baseline);
    sensors.update(baseline ? undefined : simulated(), settings);
    for (const control of analysisControls) control.update(session.latest);
    problem.hidden = !refused;
    problem.textContent = refused?.failure.message ?? "";
    if (!shown || (drawn[0] === shown && drawn[1] === context.display)) return;
    drawn = [shown, context.display];
    if (fresh && !pending) placeSliders(shown);
    fresh &&= Boolean(pending);
    readout.update(shown.result, reference(shown.result));
  }
  session.subscribe(render);

  let pageDisplay: unknown;
  return {
    element: h(
      "div",
      { class: "lab" },
      h(
        "section",
        { class: "card guide" },
        h("h2", {}, "Lab: which estimate can you trust?"),
        h("div", { class: "buttons cases", role: "group", "aria-label": "Guided cases" }, ...caseButtons),
        explanation,
      ),
      h(
        "div",
        { class: "card knobs" },
        field("Artery", artery),
        ...[...sliders.values()].map((slider) => slider.element),
        ...sensors.elements,
        h("label", { class: "check" }, aligned, "Remove the lag"),
        cutLabel,
        ...analysisControls.map((control) => control.element),
      ),
      h("div", { class: "stack" }, problem, readout.element),
    ),
    context,
    choices: () => ({
      view: "lab",
      case: choice.caseId,
      ...(!baseline && {
        artery: choice.artery,
        simulation: JSON.stringify(simulation),
        settings: JSON.stringify(settings),
      }),
    }),
    start,
    update() {
      if (!session.latest) start(choice.caseId);
      else if (baseline && baseline !== page.session.shown)
        start(choice.caseId, page.session.shown?.result.zc ? OWN : "young");
      if (pageDisplay !== page.display) context.show({ units: page.display.units });
      else render();
      pageDisplay = page.display;
    },
  };
}
