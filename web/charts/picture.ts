/** A chart as a picture for paper: SVG or PNG, light in either theme. */
import { h } from "../ui/dom.ts";
import { drawSheet, FONT_PX, naturalHeight, type Ranges, type Sheet } from "./paper.ts";
import { MM_AN_INCH, withResolution } from "./png.ts";
import type { PlotSpec } from "./spec.ts";
import { SvgPen } from "./svg-pen.ts";
import { paletteOf } from "./theme.ts";

const POINTS_AN_INCH = 72;

export interface Figure {
  title: string;
  spec: PlotSpec;
  /** An element on the page, of the class "paper", whose colors the figure takes. */
  paper: Element;
  widthMm: number;
  /** Without it, the figure is as high as its content needs. */
  heightMm?: number;
  fontPt: number;
  ranges?: Ranges;
}

export interface Drawing {
  svg: SVGSVGElement;
  heightMm: number;
  /** Those that the axes came to have. */
  ranges: Ranges;
}

function sheetOf(figure: Figure): Sheet & { heightMm: number; pixelsAMm: number } {
  const { spec, paper, widthMm, fontPt, ranges } = figure;
  const pixelsAMm = (FONT_PX / fontPt) * (POINTS_AN_INCH / MM_AN_INCH);
  const width = widthMm * pixelsAMm;
  const heightMm = figure.heightMm ?? Math.ceil(naturalHeight(spec, width) / pixelsAMm);
  return { spec, palette: paletteOf(paper), ranges, width, height: heightMm * pixelsAMm, heightMm, pixelsAMm };
}

export function drawSvg(figure: Figure): Drawing {
  const sheet = sheetOf(figure);
  const { width, height, heightMm } = sheet;
  const pen = new SvgPen({ width: Math.floor(width), height: Math.floor(height) });
  const ranges = drawSheet(pen as unknown as HTMLCanvasElement, sheet);
  const svg = pen.finish(figure.title, sheet.palette("surface"));
  svg.setAttribute("width", `${figure.widthMm}mm`);
  svg.setAttribute("height", `${heightMm}mm`);
  svg.setAttribute("viewBox", `0 0 ${width.toFixed(3)} ${height.toFixed(3)}`);
  svg.setAttribute("role", "img");
  return { svg, heightMm, ranges };
}

export function svgFile(figure: Figure): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(drawSvg(figure).svg)}\n`;
}

/** Undefined where the browser cannot hold so many pixels. */
export async function pngFile(figure: Figure, dpi: number): Promise<Blob | undefined> {
  const sheet = sheetOf(figure);
  const dotsAMm = dpi / MM_AN_INCH;
  const canvas = h("canvas", { width: Math.floor(sheet.width), height: Math.floor(sheet.height) });
  const picture = h("canvas", {
    width: Math.round(figure.widthMm * dotsAMm),
    height: Math.round(sheet.heightMm * dotsAMm),
  });
  const pen = picture.getContext("2d");
  if (!pen) return undefined;
  drawSheet(canvas, sheet, dotsAMm / sheet.pixelsAMm);
  pen.fillStyle = sheet.palette("surface");
  pen.fillRect(0, 0, picture.width, picture.height);
  pen.drawImage(canvas, 0, 0);
  const png = await new Promise<Blob | null>((resolve) => picture.toBlob(resolve));
  return png ? withResolution(await png.arrayBuffer(), dpi) : undefined;
}
