/** The dialog in which one picture is traced, a step at a time. It can be shown again as it was left. */
import { toCsv } from "../../wasm/library/csv.ts";
import { toFailure } from "../../wasm/library/error.ts";
import type { Settings } from "../../wasm/library/index.ts";
import { Engine } from "../engine/engine.ts";
import { History } from "../state/history.ts";
import { button, fill, h } from "../ui/dom.ts";
import { download } from "../ui/download.ts";
import { directionOf } from "../ui/undo-buttons.ts";
import { createAmounts } from "./amounts.ts";
import { type Draft, type Edit, type Kind, UNCORRECTED } from "./draft.ts";
import { Grips } from "./grips.ts";
import { calibrationOf, Follower } from "./outcome.ts";
import { say, showChoices } from "./parts.ts";
import { POINT_KEYS, Review } from "./review.ts";
import { type Point, Stage } from "./stage.ts";
import { markFor, markGrips, type Step, stepsOf } from "./steps.ts";
import { tracedFile } from "./traced.ts";

const KINDS: Record<Kind, { label: string; file: string }> = {
  doppler: { label: "Doppler sweep", file: "Traced velocity.csv" },
  curve: { label: "Pressure curve", file: "Traced pressure.csv" },
};
const ARROW_KEYS = "Arrow keys move it by a pixel, or by ten with Shift.";
const PRIVACY = "Only the curve is kept. The picture and its name go into nothing that you save or print.";
const CSV_DIGITS = 8;
const HELP_ID = "tracer-help";

export class Tracer {
  private draft: Draft;
  /** One past the steps of the scale is the review. */
  private stepIndex = 0;
  /** Why the user's last request was not met. */
  private complaint = "";
  private finish: ((file: File | undefined) => void) | undefined;
  private readonly amounts = createAmounts();
  private readonly engine = new Engine();
  private readonly history: History<Draft>;
  private readonly follower: Follower;
  private readonly stage: Stage;
  private readonly grips: Grips;
  private readonly review: Review;
  private readonly dialog: HTMLDialogElement;
  private readonly parts = {
    steps: h("div", { class: "buttons even steps", role: "group", "aria-label": "Steps" }),
    kinds: h("div", { class: "buttons even", role: "group", "aria-label": "What the picture shows" }),
    instruction: h("p", { class: "instruction", tabindex: -1, "aria-live": "polite" }),
    hint: h("p", { class: "note" }),
    keys: h("p", { class: "note keys" }),
    problem: h("p", { class: "problem", role: "alert" }),
    fields: h("div"),
    undo: button("↶", () => this.history.go("undo"), { "aria-label": "Undo", title: "Undo" }),
    redo: button("↷", () => this.history.go("redo"), { "aria-label": "Redo", title: "Redo" }),
    back: button("Back", () => this.goTo(this.stepIndex - 1)),
    save: button("Save CSV", () => this.save()),
    next: button("Next", () => this.advance(), { class: "primary" }),
  };

  constructor(
    picture: ImageData,
    kind: Kind,
    private readonly gesture: () => object | undefined,
  ) {
    this.draft = { kind, marks: {} };
    this.history = new History<Draft>({
      snapshot: () => this.draft,
      sameAs: (draft) => draft === this.draft,
      revert: (draft) => this.adopt(draft),
      changeSince: () => "",
    });
    this.follower = new Follower(this.engine, picture, () => this.render());
    this.stage = new Stage(picture, (point) => this.tap(point));
    this.grips = new Grips(this.stage, HELP_ID);
    this.review = new Review(this.stage, this.grips, this.edit, () => this.render());
    this.stage.plate.append(this.grips.element);
    this.dialog = this.buildDialog();
  }

  get kind(): Kind {
    return this.draft.kind;
  }

  /** Gives the curve, or nothing if the user cancels. */
  show(): Promise<File | undefined> {
    document.body.append(this.dialog);
    this.dialog.showModal();
    this.goTo(this.stepIndex);
    return new Promise((resolve) => {
      this.finish = resolve;
    });
  }

  close(file?: File): void {
    this.dialog.close();
    this.dialog.remove();
    this.follower.stop();
    this.finish?.(file);
    this.finish = undefined;
  }

  private buildDialog(): HTMLDialogElement {
    const { parts, stage } = this;
    const dialog = h(
      "dialog",
      { class: "tracer", "aria-label": "Trace a picture", onclose: () => dialog.open || this.close() },
      h(
        "div",
        { class: "head" },
        h("div", { class: "row" }, h("h2", {}, "Trace a picture"), parts.undo, parts.redo, stage.zoomButtons),
        parts.steps,
      ),
      h("div", { class: "ask" }, parts.kinds, h("div", { id: HELP_ID }, parts.instruction, parts.hint, parts.keys)),
      stage.element,
      h("div", { class: "work" }, this.review.element),
      h(
        "div",
        { class: "foot" },
        parts.fields,
        parts.problem,
        h(
          "div",
          { class: "row" },
          button("Cancel", () => this.close()),
          parts.back,
          parts.save,
          parts.next,
        ),
        h("p", { class: "note" }, PRIVACY),
      ),
    );
    dialog.addEventListener("keydown", (event) => this.press(event));
    dialog.addEventListener("pointerdown", () => dialog.classList.remove("by-keyboard"));
    dialog.addEventListener("input", () => this.complain(""));
    return dialog;
  }

  private get steps(): Step[] {
    return stepsOf(this.draft.kind, this.amounts);
  }

  /** Undefined in the review. */
  private get step(): Step | undefined {
    return this.steps[this.stepIndex];
  }

  private readonly edit: Edit = (patch) => {
    this.draft = { ...this.draft, ...patch };
    this.history.notice(this.gesture());
    this.adopt(this.draft);
  };

  private adopt(draft: Draft): void {
    this.draft = draft;
    this.complaint = "";
    // Undo can take away a mark that the later steps need.
    const lacking = this.steps.findIndex((step) => this.lackOf(step));
    if (lacking >= 0) this.stepIndex = Math.min(this.stepIndex, lacking);
    if (!this.step) this.follower.follow(draft, calibrationOf(draft, this.amounts));
    this.render();
  }

  /** What the step still needs, if anything. */
  private lackOf({ marks, amount }: Step): string | undefined {
    const missing = marks.filter((name) => !this.draft.marks[name]).length;
    if (missing > 0)
      return `Place ${missing > 1 ? "both marks" : marks.length > 1 ? "the second mark" : "the mark"} on the picture first.`;
    try {
      amount?.read();
      return undefined;
    } catch (error) {
      return toFailure(error).message;
    }
  }

  private complain(message: string): void {
    this.complaint = message;
    this.render();
  }

  /** Stops at the first step that is not done, and says why. */
  private goTo(index: number): void {
    this.stepIndex = index;
    this.adopt(this.draft);
    const { step } = this;
    if (step && this.stepIndex < index) this.complain(this.lackOf(step) ?? "");
    const unplaced = step?.marks.find((name) => !this.draft.marks[name]);
    if (!step) this.parts.instruction.focus({ preventScroll: true });
    else if (this.complaint && !unplaced) step.amount?.input.focus();
    else this.grips.focus(unplaced ?? step.marks[0] ?? "", true);
    if (!this.complaint) this.dialog.scrollTo(0, 0);
  }

  private async advance(): Promise<void> {
    if (this.step) return this.goTo(this.stepIndex + 1);
    try {
      const settings = await this.settings();
      const csv = await this.csv();
      if (csv) this.close(tracedFile(KINDS[this.kind].file, csv, settings));
    } catch (error) {
      this.complain(toFailure(error).message);
    }
  }

  private async save(): Promise<void> {
    const csv = await this.csv();
    if (csv) download(KINDS[this.kind].file, "csv", csv);
  }

  /** Undefined while the dialog says what is wrong. */
  private async csv(): Promise<string | undefined> {
    const columns = (await this.follower.settled())?.measured?.columns;
    if (!columns) return undefined;
    const lists = Object.values(columns);
    const rows = (lists[0] ?? []).map((_, row) => lists.map((values) => Number(values[row]?.toPrecision(CSV_DIGITS))));
    return toCsv([Object.keys(columns), ...rows]);
  }

  private async settings(): Promise<Settings> {
    if (this.kind !== "doppler") return {};
    const { diameter } = this.amounts;
    const settings: Settings = {
      flow_sensor: "doppler",
      ...(!diameter.isEmpty && { vessel_diameter: diameter.read() }),
    };
    await this.engine.call("checkSettings", settings);
    return settings;
  }

  private tap(point: Point): void {
    const { step, draft } = this;
    if (!step) {
      this.review.tap(point);
      return;
    }
    const name = markFor(step, draft, point);
    this.edit({ marks: { ...draft.marks, [name]: point } });
    // A phone's keyboard would cover the mark before it has been checked.
    const canType = matchMedia("(pointer: fine)").matches && step.marks.every((each) => this.draft.marks[each]);
    if (canType && step.amount?.isEmpty) step.amount.input.focus({ preventScroll: true });
    else this.grips.focus(name, true);
  }

  private press(event: KeyboardEvent): void {
    const target = event.target as Element;
    const inField = target.matches("input[type=text]");
    if (event.key === "Tab" || (!inField && event.key.startsWith("Arrow"))) this.dialog.classList.add("by-keyboard");
    const direction = inField ? undefined : directionOf(event);
    if (direction) this.history.go(direction);
    else if (event.key === "Enter" && (inField || (this.step && target.matches('[role="slider"]'))))
      void this.advance();
    else return;
    event.preventDefault();
  }

  private render(): void {
    const { parts, draft, steps, review } = this;
    const step = steps[this.stepIndex];
    const outcome = step ? undefined : this.follower.outcome;
    const kinds = Object.keys(KINDS) as Kind[];
    const names = [...steps.map(({ name }) => name), "Check"].map((name, i) => `${i + 1} ${name}`);
    showChoices(parts.steps, "aria-current", names, this.stepIndex, (i) => this.goTo(i));
    showChoices(
      parts.kinds,
      "aria-pressed",
      kinds.map((kind) => KINDS[kind].label),
      kinds.indexOf(draft.kind),
      (i) => {
        if (kinds[i] !== this.kind) this.edit({ kind: kinds[i], side: undefined, extent: undefined, ...UNCORRECTED });
      },
    );
    parts.kinds.hidden = this.stepIndex > 0;
    parts.back.hidden = this.stepIndex === 0 || !step;
    parts.save.hidden = review.element.hidden = Boolean(step);
    this.dialog.setAttribute("aria-busy", String(this.follower.isBusy));
    this.dialog.classList.toggle("marking", Boolean(step));
    say(parts.next, step ? "Next" : "Use this curve");
    say(parts.instruction, step?.instruction ?? (outcome ? review.instruction : "Finding the curve…"));
    say(parts.keys, !step && review.tool === "Curve" ? `${ARROW_KEYS} ${POINT_KEYS}` : ARROW_KEYS);
    say(parts.hint, step?.hint ?? "");
    say(parts.problem, this.complaint || (outcome?.problem ?? ""));
    const amount = step ? step.amount : draft.kind === "doppler" ? this.amounts.diameter : undefined;
    if (parts.fields.firstChild !== amount?.element) fill(parts.fields, amount?.element);
    for (const direction of ["undo", "redo"] as const)
      parts[direction].setAttribute("aria-disabled", String(this.history.nameOf(direction) === undefined));
    const marks = !step && review.tool !== "Curve" ? [] : markGrips(steps, step, draft, this.stage.picture, this.edit);
    this.grips.show([...marks, ...review.update(draft, outcome)]);
  }
}
