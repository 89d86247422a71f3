import assert from "node:assert/strict";
import { test } from "node:test";
import { pickFiles, saved, usePage } from "../../support/browser.mjs";
import { close, near, needsShared, sharedPath } from "../../support/check.mjs";
import { drawMonitor, drawSweep } from "../../support/sweep.mjs";
import {
  calibrate,
  dragBy,
  lowestPoint,
  onScreen,
  pictureFile,
  press,
  readings,
  readsTruth,
  slider,
  tracer,
} from "./clinician.mjs";

const visit = usePage();
const sweep = drawSweep();
const LAPTOP = { viewport: { width: 1366, height: 768 } };

async function traced(t, options) {
  const page = await visit(t, LAPTOP);
  await pickFiles(page, pictureFile(sweep.png));
  await calibrate(page, sweep.calibration, options);
  return page;
}

const beatRows = (page) => tracer(page).locator("tbody tr").allInnerTexts();

test("a sweep gives its true values, also marked in m/s and ms, and its curve saves as CSV", async (t) => {
  const { level_value, time_span_s } = sweep.calibration;
  const page = await traced(t, {
    typed: [undefined, `-${(level_value / 100).toFixed(1)}`.replace(".", ","), 1000 * time_span_s],
  });
  await readsTruth(page, sweep.truth);
  const [head, ...rows] = String(await saved(page, "Save CSV"))
    .trim()
    .split("\n");
  assert.equal(head, "time_s,velocity (cm/s)");
  close(Math.max(...rows.map((row) => Number(row.split(",")[1]))), sweep.truth.peak_velocity, 0.05);
});

test("without ticks, one beat and the heart rate give the time", async (t) => {
  const { time_x0, time_x1, time_span_s, level_value } = sweep.calibration;
  const rate = sweep.truth.heart_rate_bpm;
  const beat = ((time_x1 - time_x0) * 60) / (rate * time_span_s);
  const page = await visit(t, LAPTOP);
  await pickFiles(page, pictureFile(sweep.png));
  const each = (step) => step === 2 && tracer(page).getByRole("combobox").selectOption("/min, 1 beat");
  const marks = { ...sweep.calibration, time_x0: 300, time_x1: 300 + beat };
  await calibrate(page, marks, { typed: [undefined, level_value, rate], each });
  await readsTruth(page, sweep.truth);
});

test("a dragged point changes its own beat alone, a moved mark all, and Undo takes each back", async (t) => {
  const page = await traced(t);
  const [before, rows] = [await readings(page), await beatRows(page)];
  await dragBy(page, await lowestPoint(page), 0, 30);
  assert.ok((await readings(page)).peak_velocity > before.peak_velocity + 1);
  assert.equal((await beatRows(page)).filter((row, i) => row !== rows[i]).length, 1);
  await press(page, "Undo");
  assert.deepEqual(await readings(page), before);

  const { baseline_y, level_y } = sweep.calibration;
  const [[, top], [, bottom]] = [await onScreen(page, 0, baseline_y), await onScreen(page, 0, level_y)];
  await dragBy(page, slider(page, "Velocity mark"), 0, (top - bottom) / 2);
  close((await readings(page)).vti_cm, 2 * sweep.truth.vti_cm, 0.06);
  await page.keyboard.press("Control+z");
  assert.deepEqual(await readings(page), before);
});

test("beats are picked, the region is limited, and the side is flipped", async (t) => {
  const page = await traced(t);
  await readings(page);
  const count = (await beatRows(page)).length;
  await page.locator(".beat-chip").first().click();
  await page.getByText(`Means of ${count - 1} beats`).waitFor();
  await page.getByRole("checkbox", { name: "Beat 1" }).click();
  await page.getByText(`Means of ${count} beats`).waitFor();
  await press(page, "Region");
  await dragBy(page, slider(page, "Left edge"), 300, 0);
  await readsTruth(page, sweep.truth);
  assert.ok((await beatRows(page)).length < count);
  await press(page, "Beats");
  const { vti_cm } = await readings(page);
  await dragBy(page, slider(page, "End of beat 1"), -30, 0);
  assert.ok((await readings(page)).vti_cm < vti_cm);
  await press(page, "Curve");
  await press(page, "Flip side");
  assert.ok((await readings(page)).peak_velocity < 0.8 * sweep.truth.peak_velocity); // inflow is drawn at 60%
});

test("a step that is not done says what it lacks, and Cancel loses nothing", async (t) => {
  const page = await visit(t, LAPTOP);
  await page.locator('[data-example="milnor-aorta"]').click();
  const title = page.getByRole("heading", { name: /Milnor/ });
  await title.waitFor();
  await pickFiles(page, pictureFile(sweep.png));
  const problem = tracer(page).getByRole("alert");
  await press(page, "4 Check");
  assert.match(await problem.innerText(), /Place the mark/);
  await calibrate(page, sweep.calibration, { typed: [undefined, sweep.calibration.level_value, "soon"] });
  assert.match(await problem.innerText(), /Type a number/);
  await page.keyboard.press("Escape");
  await title.waitFor();
  await press(page, "Go back to it");
  await tracer(page).getByRole("textbox").fill(String(sweep.calibration.time_span_s));
  await page.keyboard.press("Enter");
  await readsTruth(page, sweep.truth);
  await page.getByRole("textbox", { name: /diameter/ }).fill("2000");
  await press(page, "Use this curve");
  await problem.getByText(/110/).waitFor();
});

test("a pressure curve is traced between two levels", async (t) => {
  const { png, calibration, truth } = drawMonitor();
  const page = await visit(t, LAPTOP);
  await pickFiles(page, pictureFile(png));
  await press(page, "Pressure curve");
  const baseline_y = (2 * calibration.baseline_y + calibration.level_y) / 3;
  await calibrate(page, { ...calibration, baseline_y, baseline_value: calibration.level_value / 3 });
  await readsTruth(page, truth);
  await press(page, "Use this curve");
  await page.getByRole("heading", { name: "Traced pressure.csv" }).waitFor();
  near(JSON.parse(await saved(page, "Save result")).summary.mean_pressure, truth.mean_pressure, 2);
});

/** The marks and the right values are those of ../shared/data/README.md. */
const REAL = {
  tibial: [
    { baseline_y: 408.7, level_y: 294.1, level_value: 100, time_x0: 28, time_x1: 460.2, time_span_s: 6 },
    46,
    54,
  ],
  femoral: [{ baseline_y: 351, level_y: 201, level_value: 120, time_x0: 86, time_x1: 586, time_span_s: 10 }, 60, 98],
};

for (const [name, [marks, peak, rate]] of Object.entries(REAL))
  test(`a real ${name} sweep needs no dragging`, needsShared, async (t) => {
    const page = await visit(t, LAPTOP);
    await pickFiles(page, sharedPath(`doppler/${name}.png`));
    await calibrate(page, marks);
    const read = await readings(page);
    close(read.peak_velocity, peak, 0.15, "the peak");
    close(read.heart_rate_bpm, rate, 0.05, "the rate");
  });
