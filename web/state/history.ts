/** The steps that can be undone and redone. */

/** What has a history. */
export interface Undoable<State> {
  snapshot(): State;
  sameAs(state: State): boolean;
  /** At once, as far as `sameAs` can tell. */
  revert(state: State): void;
  /** A few words to follow "Undo". */
  changeSince(state: State): string;
}

export type Direction = "undo" | "redo";

interface Step<State> {
  name: string;
  /** Where it leads. */
  state: State;
}

/** Old steps hold on to removed recordings. */
const MOST_STEPS = 200;

export class History<State = unknown> {
  private readonly steps: Record<Direction, Step<State>[]> = { undo: [], redo: [] };
  private present: State;
  private lastGesture: object | undefined;
  private reverting = false;

  constructor(private readonly subject: Undoable<State>) {
    this.present = subject.snapshot();
  }

  /** Undefined where there is no such step. */
  nameOf(direction: Direction): string | undefined {
    return this.steps[direction].at(-1)?.name;
  }

  /** Call whenever the subject may have changed. All changes of one gesture, such as a drag, are one step. */
  notice(gesture?: object): void {
    const { subject, steps } = this;
    if (this.reverting || subject.sameAs(this.present)) return;
    const continued = gesture && gesture === this.lastGesture ? steps.undo.pop() : undefined;
    const before = continued ? continued.state : this.present;
    const isStep = !subject.sameAs(before);
    if (isStep) steps.undo.push({ name: subject.changeSince(before), state: before });
    if (steps.undo.length > MOST_STEPS) steps.undo.shift();
    steps.redo = [];
    this.lastGesture = isStep ? gesture : undefined;
    this.present = subject.snapshot();
  }

  go(direction: Direction): void {
    const step = this.steps[direction].pop();
    if (!step) return;
    this.steps[direction === "undo" ? "redo" : "undo"].push({ name: step.name, state: this.present });
    this.present = step.state;
    this.lastGesture = undefined;
    this.reverting = true;
    try {
      this.subject.revert(step.state);
    } finally {
      this.reverting = false;
    }
  }
}
