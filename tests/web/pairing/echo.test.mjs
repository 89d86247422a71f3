import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { pickFiles, saved, textFile, usePage } from "../../support/browser.mjs";
import { close } from "../../support/check.mjs";
import { neverRest } from "../../support/slider.mjs";
import {
  areaUnder,
  EJECTION_S,
  enter,
  flow,
  flowCsv,
  frames,
  press,
  pressure,
  showsAbout,
  titled,
  tracing,
} from "./signals.mjs";

const visit = usePage();
const VOLUME = "summary.stroke_volume";
const VOLUME_AT_21_MM = areaUnder(100) * Math.PI * 1.05 ** 2;
const savedResult = async (page) => JSON.parse(await saved(page, "Save result"));
const chart = (page) => page.getByRole("img", { name: "The average beat" });

async function paired(t, second, options) {
  const page = await visit(t, options);
  await pickFiles(page, pressure, second);
  await titled(page, `pressure.csv + ${second.name}`);
  return page;
}

test("a velocity is scaled by a diameter in cm, a stroke volume or a cardiac output, one at a time", async (t) => {
  const page = await paired(t, tracing);
  await showsAbout(page, "summary.vti_cm", areaUnder(100));
  await showsAbout(page, "summary.ejection_time_ms", 1000 * EJECTION_S, 0.05);
  await enter(page, "Outflow tract diameter (cm)", "2,1");
  await showsAbout(page, VOLUME, VOLUME_AT_21_MM);
  await page.getByText("from a diameter of 2.1 cm").waitFor();
  await enter(page, "Cardiac output (L/min)", "6");
  await showsAbout(page, VOLUME, 6000 / 75);
  await enter(page, "Stroke volume (mL)", "55");
  await showsAbout(page, VOLUME, 55);
  const { settings, impedance } = await savedResult(page);
  assert.deepEqual([settings.vessel_diameter, settings.cardiac_output], [null, null]);
  for (const k of [1, 2]) await showsAbout(page, `impedance.z${k}`, impedance.modulus[k], 0.01);
});

test("mm typed as cm, and cm typed as mm, are caught", async (t) => {
  const page = await paired(t, tracing);
  await enter(page, "Outflow tract diameter (cm)", "21");
  await press(page, "Use 2.1 cm");
  await showsAbout(page, VOLUME, VOLUME_AT_21_MM);
  await page.getByText("Columns, units and range").click();
  await enter(page, "Lumen diameter (mm)", "2.1");
  await page.locator(".doubt").getByText("2.1 mm is far too narrow").waitFor();
  await press(page, "Use 2.1 cm");
  await showsAbout(page, VOLUME, VOLUME_AT_21_MM);
});

test("a flow without a scale asks for one, and a flow in mL/s does not", async (t) => {
  const page = await visit(t);
  await pickFiles(page, pressure, textFile("shape.csv", flowCsv(1, "flow (a.u.)")));
  await enter(page, "Stroke volume (mL)", "70");
  await showsAbout(page, VOLUME, 70);
  await page.getByText("as you gave it").waitFor();
  await pickFiles(page, pressure, flow);
  await showsAbout(page, VOLUME, areaUnder(400));
  assert.equal(await page.locator(".scale, .extent:visible").count(), 0);
});

test("frames of MRI ask for the heart rate, which leaves the choice of pressure beats alone", async (t) => {
  const page = await paired(t, frames);
  await enter(page, "Beats left out", "3");
  await page.getByText("3 – left out by you").waitFor();
  await enter(page, "Heart rate during the scan", "60");
  await showsAbout(page, VOLUME, (areaUnder(400) * 75) / 60);
  assert.deepEqual((await savedResult(page)).settings.exclude_beats, [3]);
});

test("ejection alone is said to be so, and can be overruled", async (t) => {
  const page = await paired(t, tracing);
  await page.getByText("Only ejection was traced, so diastole is zero.").waitFor();
  await press(page, "No, it is a whole beat");
  await page.getByText("The flow is taken as a whole beat.").waitFor();
  await press(page, "Let Zedc decide");
  await showsAbout(page, "summary.vti_cm", areaUnder(100));
});

test("the pressure beat slides by keyboard, buttons and mouse, and goes back", async (t) => {
  const page = await paired(t, flow);
  const automatic = (await savedResult(page)).beats.lag_removed_ms;
  await page.evaluate(neverRest);
  await chart(page).focus();
  for (const key of ["Shift+ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await press(page, "Move the pressure later");
  await page.getByText(/The pressure is 11\.0 ms later/).waitFor();
  assert.deepEqual([...new Set(await page.evaluate(() => window.asked))].sort(), ["preview", "traces"]);
  close((await savedResult(page)).settings.align - automatic, -11, 0.01);
  await press(page, "Automatic");
  await page.getByText("Drag the pressure to slide it.").waitFor();
  const { x, y } = await chart(page).boundingBox();
  await page.mouse.move(x + 200, y + 120);
  await page.mouse.down();
  await page.mouse.move(x + 180, y + 120, { steps: 4 });
  await page.mouse.up();
  // 20 pixels of an axis that has about 300 for 800 ms.
  await page.getByText(/The pressure is [4-6]\d\.\d ms earlier/).waitFor();
});

test("a finger slides the beat, on a phone's page that passes axe-core", async (t) => {
  const page = await paired(t, tracing, { viewport: { width: 390, height: 800 }, hasTouch: true });
  await chart(page).scrollIntoViewIfNeeded();
  await page.waitForFunction(() => document.querySelector(".sliding canvas").style.width);
  // A trial waits until the chart has stopped moving, as charts around it are drawn.
  await chart(page).hover({ trial: true });
  const { x, y } = await chart(page).boundingBox();
  const input = await page.context().newCDPSession(page);
  const touch = (type, ...across) =>
    input.send("Input.dispatchTouchEvent", { type, touchPoints: across.map((dx) => ({ x: x + dx, y: y + 120 })) });
  await touch("touchStart", 150);
  for (const dx of [160, 170, 180]) await touch("touchMove", dx);
  await touch("touchEnd");
  await page.getByText(/The pressure is \d+\.\d ms later/).waitFor();
  await pickFiles(page, flow);
  await page.getByText("It takes the place of tracing.csv.").waitFor();
  await page.locator(".working").waitFor({ state: "hidden" });
  await page.evaluate(axe.source);
  assert.deepEqual((await page.evaluate(() => window.axe.run())).violations, []);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("the simulated echo study gives its heart's 68 mL, with answer, verdict and beat on the first screen", async (t) => {
  const page = await visit(t, { viewport: { width: 1366, height: 768 } });
  await page.locator('[data-example="echo"]').click();
  await showsAbout(page, VOLUME, 68);
  for (const part of [page.locator(".tile.recommended"), page.locator(".headline .verdict"), chart(page)]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y + height <= 768);
  }
});
