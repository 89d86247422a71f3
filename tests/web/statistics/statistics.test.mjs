import assert from "node:assert/strict";
import { test } from "node:test";
import { coloredPixels, openTab, pickFiles, saved, textFile, usePage } from "../../support/browser.mjs";
import { close, zedc } from "../../support/check.mjs";
import { toCsv } from "../../support/synthetic.mjs";

const visit = usePage();
const KPA_PER_MMHG = 0.133322387415;
const csvRows = async (page, name) =>
  String(await saved(page, name))
    .trim()
    .split("\n");

/** Each row is [subject, group, condition, mmHg added to the pressure of one simulated dog]. */
async function withDesign(t, rows) {
  const { columns } = zedc.simulate({ preset: "dog", rate: 250, beats: 6 });
  const raised = (by) => toCsv({ ...columns, pressure_mmHg: columns.pressure_mmHg.map((value) => value + by) });
  const design = ["file,subject,group,condition", ...rows.map((row, i) => [`r${i}.csv`, ...row.slice(0, 3)].join())];
  const page = await visit(t);
  await pickFiles(
    page,
    ...rows.map((row, i) => textFile(`r${i}.csv`, raised(row[3]))),
    textFile("design.csv", design.join("\n")),
  );
  await page.getByLabel("Quantity").selectOption("summary.mean_pressure (mmHg)");
  await page.locator(".statistics:not([aria-busy])").waitFor();
  return page;
}

const paired = (group, prefix, rises) =>
  rises.flatMap((rise, i) => [
    [`${prefix}${i}`, group, "rest", 7 * i],
    [`${prefix}${i}`, group, "drug", 7 * i + rise],
  ]);

test("a paired study gives its effect, names the incomplete subject, and saves its table in the units on display", async (t) => {
  // Rises of 9, 10 and 11 have a standard error of 1/√3, and t(0.975, 2) is 4.303.
  const page = await withDesign(t, [...paired("", "dog", [9, 10, 11]), ["lone", "", "rest", 7]]);
  const effect = await page.locator('[data-test="effects"] td').allInnerTexts();
  assert.deepEqual(effect, ["drug − rest", "10.0", "7.52 to 12.5", "0.0033", "3"]);
  await page.getByText("Higher in drug than in rest.").waitFor();
  await page.getByText("lone has no value for drug").waitFor();
  await page.getByText("Rank tests and details").click();
  await page.getByText(/too few subjects for a rank test.*0\.25/).waitFor();
  assert.ok((await coloredPixels(page.getByRole("img", { name: "Comparison" }))) > 100);

  await openTab(page, "Table");
  await page.getByLabel("Units").selectOption("si");
  const row = page.locator('[data-test="summary"] tr', { hasText: "Mean pressure (kPa)" });
  await row.locator("sup", { hasText: "a" }).waitFor();
  const lines = await csvRows(page, "Save this table");
  const [, unit, , rest, , , , , drug] = lines.find((line) => line.startsWith("Mean pressure")).split(",");
  assert.equal(unit, "kPa");
  close(drug - rest, 10 * KPA_PER_MMHG, 1e-4);
  assert.ok(lines.some((line) => line.startsWith("Γ at the first harmonic")));
  assert.ok(lines.some((line) => line.includes("units that were on display")));

  for (const power of ["Total", "Steady", "Pulsatile"])
    await page.getByRole("button", { name: `Remove ${power} power` }).click();
  await openTab(page, "Methods text");
  const text = page.locator('[data-test="study-methods"]');
  await text.getByText(/paired t tests/).waitFor();
  assert.doesNotMatch(await text.innerText(), /ANOVA|Holm|Welch|Wilcoxon|Hydraulic|Wavelet|Gaussian|Bland/);
  await page.getByLabel("Rank tests", { exact: true }).check();
  await text.getByText(/Wilcoxon/).waitFor();
});

test("crossed groups are first compared on their change; they have mean spectra, and regroup by Murgo type", async (t) => {
  const page = await withDesign(t, [...paired("sham", "s", [1, 2, 3]), ...paired("treated", "t", [21, 22, 23])]);
  await page.getByRole("heading", { name: "Change from rest, between the groups" }).waitFor();
  const effect = await page.locator('[data-test="effects"]').first().locator("td").allInnerTexts();
  // The standard error is √(2/3), and t(0.975, 4) is 2.776.
  assert.deepEqual(effect.slice(0, 3), ["drug: treated − sham", "20.0", "17.7 to 22.3"]);

  await openTab(page, "Spectra");
  await page.getByText(/between subjects of harmonics/).waitFor();
  const [, first] = await csvRows(page, "Save CSV: Mean modulus of Γ");
  const alone = zedc.analyze(zedc.simulate({ preset: "dog", rate: 250, beats: 6 }).columns);
  const [, , count, mean] = first.replace('"sham, rest",', "").split(",");
  assert.equal(count, "3");
  close(Number(mean), alone.separation.gamma1_modulus, 1e-3);

  await openTab(page, "Table");
  await page.getByLabel("Group by").selectOption("murgo");
  await page.getByRole("columnheader", { name: new RegExp(`Type ${alone.mgd.type}, rest.*n = 6`) }).waitFor();
});
