/** What the page asks of its worker while a picture is traced. */
import type { Zedc } from "../../wasm/library/index.ts";

export type PictureCalls = Pick<Zedc, "traceEnvelope" | "measureTrace" | "curveHandles" | "curveThrough">;

export function pictureCalls(zedc: Zedc): PictureCalls {
  return {
    traceEnvelope: zedc.traceEnvelope.bind(zedc),
    measureTrace: zedc.measureTrace.bind(zedc),
    curveHandles: zedc.curveHandles.bind(zedc),
    curveThrough: zedc.curveThrough.bind(zedc),
  };
}
