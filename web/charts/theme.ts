/** The theme's colors, as a canvas needs them. */
import type { Color } from "./spec.ts";

export type Palette = (color: Color | "grid" | "surface" | "masked", opacity?: number) => string;

const dark = matchMedia("(prefers-color-scheme: dark)");
/** Asking for a color makes the browser work out the styles of all that has changed, so each is asked for once. */
const colors = {
  light: new WeakMap<Element, Map<string, string>>(),
  dark: new WeakMap<Element, Map<string, string>>(),
};

/** The colors must be written as #rrggbb in the style sheet. */
export function paletteOf(element: Element): Palette {
  const style = getComputedStyle(element);
  const scheme = colors[dark.matches ? "dark" : "light"];
  const known = scheme.get(element) ?? new Map<string, string>();
  scheme.set(element, known);
  return (color, opacity = 1) => {
    // It is empty while the element is not on the page.
    const hex = known.get(color) || style.getPropertyValue(`--${color}`).trim();
    known.set(color, hex);
    const full = hex.length === 4 ? hex.replace(/[^#]/g, "$&$&") : hex; // the minifier shortens them
    return `${full}${Math.round(opacity * 255)
      .toString(16)
      .padStart(2, "0")}`;
  };
}
