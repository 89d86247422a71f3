/** Whatever can be moved on the picture, by mouse, finger or keyboard. */
import { h } from "../ui/dom.ts";
import type { Point, Stage } from "./stage.ts";

export interface Grip {
  /** The same key keeps its element, and so its focus, from one drawing to the next. */
  key: string;
  /** A level line moves up and down, an upright one sideways, and a point both ways. */
  shape: "level" | "upright" | "point";
  /** Further classes, for the styles. */
  looks?: string;
  label: string;
  /** On the tab by which a line is held. */
  caption?: string;
  at: Point;
  /** What a screen reader says after its place. */
  reading?: string;
  /** The Tab key passes over it. */
  skipped?: boolean;
  move(to: Point): void;
  onFocus?(): void;
  /** What other keys than the arrows do, by their names in lower case. */
  keys?: Record<string, () => void>;
}

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
/** In pixels of the picture. */
const STEP = { fine: 1, coarse: 10 };

interface Shown {
  grip: Grip;
  holder: HTMLElement;
  knob: HTMLElement;
}

export class Grips {
  readonly element = h("div", { class: "grips" });
  private readonly shown = new Map<string, Shown>();

  /** `helpId` is that of the text which says what to do. */
  constructor(
    private readonly stage: Stage,
    private readonly helpId: string,
  ) {}

  show(grips: Grip[]): void {
    const keys = new Set(grips.map(({ key }) => key));
    for (const [key, { holder }] of this.shown) {
      if (keys.has(key)) continue;
      holder.remove();
      this.shown.delete(key);
    }
    for (const grip of grips) this.draw(Object.assign(this.shown.get(grip.key) ?? this.create(grip), { grip }));
  }

  focus(key: string, preventScroll = false): void {
    this.shown.get(key)?.knob.focus({ preventScroll });
  }

  private create(grip: Grip): Shown {
    const knob = h("div", {
      role: "slider",
      "aria-orientation": grip.shape === "upright" ? "horizontal" : "vertical",
      "aria-valuemin": 0,
      "aria-describedby": this.helpId,
      onfocus: () => shown.grip.onFocus?.(),
    });
    const shown = { grip, knob, holder: h("div", {}, knob) };
    knob.addEventListener("pointerdown", (event) => this.drag(this.meantBy(event, shown), event));
    knob.addEventListener("keydown", (event) => this.press(shown, event));
    // The browser would give the focus to the knob on top, which may not be the one that was meant.
    knob.addEventListener("mousedown", (event) => event.preventDefault());
    this.element.append(shown.holder);
    this.shown.set(grip.key, shown);
    return shown;
  }

  private draw({ grip, holder, knob }: Shown): void {
    const { width, height } = this.stage.picture;
    const sideways = grip.shape === "upright";
    const [across, up] = [Math.round(grip.at.x), Math.round(height - grip.at.y)];
    const places = [
      !sideways && `${up} pixels from the bottom`,
      grip.shape !== "level" && `${across} pixels from the left`,
    ];
    const attributes = {
      tabindex: grip.skipped ? -1 : 0,
      "aria-label": grip.label,
      "aria-valuemax": sideways ? width : height,
      "aria-valuenow": sideways ? across : up,
      "aria-valuetext": [...places, grip.reading].filter(Boolean).join(". "),
    };
    for (const [name, value] of Object.entries(attributes))
      if (knob.getAttribute(name) !== String(value)) knob.setAttribute(name, String(value));
    if (knob.textContent !== (grip.caption ?? "")) knob.textContent = grip.caption ?? "";
    holder.className = `grip ${grip.shape} ${grip.looks ?? ""}`;
    this.stage.place(holder, grip.at);
  }

  /** Points are closer together than a finger is wide, so the nearest is taken. */
  private meantBy(event: PointerEvent, pressed: Shown): Shown {
    if (pressed.grip.shape !== "point") return pressed;
    const { x, y } = this.stage.pointOf(event);
    const distance = ({ grip }: Shown): number =>
      grip.shape === "point" ? Math.hypot(grip.at.x - x, grip.at.y - y) : Infinity;
    return [...this.shown.values()].reduce((best, each) => (distance(each) < distance(best) ? each : best));
  }

  private drag(shown: Shown, press: PointerEvent): void {
    if (press.button !== 0 || !press.isPrimary) return;
    const { knob } = shown;
    const [from, start] = [shown.grip.at, this.stage.pointOf(press)];
    const magnified = press.pointerType !== "mouse";
    const follow = (event: PointerEvent): void => {
      const { x, y } = this.stage.pointOf(event);
      this.shift(shown, from, { x: x - start.x, y: y - start.y }, magnified);
    };
    knob.focus({ preventScroll: true });
    knob.setPointerCapture(press.pointerId);
    knob.addEventListener("pointermove", follow);
    for (const end of ["pointerup", "pointercancel"])
      knob.addEventListener(end, () => knob.removeEventListener("pointermove", follow), { once: true });
    this.stage.attend(from, magnified);
  }

  private press(shown: Shown, event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const [arrow, action] = [ARROWS[event.key], shown.grip.keys?.[event.key.toLowerCase()]];
    if (!arrow && !action) return;
    event.preventDefault();
    action?.();
    if (!arrow) return;
    const step = event.shiftKey ? STEP.coarse : STEP.fine;
    this.shift(shown, shown.grip.at, { x: arrow.x * step, y: arrow.y * step }, true);
    shown.knob.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** A line's point also moves along it, which takes the magnifier to the tick that it should meet. */
  private shift(shown: Shown, from: Point, by: Point, magnified: boolean): void {
    shown.grip.move(this.stage.inside({ x: from.x + by.x, y: from.y + by.y }));
    this.stage.attend(shown.grip.at, magnified);
  }
}
