/** The study's page while it has no recordings. */
import { button, h } from "../ui/dom.ts";
import type { StartActions } from "../views/start.ts";
import type { StudyExampleId } from "./examples.ts";

export interface InvitationActions extends Pick<StartActions, "chooseFiles" | "openStudyExample"> {
  chooseFolder(): void;
}

export function invitation(actions: InvitationActions): HTMLElement {
  const example = (id: StudyExampleId, label: string): HTMLElement =>
    button(label, () => actions.openStudyExample(id), { class: "link" });
  return h(
    "section",
    { class: "start" },
    h("h2", {}, "From a folder to a study"),
    h("p", { class: "lead" }, "One row a recording or segment, compared between groups and within subjects."),
    h(
      "div",
      { class: "dropzone" },
      h("p", {}, h("b", {}, "Drop a folder, many recordings or a project here")),
      h(
        "div",
        { class: "toolbar" },
        button("Choose a folder", actions.chooseFolder, { class: "primary" }),
        button("Choose files", actions.chooseFiles),
      ),
      h(
        "p",
        { class: "note" },
        "Each subfolder becomes a group. Type subjects and conditions afterwards, or add a table with the columns file, subject, group and condition.",
      ),
    ),
    h(
      "p",
      { class: "note" },
      "No recordings at hand? ",
      example("aortas", "Try a simulated study"),
      " of 24 aortas in three groups, or ",
      example("dogs", "a simulated experiment"),
      " on six dogs under three conditions.",
    ),
  );
}
