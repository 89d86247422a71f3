/** An analysis that stays open in the core. */
import type { Pointer } from "../boundary/module.ts";
import type { Bridge } from "./bridge.ts";
import { badArgument } from "./error.ts";
import type { Sections } from "./generated.ts";
import type { Channel, Result, ResultFrame, SectionKey } from "./result.ts";
import type { Settings } from "./settings.ts";
import type { Table } from "./table.ts";

export interface Trace {
  time_s: Float64Array;
  values: Float64Array;
}

/** Some sections of a result, with only their own warnings. It is for drawing, not for saving. */
export type Preview<Key extends SectionKey> = ResultFrame & Required<Pick<Sections, Key>>;

/** A result together with the signals and stages behind it. Dispose of it to free their memory. */
export interface Analysis {
  readonly result: Result;
  /** The stages that had to run for the last result or preview. */
  readonly stagesRun: string[];
  /**
   * Replaces the result by that of other settings, which are whole and not a patch. Only the stages that depend on a
   * change run again. The files are not read again. After a refusal, the result and its traces stay as they were.
   */
  update(settings?: Settings): Result;
  /** The same for some sections alone, which leaves the result and its traces as they are. */
  preview<Key extends SectionKey>(settings: Settings, sections: readonly Key[]): Preview<Key>;
  /** At most `points` points of a channel between two times, with every peak kept. NaN marks a gap. */
  trace(channel: Channel, fromSeconds: number, toSeconds: number, points: number): Trace;
  dispose(): void;
}

/** @internal */
export interface HeldTables {
  tables: Table[];
  pointers: Pointer[];
  release(): void;
}

function traceOf(
  bridge: Bridge,
  report: Pointer,
  ...[channel, from, to, points]: Parameters<Analysis["trace"]>
): Trace {
  if (!(from <= to) || !Number.isInteger(points) || points < 2)
    throw badArgument("A trace needs a start before its end, and two points or more.");
  return bridge.scope(() => {
    const time = bridge.allocate(8 * points);
    const values = bridge.allocate(8 * points);
    const count = bridge.core.zedc_report_trace(report, bridge.putText(channel), from, to, time, values, points);
    return { time_s: bridge.doubles(time, count).slice(), values: bridge.doubles(values, count).slice() };
  });
}

function stagesRunOf(bridge: Bridge, analysis: Pointer): string[] {
  const names: string[] = [];
  for (;;) {
    const name = bridge.core.zedc_analysis_stage_run(analysis, names.length);
    if (name === 0) return names;
    names.push(bridge.text(name));
  }
}

/** @internal Takes over the held tables. */
export function openAnalysis(bridge: Bridge, held: HeldTables, firstSettings: Settings): Analysis {
  const { core } = bridge;
  const fingerprints = held.tables.map(({ sha256 }) => sha256);
  let analysis = core.zedc_analysis_create(held.pointers[0] ?? 0, held.pointers[1] ?? 0);
  let report = 0;
  let result: Result;

  const input = (): Result["input"] => fingerprints.map((sha256) => ({ sha256 }));
  const alive = (pointer: Pointer): Pointer => {
    if (pointer === 0) throw badArgument("This analysis was disposed of.");
    return pointer;
  };

  function update(settings: Settings = {}): Result {
    const made = bridge.scope(() =>
      bridge.make((place, error) =>
        core.zedc_analysis_report(alive(analysis), bridge.putSettings(settings), 0, place, error),
      ),
    );
    core.zedc_report_free(report);
    report = made;
    result = { ...bridge.readReport<Result>(report), input: input() };
    for (const segment of result.segments) if (segment.result) segment.result.input = input();
    return result;
  }

  function preview<Key extends SectionKey>(settings: Settings, sections: readonly Key[]): Preview<Key> {
    if (!Array.isArray(sections)) throw badArgument('Name the sections in an array, such as ["beats", "zc"].');
    const part = bridge.report<Preview<Key>>((place, error) =>
      core.zedc_analysis_report(
        alive(analysis),
        bridge.putSettings(settings),
        bridge.putText(sections.join()),
        place,
        error,
      ),
    );
    return { ...part, input: input() };
  }

  function dispose(): void {
    core.zedc_report_free(report);
    core.zedc_analysis_free(analysis);
    report = 0;
    analysis = 0;
    held.release();
  }

  try {
    bridge.present(analysis);
    update(firstSettings);
  } catch (error) {
    dispose();
    throw error;
  }
  return {
    get result() {
      return result;
    },
    get stagesRun() {
      return stagesRunOf(bridge, analysis);
    },
    update,
    preview,
    trace: (...range) => traceOf(bridge, alive(report), ...range),
    dispose,
  };
}
