/** Defines <zedc-view>. Each has its own worker and its own shadow tree. */
import { toFailure } from "../../wasm/library/error.ts";
import type { Failure, Result } from "../../wasm/library/index.ts";
import { Engine } from "../engine/engine.ts";
import { isSupported } from "../support.ts";
import { h } from "../ui/dom.ts";
import { ATTRIBUTES, type Choices, oneOf } from "./choices.ts";
import { createContent } from "./content.ts";

/** Unlike a style element, a constructed sheet passes the host's content security policy. */
function sheetOf(styles: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  return sheet;
}

export class ZedcView extends HTMLElement {
  static observedAttributes = ATTRIBUTES;
  /** The latest result, as in the event `zedc-result`. */
  result: Result | undefined;
  private readonly root = this.attachShadow({ mode: "open" });
  private running: { engine: Engine; ended: AbortController } | undefined;
  private due = false;

  connectedCallback(): void {
    this.attributeChangedCallback();
  }

  disconnectedCallback(): void {
    this.running?.ended.abort();
    this.running?.engine.stop();
    this.running = undefined;
  }

  /** Attributes that are set together build the view once. */
  attributeChangedCallback(): void {
    if (this.due) return;
    this.due = true;
    queueMicrotask(() => {
      this.due = false;
      this.disconnectedCallback();
      if (!this.isConnected) return;
      if (isSupported()) void this.build();
      else this.root.textContent = "This figure needs a Chrome, Edge, Firefox or Safari from 2023 or later.";
    });
  }

  private announce(name: string, detail: Result | Failure): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }

  private async build(): Promise<void> {
    const engine = new Engine();
    const ended = new AbortController();
    const { signal } = ended;
    const choices: Choices = Object.fromEntries(ATTRIBUTES.map((name) => [name, this.getAttribute(name) ?? undefined]));
    const frame = h(
      "div",
      { class: choices.theme === "auto" ? "embed" : "embed paper", lang: "en" },
      h("p", { class: "note" }, "Computing…"),
    );
    this.running = { engine, ended };
    this.result = undefined;
    this.root.adoptedStyleSheets = [sheetOf(EMBED_STYLES)];
    this.root.replaceChildren(frame);
    try {
      oneOf("theme", choices.theme ?? "light", ["light", "auto"]);
      const { element, styles, context } = await createContent(choices, engine, {
        result: (result) => {
          if (signal.aborted) return;
          this.result = result;
          this.announce("zedc-result", result);
        },
        failure: (failure) => this.announce("zedc-error", failure),
      });
      signal.throwIfAborted();
      this.root.adoptedStyleSheets = [...this.root.adoptedStyleSheets, sheetOf(styles)];
      frame.replaceChildren(element);
      matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => context.show({}), { signal });
    } catch (error) {
      engine.stop();
      if (signal.aborted) return;
      frame.replaceChildren(h("p", { class: "failure", role: "alert" }, toFailure(error).message));
      this.announce("zedc-error", toFailure(error));
    }
  }
}

if (!customElements.get("zedc-view")) customElements.define("zedc-view", ZedcView);
