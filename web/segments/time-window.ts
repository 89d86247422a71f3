/** The part of a recording that a chart shows, and the buttons that move it. */
import type { Result } from "../../wasm/library/index.ts";
import { button, h } from "../ui/dom.ts";

export type Range = [from: number, to: number];

const FEWEST_SAMPLES = 10;

export function durationOf({ recording }: Result): Range {
  return [recording.start_s, recording.start_s + recording.duration_s];
}

export class TimeWindow {
  range: Range = [0, 0];
  readonly buttons = h(
    "div",
    { class: "buttons", role: "group", "aria-label": "Zoom" },
    button("←", () => this.move(-0.5, -0.5), { "aria-label": "Earlier" }),
    button("+", () => this.move(0.25, -0.25), { "aria-label": "Zoom in" }),
    button("−", () => this.move(-0.5, 0.5), { "aria-label": "Zoom out" }),
    button("→", () => this.move(0.5, 0.5), { "aria-label": "Later" }),
    button("All", () => this.zoomTo(...this.limits), { "aria-label": "Show all" }),
  );
  private limits: Range = [0, 0];
  private narrowest = 0;
  private subject = "";

  constructor(private readonly onMove: () => void) {}

  get isZoomed(): boolean {
    return this.range[1] - this.range[0] < this.limits[1] - this.limits[0] - this.narrowest;
  }

  /** Goes back to showing all, and says so, if the result is of another recording or stretch than the last. */
  follow(source: number | undefined, result: Result): boolean {
    const subject = `${source} ${result.recording.block} ${durationOf(result)}`;
    if (subject === this.subject) return false;
    this.subject = subject;
    this.range = this.limits = durationOf(result);
    this.narrowest = FEWEST_SAMPLES / result.recording.sample_rate_hz;
    return true;
  }

  zoomTo(from: number, to: number): void {
    const [start, end] = this.limits;
    const width = Math.min(Math.max(to - from, this.narrowest), end - start);
    const left = Math.min(Math.max(from, start), end - width);
    this.range = [left, left + width];
    this.onMove();
  }

  /** Moves each edge by a share of the width. */
  private move(left: number, right: number): void {
    const [from, to] = this.range;
    this.zoomTo(from + left * (to - from), to + right * (to - from));
  }
}
