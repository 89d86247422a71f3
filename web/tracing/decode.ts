/** From a file to its pixels. The file's name is never read, since it may be a patient's. */
import { ZedcError } from "../../wasm/library/error.ts";
import { h } from "../ui/dom.ts";
import { PICTURE_GLIMPSE, pictureFormat, statedSize } from "./formats.ts";

/** Above any phone's photograph. Unpacked, a larger picture could take the whole tab down. */
const MOST_PIXELS = 60e6;
const MOST_BYTES = 100e6;
/** More than a scanner's screen has, so only photographs are scaled down. */
const LONGEST_SIDE = 2400;
const SHORTEST_SIDE = 64;

const CROP = "Crop it to the curve, or paste a screenshot of it.";

const refusal = (message: string): ZedcError => new ZedcError({ code: "bad_picture", message });

function refuseUnreadable(): never {
  throw refusal("This picture could not be read. If it was moved or changed, open it again.");
}

async function unpack(file: Blob): Promise<ImageBitmap> {
  const head = await file.slice(0, PICTURE_GLIMPSE).arrayBuffer().catch(refuseUnreadable);
  const format = pictureFormat(new Uint8Array(head));
  if (!format) throw refusal("This is no picture that Zedc knows. Save it as PNG or JPEG.");
  if (format.cure) throw refusal(`Zedc cannot show ${format.name} pictures. ${format.cure}`);
  if (file.size > MOST_BYTES) throw refusal(`This picture is too large: ${Math.round(file.size / 1e6)} MB. ${CROP}`);
  const [width, height] = statedSize(format, await file.arrayBuffer().catch(refuseUnreadable)) ?? [0, 0];
  if (width * height > MOST_PIXELS) throw refusal(`This picture is too large: ${width} × ${height} pixels. ${CROP}`);
  return createImageBitmap(file).catch(() => {
    throw refusal(
      `This ${format.name} picture is damaged or incomplete. Export it again, or paste a screenshot of it.`,
    );
  });
}

export async function decodePicture(file: Blob): Promise<ImageData> {
  const bitmap = await unpack(file);
  try {
    const shrink = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height));
    const [width, height] = [Math.round(bitmap.width * shrink), Math.round(bitmap.height * shrink)];
    if (Math.min(width, height) < SHORTEST_SIDE)
      throw refusal(
        `This picture is too small or narrow to trace: ${bitmap.width} × ${bitmap.height} pixels. Export it at full size.`,
      );
    const pen = h("canvas", { width, height }).getContext("2d");
    if (!pen) throw refusal("The browser has no memory left for this picture. Close other tabs, and open it again.");
    // A transparent picture was drawn for white paper.
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, width, height);
    pen.imageSmoothingQuality = "high";
    pen.drawImage(bitmap, 0, 0, width, height);
    return pen.getImageData(0, 0, width, height);
  } finally {
    bitmap.close();
  }
}
