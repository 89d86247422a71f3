import assert from "node:assert/strict";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { coloredPixels, openTab, pickFiles, saved, shows, textFile, usePage } from "../../support/browser.mjs";
import { codes, needsShared, range, runCli, sharedPath, temporaryFile, zedc } from "../../support/check.mjs";
import { folderOf } from "../../support/folders.mjs";
import { toCsv } from "../../support/synthetic.mjs";

const visit = usePage();
const simulated = (settings) => toCsv(zedc.simulate({ rate: 250, ...settings }).columns);

async function openFolder(page, folder) {
  await openTab(page, "Study");
  await page.locator("input[webkitdirectory]").setInputFiles(folder);
}

const finished = (page) => page.getByText(/recordings analyzed/).waitFor();
const rowOf = (page, name) => page.locator(".study tbody tr").filter({ hasText: name });

async function turnAlignmentOffForAll(page) {
  await page.getByText("Shared settings").click();
  await page.locator('[name="align"]:visible').fill("off");
  await page.keyboard.press("Enter");
  await page.getByText(/Analyzing: /).waitFor();
  await finished(page);
}

test("74 recordings and a broken file give 75 rows, the statistics, and the CSV of zedc batch", async (t) => {
  const made = needsShared.skip
    ? range(1, 74).map((subject) => [
        `${subject > 40 ? "normotensive" : "hypertensive"}/s${subject}.csv`,
        simulated({ preset: subject > 40 ? "young" : "hypertensive", subject, beats: 1 }),
      ])
    : [];
  const folder = folderOf("cohort", [...made, ["normotensive/broken.csv", "time,pressure\n"]]);
  if (!needsShared.skip) cpSync(sharedPath("cohort"), folder, { recursive: true });
  const page = await visit(t);
  await openFolder(page, folder);
  await page.getByText("74 of 75 recordings analyzed").waitFor();
  assert.equal(await page.locator(".study tbody tr").count(), 75);
  assert.match(await rowOf(page, "broken.csv").innerText(), /no rows of numbers/i);
  await page.getByText("Welch's t test.").waitFor();
  const takeBack = page.getByRole("button", { name: "Take them back" }).first();
  if (await takeBack.count()) await takeBack.click();
  await page.getByRole("cell", { name: /^(3\d|40), (3\d|40)$/ }).waitFor();
  await openTab(page, "Agreement");
  await page.locator('[data-quantity="agreement.bias"]').waitFor();
  assert.ok((await coloredPixels(page.getByRole("img", { name: "Bland-Altman plot" }))) > 500);
  assert.equal(String(await saved(page, "Table as CSV")), runCli("batch", folder).stdout);
  await page.getByRole("button", { name: "Heart rate" }).click();
  const rates = (await page.locator(".study tbody tr td:nth-child(11)").allInnerTexts()).map(Number);
  assert.deepEqual([rates.length, rates], [74, rates.toSorted((a, b) => a - b)]);
});

test("corrections stay with their row, through shared changes and a saved study", async (t) => {
  const folder = folderOf(
    "small",
    range(1, 3).map((subject) => [`s${subject}.csv`, simulated({ subject, beats: 8, noise: 40 })]),
  );
  const page = await visit(t);
  await openFolder(page, folder);
  await finished(page);
  await page.getByRole("button", { name: "s2.csv" }).click();
  await page.getByLabel("Beats left out").fill("3");
  await page.keyboard.press("Enter");
  await page.getByText(/not used: 3/).waitFor();
  await page.getByRole("button", { name: "Back to the study" }).click();
  await page.getByLabel("Group of s1.csv").fill("treated");
  await turnAlignmentOffForAll(page);
  const study = await saved(page, "Save study");
  assert.deepEqual(
    JSON.parse(study).map(({ group, result: { settings } }) => [group, settings.align, settings.exclude_beats]),
    [
      ["treated", "off", []],
      ["", "off", [3]],
      ["", "off", []],
    ],
  );
  const table = String(await saved(page, "Table as CSV"));
  assert.equal(runCli("batch", folder, "--settings", temporaryFile("study.json", study)).stdout, table);

  const later = await visit(t);
  await pickFiles(later, textFile("study.json", study));
  await later.getByText("Now open the recordings").waitFor();
  await openFolder(later, folder);
  await finished(later);
  assert.equal(String(await saved(later, "Table as CSV")), table);
  assert.deepEqual(await later.locator(".study tbody th").allTextContents(), ["s1.csv", "s2.csvcorrected", "s3.csv"]);

  const partial = await visit(t);
  await pickFiles(partial, temporaryFile("study.json", study), join(folder, "s3.csv"));
  await partial.getByText(/not open: small.s1.csv, small.s2.csv/).waitFor();
  const rows = JSON.parse(await saved(partial, "Save study"));
  assert.deepEqual(
    rows.map(({ shared, result }) => [shared, result.settings.exclude_beats]),
    [
      [{ align: "off" }, []],
      [{ align: "off" }, []],
      [{ align: "off" }, [3]],
    ],
  );
});

test("a row that failed is saved with its group and settings, and takes them up once the file is mended", async (t) => {
  const good = simulated({ beats: 6 });
  const folder = folderOf("mended", [
    ["a.csv", simulated({ beats: 7 })],
    ["b.csv", "time,pressure\n"],
  ]);
  const page = await visit(t);
  await openFolder(page, folder);
  await page.getByText("1 of 2 recordings analyzed").waitFor();
  await page.getByLabel("Group of b.csv").fill("treated");
  await turnAlignmentOffForAll(page);
  const study = temporaryFile("study.json", await saved(page, "Save study"));

  writeFileSync(join(folder, "b.csv"), good);
  const [, { group, result }] = runCli("batch", folder, "--json", "--settings", study).json();
  assert.deepEqual([group, result.settings.align], ["treated", "off"]);
  assert.ok(!codes(result).includes("other_recording"));
  const later = await visit(t);
  await pickFiles(later, study);
  await openFolder(later, folder);
  await later.getByText("2 of 2 recordings analyzed").waitFor();
  assert.equal(await later.getByLabel("Group of b.csv").inputValue(), "treated");
});

test("a study can be cancelled and taken up again; two whole recordings are a study, not a pair", async (t) => {
  const page = await visit(t);
  const long = simulated({ beats: 150 });
  await pickFiles(page, ...range(1, 2).map((i) => textFile(`r${i}.csv`, long)));
  await page.getByText("2 of 2 recordings analyzed").waitFor();
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles(range(3, 14).map((i) => temporaryFile(`r${i}.csv`, long)));
  await page.getByRole("button", { name: "Cancel" }).dispatchEvent("click");
  await page.getByRole("button", { name: "Analyze the rest" }).click();
  await page.getByText("14 of 14 recordings analyzed").waitFor();
});

test("a result opens again with identical numbers; leaving unsaved asks first; nothing is stored", async (t) => {
  const file = textFile("dog.csv", simulated({ preset: "dog", beats: 8, noise: 40 }));
  const page = await visit(t);
  const asks = () => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await pickFiles(page, file);
  await page.getByLabel("Beats left out").waitFor();
  assert.equal(await asks(), false);
  await page.getByLabel("Beats left out").fill("2");
  await page.keyboard.press("Enter");
  await page.getByText(/not used: 2/).waitFor();
  await page.getByLabel("Open an example").selectOption("mouse");
  await page.getByRole("button", { name: "Go back to it" }).click();
  await page.getByText(/not used: 2/).waitFor();
  assert.equal(await asks(), true);
  const result = await saved(page, "Save result");
  assert.equal(await asks(), false);
  assert.deepEqual(
    await page.evaluate(async () => [
      localStorage.length,
      sessionStorage.length,
      document.cookie,
      await indexedDB.databases(),
    ]),
    [0, 0, "", []],
  );

  await page.reload();
  await pickFiles(page, textFile("dog.json", result), file);
  await shows(page, "zc.recommended.value", JSON.parse(result).zc.recommended.value);
  assert.equal(String(await saved(page, "Save result")), String(result));
  await pickFiles(page, textFile("dog.json", result), textFile("other.csv", simulated({ beats: 8 })));
  await page.getByText("saved with another recording").waitFor();
  await pickFiles(page, textFile("new.json", JSON.stringify({ schema_version: 2 })));
  await page.getByText("from a newer Zedc").waitFor();
});

test("names that look like HTML or formulas stay text in the page, report and CSV", async (t) => {
  const markup = "<img src=x onerror=alert(1)>";
  const content = simulated({ beats: 1 }).replace("pressure_mmHg", `=${markup} pressure (mmHg)`);
  const page = await visit(t);
  await pickFiles(
    page,
    ...[`${markup}.csv`, "=1+1.csv", "+a.csv", "-b.csv", "@c.csv"].map((name) => textFile(name, content)),
  );
  await finished(page);
  await page.getByLabel("Tick all").check();
  await page.getByLabel("Name for the ticked rows").fill(`=${markup}`);
  await page.getByRole("button", { name: "Set group" }).click();
  await page
    .getByRole("cell", { name: `=${markup}`, exact: true })
    .last()
    .waitFor();
  await page.getByRole("group", { name: "Means" }).getByText(`=${markup}`).waitFor();
  for (const name of ["Table as CSV", "Save CSV: Comparison", "Save these figures"]) {
    const csv = String(await saved(page, name));
    assert.ok(csv.includes(`'=${markup}`), name);
    assert.doesNotMatch(csv, /(^|,)"?([=+@]|-\D)/m, name);
  }
  await page.getByRole("button", { name: `${markup}.csv` }).click();
  await openTab(page, "Report");
  const report = await page.locator(".report").innerText();
  assert.ok(report.includes(`Report: ${markup}.csv`) && report.includes(`=${markup} pressure`));
  assert.equal(await page.locator('img[src="x"]').count(), 0);
});
