/** The last step: the proposed curve, the means to correct it, and its values. */
import { button, h } from "../ui/dom.ts";
import { type Beat, type Draft, type Edit, replaced, UNCORRECTED, withBeatToggled } from "./draft.ts";
import type { Grip, Grips } from "./grips.ts";
import type { Outcome } from "./outcome.ts";
import { createOverlay } from "./overlay.ts";
import { showChoices } from "./parts.ts";
import { readingsView, spokenBeat } from "./readings.ts";
import type { Point, Stage } from "./stage.ts";
import { beatGrips, pointGrips, pointKey, regionGrips, withAnotherBeat, withPoint } from "./tools.ts";

const TOOLS = {
  Curve: "Check the curve. Drag a point, or click where the curve should pass.",
  Beats: "Drag the ends of a beat. Click its number to use it or leave it out.",
  Region: "Drag the edges so that they hold the curve and little else.",
};
type Tool = keyof typeof TOOLS;
const TOOL_NAMES = Object.keys(TOOLS) as Tool[];

export const POINT_KEYS = "N and P go to the next and previous point, A adds one, and Delete removes it.";

export class Review {
  readonly element: HTMLElement;
  tool: Tool = "Curve";
  private chosen = 0;
  private shown: Outcome | undefined;
  private readonly overlay: ReturnType<typeof createOverlay>;
  private readonly readings: ReturnType<typeof readingsView>;
  private readonly tools = h("div", { class: "buttons even", role: "group", "aria-label": "What to correct" });
  private readonly extras: Record<Tool, HTMLElement>;
  private readonly flip: HTMLElement;
  private readonly extent: HTMLElement;

  constructor(
    stage: Stage,
    private readonly grips: Grips,
    private readonly edit: Edit,
    private readonly redraw: () => void,
  ) {
    const toggle = (index: number): void => edit({ beats: withBeatToggled(this.beats, index) });
    this.overlay = createOverlay(stage, toggle);
    this.readings = readingsView(toggle);
    this.flip = button(
      "Flip side",
      () => edit({ side: this.shown?.side === "above" ? "below" : "above", ...UNCORRECTED }),
      {
        title: "Trace the other side of the baseline",
      },
    );
    this.extent = button(
      "Ejection only",
      () => edit({ extent: this.shown?.extent === "beat" ? "ejection" : "beat", ...UNCORRECTED }),
      { title: "Flow is zero between ejections, as in an outflow tract" },
    );
    this.extras = {
      Curve: button("Remove point", () => this.removePoint()),
      Beats: button("Add a beat", () => this.shown && edit({ beats: withAnotherBeat(this.beats, this.shown.region) })),
      Region: button("Find region", () => edit({ region: undefined, ...UNCORRECTED })),
    };
    const afresh = button("Propose again", () => edit(UNCORRECTED), {
      title: "Drop your corrections of curve and beats",
    });
    this.element = h(
      "div",
      { class: "readings" },
      this.readings.means,
      this.tools,
      h("div", { class: "buttons even" }, ...Object.values(this.extras), this.flip, this.extent, afresh),
      this.readings.table,
    );
  }

  get instruction(): string {
    return TOOLS[this.tool];
  }

  private get handles(): Point[] {
    return this.shown?.handles ?? [];
  }

  private get beats(): Beat[] {
    return this.shown?.beats ?? [];
  }

  /** The draft's corrections are drawn at once, and what follows from them when it arrives. Gives the grips. */
  update(draft: Draft, outcome: Outcome | undefined): Grip[] {
    this.shown = outcome && {
      ...outcome,
      handles: draft.handles ?? outcome.handles,
      beats: draft.beats ?? outcome.beats,
      region: draft.region ?? outcome.region,
    };
    const { shown, tool, edit } = this;
    this.overlay(shown);
    this.readings.update(outcome);
    this.flip.hidden = draft.kind !== "doppler" || tool === "Beats";
    this.extent.hidden = draft.kind !== "doppler" || tool !== "Beats";
    this.extent.setAttribute("aria-pressed", String(shown?.extent === "ejection"));
    showChoices(this.tools, "aria-pressed", TOOL_NAMES, TOOL_NAMES.indexOf(tool), (i) =>
      this.take(TOOL_NAMES[i] ?? tool),
    );
    for (const [name, extra] of Object.entries(this.extras)) extra.hidden = name !== tool;
    if (!shown) return [];
    if (tool === "Region") return regionGrips(shown.region, edit);
    if (tool === "Beats") return beatGrips(shown.beats, draft.marks.baseline?.y ?? 0, edit);
    this.chosen = Math.max(0, Math.min(this.chosen, shown.handles.length - 1));
    const chosen = {
      index: this.chosen,
      notice: (index: number) => this.choose(index),
      goTo: (index: number) => this.grips.focus(pointKey(index)),
      remove: () => {
        this.removePoint();
        this.grips.focus(pointKey(this.chosen));
      },
    };
    return pointGrips(shown.handles, (x) => spokenBeat(shown, x), chosen, edit);
  }

  tap(point: Point): void {
    if (this.tool !== "Curve" || !this.shown) return;
    const [handles, index] = withPoint(this.handles, point);
    this.edit({ handles });
    this.grips.focus(pointKey(index), true);
  }

  private take(tool: Tool): void {
    this.tool = tool;
    this.redraw();
  }

  private choose(index: number): void {
    if (index === this.chosen) return;
    this.chosen = index;
    this.redraw();
  }

  private removePoint(): void {
    if (this.handles.length > 2) this.edit({ handles: replaced(this.handles, this.chosen) });
  }
}
