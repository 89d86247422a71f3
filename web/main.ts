/** Puts the page together. */

import { withoutDefaults } from "../wasm/library/defaults.ts";
import { rehearseChart } from "./charts/rehearsal.ts";
import { embedButton } from "./embed/code.ts";
import { Engine } from "./engine/engine.ts";
import { type Help, helpPage } from "./help/help.ts";
import { keepForOffline, offlineCopyLink } from "./hosting.ts";
import { createIntake } from "./intake.ts";
import { createLab } from "./lab/lab.ts";
import { createOpener } from "./open.ts";
import { PROJECT_NEWS, saveProjectButton } from "./project/save.ts";
import { keepAddress } from "./state/address.ts";
import { Context } from "./state/context.ts";
import { Corrections } from "./state/corrections.ts";
import { Session } from "./state/session.ts";
import { EXAMPLES } from "./state/sources.ts";
import { Undo } from "./state/undo.ts";
import { openStudyExample } from "./study/examples.ts";
import { studyNavigation } from "./study/navigation.ts";
import { Study } from "./study/study.ts";
import { type StudyActions, studyPage } from "./study/study-page.ts";
import { startIfSupported } from "./support.ts";
import { createTracings } from "./tracing/visit.ts";
import { button, h, type Option, setOptions } from "./ui/dom.ts";
import { watchGestures } from "./ui/gesture.ts";
import { createTabs } from "./ui/tabs.ts";
import { undoButtons } from "./ui/undo-buttons.ts";
import { unitPicker } from "./ui/unit-picker.ts";
import { analysisPage, type Page } from "./views/analysis-page.ts";
import type { StartActions } from "./views/start.ts";
import { progressBar } from "./views/status.ts";
import { titleBar } from "./views/title.ts";

const EXAMPLE_STUDY = "dogs";

function toolbar(context: Context, actions: StartActions): HTMLElement {
  const examples = h("select", {
    "aria-label": "Open an example",
    name: "example",
    onchange: () => {
      if (examples.value === EXAMPLE_STUDY) actions.openStudyExample(EXAMPLE_STUDY);
      else actions.openExample(examples.value);
      examples.value = "";
    },
  });
  setOptions(
    examples,
    [
      ["", "Examples"],
      ...Object.entries(EXAMPLES).map(([id, { title }]): Option => [id, title]),
      [EXAMPLE_STUDY, "Study of six dogs (simulated)"],
    ],
    "",
  );
  return h(
    "div",
    { class: "toolbar" },
    button("Open file", actions.chooseFiles, { class: "primary" }),
    examples,
    unitPicker(context),
  );
}

function labPage(context: Context): Page {
  const lab = createLab(context);
  return { element: h("div", { class: "stack" }, lab.element, embedButton(lab.choices)), update: lab.update };
}

function buildPage(context: Context): HTMLElement[] {
  const { session } = context;
  const corrections = new Corrections(session);
  const study = new Study(session);
  const gesture = watchGestures();
  const undo = new Undo(session, study, gesture);
  const steps = undoButtons(undo, () => pages.selected);
  const notice = h("p", { class: "notice", role: "alert" });
  const tracings = createTracings(session, gesture, (file) => open([{ path: file.name, file }]));
  const open = createOpener(context, study, {
    get inStudy() {
      return pages.selected === "study";
    },
    show: (page) => pages.select(page),
    tell: (message) => notice.replaceChildren(message),
    trace: tracings.trace,
  });
  const intake = createIntake(open);
  const actions: StartActions & StudyActions = {
    ...intake,
    openExample(id) {
      const example = EXAMPLES[id];
      if (example) session.open({ ...example.source(), example: id }, example.settings);
      pages.select("analysis");
    },
    openLab: () => pages.select("lab"),
    openStudyExample(id) {
      openStudyExample(study, id);
      pages.select("study");
    },
    projectSaved: () => session.whole && corrections.settle(session.whole),
    showAnalysis: () => pages.select("analysis"),
  };
  const tools = toolbar(context, actions);
  const navigation = studyNavigation(context, study, () => pages.select("study"));
  document.addEventListener(PROJECT_NEWS, (event) => notice.replaceChildren((event as CustomEvent<string>).detail));
  const embed = embedButton(() => ({
    example: session.shown?.source.example ?? "",
    view: analysis.workspace.selected,
    settings: JSON.stringify(
      withoutDefaults((session.preview ? session.recording : session.whole)?.settings ?? {}, session.dictionary),
    ),
  }));
  const analysis: ReturnType<typeof analysisPage> = analysisPage(
    context,
    actions,
    titleBar(
      context,
      corrections,
      saveProjectButton(context, study, actions.projectSaved),
      embed,
      tracings.mendButtons,
      navigation,
    ),
  );
  const render = (): void => {
    tools.hidden = pages.selected === "help" || (pages.selected === "analysis" && !session.latest);
    embed.hidden = !session.shown?.source.example;
    tools.classList.toggle("units-only", pages.selected === "study");
    steps.update();
    pages.panel.update();
  };
  const pages = createTabs<"analysis" | "study" | "lab" | "help", Page>(
    "Parts of Zedc",
    {
      analysis: {
        label: "Analysis",
        create: () => analysis,
      },
      study: { label: "Study", create: () => studyPage(context, study, actions) },
      lab: { label: "Lab", create: () => labPage(context) },
      help: { label: "Help", create: helpPage },
    },
    render,
  );
  study.onChange = (): void => {
    undo.noticeStudy();
    render();
  };
  const openHelp = (address: string) => (): void => {
    pages.select("help");
    (pages.panel as Help).open(address);
  };
  keepForOffline((message) => notice.replaceChildren(message));
  window.addEventListener("beforeunload", (event) => {
    if (corrections.any || study.unsaved) event.preventDefault();
  });
  session.subscribe(render);
  render();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => context.show({}));
  return [
    h(
      "header",
      {},
      h(
        "div",
        { class: "bar" },
        h(
          "div",
          { class: "brand" },
          h("h1", {}, "Zedc"),
          h("p", {}, "For research and teaching.", h("br"), " Not a certified medical device."),
        ),
        h("nav", {}, pages.list),
        steps.element,
        tools,
      ),
    ),
    h("main", {}, intake.element, notice, tracings.note, progressBar(context), pages.panels),
    h(
      "footer",
      {},
      h("span", {}, `Zedc ${session.dictionary.version}`),
      offlineCopyLink(),
      button("Licences", openHelp("licences"), { class: "link" }),
    ),
  ];
}

function main(): void {
  const engine = new Engine();
  void engine.warmUp().then(rehearseChart);
  const session = new Session(engine, JSON.parse(DICTIONARY), true);
  document.body.append(...buildPage(new Context(session)));
  session.subscribe(keepAddress());
}

// The worker cannot go on loading until this thread has had a break.
startIfSupported(() => setTimeout(main));
