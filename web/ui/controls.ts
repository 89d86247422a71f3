/** A control for any setting, made from the core's own description of it. */
import type { Dictionary, SettingEntry, Settings } from "../../wasm/library/index.ts";
import type { Job, Session } from "../state/session.ts";
import { field, h, type Option, setOptions } from "./dom.ts";

export type SettingKey = keyof Settings;

export interface Control {
  element: HTMLElement;
  /** `options` take the place of the setting's own choices. */
  update(job: Pick<Job, "settings"> | undefined, options?: Option[]): void;
}

const CHOICE_LABELS: Record<string, string> = {
  auto: "Automatic",
  ensemble: "Average beat",
  "beat-by-beat": "Beat by beat",
  "multi-beat": "One transform",
  time: "By time",
  beats: "By beats",
  from_zc: "From Zc",
  pu_loop: "PU loop",
  paper: "As in the paper",
};

export function labelOf(choice: string): string {
  return CHOICE_LABELS[choice] ?? `${choice.charAt(0).toUpperCase()}${choice.slice(1).replaceAll("_", " ")}`;
}

function selectControl(entry: SettingEntry, key: SettingKey, commit: (value: string) => void): Control {
  const select = h("select", { name: key, onchange: () => commit(select.value) });
  const own: Option[] = entry.choices.map((choice) => [choice, entry.type === "unit" ? choice : labelOf(choice)]);
  return {
    element: field(entry.label, select, entry.definition),
    update(job, options = own) {
      setOptions(select, options, String(job?.settings[key] ?? options[0]?.[0] ?? ""));
    },
  };
}

function flagControl(entry: SettingEntry, key: SettingKey, commit: (value: boolean) => void): Control {
  const box = h("input", { type: "checkbox", name: key, onchange: () => commit(box.checked) });
  return {
    element: h("label", { class: "check", title: entry.definition }, box, entry.label),
    update(job) {
      box.checked = job?.settings[key] === true;
    },
  };
}

const number = (word: string): number | string => (Number.isFinite(Number(word)) ? Number(word) : word);

/** Null for no text, and text for what is no number. */
export function readNumber(text: string): number | string | null {
  // "1,000" could be one or a thousand, so only other commas are read as decimal marks.
  return text === ""
    ? null
    : number(/^-?[1-9]\d{0,2},\d{3}$/.test(text) ? text : text.replace(",", ".").replace("−", "-"));
}

/** What was typed, in the setting's type. Text that is no number goes on as it is, for the core to explain. */
function readTyped(entry: SettingEntry, text: string): unknown {
  const words = text.split(/[\s,;]+/).filter(Boolean);
  if (entry.type === "methods") return words;
  if (entry.type === "integers" || entry.type === "numbers") return words.map(number);
  return readNumber(text);
}

function textControl(entry: SettingEntry, key: SettingKey, commit: (value: unknown) => void, unset?: string): Control {
  const list = ["methods", "integers", "numbers"].includes(entry.type);
  const input = h("input", {
    type: "text",
    name: key,
    class: list ? "wide" : undefined,
    inputmode: !list && (entry.low ?? 0) >= 0 ? "decimal" : undefined,
    autocomplete: "off",
    spellcheck: "false",
    placeholder:
      entry.type === "methods"
        ? "hz_4_11, h_2_7, upslope_60"
        : list
          ? "none"
          : (entry.choices[0] ?? entry.default ?? unset),
    onchange: () => commit(readTyped(entry, input.value.trim())),
  });
  let last: string | undefined;
  return {
    element: field(entry.unit ? `${entry.label} (${entry.unit})` : entry.label, input, entry.definition),
    update(job) {
      const value = job?.settings[key];
      const text = Array.isArray(value) ? value.join(", ") : String(value ?? "");
      // An update for another reason must not wipe what is being typed.
      if (text !== last || !input.matches(":focus")) input.value = text;
      last = text;
    },
  };
}

/** `unset` is what an empty field means, where the setting has no default. */
export function settingControl(
  dictionary: Dictionary,
  key: SettingKey,
  change: (patch: Settings) => void,
  unset?: string,
): Control {
  const entry = dictionary.settings[key];
  const commit = (value: unknown): void => change({ [key]: value === "" ? null : value });
  if (entry.type === "flag") return flagControl(entry, key, commit);
  if (["choice", "unit", "column", "zc"].includes(entry.type) || key === "block")
    return selectControl(entry, key, commit);
  return textControl(entry, key, commit, unset);
}

/** A row of controls for the shown recording. */
export function settingsRow(session: Session, keys: SettingKey[], ...leading: HTMLElement[]): HTMLElement {
  const controls = keys.map((key) => settingControl(session.dictionary, key, (patch) => session.change(patch)));
  const update = (): void => {
    for (const control of controls) control.update(session.current);
  };
  session.subscribe(update);
  update();
  return h("div", { class: "controls" }, ...leading, ...controls.map((control) => control.element));
}

/** The list with `item` taken out if it is there, and put in otherwise. */
export function toggled(list: number[] | null | undefined, item: number): number[] {
  return list?.includes(item) ? list.filter((other) => other !== item) : [...(list ?? []), item].sort((a, b) => a - b);
}
