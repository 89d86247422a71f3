/** The picture on the screen: its zoom, its magnifier, and the way from the screen to its pixels. */
import { button, h } from "../ui/dom.ts";

/** In pixels of the picture, from its top left corner. */
export interface Point {
  x: number;
  y: number;
}

const MOST_ZOOM = 8;
const LOUPE_PIXELS = 240;
const LOUPE_POWER = 3;
const LOUPE_LINGERS_MS = 1500;

export const within = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

export class Stage {
  readonly element: HTMLElement;
  readonly zoomButtons: HTMLElement;
  /** As large as the picture. Whatever is laid over the picture goes in here. */
  readonly plate: HTMLElement;
  private readonly canvas: HTMLCanvasElement;
  private readonly window: HTMLElement;
  private readonly lens = h("canvas", { width: LOUPE_PIXELS, height: LOUPE_PIXELS });
  private readonly loupe = h("div", { class: "loupe", hidden: true }, this.lens);
  private loupeTimer: number | undefined;
  private zoom = 1;
  /** What zooming keeps in the middle. */
  private interest: Point;

  constructor(
    readonly picture: ImageData,
    onTap: (point: Point) => void,
  ) {
    const { width, height } = picture;
    this.interest = { x: width / 2, y: height / 2 };
    this.canvas = h("canvas", { width, height, role: "img", "aria-label": "Your picture" });
    this.canvas.getContext("2d")?.putImageData(picture, 0, 0);
    this.plate = h("div", { class: "plate" }, this.canvas);
    this.plate.style.setProperty("--aspect", String(width / height));
    this.window = h("div", { class: "window", tabindex: -1 }, this.plate);
    this.element = h("div", { class: "stage" }, this.window, this.loupe);
    this.zoomButtons = h(
      "div",
      { class: "buttons" },
      button("−", () => this.zoomTo(this.zoom / 2), { "aria-label": "Zoom out", title: "Zoom out" }),
      button("+", () => this.zoomTo(this.zoom * 2), { "aria-label": "Zoom in", title: "Zoom in" }),
    );
    // A swipe that scrolls gives no click, but only the press has fractions of a pixel.
    let press: PointerEvent | undefined;
    this.canvas.addEventListener("pointerdown", (event) => {
      press = event;
    });
    this.canvas.addEventListener("click", () => {
      if (!press) return;
      const point = this.inside(this.pointOf(press));
      onTap(point);
      this.attend(point, press.pointerType !== "mouse");
    });
  }

  /** Pixels of the screen to one of the picture. */
  get scale(): number {
    return this.canvas.getBoundingClientRect().width / this.picture.width;
  }

  pointOf({ clientX, clientY }: PointerEvent): Point {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: (clientX - left) / this.scale, y: (clientY - top) / this.scale };
  }

  inside({ x, y }: Point): Point {
    return { x: within(x, 0, this.picture.width), y: within(y, 0, this.picture.height) };
  }

  /** Puts an element of the plate there. The styles say which of the two coordinates it follows. */
  place(element: HTMLElement, { x, y }: Point): void {
    element.style.setProperty("--x", `${(100 * x) / this.picture.width}%`);
    element.style.setProperty("--y", `${(100 * y) / this.picture.height}%`);
  }

  /** The user is working at this point. The magnifier shows it in the far corner, where no finger is. */
  attend(point: Point, magnified: boolean): void {
    this.interest = point;
    if (!magnified) return;
    this.loupe.hidden = false;
    const frame = this.element.getBoundingClientRect();
    const onScreen = this.canvas.getBoundingClientRect().left + point.x * this.scale;
    this.loupe.classList.toggle("right", onScreen < frame.left + frame.width / 2);
    const side = this.lens.clientWidth / (LOUPE_POWER * this.scale);
    const [left, top] = [point.x - side / 2, point.y - side / 2];
    const pen = this.lens.getContext("2d");
    pen?.clearRect(0, 0, LOUPE_PIXELS, LOUPE_PIXELS);
    pen?.drawImage(this.canvas, left, top, side, side, 0, 0, LOUPE_PIXELS, LOUPE_PIXELS);
    clearTimeout(this.loupeTimer);
    this.loupeTimer = window.setTimeout(() => {
      this.loupe.hidden = true;
    }, LOUPE_LINGERS_MS);
  }

  private zoomTo(zoom: number): void {
    this.zoom = within(zoom, 1, MOST_ZOOM);
    this.plate.style.setProperty("--zoom", String(this.zoom));
    this.window.scrollTo(
      this.interest.x * this.scale - this.window.clientWidth / 2,
      this.interest.y * this.scale - this.window.clientHeight / 2,
    );
  }
}
