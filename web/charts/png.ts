/** A canvas writes no resolution into its PNG, so a layout program would take it for 72 or 96 dots an inch. */

export const MM_AN_INCH = 25.4;
const SIGNATURE_BYTES = 8;
/** Around a chunk's data: its length and type before, and its checksum after. */
const FRAME_BYTES = 12;
const UNIT_IS_METRE = 1;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

function resolutionChunk(dpi: number): ArrayBuffer {
  const dataBytes = 9;
  const chunk = new Uint8Array(FRAME_BYTES + dataBytes);
  const view = new DataView(chunk.buffer);
  const dotsAMetre = Math.round((1000 * dpi) / MM_AN_INCH);
  view.setUint32(0, dataBytes);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  view.setUint32(8, dotsAMetre);
  view.setUint32(12, dotsAMetre);
  view.setUint8(16, UNIT_IS_METRE);
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  return chunk.buffer;
}

export function withResolution(png: ArrayBuffer, dpi: number): Blob {
  const view = new DataView(png);
  const parts = [png.slice(0, SIGNATURE_BYTES)];
  for (let at = SIGNATURE_BYTES; at < png.byteLength; ) {
    const end = at + FRAME_BYTES + view.getUint32(at);
    const type = new TextDecoder().decode(png.slice(at + 4, at + 8));
    if (type !== "pHYs") parts.push(png.slice(at, end));
    if (type === "IHDR") parts.push(resolutionChunk(dpi));
    at = end;
  }
  return new Blob(parts);
}
