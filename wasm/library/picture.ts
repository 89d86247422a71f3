/** Curves from pictures. Places are in pixels from the top left corner, so the first pixel's centre is (0.5, 0.5). */

import type { Pointer } from "../boundary/module.ts";
import type { Explained, Quantity } from "./basics.ts";
import type { Bridge } from "./bridge.ts";
import { badArgument } from "./error.ts";
import { putSample, type Sample } from "./statistics.ts";

/** As ImageData: four bytes a pixel (RGBA), row by row. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

export interface Region {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

export interface Calibration {
  baseline_y: number;
  /** For a pressure curve whose lower mark is not 0 mmHg. */
  baseline_value?: number;
  level_y: number;
  /** In cm/s, of either sign; or in mmHg. */
  level_value: number;
  time_x0: number;
  time_x1: number;
  time_span_s?: number;
  /** In place of `time_span_s`, where the time marks are one beat apart. */
  heart_rate_bpm?: number;
  /** Where to look. Without it, Zedc finds the place. */
  region?: Region;
}

const CHOICES = {
  kind: ["doppler", "curve"],
  side: ["auto", "above", "below"],
  extent: ["auto", "ejection", "beat"],
} as const;

export interface TraceOptions {
  /** A Doppler spectrum (the default), or a pressure curve drawn as a line. */
  kind?: (typeof CHOICES.kind)[number];
  /** Of the baseline, where forward flow is. */
  side?: (typeof CHOICES.side)[number];
  /** "ejection" is zero between ejections, as in an outflow tract; "beat" goes on through diastole. */
  extent?: (typeof CHOICES.extent)[number];
}

/** `x` rises; `y` is null where the curve is unseen. */
export interface Points {
  x: number[];
  y: Quantity[];
}

/** An ejection, or a beat from its foot to the next. */
export interface BeatSpan {
  from_x: number;
  to_x: number;
}

export interface TraceWarning {
  code: string;
  /** The cause, then the cure. */
  message: string;
  severity: "caution" | "serious";
}

/** A Doppler curve has the first three, a pressure curve the others. */
export interface BeatMeasures extends Explained {
  /** In cm/s. */
  peak_velocity?: Quantity;
  vti_cm?: Quantity;
  ejection_time_ms?: Quantity;
  /** In mmHg. */
  systolic?: Quantity;
  diastolic?: Quantity;
  mean_pressure?: Quantity;
}

/** Its own measures are the means over its beats. */
export interface TraceSummary extends BeatMeasures {
  beats: (BeatSpan & BeatMeasures)[];
  /** From all beats on the curve, picked or not. */
  heart_rate_bpm: Quantity;
  warnings: TraceWarning[];
}

/** One point a column of pixels. `beats` may be empty, and a warning then says why. */
export interface Envelope extends Points, TraceSummary {
  region: Region;
  side: "above" | "below";
  extent: "ejection" | "beat";
}

export interface MeasuredTrace extends TraceSummary {
  /** The average of the picked beats, as an input of `analyze`. Forward flow is positive. */
  columns: Record<string, number[]>;
}

export interface Handles {
  x: number[];
  y: number[];
}

function choiceOf(options: TraceOptions, name: keyof typeof CHOICES): number {
  const choices: readonly unknown[] = CHOICES[name];
  const index = choices.indexOf(options?.[name] ?? choices[0]);
  if (index < 0) throw badArgument(`The option "${name}" must be one of ${choices.join(", ")}.`);
  return index;
}

/** What is no number becomes NaN, which the core refuses by name. */
function putNumbers(bridge: Bridge, values: unknown[]): Pointer {
  const numbers = Float64Array.from(values, (value) => (typeof value === "number" ? value : Number.NaN));
  return bridge.putBytes(new Uint8Array(numbers.buffer));
}

/** In the order of zedc_picture_marks, which holds nothing but doubles. */
function putMarks(bridge: Bridge, marks: Calibration): Pointer {
  if (!marks) throw badArgument("Give the calibration: the baseline, one level and one time span.");
  const { baseline_y, baseline_value = 0, level_y, level_value, time_x0, time_x1 } = marks;
  const timing = [marks.time_span_s ?? 0, marks.heart_rate_bpm ?? 0];
  return putNumbers(bridge, [baseline_y, baseline_value, level_y, level_value, time_x0, time_x1, ...timing]);
}

function putPoints(bridge: Bridge, points: Points): [x: Pointer, y: Pointer, count: number] {
  if (!points?.x || points.x.length !== points.y?.length) throw badArgument("Give x and y as arrays of one length.");
  return [putSample(bridge, "x", points.x), putSample(bridge, "y", points.y), points.x.length];
}

export function traceEnvelope(bridge: Bridge, picture: Picture, marks: Calibration, options: TraceOptions): Envelope {
  const { width, height, data } = picture ?? {};
  const whole = [width, height].every((size) => Number.isInteger(size) && size > 0);
  if (!whole || !ArrayBuffer.isView(data) || data.byteLength !== 4 * width * height)
    throw badArgument("Give the picture as ImageData has it: a width, a height, and four bytes a pixel in data.");
  const region = marks?.region;
  return bridge.report((report, error) =>
    bridge.core.zedc_trace_picture(
      bridge.putBytes(new Uint8Array(data.buffer, data.byteOffset, data.byteLength)),
      width,
      height,
      putMarks(bridge, marks),
      region ? putNumbers(bridge, [region.x0, region.y0, region.x1, region.y1]) : 0,
      choiceOf(options, "kind"),
      choiceOf(options, "side"),
      choiceOf(options, "extent"),
      report,
      error,
    ),
  );
}

export function measureTrace(
  bridge: Bridge,
  points: Points,
  marks: Calibration,
  beats: readonly BeatSpan[],
  options: TraceOptions,
): MeasuredTrace {
  if (!Array.isArray(beats)) throw badArgument("Give the beats as an array, each with from_x and to_x.");
  const ends = beats.flatMap((beat) => [beat?.from_x, beat?.to_x]);
  return bridge.report((report, error) =>
    bridge.core.zedc_measure_trace(
      ...putPoints(bridge, points),
      putMarks(bridge, marks),
      putNumbers(bridge, ends),
      beats.length,
      choiceOf(options, "kind"),
      report,
      error,
    ),
  );
}

export function curveHandles(bridge: Bridge, points: Points, tolerance: number): Handles {
  return bridge.report((report, error) =>
    bridge.core.zedc_curve_handles(...putPoints(bridge, points), tolerance, report, error),
  );
}

export function curveThrough(bridge: Bridge, handles: Handles, x: Sample): Points {
  return bridge.report((report, error) =>
    bridge.core.zedc_curve_through(...putPoints(bridge, handles), putSample(bridge, "x", x), x.length, report, error),
  );
}
