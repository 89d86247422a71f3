/** What is out of sight waits for a quiet moment, so that what is in sight follows a slider at once. */

/** Long enough for the whole result to arrive after a slider has stopped, so that nothing is drawn twice. */
const QUIET_MS = 200;

const waiting = new Map<Element, () => void>();
/** Asking an element for its place would lay the page out anew after every change. */
const sighted = new WeakMap<Element, boolean>();
let watcher: IntersectionObserver | undefined;
let timer: number | undefined;

function catchUp(element: Element): void {
  const draw = waiting.get(element);
  waiting.delete(element);
  draw?.();
}

/** Whatever comes into sight, on the screen or on paper, or gets the focus, stops waiting. */
function startWatching(): IntersectionObserver {
  addEventListener("beforeprint", () => {
    for (const element of waiting.keys()) catchUp(element);
  });
  addEventListener("focusin", (event) => {
    for (const place of event.composedPath()) if (place instanceof Element) catchUp(place);
  });
  return new IntersectionObserver((entries) => {
    for (const { target, isIntersecting, boundingClientRect } of entries)
      if (boundingClientRect.height > 0) sighted.set(target, isIntersecting);
      else sighted.delete(target);
    for (const { target, isIntersecting } of entries) if (isIntersecting) catchUp(target);
  });
}

function isInSight(element: Element): boolean {
  const known = sighted.get(element);
  if (known !== undefined) return known;
  watcher ??= startWatching();
  watcher.observe(element);
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

function catchUpAfter(delay: number): void {
  clearTimeout(timer);
  timer = window.setTimeout(() => {
    const [next] = waiting.keys();
    if (!next) return;
    catchUp(next);
    catchUpAfter(0);
  }, delay);
}

/** `draw` takes the place of any that still waits for this element. */
export function drawSoon(element: Element, draw: () => void, atOnce = false): void {
  waiting.delete(element);
  if (atOnce || isInSight(element)) draw();
  else waiting.set(element, draw);
  catchUpAfter(QUIET_MS);
}
