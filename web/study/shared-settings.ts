/** The settings that apply to every recording of a study. */
import type { Context } from "../state/context.ts";
import { type SettingKey, settingControl } from "../ui/controls.ts";
import { h, type Option } from "../ui/dom.ts";
import type { Page } from "../views/analysis-page.ts";
import type { Study } from "./study.ts";

const SHARED: Record<string, SettingKey[]> = {
  Analysis: [
    "segments",
    "treatment",
    "align",
    "separation_zc",
    "custom_methods",
    "density",
    "breath_rate",
    "wavelet_tail",
    "keep_weak_harmonics",
    "remove_flow_offset",
    "invert_flow",
  ],
  "Reading the files": [
    "time",
    "pressure",
    "flow",
    "velocity",
    "time_unit",
    "pressure_unit",
    "flow_unit",
    "velocity_unit",
    "rate",
    "area",
    "start",
    "end",
    "single_beat",
  ],
};

export function sharedSettings({ session: { dictionary } }: Context, study: Study): Page {
  const controls = new Map(
    Object.values(SHARED)
      .flat()
      .map((key) => [key, settingControl(dictionary, key, (patch) => void study.change(patch))]),
  );
  function optionsFor(key: SettingKey): Option[] | undefined {
    const { type, choices } = dictionary.settings[key];
    const plain = (names: Iterable<string>): Option[] => [...names].map((name) => [name, name]);
    if (type === "unit") return [["", "From each file"], ...plain(choices)];
    if (type === "zc")
      return [
        ["recommended", "Recommended"],
        ["frequency_domain", "Frequency domain"],
        ["time_domain", "Time domain"],
        ...Object.entries(dictionary.methods).map(([id, { label }]): Option => [id, label]),
      ];
    if (type !== "column") return undefined;
    const names = new Set(study.columns.flatMap((columns) => columns.map((name, i) => name || String(i + 1))));
    return [["", "Automatic"], ...plain(names), ...(key === "pressure" ? [] : [["none", "None"] as Option])];
  }
  return {
    element: h(
      "details",
      { class: "card import" },
      h(
        "summary",
        {},
        h("h2", {}, "Shared settings"),
        h("span", { class: "note" }, "for all recordings; a correction made in one of them wins"),
      ),
      ...Object.entries(SHARED).map(([title, keys]) =>
        h(
          "fieldset",
          {},
          h("legend", {}, title),
          h("div", { class: "controls" }, ...keys.map((key) => controls.get(key)?.element)),
        ),
      ),
    ),
    update() {
      for (const [key, control] of controls) control.update({ settings: study.shared }, optionsFor(key));
    },
  };
}
