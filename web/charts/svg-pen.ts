/** A canvas that writes SVG, kept to the plain SVG 1.1 that drawing programs and word processors read. */
import { Context } from "svgcanvas";

const ANCHORS: Partial<Record<CanvasTextAlign, string>> = { center: "middle", right: "end", end: "end" };
/** XML cannot hold these, not even escaped. */
const UNWRITABLE = /[\p{Control}\p{Surrogate}\uFFFE\uFFFF]/gu;
const IDENTITY = "matrix(1 0 0 1 0 0)";
/** A thousandth of a pixel, or of a letter's height in a rotation, is far finer than print. */
const DECIMALS = 3;
const GEOMETRY = ["d", "x", "y", "width", "height", "transform", "stroke-width"];

function rounded(numbers: string): string {
  return numbers.replace(/-?\d+(\.\d+)?(e[-+]?\d+)?/g, (number) => String(Number(Number(number).toFixed(DECIMALS))));
}

/** Many readers draw #rrggbbaa and "transparent" in black. */
function separateOpacity(element: Element, paint: "fill" | "stroke"): void {
  const color = element.getAttribute(paint) ?? "";
  const [, solid, alpha = "ff"] = /^(#\w{6})(\w\w)$/.exec(color) ?? [];
  if (color === "transparent") element.setAttribute(paint, "none");
  if (solid) element.setAttribute(paint, solid);
  if (alpha !== "ff") element.setAttribute(`${paint}-opacity`, rounded(String(Number.parseInt(alpha, 16) / 255)));
}

function tidy(element: Element): void {
  for (const child of [...element.children]) tidy(child);
  for (const name of GEOMETRY) {
    const value = element.getAttribute(name);
    if (value) element.setAttribute(name, rounded(value).trim());
  }
  separateOpacity(element, "fill");
  separateOpacity(element, "stroke");
  element.removeAttribute("paint-order");
  if (element.getAttribute("transform") === IDENTITY) element.removeAttribute("transform");
  if (!element.getAttribute("stroke-dasharray")) element.removeAttribute("stroke-dasharray");
  // Every save() leaves a group, and every beginPath() a path.
  if (element.tagName === "g" && (!element.hasAttributes() || !element.firstChild))
    element.replaceWith(...element.childNodes);
  if (element.tagName === "path" && !element.getAttribute("d")) element.remove();
}

export class SvgPen extends Context {
  /** Chart.js takes the pen for its canvas too. */
  getContext(): this {
    return this;
  }

  /** Call once, when all is drawn. `title` names the drawing to those who cannot see it. */
  finish(title: string, background: string): SVGSVGElement {
    const svg = this.getSvg();
    const name = this.__createElement("title", {});
    name.textContent = title.replace(UNWRITABLE, " ");
    svg.prepend(name, this.__createElement("rect", { width: "100%", height: "100%", fill: background }));
    // The serializer declares the namespace itself.
    svg.removeAttribute("xmlns");
    tidy(svg);
    return svg;
  }

  /** A canvas passes over a missing point, where an SVG reader would give up the rest of the path. */
  protected override __addPathCommand(command: string): void {
    if (!/NaN|Infinity/.test(command)) super.__addPathCommand(command);
  }

  /** svgcanvas reads the font through a style attribute, which the page's content security policy forbids. */
  protected override __applyText(text: string, x: number, y: number, action: "fill" | "stroke"): void {
    const { style } = document.createElement("span");
    style.font = this.font;
    const element = this.__createElement("text", {
      x,
      y: y + this.dropToBaseline(),
      "font-family": style.fontFamily,
      "font-size": Number.parseFloat(style.fontSize),
      "text-anchor": ANCHORS[this.textAlign] ?? "start",
      ...(style.fontWeight === "bold" && { "font-weight": "bold" }),
    });
    element.textContent = String(text).replace(UNWRITABLE, " ");
    this.__closestGroupOrSvg().append(element);
    this.__applyTransformation(element);
    // On a canvas, text leaves the current path as it is.
    const path = this.__currentElement;
    this.__currentElement = element;
    this.__applyStyleToCurrentElement(action);
    this.__currentElement = path;
  }

  /** Readers differ on `dominant-baseline`, and some ignore it, so each text stands on its own baseline. */
  private dropToBaseline(): number {
    const ascentFrom = (textBaseline: CanvasTextBaseline): number =>
      Object.assign(this.__ctx, { font: this.font, textBaseline }).measureText("H").actualBoundingBoxAscent;
    return ascentFrom("alphabetic") - ascentFrom(this.textBaseline);
  }
}
