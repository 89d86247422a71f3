/** Zedc as a JavaScript library, for Node and browsers. */

import { instantiateCore } from "../boundary/module.ts";
import { type Analysis, type HeldTables, openAnalysis } from "./analysis.ts";
import type { Quantity } from "./basics.ts";
import { Bridge } from "./bridge.ts";
import { averageCurves, compareDesign, type DesignComparison, type MeanCurve, type StudyDesign } from "./comparison.ts";
import type { Dictionary } from "./dictionary.ts";
import { badArgument } from "./error.ts";
import {
  type BeatSpan,
  type Calibration,
  curveHandles,
  curveThrough,
  type Envelope,
  type Handles,
  type MeasuredTrace,
  measureTrace,
  type Picture,
  type Points,
  type TraceOptions,
  traceEnvelope,
} from "./picture.ts";
import type { Inspection, Result, Simulation } from "./result.ts";
import type { Settings, SimulationSettings } from "./settings.ts";
import {
  adjustHolm,
  type BaselineComparison,
  compareGroups,
  compareMethods,
  comparePaired,
  compareRepeated,
  compareUnpaired,
  compareWithBaseline,
  type GroupComparison,
  type MethodComparison,
  type RepeatedAnova,
  type Sample,
  type TwoSamples,
} from "./statistics.ts";
import { type Content, readContent, readPieces, Table } from "./table.ts";

export type { Analysis, Preview, Trace } from "./analysis.ts";
export type * from "./basics.ts";
export type { Comparison, DesignComparison, Effect, MeanCurve, StudyDesign } from "./comparison.ts";
export type * from "./dictionary.ts";
export { type Failure, ZedcError } from "./error.ts";
export type * from "./generated.ts";
export { type MethodsText, methodsText } from "./methods-text.ts";
export type {
  BeatMeasures,
  BeatSpan,
  Calibration,
  Envelope,
  Handles,
  MeasuredTrace,
  Picture,
  Points,
  Region,
  TraceOptions,
  TraceSummary,
  TraceWarning,
} from "./picture.ts";
export type * from "./result.ts";
export { compareWithSaved, readSaved, type Saved } from "./saved.ts";
export { formatSegment, parseSegment, type SegmentPlan } from "./segments.ts";
export type * from "./settings.ts";
export type {
  BaselineComparison,
  GroupComparison,
  MethodComparison,
  RepeatedAnova,
  Sample,
  TwoSamples,
} from "./statistics.ts";
export { type StudyAccount, studyText } from "./study-text.ts";
export type { Columns, Content, Table } from "./table.ts";
export { type TrendKey, type TrendResult, trendCsv, trendOf } from "./trend.ts";

export type Input = Content | Table;
/** One recording; or two, when pressure and flow were saved apart. */
export type Inputs = Input | readonly Input[];

export class Zedc {
  readonly dictionary: Dictionary;

  private constructor(private readonly bridge: Bridge) {
    this.dictionary = bridge.report((report, error) => bridge.core.zedc_describe(report, error));
  }

  /** Each instance has its own memory. */
  static async load(): Promise<Zedc> {
    return new Zedc(new Bridge(await instantiateCore()));
  }

  /** The size of this instance's memory, which grows as needed and never shrinks. */
  get memoryBytes(): number {
    return this.bridge.core.memory.buffer.byteLength;
  }

  analyze(inputs: Inputs, settings: Settings = {}): Result {
    const analysis = this.open(inputs, settings);
    analysis.dispose();
    return analysis.result;
  }

  inspect(input: Input, settings: Settings = {}): Inspection {
    const { bridge } = this;
    const held = this.hold([input], settings);
    try {
      return bridge.report((report, error) =>
        bridge.core.zedc_inspect(held.pointers[0] ?? 0, bridge.putSettings(settings), report, error),
      );
    } finally {
      held.release();
    }
  }

  simulate(settings: SimulationSettings = {}): Simulation {
    const { bridge } = this;
    return bridge.report((report, error) =>
      bridge.core.zedc_simulate(
        bridge.putSettings(settings, bridge.core.zedc_simulation_settings_create),
        report,
        error,
      ),
    );
  }

  /** Each group's mean, SD and box, a one-way ANOVA, and Tukey-Kramer tests of all pairs. */
  compareGroups(groups: readonly Sample[]): GroupComparison {
    return compareGroups(this.bridge, groups);
  }

  /** The regression of y on x, Pearson's r, and Bland and Altman's agreement of y − x. */
  compareMethods(x: Sample, y: Sample): MethodComparison {
    return compareMethods(this.bridge, x, y);
  }

  /** Describes each group in each condition, picks the tests that fit the design, and says why. */
  compareDesign(design: StudyDesign, values: Sample): DesignComparison {
    return compareDesign(this.bridge, design, values);
  }

  /** The mean curve of each group in each condition, with its spread between subjects. */
  averageCurves(design: StudyDesign, curves: readonly Sample[]): MeanCurve[] {
    return averageCurves(this.bridge, design, curves);
  }

  /** The paired t test and Wilcoxon's signed-rank test of y − x. */
  comparePaired(x: Sample, y: Sample): TwoSamples {
    return comparePaired(this.bridge, x, y);
  }

  /** Welch's t test and the Mann-Whitney test of y − x. */
  compareUnpaired(x: Sample, y: Sample): TwoSamples {
    return compareUnpaired(this.bridge, x, y);
  }

  /** A repeated-measures ANOVA with the Greenhouse-Geisser correction. Each condition lists the same subjects. */
  compareRepeated(conditions: readonly Sample[]): RepeatedAnova {
    return compareRepeated(this.bridge, conditions);
  }

  /** Holm's correction of a family of p values. */
  adjustHolm(p: Sample): Quantity[] {
    return adjustHolm(this.bridge, p);
  }

  /** Each value less its baseline, and that as a percentage of the baseline's size. */
  compareWithBaseline(baseline: Sample, values: Sample): BaselineComparison {
    return compareWithBaseline(this.bridge, baseline, values);
  }

  /** Proposes the envelope of a Doppler sweep, or a drawn pressure curve, with its beats and their measures. */
  traceEnvelope(picture: Picture, calibration: Calibration, options: TraceOptions = {}): Envelope {
    return traceEnvelope(this.bridge, picture, calibration, options);
  }

  /** Measures the picked beats of a whole curve, and gives their average as columns for `analyze`. */
  measureTrace(
    points: Points,
    calibration: Calibration,
    beats: readonly BeatSpan[],
    options: TraceOptions = {},
  ): MeasuredTrace {
    return measureTrace(this.bridge, points, calibration, beats, options);
  }

  /** Few points from which `curveThrough` restores a curve within `tolerance` pixels; 0 is a fiftieth of its height. */
  curveHandles(points: Points, tolerance = 0): Handles {
    return curveHandles(this.bridge, points, tolerance);
  }

  /** The smooth curve through the handles, at the places `x`. */
  curveThrough(handles: Handles, x: Sample): Points {
    return curveThrough(this.bridge, handles, x);
  }

  /** Throws if a setting is unknown or out of its bounds. */
  checkSettings(settings: Settings): void {
    this.bridge.scope(() => this.bridge.putSettings(settings));
  }

  read(content: Content, settings: Settings = {}): Table {
    return readContent(this.bridge, content, settings);
  }

  /** Reads a file without ever holding it whole. `size`, in bytes, only saves memory. */
  readPieces(
    pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    size = 0,
    settings: Settings = {},
  ): Promise<Table> {
    return readPieces(this.bridge, pieces, size, settings);
  }

  /** Like `analyze`, and keeps the signals for drawing and the stages for other settings. */
  open(inputs: Inputs, settings: Settings = {}): Analysis {
    const list: readonly Input[] = Array.isArray(inputs) ? inputs : [inputs];
    if (list.length < 1 || list.length > 2)
      throw badArgument("Give one recording, or two: one of pressure and one of flow.");
    return openAnalysis(this.bridge, this.hold(list, settings), settings);
  }

  /** Reads the inputs that are not tables yet, and keeps all of them until `release`. */
  private hold(inputs: readonly Input[], settings: Settings): HeldTables {
    const tables: Table[] = [];
    const release = (): void => {
      for (const table of tables.splice(0)) table.release();
    };
    try {
      const pointers = inputs.map((input) => {
        const table = input instanceof Table ? input : this.read(input, settings);
        const pointer = table.hold(this.bridge);
        tables.push(table);
        if (table !== input) table.dispose();
        return pointer;
      });
      return { tables, pointers, release };
    } catch (error) {
      release();
      throw error;
    }
  }
}
