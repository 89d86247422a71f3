/** Puts the page together. */
import { toFailure } from "../wasm/error.ts";
import { Engine } from "./engine/engine.ts";
import type { Source } from "./engine/protocol.ts";
import { createIntake } from "./intake.ts";
import { createLab } from "./lab/lab.ts";
import { Context } from "./state/context.ts";
import { Session } from "./state/session.ts";
import { EXAMPLES, sourceOfFiles } from "./state/sources.ts";
import { UNIT_SYSTEMS, type UnitSystem } from "./state/units.ts";
import { button, h, type Option, setOptions } from "./ui/dom.ts";
import { createTabs } from "./ui/tabs.ts";
import { analysisPage, type Page } from "./views/analysis-page.ts";
import type { StartActions } from "./views/start.ts";
import { progressBar } from "./views/status.ts";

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
  const open = (source: Source, settings = {}): void => {
    session.open(source, settings);
    pages.select("analysis");
  };
  const intake = createIntake((files) => files.length > 0 && open(sourceOfFiles(files)));
  const actions: StartActions = {
    chooseFiles: intake.chooseFiles,
    openExample: (id) => EXAMPLES[id] && open(EXAMPLES[id].source(), EXAMPLES[id].settings),
    openLab: () => pages.select("lab"),
  };
  const tools = toolbar(context, actions);
  const render = (): void => {
    tools.hidden = pages.selected === "analysis" && !session.latest;
    pages.panel.update();
  };
  const pages = createTabs<"analysis" | "lab", Page>(
    "Parts of Zedc",
    {
      analysis: { label: "Analysis", create: () => analysisPage(context, actions) },
      lab: { label: "Lab", create: () => createLab(context) },
    },
    render,
  );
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
    h("main", {}, intake.element, progressBar(context), pages.panels),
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
