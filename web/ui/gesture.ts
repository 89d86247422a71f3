/** Tells which changes belong together: those made while one pointer or one key is held down. */

/** The function that it gives returns the same object throughout a gesture, and undefined between gestures. */
export function watchGestures(): () => object | undefined {
  let gesture: object | undefined;
  const begin = (): void => {
    gesture = {};
  };
  const end = (): void => {
    gesture = undefined;
  };
  addEventListener("pointerdown", begin, true);
  addEventListener("keydown", (event) => event.repeat || begin(), true);
  addEventListener("pointerup", end, true);
  addEventListener("keyup", end, true);
  // A press elsewhere makes a field hand in its text, which is no part of the drag that may follow.
  addEventListener("change", ({ target }) => {
    if (gesture && !(target instanceof HTMLInputElement && target.type === "range")) begin();
  });
  return () => gesture;
}
