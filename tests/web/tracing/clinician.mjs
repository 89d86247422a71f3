/** Does in the tracer what a user would. */
import { close } from "../../support/check.mjs";

/** Both the file's name and its bytes can be searched for. */
export const PATIENT = "Doe_Jane_1961";
export const pictureFile = (buffer, extension = "png") => ({ name: `${PATIENT}.${extension}`, mimeType: "", buffer });

export const tracer = (page) => page.getByRole("dialog", { name: "Trace a picture" });
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const slider = (page, name) => tracer(page).getByRole("slider", { name });

/** Where a pixel of the picture is on the screen. */
export function onScreen(page, x, y) {
  return page.getByRole("img", { name: "Your picture" }).evaluate(
    (canvas, [x, y]) => {
      const { left, top, width } = canvas.getBoundingClientRect();
      return [left + (x * width) / canvas.width, top + (y * width) / canvas.width];
    },
    [x, y],
  );
}

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

export async function dragBy(page, locator, dx, dy) {
  const [x, y] = await middleOf(locator);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 3 });
  await page.mouse.up();
}

/** Goes through the three steps of the scale. `typed` are the texts for their fields. */
export async function calibrate(page, marks, { point = (x, y) => page.mouse.click(x, y), typed, each } = {}) {
  const x = (marks.time_x0 + 2 * marks.time_x1) / 3;
  const steps = [
    [[x, marks.baseline_y]],
    [[x, marks.level_y]],
    [marks.time_x0, marks.time_x1].map((at) => [at, (marks.baseline_y + marks.level_y) / 2]),
  ];
  const texts = typed ?? [marks.baseline_value, marks.level_value, marks.time_span_s];
  for (const [i, places] of steps.entries()) {
    for (const place of places) await point(...(await onScreen(page, ...place)));
    if (texts[i] !== undefined) await tracer(page).getByRole("textbox").fill(String(texts[i]));
    await each?.(i);
    await press(page, "Next");
  }
}

/** The means, once the tracer has caught up. */
export async function readings(page) {
  await page.locator('.tracer[aria-busy="false"] [data-reading]').first().waitFor();
  const entries = await page
    .locator("[data-reading]")
    .evaluateAll((tiles) => tiles.map((tile) => [tile.dataset.reading, Number(tile.querySelector("b").textContent)]));
  return Object.fromEntries(entries);
}

/** Ejection time is allowed more, since the wall filter hides both its ends. */
export async function readsTruth(page, truth) {
  const read = await readings(page);
  for (const [key, value] of Object.entries(truth))
    close(read[key], value, key === "ejection_time_ms" ? 0.1 : 0.05, key);
  return read;
}

/** The point of the curve that is lowest in the picture: a peak, in a sweep that hangs below its baseline. */
export async function lowestPoint(page) {
  const points = slider(page, /^Point/);
  const heights = await points.evaluateAll((all) => all.map((each) => Number(each.getAttribute("aria-valuenow"))));
  return points.nth(heights.indexOf(Math.min(...heights)));
}
