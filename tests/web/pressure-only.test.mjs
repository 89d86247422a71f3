import assert from "node:assert/strict";
import { test } from "node:test";
import { pickFiles, shows, textFile, usePage } from "../support/browser.mjs";
import { zedc } from "../support/check.mjs";
import { toCsv } from "../support/synthetic.mjs";

const visit = usePage();

async function opened(t, preset) {
  const page = await visit(t);
  const { time_s, pressure_mmHg } = zedc.simulate({ preset }).columns;
  const text = toCsv({ time_s, pressure_mmHg });
  await pickFiles(page, textFile("tonometer.csv", text));
  await page.getByRole("group", { name: "Where was this pressure recorded?" }).waitFor();
  return [page, text];
}

test("pressure alone asks for the site, and then gives one answer for the aorta", async (t) => {
  const [page, text] = await opened(t, "old");
  assert.equal(await page.locator(".tile:visible").count(), 0);
  await page.getByRole("button", { name: "Aorta", exact: true }).click();
  const { pressure_only: answer } = zedc.analyze(text, { site: "aorta", stroke_volume: 62 });
  await shows(page, "pressure_only.reflection_magnitude", answer.reflection_magnitude);
  assert.equal(await page.locator(".tile:visible").count(), 1);
  assert.doesNotMatch(await page.locator("main").innerText(), /±40%|far too/);
  await page.getByText("Scale the flow").click();
  await page.getByLabel("Stroke volume (mL)").fill("62");
  await page.keyboard.press("Enter");
  await shows(page, "pressure_only.zc", answer.zc);
});

test("in the carotid the Gaussians lead, and the other model is one click deeper", async (t) => {
  const [page, text] = await opened(t, "carotid");
  await page.getByRole("button", { name: "Carotid", exact: true }).click();
  const { mgd } = zedc.analyze(text, { site: "carotid" });
  await shows(page, "pressure_only.zc_normalized", mgd.zc_normalized);
  assert.equal(await page.locator('[data-quantity^="mgd.triangle"]').count(), 0);
  await page.getByText("The Gaussians and the triangle in detail").click();
  await page.locator('[data-quantity="mgd.triangle.zc_normalized"]').getByText("unsure").waitFor();
});
