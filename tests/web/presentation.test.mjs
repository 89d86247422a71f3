import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { openTab, saved, usePage } from "../support/browser.mjs";
import { close } from "../support/check.mjs";

const visit = usePage();

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 360],
])
  test(`every view passes axe-core and fits the window: ${colorScheme}, ${width} px`, async (t) => {
    const page = await visit(t, { colorScheme, viewport: { width, height: 800 } });
    await page.evaluate(axe.source);
    async function check(view) {
      const { violations } = await page.evaluate(() => window.axe.run());
      const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      assert.deepEqual(
        grave.map(({ id, nodes }) => `${view}: ${id} at ${nodes[0].html} ${nodes[0].failureSummary}`),
        [],
      );
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, view);
    }
    await page.locator('[data-example="ventilated"]').waitFor();
    await check("start");
    await page.locator('[data-example="ventilated"]').click();
    await page.getByText("Columns, units and range").click();
    await page.getByRole("button", { name: "Table: Modulus" }).click();
    await openTab(page, "Segments and trends");
    for (let i = 0; i < 2; i++) await page.getByRole("button", { name: "Add a segment" }).click();
    await page.getByRole("group", { name: "Shown" }).getByRole("button", { name: "segment 2" }).click();
    await check("Over time");
    await openTab(page, "Side by side");
    await page.getByRole("rowheader", { name: "Verdict" }).waitFor();
    await check("Side by side");
    for (const view of ["Impedance", "Waves", "Energy", "Wavelet", "Pressure alone", "Report", "Help", "Study"]) {
      await openTab(page, view);
      if (view === "Report") await page.getByLabel("Appendix").check();
      await check(view);
    }
    await page.getByRole("button", { name: "Try a simulated study" }).click();
    await openTab(page, "Agreement");
    await page.locator('[data-quantity="agreement.bias"]').waitFor();
    await check("a study");
    await openTab(page, "Lab");
    await page.locator('[data-quantity="lab.truth"]').waitFor();
    await check("Lab");
  });

test("a chart gives its numbers with units", async (t) => {
  const page = await visit(t);
  await page.locator('[data-example="milnor-aorta"]').click();
  const [head, ...rows] = String(await saved(page, "Save CSV: The average beat"))
    .trim()
    .split("\n");
  assert.equal(head, "Time from the foot (s),Pressure (mmHg),Flow (mL/s)");
  close(rows.reduce((sum, row) => sum + Number(row.split(",")[1]), 0) / rows.length, 85, 1e-6); // Table A1 of Qureshi 2018
  const spectrum = String(await saved(page, "Save CSV: Modulus"))
    .split("\n")
    .map((row) => row.split(","));
  assert.deepEqual(
    [spectrum[0], spectrum[4][3]],
    [["Harmonic", "Frequency (Hz)", "Modulus (mmHg*s/mL)", "Status"], "Averaged"],
  );
  close(Number(spectrum[4][2]), 5.1 / 103, 1e-5);
});
