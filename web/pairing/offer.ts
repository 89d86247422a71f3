/** What the page says while a flow waits for its pressure. */
import type { Context } from "../state/context.ts";
import { sourceOfFiles } from "../state/sources.ts";
import { button, type Child, fill, h } from "../ui/dom.ts";
import type { Pairing } from "./pairing.ts";
import type { LoneFlow, OwnPressure } from "./signals.ts";

interface Offer {
  title: string;
  text: string;
  actions: Child[];
}

const PRIMARY = { class: "primary" };

function toPair(pairing: Pairing, { file }: LoneFlow, pressure: OwnPressure, flowCameLast: boolean): Offer {
  const replacing = pressure.flow ? ` It takes the place of ${pressure.flow.name}.` : "";
  return {
    title: `Pair the flow in ${file.name} with the pressure in ${pressure.file.name}?`,
    text: `Only if both are of the same subject.${replacing}`,
    actions: [
      button("Pair them", () => pairing.complete("flow", file), PRIMARY),
      button(`Open the ${flowCameLast ? "flow" : "pressure"} on its own`, () => pairing.decline()),
    ],
  };
}

function toWait(pairing: Pairing, { file, guessedColumn }: LoneFlow): Offer {
  return {
    title: `${file.name} ${guessedColumn ? "seems to hold" : "holds"} flow, and waits for its pressure`,
    text: "Impedance needs both. Choose or drop the pressure trace of the same subject, as a file or a picture.",
    actions: [
      button("Choose the pressure", () => pairing.choose("pressure"), PRIMARY),
      button("Discard the flow", () => pairing.discard()),
    ],
  };
}

export function pairingOffer({ session, pairing }: Context): HTMLElement {
  const element = h("div", { class: "pairing screen-only", role: "status" });
  if (!pairing) return element;
  let said: string | undefined;
  let saidOf: File | undefined;

  function itIsPressure({ file, guessedColumn }: LoneFlow): Child {
    const open = (): void => session.open(sourceOfFiles([file]), { pressure: guessedColumn });
    return guessedColumn !== undefined && button("It is pressure", open, { class: "link" });
  }

  session.subscribe(() => {
    const { waiting, partner } = pairing;
    const files = session.latest?.source.files ?? [];
    const isLatest = waiting && files.includes(waiting.file);
    // A pair that was refused asks its own question.
    const offer =
      !waiting || (isLatest && files.length > 1)
        ? undefined
        : partner
          ? toPair(pairing, waiting, partner, Boolean(isLatest))
          : toWait(pairing, waiting);
    const now = offer && `${offer.title} ${offer.text}`;
    if (now === said && waiting?.file === saidOf) return;
    [said, saidOf] = [now, waiting?.file];
    const hadFocus = element.matches(":focus-within");
    fill(
      element,
      offer &&
        waiting &&
        h(
          "div",
          { class: "offer" },
          h("div", {}, h("b", {}, offer.title), h("p", {}, offer.text)),
          h("div", { class: "controls" }, ...offer.actions, itIsPressure(waiting)),
        ),
    );
    if (offer) element.scrollIntoView({ block: "nearest" });
    if (hadFocus) (element.querySelector("button") ?? document.querySelector<HTMLElement>("h2.source"))?.focus();
  });
  return element;
}
