/** embed.html: one <zedc-view>, with its attributes from the address. */
import "./element.ts";
import { startIfSupported } from "../support.ts";
import { ATTRIBUTES } from "./choices.ts";

startIfSupported(() => {
  const view = document.createElement("zedc-view");
  for (const [name, value] of new URLSearchParams(location.search))
    if (ATTRIBUTES.some((known) => known === name)) view.setAttribute(name, value);
  document.body.append(view);
});
