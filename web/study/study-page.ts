/** The study: its answer, its rows and its shared settings. */
import { listed, partsOfPath } from "../../wasm/library/batch.ts";
import { unlistedNote } from "../../wasm/library/design/apply.ts";
import { LABELS } from "../../wasm/library/plan.ts";
import { headingsOf } from "../../wasm/library/values.ts";
import { saveProjectButton } from "../project/save.ts";
import { measuredQuestion } from "../sensors/question.ts";
import type { Context } from "../state/context.ts";
import { statisticsView } from "../statistics/statistics-view.ts";
import { button, field, fill, h, type Option, setOptions } from "../ui/dom.ts";
import { download } from "../ui/download.ts";
import { counted } from "../verdict/warnings.ts";
import type { Page } from "../views/analysis-page.ts";
import { designTable, resultsJson, tableCsv } from "./exports.ts";
import { type InvitationActions, invitation } from "./invitation.ts";
import { isAbsent, type Recording } from "./row.ts";
import { rowsView } from "./rows.ts";
import { sharedSettings } from "./shared-settings.ts";
import { mayReplace, type Study } from "./study.ts";

export interface StudyActions extends InvitationActions {
  chooseDesign(): void;
  showAnalysis(): void;
  projectSaved(): void;
}

const MOST_NOTES = 6;

/** "6 subjects", "3 conditions". */
function countsOf({ rows }: Study): string[] {
  return LABELS.flatMap((label) => {
    const { size } = new Set(rows.flatMap(({ labels }) => labels[label] || []));
    return size > 1 ? counted(size, label) : [];
  });
}

function statusOf({ rows, waiting }: Study): string {
  const open = rows.filter(({ recording }) => !isAbsent(recording));
  const analyzed = open.filter((row) => row.result).length;
  const noun = rows.some(({ segment }) => segment !== undefined) ? "rows" : "recordings";
  if (waiting > 0) return `Analyzing: ${open.length - waiting} of ${open.length} done.`;
  if (open.length === 0) return `${counted(rows.length, "row")}, as saved.`;
  return `${analyzed} of ${open.length} ${noun} analyzed.`;
}

function absentNote(recordings: readonly Recording[], version: string): string[] {
  const absent = recordings.filter(isAbsent);
  const paths = absent.flatMap(({ files }) => files.map(({ path }) => partsOfPath(path).slice(-2).join("/")));
  const older = absent.flatMap(({ saved = [] }) => saved).find((each) => each.version !== version);
  const which =
    absent.length < recordings.length ? ` for the recordings that are not open: ${listed([...new Set(paths)])}` : "";
  const cure = older
    ? `to compute them again: Zedc ${older.version} gave these, and ${version} may give others`
    : "if you want to check or correct them";
  return absent.length > 0 ? [`Saved values are shown${which}. Now open the recordings ${cure}.`] : [];
}

function notesOf(study: Study): string[] {
  const { recordings, notes, design } = study.snapshot();
  const failed = study.rows.filter(({ failure }) => failure && failure.code !== "cancelled").map(({ name }) => name);
  return [
    ...absentNote(recordings, study.session.dictionary.version),
    ...notes.slice(0, MOST_NOTES),
    notes.length > MOST_NOTES && `The design table has ${counted(notes.length - MOST_NOTES, "more fault")} like these.`,
    ...(design ? unlistedNote(recordings) : []),
    study.waiting === 0 &&
      failed.length > 0 &&
      `Without a result, and so in no statistic: ${listed(failed)}. The table says why.`,
  ].flatMap((note) => note || []);
}

function otherFiles(study: Study, actions: StudyActions): { element: HTMLElement; saveJson: HTMLButtonElement } {
  const link = (label: string, onclick: () => void, title: string): HTMLButtonElement =>
    button(label, onclick, { class: "link", title });
  const saveJson = link(
    "Save study as JSON",
    () => {
      download("zedc study", "json", resultsJson(study));
      study.markSaved();
    },
    "Every result, label and correction, without the recordings.",
  );
  const element = h(
    "p",
    { class: "note links" },
    link(
      "Save the design table",
      () => download("zedc design", "csv", designTable(study)),
      "To fill in with a spreadsheet, and drop here again.",
    ),
    link(
      "Load a design table",
      actions.chooseDesign,
      "It gives the files their subject, group, condition and settings.",
    ),
    saveJson,
  );
  return { element, saveJson };
}

export function studyPage(context: Context, study: Study, actions: StudyActions): Page {
  const settings = sharedSettings(context, study);
  const measured = measuredQuestion(context.session.dictionary, {
    invitation: "One answer serves all recordings, and narrows their intervals.",
    change: (patch) => void study.change(patch),
  });
  measured.element.classList.add("card");
  const baseline = h("select", { onchange: () => study.setBaseline(baseline.value) });
  const baselineField = field("Baseline", baseline, "The condition that the others are compared with.");
  const rows = rowsView(
    context,
    study,
    (row) => {
      study.open(row);
      actions.showAnalysis();
      scrollTo(0, 0);
    },
    baselineField,
  );
  const statisticsViews = statisticsView(context, study);
  const statistics = statisticsViews.element;
  const heading = h("h2", { class: "source" });
  const status = h("span", { role: "status" });
  const bar = h("progress", { "aria-label": "Progress of the study" });
  const [cancel, resume] = [button("Cancel", () => study.cancel()), button("Analyze the rest", () => study.resume())];
  const saveProject = saveProjectButton(context, study, actions.projectSaved);
  saveProject.classList.add("primary");
  const saveCsv = button("Table as CSV", () => download("zedc study", "csv", tableCsv(context, study)), {
    title: "Every value of every row, in the units on display. Each heading names its unit.",
  });
  const others = otherFiles(study, actions);
  const clear = (): void => {
    if (mayReplace(study, "Clear it anyway?")) study.remove(study.rows);
  };
  const problem = h("p", { class: "failure", role: "alert" });
  const notes = h("div", { class: "notice study-notes" });
  const table = h(
    "section",
    { class: "card" },
    h("h2", {}, "Recordings"),
    h("p", { class: "lead" }, "Open one by its name to check it, correct it or divide it into segments."),
    rows.element,
    others.element,
  );
  const start = invitation(actions);
  const work = h(
    "div",
    { class: "stack" },
    h(
      "div",
      { class: "title" },
      h("div", { class: "progress" }, heading, status, bar, cancel, resume),
      h(
        "div",
        { class: "toolbar" },
        saveProject,
        saveCsv,
        button("Add files", actions.chooseFiles),
        button("Add a folder", actions.chooseFolder),
        button("Clear", clear),
      ),
    ),
    notes,
    table,
    statistics,
    measured.element,
    settings.element,
    problem,
  );

  /** The comparison leads where there is one. Only new recordings change that, so that no label moves what is being typed in. */
  let arrangedFor = "";
  function arrange(): void {
    const members = String(study.snapshot().recordings.map(({ source }) => source.id));
    if (members === arrangedFor || study.waiting > 0) return;
    arrangedFor = members;
    const compares = study.conditions.length > 1 || new Set(study.rows.map(({ labels }) => labels.group)).size > 1;
    table[compares ? "before" : "after"](statistics);
  }

  return {
    element: h("div", {}, start, work),
    update() {
      const { waiting, conditions } = study;
      const total = study.rows.length;
      start.hidden = total > 0;
      work.hidden = total === 0;
      heading.textContent = study.rows.every(({ recording }) => recording.source.simulation)
        ? "Simulated study"
        : "Study";
      const counts = countsOf(study).join(", ");
      status.textContent = `${counts && `${counts}. `}${statusOf(study)}`;
      Object.assign(bar, { max: Math.max(total, 1), value: total - waiting, hidden: waiting === 0 });
      fill(notes, ...notesOf(study).map((note) => h("p", {}, note)));
      notes.hidden = notes.childElementCount === 0;
      cancel.hidden = waiting === 0;
      resume.hidden = !study.rows.some(({ failure }) => failure?.code === "cancelled");
      for (const each of [saveCsv, others.saveJson]) each.disabled = waiting > 0;
      setOptions(
        baseline,
        conditions.map((name): Option => [name, name]),
        conditions[0] ?? "",
      );
      baselineField.hidden = conditions.length < 2;
      const headings = headingsOf(
        study.rows.map((row) => [...row.values.values()].filter(({ value }) => typeof value === "number")),
      );
      settings.update();
      measured.update(study.shared);
      problem.hidden = !study.problem;
      problem.textContent = study.problem?.message ?? "";

      rows.update(headings);
      arrange();
      // Statistics of half a study would pass for those of the whole.
      statistics.hidden = waiting > 0 || !study.rows.some((row) => row.result);
      if (!statistics.hidden) statisticsViews.update();
    },
  };
}
