/** The theme's colors, as a canvas needs them. */
import type { Color } from "./spec.ts";

export type Palette = (color: Color | "grid" | "surface" | "masked", opacity?: number) => string;

/** The colors must be written as #rrggbb in the style sheet. */
export function paletteOf(element: Element): Palette {
  const style = getComputedStyle(element);
  const known = new Map<string, string>();
  return (color, opacity = 1) => {
    const hex = known.get(color) ?? style.getPropertyValue(`--${color}`).trim();
    known.set(color, hex);
    const full = hex.length === 4 ? hex.replace(/[^#]/g, "$&$&") : hex; // the minifier shortens them
    return `${full}${Math.round(opacity * 255)
      .toString(16)
      .padStart(2, "0")}`;
  };
}
