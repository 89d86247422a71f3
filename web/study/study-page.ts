/** The study: its table, its shared settings and its statistics. */
import { batchCsv } from "../../wasm/library/batch.ts";
import { headingsOf } from "../../wasm/library/values.ts";
import { Engine } from "../engine/engine.ts";
import { measuredQuestion } from "../sensors/question.ts";
import type { Context } from "../state/context.ts";
import { type SettingKey, settingControl } from "../ui/controls.ts";
import { button, h, type Option } from "../ui/dom.ts";
import { download } from "../ui/download.ts";
import type { Page } from "../views/analysis-page.ts";
import { agreementView } from "./agreement.ts";
import { groupsView } from "./groups.ts";
import { rowsView } from "./rows.ts";
import type { Study } from "./study.ts";

export interface StudyActions {
  chooseFiles(): void;
  chooseFolder(): void;
  openExampleStudy(): void;
  showAnalysis(): void;
}

const SHARED: Record<string, SettingKey[]> = {
  Analysis: [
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

function sharedSettings({ session: { dictionary } }: Context, study: Study): Page {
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
    const names = new Set(study.rows.flatMap(({ columns }) => columns.map((name, i) => name || String(i + 1))));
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

function invitation(actions: StudyActions): HTMLElement {
  return h(
    "section",
    { class: "start" },
    h("h2", {}, "From a folder to a study"),
    h("p", { class: "lead" }, "One row a recording, group tests, and the agreement of any two methods."),
    h(
      "div",
      { class: "dropzone" },
      h("p", {}, h("b", {}, "Drop a folder or many recordings here")),
      h(
        "div",
        { class: "toolbar" },
        button("Choose a folder", actions.chooseFolder, { class: "primary" }),
        button("Choose files", actions.chooseFiles),
      ),
      h("p", { class: "note" }, "Each subfolder becomes a group. To go on with a saved study, add its JSON file."),
    ),
    h(
      "p",
      { class: "note" },
      "No recordings at hand? ",
      button("Try a simulated study", actions.openExampleStudy, { class: "link" }),
      " of 24 aortas in three groups.",
    ),
  );
}

export function studyPage(context: Context, study: Study, actions: StudyActions): Page {
  const engine = new Engine();
  const settings = sharedSettings(context, study);
  const measured = measuredQuestion(context.session.dictionary, {
    invitation: "One answer serves all recordings, and narrows their intervals.",
    change: (patch) => void study.change(patch),
  });
  measured.element.classList.add("card");
  const rows = rowsView(context, study, (row) => {
    study.open(row);
    actions.showAnalysis();
  });
  const statistics = [groupsView(context, study, engine), agreementView(context, study, engine)];
  const status = h("span", { role: "status" });
  const bar = h("progress", { "aria-label": "Progress of the study" });
  const [cancel, resume] = [button("Cancel", () => study.cancel()), button("Analyze the rest", () => study.run())];
  const saving = [
    button("Table as CSV", () => download("zedc study", "csv", batchCsv(study.table, context.session.dictionary))),
    button(
      "Save study",
      () => {
        download("zedc study", "json", study.toJson());
        study.unsaved = false;
      },
      { title: "JSON with every result, group and correction. Open it with the recordings to go on." },
    ),
  ];
  const clear = (): void => {
    if (!study.unsaved || confirm("This study has unsaved groups or corrections. Clear it anyway?"))
      study.remove(study.rows);
  };
  const problem = h("p", { class: "failure", role: "alert" });
  const absent = h("p", { class: "notice" });
  const start = invitation(actions);
  const work = h(
    "div",
    { class: "stack" },
    h(
      "div",
      { class: "title" },
      h("h2", { class: "source" }, "Study"),
      h(
        "div",
        { class: "toolbar" },
        ...saving,
        button("Add files", actions.chooseFiles),
        button("Add a folder", actions.chooseFolder),
        button("Clear", clear),
      ),
    ),
    absent,
    measured.element,
    settings.element,
    problem,
    h("section", { class: "card" }, h("div", { class: "progress" }, status, bar, cancel, resume), rows.element),
    ...statistics.map((view) => view.element),
  );
  return {
    element: h("div", {}, start, work),
    update() {
      const { waiting } = study;
      const total = study.rows.length;
      const analyzed = study.rows.filter((row) => row.result).length;
      start.hidden = total > 0;
      work.hidden = total === 0;
      status.textContent =
        waiting > 0
          ? `Analyzing: ${total - waiting} of ${total} done.`
          : `${analyzed} of ${total} recordings analyzed. Open one by its name to check or correct it.`;
      Object.assign(bar, { max: Math.max(total, 1), value: total - waiting, hidden: waiting === 0 });
      const names = waiting > 0 ? [] : study.absent.map(({ row }) => row?.file);
      absent.hidden = names.length === 0;
      absent.textContent = `The saved study also has ${names.length} recordings that are not open: ${names.slice(0, 12).join(", ")}${names.length > 12 ? " and more" : ""}. Add them to include them in the table and the statistics. "Save study" keeps their entries.`;
      cancel.hidden = waiting === 0;
      resume.hidden = !study.rows.some(({ failure }) => failure?.code === "cancelled");
      for (const each of saving) each.disabled = waiting > 0;
      const headings = headingsOf(
        study.rows.map((row) => [...row.values.values()].filter(({ value }) => typeof value === "number")),
      );
      settings.update();
      measured.update(study.shared);
      problem.hidden = !study.problem;
      problem.textContent = study.problem?.message ?? "";

      rows.update(headings);
      // Statistics of half a study would pass for those of the whole.
      for (const view of statistics) {
        view.element.hidden = waiting > 0 || analyzed === 0;
        if (!view.element.hidden) void view.update(headings);
      }
    },
  };
}
