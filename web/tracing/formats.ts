/** Tells pictures by their first bytes, and reads their size without unpacking them. */

/** Enough to hold any of the signatures. */
export const PICTURE_GLIMPSE = 132;

export interface PictureFormat {
  name: string;
  signature: RegExp;
  /** What to do about a format that browsers cannot be relied on to show. */
  cure?: string;
}

const SAVE_ANEW = "Save it as PNG or JPEG, or paste a screenshot of it.";

/** Each signature is matched against the bytes in hexadecimal. */
const FORMATS: PictureFormat[] = [
  {
    name: "DICOM",
    signature: /^.{256}4449434d/,
    cure: "Export the frame as PNG or JPEG from the imaging software, or paste a screenshot of it.",
  },
  { name: "PNG", signature: /^89504e47/ },
  { name: "JPEG", signature: /^ffd8ff/ },
  { name: "BMP", signature: /^424d.{8}00000000/ },
  { name: "GIF", signature: /^474946383[79]61/ },
  { name: "WebP", signature: /^52494646.{8}57454250/ },
  { name: "HEIC", signature: /^.{8}66747970(6865|6d696631|6d736631)/, cure: SAVE_ANEW },
  { name: "AVIF", signature: /^.{8}6674797061766966/, cure: SAVE_ANEW },
  { name: "TIFF", signature: /^(49492a00|4d4d002a)/, cure: SAVE_ANEW },
];

/** Undefined for what is no picture. */
export function pictureFormat(head: Uint8Array): PictureFormat | undefined {
  const hex = Array.from(head.subarray(0, PICTURE_GLIMPSE), (byte) => byte.toString(16).padStart(2, "0")).join("");
  return FORMATS.find(({ signature }) => signature.test(hex));
}

type Size = [width: number, height: number];

/** The markers from C0 to CF begin a frame, but for three that hold tables. */
const beginsFrame = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);

function jpegSize(view: DataView): Size | undefined {
  for (let at = 2; at + 9 <= view.byteLength && view.getUint8(at) === 0xff; at += 2 + view.getUint16(at + 2))
    if (beginsFrame(view.getUint8(at + 1))) return [view.getUint16(at + 7), view.getUint16(at + 5)];
  return undefined;
}

/** What the header of a PNG or JPEG says. */
export function statedSize(format: PictureFormat, bytes: ArrayBuffer): Size | undefined {
  const view = new DataView(bytes);
  if (format.name === "PNG" && view.byteLength >= 24) return [view.getUint32(16), view.getUint32(20)];
  return format.name === "JPEG" ? jpegSize(view) : undefined;
}
