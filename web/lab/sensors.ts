/** The virtual artery's sensors, and how much Zedc is told about them. */
import type { Dictionary, Settings, SimulationSettings } from "../../wasm/library/index.ts";
import { field, h, type Option, setOptions } from "../ui/dom.ts";
import { createSlider, type SliderRange } from "./sliders.ts";

/** For a human. `start` is where a slider stands when its sensor is chosen. */
const RANGES = {
  catheter_frequency: { min: 6, max: 60, step: 1, start: 18 },
  catheter_damping: { min: 0.05, max: 1.5, step: 0.05, start: 0.25 },
  flow_filter: { min: 6, max: 100, step: 1, start: 30 },
  flow_frame: { min: 5, max: 60, step: 1, start: 35 },
} satisfies Record<string, SliderRange & { start: number }>;
type Key = keyof typeof RANGES;
const KEYS = Object.keys(RANGES) as Key[];

/** A mouse's heart is this much faster, and so must its sensors be. */
const FOR_A_MOUSE: Record<Key, number> = {
  catheter_frequency: 5,
  catheter_damping: 1,
  flow_filter: 5,
  flow_frame: 0.2,
};

const NO_RESPONSES: Settings = {
  catheter_frequency: null,
  catheter_damping: null,
  flow_filter: null,
  flow_frame: null,
};
const NO_KINDS: Settings = { site: null, pressure_sensor: null, flow_sensor: null };
/** Settings that are laid over the truthful answer. */
const WITHHELD: Record<string, [label: string, settings: Settings]> = {
  responses: ["Their responses", {}],
  kinds: ["Only their kinds", NO_RESPONSES],
  nothing: ["Nothing", { ...NO_RESPONSES, ...NO_KINDS }],
};

const PRESSURE: Option[] = [
  ["", "Perfect"],
  ["catheter_frequency", "Fluid-filled catheter"],
];
const FLOW: Option[] = [
  ["", "Perfect"],
  ["flow_filter", "Filtered flowmeter"],
  ["flow_frame", "MRI"],
];

export interface SensorKnobs {
  elements: HTMLElement[];
  /** Without a simulation, they hide. */
  update(simulation: SimulationSettings | undefined, settings: Settings): void;
}

export interface SensorActions {
  simulate(patch: SimulationSettings): void;
  /** The whole settings. */
  analyze(settings: Settings): void;
}

export function sensorKnobs(dictionary: Dictionary, actions: SensorActions): SensorKnobs {
  let now: { simulation: SimulationSettings; settings: Settings } = { simulation: {}, settings: {} };
  const rangeOf = (key: Key): SliderRange & { start: number } => {
    const factor = now.simulation.preset === "mouse" ? FOR_A_MOUSE[key] : 1;
    const { min, max, step, start } = RANGES[key];
    return { min: min * factor, max: max * factor, step: step * factor, start: start * factor };
  };

  function chooser(name: string, options: Option[]): HTMLSelectElement {
    const keys = options.map(([key]) => key as Key).filter(Boolean);
    const choose = (): void =>
      actions.simulate(Object.fromEntries(keys.map((key) => [key, key === select.value ? rangeOf(key).start : null])));
    const select = h("select", { name, onchange: choose });
    return select;
  }

  function withhold(): void {
    const others = Object.entries(now.settings).filter(([key]) => !(key in NO_RESPONSES || key in NO_KINDS));
    actions.analyze({ ...Object.fromEntries(others), ...WITHHELD[told.value]?.[1] });
  }

  const [pressure, flow] = [chooser("pressure_sensor", PRESSURE), chooser("flow_sensor", FLOW)];
  const told = h("select", { name: "told", onchange: withhold });
  const sliders = KEYS.map((key) => ({
    key,
    ...createSlider(
      key,
      dictionary.simulation.settings[key],
      RANGES[key],
      (value) => actions.simulate({ [key]: value }),
      "",
    ),
  }));
  const slidersOf = (start: string): HTMLElement[] =>
    sliders.filter(({ key }) => key.startsWith(start)).map(({ element }) => element);
  const elements = [
    field("Pressure sensor", pressure),
    ...slidersOf("catheter"),
    field("Flow sensor", flow),
    ...slidersOf("flow"),
    field("Zedc is told of the sensors", told),
  ];
  return {
    elements,
    update(simulation, settings) {
      for (const element of elements) element.hidden = !simulation;
      if (!simulation) return;
      now = { simulation, settings };
      const chosen = (options: Option[]): string => options.find(([key]) => simulation[key as Key])?.[0] ?? "";
      setOptions(pressure, PRESSURE, chosen(PRESSURE));
      setOptions(flow, FLOW, chosen(FLOW));
      const level = settings.site === null ? "nothing" : settings.flow_filter === null ? "kinds" : "responses";
      setOptions(
        told,
        Object.entries(WITHHELD).map(([id, [label]]) => [id, label]),
        level,
      );
      for (const { key, element, set } of sliders) {
        element.hidden = !simulation[key === "catheter_damping" ? "catheter_frequency" : key];
        set(simulation[key], rangeOf(key));
      }
    },
  };
}
