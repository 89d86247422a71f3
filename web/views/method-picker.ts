/** Choosing which Zc method a chart highlights. */
import type { Zc, ZcMethod } from "../../wasm/library/index.ts";
import type { Context } from "../state/context.ts";
import { field, h, type Option, setOptions } from "../ui/dom.ts";

export interface MethodPicker {
  element: HTMLElement;
  /** Gives the highlighted method. */
  update(zc: Zc): ZcMethod | undefined;
}

export function methodPicker(context: Context, domain: "frequency" | "time", fallback: string): MethodPicker {
  const key = `${domain}Method` as const;
  const select = h("select", { name: key, onchange: () => context.show({ [key]: select.value }) });
  return {
    element: field("Method shown", select),
    update(zc) {
      const id = context.display[key] in zc.methods ? context.display[key] : fallback;
      const options = Object.entries(zc.methods)
        .filter(([, method]) => method.domain === domain)
        .map(([name, method]): Option => [name, method.label]);
      setOptions(select, options, id);
      return zc.methods[id];
    },
  };
}

/** Keeps a published method's number from passing for the answer. */
export function comparison(context: Context, zc: Zc, method: ZcMethod | undefined, detail = ""): HTMLElement {
  const unit = context.unit("mmHg·s/mL");
  const { value } = zc.recommended;
  const other = method?.value
    ? `gives ${unit.format(method.value)}${detail}.`
    : `has no value. ${method?.reason ?? ""}`;
  return h(
    "p",
    { class: "note" },
    value !== null && h("b", {}, `Recommended Zc ${unit.format(value)} ${unit.name}. `),
    method && `${value === null ? "The" : "For comparison, the"} method “${method.label}” ${other}`,
  );
}
