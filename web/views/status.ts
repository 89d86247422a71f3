/** What is going on, and what went wrong. */
import { loneFlowIn } from "../pairing/signals.ts";
import type { Context } from "../state/context.ts";
import type { Refused } from "../state/session.ts";
import { button, fill, h } from "../ui/dom.ts";

const PATIENCE_MS = 300;

/** A flow that only waits for its pressure is no failure. */
export function refusalToShow({ session: { refused }, pairing }: Context): Refused | undefined {
  return pairing && loneFlowIn(refused)?.mayHoldPressure === false ? undefined : refused;
}

export function failureBanner(context: Context, controlFor: (key: string) => HTMLElement | undefined): HTMLElement {
  const { session } = context;
  const element = h("div", { role: "alert" });
  let last: unknown;
  session.subscribe(() => {
    const [refused, { shown }] = [refusalToShow(context), session];
    if (refused === last) return;
    last = refused;
    const sameFile = refused?.source === shown?.source;
    const kept = !shown
      ? ""
      : sameFile
        ? "The results below are from before this change."
        : `The results below are still those of ${shown.source.name}.`;
    fill(
      element,
      refused &&
        h(
          "div",
          { class: "failure", "data-code": refused.failure.code },
          h(
            "div",
            {},
            h("b", {}, sameFile ? "That change cannot be applied" : `${refused.source.name} was not analyzed`),
            h("p", {}, refused.failure.message),
            controlFor(refused.failure.setting ?? ""),
            kept && h("p", { class: "note" }, kept),
          ),
          button("Dismiss", () => session.dismiss()),
        ),
    );
  });
  return element;
}

/** Appears only when the work takes long enough to be noticed. */
export function progressBar({ session }: Context): HTMLElement {
  const bar = h("progress", { max: 1, "aria-label": "Progress" });
  const label = h("span");
  const element = h(
    "div",
    { class: "working", role: "status", hidden: true },
    label,
    bar,
    button("Cancel", () => session.cancel()),
  );
  let timer: number | undefined;
  let waitingFor: unknown;
  session.subscribe(() => {
    const { pending, progress } = session;
    label.textContent = pending ? `${progress === undefined ? "Analyzing" : "Reading"} ${pending.source.name}` : "";
    if (progress === undefined) bar.removeAttribute("value");
    else bar.value = progress;
    if (pending === waitingFor) return;
    waitingFor = pending;
    window.clearTimeout(timer);
    element.hidden ||= !pending;
    if (pending) timer = window.setTimeout(() => element.removeAttribute("hidden"), PATIENCE_MS);
  });
  return element;
}
