/** Segments side by side, and the trends. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { coloredPixels, openTab, saved, usePage } from "../../support/browser.mjs";
import { close } from "../../support/check.mjs";
import { neverRest } from "../../support/slider.mjs";
import { alone, divided, opened, STATES, ZC } from "./experiment.mjs";

const visit = usePage();
const DYN_PER_MMHG = 1333.22;
const [control, drug] = [alone(STATES.control), alone(STATES.methoxamine)];

async function rowsOf(page, name) {
  const lines = String(await saved(page, name))
    .replace("\uFEFF", "")
    .trim()
    .split("\n");
  return lines.map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
}

const cellOf = (page, path, column) => page.locator(`[data-row="${path}"] td`).nth(column);

test("the table gives the change from the chosen baseline, and no percentage of an angle", async (t) => {
  const page = await divided(await visit(t));
  await openTab(page, "Side by side");
  const [before, after] = [control.summary.mean_pressure, drug.summary.mean_pressure];
  await cellOf(page, "summary.mean_pressure", 1)
    .getByText(`(+${Math.round(100 * (after / before - 1))}%)`)
    .waitFor();
  assert.doesNotMatch(await cellOf(page, "separation.gamma1_phase_rad", 1).innerText(), /%/);
  assert.ok(
    (await cellOf(page, ZC, 0).innerText()).includes(`interval ${control.zc.recommended.low.toPrecision(3)} to`),
  );
  await page.locator('select[name="baseline"]').selectOption("methoxamine");
  await cellOf(page, "summary.mean_pressure", 0)
    .getByText(`(−${Math.round(100 * (1 - before / after))}%)`)
    .waitFor();
  assert.equal(await cellOf(page, "summary.mean_pressure", 1).locator(".change").count(), 0);
});

test("the table's CSV and the overlays are in the units on display", async (t) => {
  const page = await divided(await visit(t));
  await openTab(page, "Side by side");
  await page.locator('select[name="units"]').selectOption("cgs");
  await page.locator(`[data-row="${ZC}"]`, { hasText: "dyn" }).waitFor();
  const [head, ...rows] = await rowsOf(page, "Segments as CSV");
  const zc = Object.fromEntries(rows.find(([key]) => key === ZC).map((cell, i) => [head[i], cell]));
  const [before, after] = [control.zc.recommended.value, drug.zc.recommended.value];
  assert.match(zc.unit, /^dyn/);
  close(Number(zc.methoxamine), DYN_PER_MMHG * after, 1e-4);
  close(Number(zc["methoxamine: change from control"]), DYN_PER_MMHG * (after - before), 1e-4);
  close(Number(zc["methoxamine: change from control (%)"]), 100 * (after / before - 1), 1e-9);
  const [titles, atZeroHertz] = await rowsOf(page, "Save CSV: Modulus of the input impedance, by segment");
  const column = titles.findIndex((title) => title.startsWith("methoxamine: Modulus"));
  close(Number(atZeroHertz[column]), DYN_PER_MMHG * drug.impedance.resistance, 1e-4);
  for (const name of ["Pressure-flow loops", "Backward pressure", "Power over the beat"])
    assert.ok((await coloredPixels(page.getByRole("img", { name: new RegExp(`^${name}`) }))) > 100, name);
});

test("trends and signals share one axis, and the trend's CSV is in the units on display", async (t) => {
  const page = await opened(await visit(t));
  await page.locator('select[name="units"]').selectOption("cgs");
  for (const name of ["Zc", "diastolic pressure", "Stroke volume", "Resistance", "Reflection magnitude", "Flow", "ECG"])
    assert.ok((await coloredPixels(page.getByRole("img", { name: `${name} over time` }))) > 100, name);
  const [head, ...rows] = await rowsOf(page, "Trend as CSV");
  const [time, resistance] = [
    head.indexOf("time_s (s)"),
    head.findIndex((title) => title.startsWith("resistance (dyn")),
  ];
  const during = rows.filter((row) => row[time] > STATES.methoxamine[0] && row[time] < STATES.methoxamine[1]);
  const mean = during.reduce((sum, row) => sum + Number(row[resistance]), 0) / during.length;
  close(mean, DYN_PER_MMHG * drug.impedance.resistance, 0.03);

  await page.evaluate(neverRest);
  await page.getByRole("button", { name: "Zoom in" }).click();
  await page.getByRole("checkbox", { name: "Airway" }).uncheck();
  await page.getByRole("img", { name: "Airway over time" }).waitFor({ state: "detached" });
  for (const lane of ["Heart rate", "ECG"]) {
    const times = (await rowsOf(page, `Save CSV: ${lane} over time`)).slice(1).map(([at]) => Number(at));
    close(times[0], 75 / 4, 0.05);
    close(times.at(-1), (3 * 75) / 4, 0.05);
  }
  assert.ok(!(await page.evaluate(() => window.asked)).includes("preview"), "zooming computes nothing anew");
});

test("segments of pressure alone are compared by what pressure can tell", async (t) => {
  const page = await divided(await visit(t));
  await page.getByText("Columns, units and range").click();
  await page.locator('select[name="flow"]').selectOption("none");
  await page.getByRole("button", { name: "Aorta", exact: true }).click();
  await openTab(page, "Segments and trends");
  await openTab(page, "Side by side");
  const { pressure_only: answer } = alone(STATES.methoxamine, { flow: "none", site: "aorta" });
  await cellOf(page, "pressure_only.reflection_magnitude", 1)
    .getByText(answer.reflection_magnitude.toPrecision(3))
    .waitFor();
  await page.getByRole("img", { name: /^Pressure over the beat/ }).waitFor();
  assert.equal(await page.getByRole("heading", { name: "Spectra" }).count(), 0);
});
