/** Pictures as pixels: reading, writing, and drawing on them. */
import jpeg from "jpeg-js";
import { PNG } from "pngjs";

export function readPng(bytes) {
  const { width, height, data } = PNG.sync.read(bytes);
  return { width, height, data };
}

export const writePng = ({ width, height, data }) => PNG.sync.write({ width, height, data: Buffer.from(data) });

/** The picture after a round trip through JPEG. */
export function compressed(picture, quality) {
  const { width, height, data } = jpeg.decode(jpeg.encode(picture, quality).data);
  return { width, height, data };
}

export class Canvas {
  constructor(width, height, color) {
    this.picture = { width, height, data: new Uint8Array(4 * width * height).fill(255) };
    this.fill(0, 0, width, height, () => color);
  }

  put(x, y, color, cover = 1) {
    const { width, height, data } = this.picture;
    if (x < 0 || y < 0 || x >= width || y >= height) return;
    for (let part = 0, at = 4 * (y * width + x); part < 3; part++, at++)
      data[at] = Math.round(data[at] + cover * (color[part] - data[at]));
  }

  fill(x0, y0, x1, y1, colorAt) {
    for (let y = Math.round(y0); y < Math.round(y1); y++)
      for (let x = Math.round(x0); x < Math.round(x1); x++) this.put(x, y, colorAt(x + 0.5, y + 0.5));
  }

  /** An antialiased line with round ends. */
  line(x0, y0, x1, y1, color, thickness) {
    const [run, rise] = [x1 - x0, y1 - y0];
    for (let y = Math.floor(Math.min(y0, y1) - thickness); y <= Math.max(y0, y1) + thickness; y++)
      for (let x = Math.floor(Math.min(x0, x1) - thickness); x <= Math.max(x0, x1) + thickness; x++) {
        const [across, down] = [x + 0.5 - x0, y + 0.5 - y0];
        const along = Math.max(0, Math.min(1, (across * run + down * rise) / (run ** 2 + rise ** 2 || 1)));
        const cover = thickness / 2 + 0.5 - Math.hypot(across - along * run, down - along * rise);
        if (cover > 0) this.put(x, y, color, Math.min(cover, 1));
      }
  }

  plot(x0, x1, yAt, color, thickness) {
    for (let x = x0; x + 1 <= x1; x++) this.line(x, yAt(x), x + 1, yAt(x + 1), color, thickness);
  }

  /** Stands in for text: characters of seven segments, chosen by the dice. */
  label(x, y, size, length, color, dice) {
    for (let left = x; left < x + length * 0.8 * size; left += 0.8 * size)
      for (let part = 0; part < 7; part++) {
        const upright = part > 2;
        const [x0, y0] = upright
          ? [left + ((part % 2) * size) / 2, y + (part > 4 ? size / 2 : 0)]
          : [left, y + (part * size) / 2];
        if (dice.chance(0.7))
          this.line(x0, y0, x0 + (upright ? 0 : size / 2), y0 + (upright ? size / 2 : 0), color, size / 7);
      }
  }
}
