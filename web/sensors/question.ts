/** "How was this measured?": the site and the sensors, in plain words. */
import type { Dictionary, Settings } from "../../wasm/library/index.ts";
import { type SettingKey, settingControl } from "../ui/controls.ts";
import { type Child, field, h, setOptions } from "../ui/dom.ts";
import { FLOW_SENSORS, inWords, kindsIn, PRESSURE_SENSORS, SITES } from "./answer.ts";

export interface Question {
  element: HTMLDetailsElement;
  /** `found` is what the analysis has read for itself, which stands in the fields that are empty. */
  update(settings: Settings, hasFlow?: boolean, found?: Partial<Record<SettingKey, string>>): void;
}

export interface QuestionPlan {
  /** Stands in place of the answer while there is none. */
  invitation: string;
  change(patch: Settings): void;
  /** Further controls, after those of the catheter and at the end. */
  forCatheter?: HTMLElement;
  last?: Child[];
}

const NOT_KNOWN = "not known";
const NO_FLUSH: Settings = { flush_start: null, flush_end: null };

/** What no longer applies once a setting changes. */
const OUTDATES: Partial<Record<SettingKey, Settings>> = {
  pressure_sensor: { catheter_frequency: null, catheter_damping: null, ...NO_FLUSH },
  catheter_frequency: NO_FLUSH,
  catheter_damping: NO_FLUSH,
  flow_sensor: { flow_filter: null, flow_filter_order: null, flow_frame: null },
};

const KINDS = [
  ["site", "Where", SITES],
  ["pressure_sensor", "Pressure from", PRESSURE_SENSORS],
  ["flow_sensor", "Flow from", FLOW_SENSORS],
] as const;
const RESPONSES = ["catheter_frequency", "catheter_damping", "flow_filter", "flow_filter_order", "flow_frame"] as const;

export function measuredQuestion(dictionary: Dictionary, plan: QuestionPlan): Question {
  const change = (key: SettingKey, patch: Settings): void => plan.change({ ...OUTDATES[key], ...patch });
  const kinds = KINDS.map(([key, label, options]) => {
    const select = h("select", { name: key, onchange: () => change(key, { [key]: select.value }) });
    return { key, select, options, element: field(label, select, dictionary.settings[key].definition) };
  });
  const responses = RESPONSES.map((key) => ({
    key,
    ...settingControl(dictionary, key, (patch) => change(key, patch), NOT_KNOWN),
  }));
  const [site, pressure, flow] = kinds.map(({ element }) => element);
  const elementsOf = (start: string): HTMLElement[] =>
    responses.filter(({ key }) => key.startsWith(start)).map(({ element }) => element);
  const answer = h("span", { class: "note" });
  const element = h(
    "details",
    { class: "measured" },
    h("summary", {}, h("b", {}, "How was this measured?"), " ", answer),
    h(
      "div",
      { class: "controls" },
      site,
      pressure,
      ...elementsOf("catheter"),
      plan.forCatheter,
      flow,
      ...elementsOf("flow"),
    ),
    ...(plan.last ?? []),
  );
  return {
    element,
    update(settings, hasFlow = true, found = {}) {
      const chosen = kindsIn(settings);
      const lined = chosen.pressure_sensor === "catheter";
      const filtered = hasFlow && (chosen.flow_sensor === "flowmeter" || chosen.flow_sensor === "doppler");
      const applies = {
        catheter_frequency: lined,
        catheter_damping: lined,
        flow_filter: filtered,
        flow_filter_order: filtered && Boolean(settings.flow_filter),
        flow_frame: hasFlow && chosen.flow_sensor === "mri",
      };
      answer.textContent = inWords(settings) || plan.invitation;
      for (const { key, select, options } of kinds) setOptions(select, Object.entries(options), chosen[key]);
      for (const control of responses) {
        control.element.hidden = !applies[control.key];
        control.update({ settings });
        const unset = found[control.key] ?? dictionary.settings[control.key].default ?? NOT_KNOWN;
        control.element.querySelector("input")?.setAttribute("placeholder", String(unset));
      }
      if (plan.forCatheter) plan.forCatheter.hidden = !lined;
      if (flow) flow.hidden = !hasFlow;
    },
  };
}
