/** What svg-pen.ts uses of svgcanvas, which ships no types. */
declare module "svgcanvas" {
  export class Context {
    constructor(options: { width: number; height: number });
    font: string;
    textAlign: CanvasTextAlign;
    textBaseline: CanvasTextBaseline;
    getSvg(): SVGSVGElement;
    /** A real canvas, on which text is measured. */
    protected __ctx: CanvasRenderingContext2D;
    protected __currentElement: Element;
    protected __createElement(name: string, attributes: Record<string, string | number>): SVGElement;
    protected __closestGroupOrSvg(): Element;
    protected __addPathCommand(command: string): void;
    protected __applyTransformation(element: Element): void;
    protected __applyStyleToCurrentElement(action: "fill" | "stroke"): void;
    protected __applyText(text: string, x: number, y: number, action: "fill" | "stroke"): void;
  }
}
