/** The curve that the core proposes, and that curve with the user's corrections. */
import { toFailure } from "../../wasm/library/error.ts";
import type { Calibration, Envelope, Points, TraceOptions } from "../../wasm/library/index.ts";
import type { Engine } from "../engine/engine.ts";
import type { Point } from "./stage.ts";

export interface Proposal extends Pick<Envelope, "x" | "y" | "beats" | "region" | "side" | "extent" | "warnings"> {
  handles: Point[];
  /** Why there is no curve. The user may still limit the region, or draw one. */
  failure?: string;
}

export const seenPoints = ({ x, y }: Points): Point[] =>
  x.flatMap((at, i) => (typeof y[i] === "number" ? { x: at, y: y[i] } : []));

export async function propose(
  engine: Engine,
  picture: ImageData,
  calibration: Calibration,
  options: TraceOptions,
): Promise<Proposal> {
  const { width, height, data } = picture;
  try {
    const envelope = await engine.call("traceEnvelope", { width, height, data }, calibration, options);
    return { ...envelope, handles: seenPoints(await engine.call("curveHandles", { x: envelope.x, y: envelope.y })) };
  } catch (error) {
    const { code, message } = toFailure(error);
    if (code === "cancelled") throw error;
    return {
      x: Array.from({ length: width }, (_, column) => column + 0.5),
      y: [],
      handles: [],
      beats: [],
      warnings: [],
      region: calibration.region ?? { x0: 0, y0: 0, x1: width, y1: height },
      side: options.side === "above" ? "above" : "below",
      extent: options.extent === "beat" ? "beat" : "ejection",
      failure: message,
    };
  }
}

/** Between two handles that are as proposed, so is the curve: mending one beat changes no other. */
export async function corrected(engine: Engine, proposal: Proposal, handles: Point[] | undefined): Promise<Points> {
  const { x, y } = proposal;
  if (!handles || handles.length < 2) return { x, y };
  const places = { x: handles.map((handle) => handle.x), y: handles.map((handle) => handle.y) };
  const smooth = await engine.call("curveThrough", places, x);
  const order = new Map(proposal.handles.map((handle, i) => [`${handle.x} ${handle.y}`, i]));
  const ranks = handles.map((handle) => order.get(`${handle.x} ${handle.y}`) ?? Number.NaN);
  const isUntouched = (at: number): boolean => {
    const next = Math.max(
      1,
      places.x.findIndex((place) => place >= at),
    );
    return ranks[next] === (ranks[next - 1] ?? Number.NaN) + 1;
  };
  return { x, y: x.map((at, i) => (smooth.y[i] !== null && isUntouched(at) ? y[i] : smooth.y[i]) ?? null) };
}
