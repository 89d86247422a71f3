/** Pressure and flow that are opened one after the other. Only the user's word makes them one recording. */
import type { Session } from "../state/session.ts";
import { sourceOfFiles } from "../state/sources.ts";
import { isTraced, tracedSettings } from "../tracing/traced.ts";
import { type LoneFlow, loneFlowIn, type OwnPressure, ownPressureIn } from "./signals.ts";

export type Signal = "pressure" | "flow";

export class Pairing {
  /** A flow that is in no recording yet. */
  waiting: LoneFlow | undefined;
  /** The source whose pressure the user has said is not the waiting flow's. */
  private declined: number | undefined;
  private seen: Pick<Session, "refused" | "whole"> = { refused: undefined, whole: undefined };

  constructor(
    private readonly session: Session,
    /** Asks for a file or a picture of that signal, and hands it to `complete`. */
    readonly choose: (signal: Signal) => void,
  ) {
    session.subscribe(() => this.follow());
    addEventListener("beforeunload", (event) => this.waiting && isTraced(this.waiting.file) && event.preventDefault());
  }

  /** The pressure on the page, if flow can be added to it or exchanged. */
  get pressure(): OwnPressure | undefined {
    return ownPressureIn(this.session.whole);
  }

  /** The pressure that the waiting flow is offered to. */
  get partner(): OwnPressure | undefined {
    return this.session.whole?.source.id === this.declined ? undefined : this.pressure;
  }

  /** Pairs a file that was asked for. False if its partner has gone meanwhile. */
  complete(signal: Signal, file: File): boolean {
    const { pressure, waiting } = this;
    if (signal === "flow" && pressure) this.goOn(pressure, file);
    else if (signal === "pressure" && waiting) {
      const files = [file, waiting.file];
      this.session.open(sourceOfFiles(files), tracedSettings(files));
    } else return false;
    return true;
  }

  removeFlow(): void {
    if (this.pressure) this.goOn(this.pressure);
  }

  decline(): void {
    this.declined = this.session.whole?.source.id;
    this.session.notify();
  }

  discard(): void {
    this.waiting = undefined;
    if (loneFlowIn(this.session.refused)) this.session.dismiss();
    else this.session.notify();
  }

  private goOn(pressure: OwnPressure, ...flow: File[]): void {
    const { session } = this;
    // A flow that is given up stays within reach, together with its own corrections.
    const source = sourceOfFiles([pressure.file, ...flow], session.whole?.source);
    session.open(source, { ...pressure.settings, ...tracedSettings(flow) }, session.shown?.segment ?? "");
  }

  private follow(): void {
    const { refused, whole } = this.session;
    const arrived = refused !== this.seen.refused && loneFlowIn(refused);
    const isNew = whole?.source !== this.seen.whole?.source;
    this.seen = { refused, whole };
    if (arrived) [this.waiting, this.declined] = [arrived, undefined];
    else if (isNew && this.waiting && this.isDoneWith(this.waiting.file)) this.waiting = undefined;
  }

  /** A file is forgotten once the user turns to a recording that needs no flow. A traced curve exists nowhere else. */
  private isDoneWith(flow: File): boolean {
    const { pressure } = this;
    const needsFlow = pressure && !pressure.flow;
    return Boolean(this.session.whole?.source.files.includes(flow)) || !(needsFlow || isTraced(flow));
  }
}
