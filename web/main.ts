/** Puts the page together. */
import { toFailure } from "../wasm/error.ts";
import { Engine } from "./engine/engine.ts";
import { createIntake } from "./intake.ts";
import { createLab } from "./lab/lab.ts";
import { createOpener } from "./open.ts";
import { Context } from "./state/context.ts";
import { Corrections } from "./state/corrections.ts";
import { Session } from "./state/session.ts";
import { EXAMPLES, exampleStudy } from "./state/sources.ts";
import { UNIT_SYSTEMS, type UnitSystem } from "./state/units.ts";
import { Study } from "./study/study.ts";
import { type StudyActions, studyPage } from "./study/study-page.ts";
import { button, h, type Option, setOptions } from "./ui/dom.ts";
import { createTabs } from "./ui/tabs.ts";
import { analysisPage, type Page } from "./views/analysis-page.ts";
import type { StartActions } from "./views/start.ts";
import { progressBar } from "./views/status.ts";
import { titleBar } from "./views/title.ts";

function toolbar(context: Context, actions: StartActions): HTMLElement {
  const examples = h("select", {
    "aria-label": "Open an example",
    name: "example",
    onchange: () => {
      actions.openExample(examples.value);
      examples.value = "";
    },
  });
  setOptions(
    examples,
    [["", "Examples"], ...Object.entries(EXAMPLES).map(([id, { title }]): Option => [id, title])],
    "",
  );
  const units = h("select", {
    "aria-label": "Display units",
    name: "units",
    onchange: () => context.show({ units: units.value as UnitSystem }),
  });
  setOptions(units, Object.entries(UNIT_SYSTEMS), context.display.units);
  return h(
    "div",
    { class: "toolbar" },
    button("Open file", actions.chooseFiles, { class: "primary" }),
    examples,
    units,
  );
}

function buildPage(context: Context): HTMLElement[] {
  const { session } = context;
  const corrections = new Corrections(session);
  const study = new Study(session);
  const notice = h("p", { class: "notice", role: "alert" });
  const intake = createIntake(
    createOpener(session, study, {
      get inStudy() {
        return pages.selected === "study";
      },
      show: (page) => pages.select(page),
      tell: (message) => notice.replaceChildren(message),
    }),
  );
  const actions: StartActions & StudyActions = {
    ...intake,
    openExample(id) {
      const example = EXAMPLES[id];
      if (example) session.open({ ...example.source(), example: id }, example.settings);
      pages.select("analysis");
    },
    openLab: () => pages.select("lab"),
    openExampleStudy: () => study.add(exampleStudy()),
    showAnalysis: () => pages.select("analysis"),
  };
  const tools = toolbar(context, actions);
  const back = button("Back to the study", () => pages.select("study"), { class: "primary" });
  const render = (): void => {
    tools.hidden = pages.selected === "analysis" && !session.latest;
    tools.classList.toggle("units-only", pages.selected === "study");
    back.hidden = !session.shown?.source.inStudy;
    pages.panel.update();
  };
  const pages = createTabs<"analysis" | "study" | "lab", Page>(
    "Parts of Zedc",
    {
      analysis: {
        label: "Analysis",
        create: () => analysisPage(context, actions, titleBar(context, corrections, back)),
      },
      study: { label: "Study", create: () => studyPage(context, study, actions) },
      lab: { label: "Lab", create: () => createLab(context) },
    },
    render,
  );
  study.onChange = render;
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
        tools,
      ),
    ),
    h("main", {}, intake.element, notice, progressBar(context), pages.panels),
    h("footer", {}, `Zedc ${session.dictionary.version} · `, h("a", { href: "notices.txt" }, "Licences")),
  ];
}

async function main(): Promise<void> {
  try {
    const engine = new Engine();
    document.body.append(...buildPage(new Context(new Session(engine, await engine.call("describe")))));
  } catch (error) {
    document.body.append(h("p", { class: "failure", role: "alert" }, toFailure(error).message));
  }
}

void main();
