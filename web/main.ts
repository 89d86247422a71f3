/** Puts the page together. */
import { toFailure } from "../wasm/error.ts";
import { Engine } from "./engine/engine.ts";
import { createIntake } from "./intake.ts";
import { Context } from "./state/context.ts";
import { Session } from "./state/session.ts";
import { EXAMPLES, sourceOfFiles } from "./state/sources.ts";
import { UNIT_SYSTEMS, type UnitSystem } from "./state/units.ts";
import { button, h, type Option, setOptions } from "./ui/dom.ts";
import { REVEAL_SETTING } from "./ui/quantities.ts";
import { impedanceView } from "./views/impedance.ts";
import { importPanel } from "./views/import.ts";
import { startView } from "./views/start.ts";
import { failureBanner, progressBar } from "./views/status.ts";

function toolbar(context: Context, chooseFiles: () => void): HTMLElement {
  const examples = h("select", {
    "aria-label": "Open an example",
    name: "example",
    onchange: () => {
      const example = EXAMPLES[examples.value];
      if (example) context.session.open(example.source());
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
  return h("div", { class: "toolbar" }, button("Open file", chooseFiles, { class: "primary" }), examples, units);
}

function buildPage(context: Context): HTMLElement[] {
  const { session } = context;
  const intake = createIntake((files) => files.length > 0 && session.open(sourceOfFiles(files)));
  const tools = toolbar(context, intake.chooseFiles);
  const start = startView(intake.chooseFiles, (source) => session.open(source));
  const panel = importPanel(context);
  const view = impedanceView(context);
  const name = h("h2", { class: "source" });
  let drawn: unknown[] = [];

  const render = (): void => {
    const { shown } = session;
    start.hidden = Boolean(shown) || !panel.element.hidden;
    tools.hidden = !start.hidden;
    view.element.hidden = name.hidden = !shown;
    if (!shown || (drawn[0] === shown && drawn[1] === context.display)) return;
    drawn = [shown, context.display];
    name.textContent = shown.source.name;
    view.update(shown.result);
  };
  session.subscribe(render);
  render();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => context.show({}));
  document.addEventListener(REVEAL_SETTING, (event) => panel.reveal((event as CustomEvent<string>).detail));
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
          h("p", {}, "For research and teaching. Not a certified medical device."),
        ),
        tools,
      ),
    ),
    h(
      "main",
      { class: "stack" },
      intake.element,
      progressBar(context),
      failureBanner(context, panel.controlFor),
      start,
      name,
      panel.element,
      view.element,
    ),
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
