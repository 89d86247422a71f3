/** While the lag slider moves, the page draws previews. None of them may be taken for a result. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { pickFiles, saved, shows, textFile, usePage } from "../support/browser.mjs";
import { zedc } from "../support/check.mjs";
import { neverRest } from "../support/slider.mjs";
import { toCsv } from "../support/synthetic.mjs";

const visit = usePage();
const recording = toCsv(zedc.simulate({ preset: "old", beats: 12, noise: 40, lag: 4 }).columns);
const ZC = "zc.time_domain.mean";

async function slideTo(page, align) {
  await page.locator('input[name="align"]').fill(String(align));
  await shows(page, ZC, zedc.analyze(recording, { align }).zc.time_domain.mean);
}

async function opened(t) {
  const page = await visit(t);
  await pickFiles(page, textFile("old.csv", recording));
  await shows(page, ZC, zedc.analyze(recording).zc.time_domain.mean);
  return page;
}

test("what is saved in the middle of a slide is the whole result for the lag that is shown", async (t) => {
  const page = await opened(t);
  await page.evaluate(neverRest);
  for (const align of [-8, 12]) await slideTo(page, align);
  assert.deepEqual(await page.evaluate(() => window.asked.filter((name) => name !== "traces")), ["preview", "preview"]);
  assert.deepEqual(JSON.parse(await saved(page, "Save result")), zedc.analyze(recording, { align: 12 }));
});

test("another view stays hidden until it has the whole result", async (t) => {
  const page = await opened(t);
  const path = "separation.reflection_magnitude";
  const waves = page.getByRole("tab", { name: "Waves" });
  await waves.click();
  await shows(page, path, zedc.analyze(recording).separation.reflection_magnitude);
  await page.getByRole("tab", { name: "Impedance" }).click();
  await page.evaluate(neverRest);
  await slideTo(page, 12);
  await waves.click();
  assert.equal(await page.locator(`[data-quantity="${path}"]:visible`).count(), 0);
  await saved(page, "Values as CSV");
  await shows(page, path, zedc.analyze(recording, { align: 12 }).separation.reflection_magnitude);
});

test("a slider at rest brings every view up to date, and the loop is drawn anew", async (t) => {
  const page = await opened(t);
  const loop = page.getByRole("img", { name: "pressure-flow loop" });
  const picture = () => loop.evaluate((canvas) => canvas.toDataURL());
  await loop.scrollIntoViewIfNeeded();
  await slideTo(page, 2);
  const before = await picture();
  await slideTo(page, 8);
  assert.notEqual(await picture(), before);
  await page.getByRole("tab", { name: "Waves" }).click();
  const { separation } = zedc.analyze(recording, { align: 8 });
  await shows(page, "separation.reflection_magnitude", separation.reflection_magnitude);
});
