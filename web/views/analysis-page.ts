/** The first screen until a recording is open, and then its analysis. */
import { pairingOffer } from "../pairing/offer.ts";
import type { Context } from "../state/context.ts";
import { h } from "../ui/dom.ts";
import { REVEAL_SETTING } from "../verdict/cures.ts";
import { importPanel } from "./import.ts";
import { type StartActions, startView } from "./start.ts";
import { failureBanner } from "./status.ts";
import { createWorkspace, type Workspace } from "./workspace.ts";

export interface Page {
  element: HTMLElement;
  /** Call when the page comes into view, or the state changes while it is in view. */
  update(): void;
}

export function analysisPage(
  context: Context,
  actions: StartActions,
  title: HTMLElement,
): Page & { workspace: Workspace } {
  const { session } = context;
  const start = startView(actions);
  const panel = importPanel(context);
  const workspace = createWorkspace(context);

  const element = h(
    "div",
    { class: "stack" },
    pairingOffer(context),
    failureBanner(context, panel.controlFor),
    start,
    title,
    panel.element,
    workspace.element,
  );
  element.addEventListener(REVEAL_SETTING, (event) => panel.reveal((event as CustomEvent<string>).detail));
  return {
    element,
    workspace,
    update() {
      start.hidden = Boolean(session.shown) || !panel.element.hidden;
      workspace.update();
    },
  };
}
