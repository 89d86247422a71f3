/** Adding flow to a pressure, and exchanging or removing it. Each hides where it does not apply. */
import type { Context } from "../state/context.ts";
import { button } from "../ui/dom.ts";
import { menu } from "../ui/menu.ts";

function shownWhile({ session, pairing }: Context, isPaired: boolean, element: HTMLElement): HTMLElement {
  const update = (): void => {
    const pressure = pairing?.pressure;
    element.hidden = !pressure || Boolean(pressure.flow) !== isPaired;
  };
  session.subscribe(update);
  update();
  return element;
}

export function addFlowButton(context: Context): HTMLElement {
  const title = "A file of flow or velocity, or a Doppler picture, of the same subject";
  return shownWhile(
    context,
    false,
    button("Add flow", () => context.pairing?.choose("flow"), { title }),
  );
}

export function flowMenu(context: Context): HTMLElement {
  return shownWhile(
    context,
    true,
    menu("Flow", [
      [
        button("Replace the flow", () => context.pairing?.choose("flow")),
        "With another file or Doppler picture. What you set for the pressure stays.",
      ],
      [button("Take the flow away", () => context.pairing?.removeFlow()), "Goes on with the pressure alone."],
    ]),
  );
}
