/** Uses every part of the page once, and waits for each to answer. */
import assert from "node:assert/strict";
import { coloredPixels, openTab, pickFiles, saved, savedFigure, shows, textFile } from "./browser.mjs";
import { milnorBeat } from "./milnor.mjs";
import { toCsv } from "./synthetic.mjs";

/** Drags the upper handle of the pressure-flow loop, and waits for the estimate that this makes. */
export async function dragLoopHandle(page) {
  const loop = page.getByRole("img", { name: "pressure-flow loop" });
  await loop.scrollIntoViewIfNeeded();
  const box = await loop.boundingBox();
  const onHandle = () => loop.evaluate((canvas) => canvas.style.cursor === "grab");
  for (let y = 60; y < box.height - 60 && !(await onHandle()); y += 12)
    for (let x = 0.78; x < 0.95 && !(await onHandle()); x += 0.04)
      await page.mouse.move(box.x + box.width * x, box.y + y);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * 0.55, box.y + box.height * 0.6, { steps: 3 });
  await page.mouse.up();
  await page
    .locator('[data-method="upslope_window"]')
    .getByText(/samples/)
    .waitFor();
}

export async function tour(page) {
  await pickFiles(page, textFile("milnor.csv", toCsv(milnorBeat("aorta"))));
  await shows(page, "impedance.resistance", 85 / 110);
  await page.locator('input[name="align"]').fill("10");
  await dragLoopHandle(page);
  for (const name of ["Save CSV: Modulus", "Values as CSV", "Save result"])
    assert.ok((await saved(page, name)).length > 100, name);
  for (const format of ["SVG", "PNG"]) assert.ok((await savedFigure(page, "Modulus", format)).length > 1000, format);

  await page.getByLabel("Open an example").selectOption("ventilated");
  await page.getByText(/true Zc is/).waitFor();
  for (const view of ["Waves", "Energy", "Wavelet", "Pressure alone"]) {
    await openTab(page, view);
    assert.ok((await coloredPixels(page.locator("canvas:visible").first())) > 100, view);
  }
  await openTab(page, "Report");
  await page.locator(".report svg text", { hasText: "Pressure (mmHg)" }).first().waitFor();
  await openTab(page, "Help");
  await page.locator(".help .card > button").click();
  await page.getByText(/^All \d+ values agree/).waitFor();
  await openTab(page, "Lab");
  await page.getByRole("slider", { name: "Stiffness" }).fill("2");
  await page.locator('[data-quantity="lab.truth"]').waitFor();
  await openTab(page, "Study");
  await page.getByRole("button", { name: "Try a simulated study" }).click();
  await openTab(page, "Agreement");
  await page.locator('[data-quantity="agreement.bias"]').waitFor();
  assert.match(String(await saved(page, "Table as CSV")), /file,group,error/);
}

/** Waits for every figure of the lesson, and for its own script to use one. */
export async function tourLesson(page) {
  await page.locator("#ratio", { hasText: "21" }).waitFor({ state: "attached" }); // 0.773 / 0.0371, from Qureshi 2018
  for (const view of await page.locator("zedc-view").all()) {
    await view.scrollIntoViewIfNeeded();
    assert.ok((await coloredPixels(view.locator("canvas:visible").first())) > 200);
  }
}
