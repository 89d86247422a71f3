import assert from "node:assert/strict";
import { test } from "node:test";
import { coloredPixels, openTab, pickFiles, saved, textFile, usePage } from "../../support/browser.mjs";
import { needsShared, sharedPath, zedc } from "../../support/check.mjs";
import { toCsv } from "../../support/synthetic.mjs";

const visit = usePage();
const LAPTOP = { viewport: { width: 1366, height: 768 } };
const record = (subject) => zedc.simulate({ subject, beats: 8, noise: 40, rate: 250 }).columns;

async function fitsFirstScreen(page, name) {
  await page.locator(".headline:visible .verdict").waitFor();
  await page.evaluate(() => scrollTo(0, 0));
  const waveform = page.locator(".first-screen:visible canvas:visible").last();
  assert.ok((await coloredPixels(waveform)) > 200, name);
  for (const part of [
    // From pressure alone, the question of the site stands where the answer will be.
    page.locator('.headline:visible :is(.tile, [aria-label^="Where"])').first(),
    page.locator(".headline:visible .verdict"),
    waveform,
  ]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y >= 0 && y + height <= 768, `${name}: ${part} ends at ${y + height}`);
  }
}

test("guesses are one line, and one click makes the result good", async (t) => {
  const page = await visit(t, LAPTOP);
  const { time_s, pressure_mmHg, flow_mL_s } = record(1);
  const bare = (name, values) => textFile(name, time_s.map((time, i) => `${time},${values[i]}`).join("\n"));
  await pickFiles(page, bare("a.csv", pressure_mmHg), bare("b.csv", flow_mL_s));
  await fitsFirstScreen(page, "two bare files");
  assert.match(
    await page.locator(".verdict.caution .guesses").innerText(),
    /pressure is column 2 of file 1.*flow is in mL\/s/,
  );
  assert.equal(await page.locator(".headline .warnings li:visible").count(), 0);
  await page.getByRole("button", { name: "Yes, that is right" }).click();
  await page.locator(".headline .verdict.good").waitFor();
  await openTab(page, "Report");
  assert.match(await page.locator(".report > :nth-child(2)").innerText(), /^Good/);
});

test("statistics leave an unreliable row out, say so, and take it back", async (t) => {
  const page = await visit(t);
  const inverted = { ...record(4), flow_mL_s: record(4).flow_mL_s.map((flow) => -flow) };
  await pickFiles(
    page,
    ...[record(1), record(2), record(3), inverted].map((columns, i) => textFile(`${i + 1}.csv`, toCsv(columns))),
  );
  await page.getByText("4 of 4 recordings analyzed").waitFor();
  assert.equal(await page.locator('td[data-verdict="unreliable"]').count(), 1);
  await page.getByLabel("Quantity").selectOption("summary.mean_pressure (mmHg)");
  const counted = (n) =>
    page
      .getByRole("group", { name: "Means", exact: true })
      .getByRole("cell", { name: String(n), exact: true })
      .waitFor();
  await page.getByText("1 unreliable recording is left out: 4.csv.").first().waitFor();
  await counted(3);
  await page.getByRole("button", { name: "Take them back" }).first().click();
  await counted(4);
  assert.deepEqual(
    JSON.parse(await saved(page, "Save study")).map((row) => row.taken_back),
    [undefined, undefined, undefined, true],
  );
});

test("the first screen holds the answer, the verdict and a waveform for every export", needsShared, async (t) => {
  for (const [names, ...answers] of [
    [["logger_a.csv", "logger_b.csv"]],
    [["logger_a.csv"]],
    [["bare_pressure.dat"], ["rate", "9309.09"]],
    [["digitized_pressure.csv", "digitized_flow.csv"]],
    [["digitized_pressure.csv"]],
    [["doppler_monitor.dat"]],
    [
      ["bare_pressure.dat", "bare_flow.dat"],
      ["rate", "9309.09"],
    ],
    [["spanish_no_time.txt"], ["rate", "250"], ["flow_unit", "L/min"]],
    [["tonometer_ragged.txt"], ["pressure", "1"], ["rate", "128"]],
  ]) {
    const page = await visit(t, LAPTOP);
    await pickFiles(page, ...names.map((name) => sharedPath(`exports/${name}`)));
    for (const [key, value] of answers) {
      const control = page.locator(`.failure [name=${key}]`);
      if (key === "rate") await control.fill(value).then(() => control.press("Enter"));
      else await control.selectOption(value);
    }
    await fitsFirstScreen(page, names[0]);
  }
});

test("a recording of several states is not also called unsteady", needsShared, async (t) => {
  const page = await visit(t);
  await pickFiles(page, sharedPath("awkward/pulmonary_unsteady.csv"));
  const { warnings } = JSON.parse(await saved(page, "Save result"));
  assert.ok(warnings.some(({ code }) => code === "unsteady"));
  assert.ok((await page.locator('[data-code="several_states"]').count()) > 0);
  assert.equal(await page.locator('[data-code="unsteady"]').count(), 0);
});
