/** The Report tab: one page that prints, and an appendix on request. */
import { methodsText, type Result } from "../../wasm/library/index.ts";
import type { Context, View } from "../state/context.ts";
import { button, card, field, fill, h } from "../ui/dom.ts";
import { copyButton } from "../ui/download.ts";
import { appendix } from "./appendix.ts";
import { firstPage } from "./first-page.ts";
import { note } from "./parts.ts";
import { plainSentences, withPlainWarnings } from "./plain.ts";
import { hasPublishedValues } from "./published.ts";
import { LONGEST_SUBJECT, setSubjectLabel, subjectLabelOf } from "./subject.ts";

export function reportView(context: Context): View {
  const { session } = context;
  const sheet = h("article", { class: "card paper sheet report" });
  const rest = h("article", { class: "card paper sheet appendix" });
  const subjects = [h("p", { class: "subject" }), h("p", { class: "subject" })] as const;
  const methods = h("div", { class: "methods-text" });
  const methodsHolder = h("div");
  const methodsCard = card("Methods paragraph", "", methodsHolder);
  methodsCard.classList.add("sheet", "screen-only");

  function showSubject(): void {
    const text = subjectLabelOf(session.shown?.source);
    if (label.value !== text) label.value = text;
    for (const subject of subjects) fill(subject, text.trim() && `Subject: ${text}`);
  }

  function update(computed: Result): void {
    const result = withPlainWarnings(computed, session.dictionary);
    const { paragraph, references } = methodsText(result);
    fill(methods, h("p", {}, plainSentences(paragraph, result, session.dictionary)), ...references.map(note));
    showSubject();
    publishedChoice.hidden = !hasPublishedValues(result);
    // Asked for one subject, they must not stand beside the next, which may be a child or a dog.
    published.checked = publishedFor === session.shown?.source.id;
    const withPublished = published.checked && !publishedChoice.hidden;
    fill(sheet, ...firstPage(context, result, { paper: sheet, subject: subjects[0], withPublished }));
    rest.hidden = !appended.checked;
    methodsCard.hidden = appended.checked;
    if (appended.checked) fill(rest, ...appendix(context, result, { paper: sheet, subject: subjects[1], methods }));
    else {
      fill(rest);
      fill(methodsHolder, methods);
    }
  }

  const redraw = (): void => session.shown && update(session.shown.result);
  const label = h("input", {
    type: "text",
    name: "subject_label",
    maxlength: LONGEST_SUBJECT,
    placeholder: "optional",
    // A browser must not remember who was examined, nor send the name to a spelling service.
    autocomplete: "off",
    spellcheck: "false",
    oninput() {
      setSubjectLabel(session.shown?.source, label.value);
      showSubject();
    },
  });
  const appended = h("input", { type: "checkbox", name: "appendix", onchange: redraw });
  let publishedFor: number | undefined;
  const published = h("input", {
    type: "checkbox",
    name: "published_values",
    onchange() {
      publishedFor = published.checked ? session.shown?.source.id : undefined;
      redraw();
    },
  });
  const publishedChoice = h("label", { class: "check" }, published, "Published human values");
  const actions = h(
    "div",
    { class: "controls report-controls screen-only" },
    button("Print or save as PDF", () => window.print(), { class: "primary" }),
    field("Subject label", label, "Printed at the top, and kept in a saved project."),
    h("label", { class: "check" }, appended, "Appendix"),
    publishedChoice,
    copyButton("Copy the methods paragraph", methods),
  );
  return { element: h("div", { class: "stack" }, actions, sheet, rest, methodsCard), update };
}
