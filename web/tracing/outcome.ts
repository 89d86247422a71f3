/** What follows from a draft. The worker is asked only about the newest, so that a drag never builds a queue. */
import { toFailure } from "../../wasm/library/error.ts";
import type { Calibration, MeasuredTrace, Points, TraceWarning } from "../../wasm/library/index.ts";
import type { Engine } from "../engine/engine.ts";
import { type Amounts, ONE_BEAT } from "./amounts.ts";
import type { Beat, Draft } from "./draft.ts";
import { corrected, type Proposal, propose, seenPoints } from "./proposal.ts";
import type { Point } from "./stage.ts";

export interface Outcome extends Pick<Proposal, "region" | "side" | "extent" | "handles"> {
  curve: Point[];
  beats: Beat[];
  warnings: TraceWarning[];
  measured?: MeasuredTrace;
  /** Why nothing is measured. */
  problem?: string;
}

/** The warnings of a proposal that the measuring of the corrected beats outdates. */
const OF_BEATS = ["no_beats", "odd_rate", "odd_peak"];

/** Of a draft whose steps are all done. */
export function calibrationOf({ kind, marks, region }: Draft, amounts: Amounts): Calibration {
  const times = [marks.from?.x ?? Number.NaN, marks.to?.x ?? Number.NaN];
  return {
    baseline_y: marks.baseline?.y ?? Number.NaN,
    level_y: marks.level?.y ?? Number.NaN,
    ...(kind === "doppler"
      ? { level_value: amounts.velocity.read() }
      : { baseline_value: amounts.first.read(), level_value: amounts.second.read() }),
    time_x0: Math.min(...times),
    time_x1: Math.max(...times),
    [amounts.span.unit === ONE_BEAT ? "heart_rate_bpm" : "time_span_s"]: amounts.span.read(),
    region,
  };
}

export class Follower {
  outcome: Outcome | undefined;
  private wanted: [Draft, Calibration] | undefined;
  private running: Promise<void> | undefined;
  private proposed: { question: string; proposal: Proposal } | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly picture: ImageData,
    private readonly onChange: () => void,
  ) {}

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  follow(draft: Draft, calibration: Calibration): void {
    this.wanted = [draft, calibration];
    this.running ??= this.run();
  }

  /** Once the outcome has caught up with the draft, so that what is handed on is what was last drawn. */
  async settled(): Promise<Outcome | undefined> {
    await this.running;
    return this.outcome;
  }

  stop(): void {
    this.wanted = this.outcome = undefined;
    this.engine.stop();
  }

  private async run(): Promise<void> {
    for (let job = this.wanted; job; job = this.wanted) {
      this.wanted = undefined;
      this.outcome = await this.workOut(...job).catch(() => undefined); // only a stop gets here
      if (this.wanted) this.onChange();
    }
    this.running = undefined;
    this.onChange();
  }

  private async workOut(draft: Draft, calibration: Calibration): Promise<Outcome> {
    const { engine } = this;
    const { kind, side, extent } = draft;
    const question = JSON.stringify([calibration, kind, side, extent]);
    if (this.proposed?.question !== question)
      this.proposed = { question, proposal: await propose(engine, this.picture, calibration, { kind, side, extent }) };
    const { proposal } = this.proposed;
    const beats = draft.beats ?? proposal.beats.map(({ from_x, to_x }) => ({ from_x, to_x, picked: true }));
    const picked = beats.filter((beat) => beat.picked);
    let curve: Points = proposal;
    let measured: MeasuredTrace | undefined;
    let problem = draft.handles ? undefined : proposal.failure;
    try {
      curve = await corrected(engine, proposal, draft.handles);
      const options = { kind, side: proposal.side, extent: proposal.extent };
      if (picked.length > 0) measured = await engine.call("measureTrace", curve, calibration, picked, options);
      else problem ??= beats.length > 0 ? "Tick at least one beat." : "There is no beat yet. Add one under “Beats”.";
    } catch (error) {
      problem ??= toFailure(error).message;
    }
    const ofPicture = proposal.warnings.filter(({ code }) => !measured || !OF_BEATS.includes(code));
    const warnings = new Map([...ofPicture, ...(measured?.warnings ?? [])].map((each) => [each.code, each]));
    return { ...proposal, curve: seenPoints(curve), beats, warnings: [...warnings.values()], measured, problem };
  }
}
