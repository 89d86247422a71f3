import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { pickFiles, usePage } from "../../support/browser.mjs";
import { drawSweep } from "../../support/sweep.mjs";
import {
  calibrate,
  lowestPoint,
  middleOf,
  onScreen,
  pictureFile,
  press,
  readings,
  readsTruth,
  slider,
  tracer,
} from "./clinician.mjs";

const visit = usePage();
const { png, picture, calibration, truth } = drawSweep();
const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };

test("by keyboard alone, with fine and coarse steps that are announced", async (t) => {
  const page = await visit(t);
  await pickFiles(page, pictureFile(png));
  await tracer(page).waitFor();
  const { keyboard } = page;
  const focused = (name) => page.locator(":focus").getAttribute(name);
  async function moveTo(goal, less, more) {
    const gap = Math.round(goal) - Number(await focused("aria-valuenow"));
    const [key, far] = [gap < 0 ? less : more, Math.abs(gap)];
    for (let i = 0; i < Math.floor(far / 10); i++) await keyboard.press(`Shift+${key}`);
    for (let i = 0; i < far % 10; i++) await keyboard.press(key);
    assert.match(await focused("aria-valuetext"), new RegExp(`^${Math.round(goal)} pixels`));
  }
  async function tabTo(label) {
    for (let i = 0; i < 40 && !(await label.evaluate((each) => each.matches(":focus"))); i++)
      await keyboard.press("Tab");
  }
  async function enter(value) {
    await keyboard.press("Tab");
    await keyboard.type(String(value));
    await keyboard.press("Enter");
  }
  await moveTo(picture.height - calibration.baseline_y, "ArrowDown", "ArrowUp");
  await keyboard.press("Enter");
  await moveTo(picture.height - calibration.level_y, "ArrowDown", "ArrowUp");
  await enter(calibration.level_value);
  await moveTo(calibration.time_x0, "ArrowLeft", "ArrowRight");
  await keyboard.press("Tab");
  await moveTo(calibration.time_x1, "ArrowLeft", "ArrowRight");
  await enter(calibration.time_span_s);
  const before = await readsTruth(page, truth);

  const peak = await (await lowestPoint(page)).getAttribute("aria-label");
  const [number, count] = peak.match(/\d+/g).map(Number);
  await tabTo(slider(page, /^Point 1 of/));
  for (let i = 1; i < number; i++) await keyboard.press("n");
  assert.equal(await focused("aria-label"), peak);
  for (let i = 0; i < 2; i++) await keyboard.press("Shift+ArrowDown");
  assert.ok((await readings(page)).peak_velocity > before.peak_velocity);
  assert.match(await focused("aria-valuetext"), /Peak velocity 1[12]\d cm\/s, VTI/);
  await keyboard.press("a");
  assert.equal(await focused("aria-label"), `Point ${number + 1} of ${count + 1}`);
  await keyboard.press("Delete");
  assert.equal(await focused("aria-label"), `Point ${number + 1} of ${count}`);
  await tabTo(page.getByRole("checkbox", { name: "Beat 2" }));
  await keyboard.press("Space");
  await readings(page);
  assert.equal(await page.locator("input:focus:not(:checked)").count(), 1);
  await tabTo(page.getByRole("button", { name: "Use this curve" }));
  await keyboard.press("Enter");
  await page.getByRole("button", { name: "Mend the tracing" }).waitFor();
});

test("by touch: a drag moves a point under a magnifier, and a swipe beside it scrolls", async (t) => {
  const page = await visit(t, PHONE);
  const device = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => device.send("Input.dispatchTouchEvent", { type, touchPoints });
  async function swipe([x, y], dy) {
    await touch("touchStart", { x, y });
    for (let i = 1; i <= 5; i++) await touch("touchMove", { x, y: y + (i * dy) / 5 });
    await touch("touchEnd");
  }
  await pickFiles(page, pictureFile(png));
  await calibrate(page, calibration, { point: (x, y) => page.touchscreen.tap(x, y) });
  const before = await readsTruth(page, truth);
  const point = await lowestPoint(page);
  assert.ok((await point.boundingBox()).width >= 44);
  await page.locator(".loupe").waitFor({ state: "hidden" });
  await swipe(await middleOf(point), 20);
  await page.locator(".loupe").waitFor();
  const after = await readings(page);
  assert.ok(after.peak_velocity > before.peak_velocity + 2);
  assert.equal(await tracer(page).evaluate((dialog) => dialog.scrollTop), 0);
  const width = async () => (await page.getByRole("img", { name: "Your picture" }).boundingBox()).width;
  await press(page, "Zoom in");
  assert.equal(await width(), 720);
  await press(page, "Zoom out");
  await swipe(await onScreen(page, 250, 130), -100);
  await page.waitForFunction(() => document.querySelector(".tracer").scrollTop > 0);
  assert.deepEqual(await readings(page), after);
});

for (const [colorScheme, device] of [
  ["light", { viewport: { width: 1366, height: 768 } }],
  ["dark", PHONE],
])
  test(`every step passes axe-core and fits the window: ${colorScheme}, ${device.viewport.width} px`, async (t) => {
    const page = await visit(t, { colorScheme, ...device });
    await page.evaluate(axe.source);
    async function check(step) {
      const { violations } = await page.evaluate(() => window.axe.run(".tracer"));
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${step}: ${id} at ${nodes[0].html}`),
        [],
      );
      assert.equal(await tracer(page).evaluate((dialog) => dialog.scrollWidth), device.viewport.width, step);
    }
    await pickFiles(page, pictureFile(png));
    await calibrate(page, calibration, { each: check });
    await readings(page);
    for (const tool of ["Curve", "Beats", "Region"]) {
      await press(page, tool);
      await check(tool);
    }
  });
