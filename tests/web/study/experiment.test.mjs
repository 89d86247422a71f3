import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../../scripts/shell.mjs";
import { openTab, pickFiles, saved, savedFigure, shows, textFile, usePage } from "../../support/browser.mjs";
import { close, runCli, temporaryFile, zedc } from "../../support/check.mjs";
import { folderOf } from "../../support/folders.mjs";
import { toCsv } from "../../support/synthetic.mjs";

const visit = usePage();
const dog = (subject) => zedc.simulate({ preset: "dog", subject, beats: 16, rate: 250 }).columns;
const click = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
const table = async (page) => String(await saved(page, "Table as CSV"));
const drop = (page, ...files) => page.locator("input[type=file]").first().setInputFiles(files);
const asks = (page) => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

function column(csv, heading) {
  const [head, ...lines] = csv
    .trim()
    .split("\n")
    .map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
  assert.ok(head.includes(heading), heading);
  return lines.map((line) => line[head.indexOf(heading)]);
}

test("from the simulated experiment to the paired table, an SVG and a reopened project", async (t) => {
  const page = await visit(t);
  await page.locator('[data-example="dogs"]').click();
  await page.getByText("6 subjects, 3 conditions. 18 of 18 rows analyzed.").waitFor();
  const effects = page.locator('[data-test="effects"]');
  await effects.getByText("methoxamine − control").waitFor();
  assert.match(String(await savedFigure(page, "Comparison", "SVG")), /<svg[\s\S]*<text[^>]*>nitroprusside</);

  await page.getByRole("combobox", { name: "Baseline" }).selectOption("methoxamine");
  await page.getByLabel("Display units").selectOption("cgs");
  await effects.getByText("control − methoxamine").waitFor();
  const [paired, csv] = [await effects.innerText(), await table(page)];
  assert.equal(await asks(page), true);
  const project = await saved(page, "Save project");
  await page.getByText(/holds the recordings themselves/).waitFor();
  assert.equal(await asks(page), false);

  const later = await visit(t);
  await pickFiles(later, textFile("renamed", project));
  await later.locator('[data-test="effects"]').getByText("control − methoxamine").waitFor();
  assert.equal(await later.locator('[data-test="effects"]').innerText(), paired);
  assert.equal(await table(later), csv);
  assert.equal(await later.getByLabel("Display units").inputValue(), "cgs");

  const standard = runCli("batch", temporaryFile("dogs.zedc", project)).stdout;
  const inCgs = column(csv, "zc.recommended.value (dyn*s/cm^5)");
  assert.equal(inCgs.length, 18);
  for (const [i, value] of column(standard, "zc.recommended.value (mmHg*s/mL)").entries())
    close(Number(inCgs[i]), 1333.22 * value, 1e-5);
});

test("a design table gives the rows of zedc batch; they can be walked, corrected, and saved as a design and a project", async (t) => {
  const { time_s, pressure_mmHg, flow_mL_s } = dog(3);
  const design = `file;flow file;animal;condition;segment;start;end
a.csv;;A;;rest;0;4
a.csv;;A;;drug;4;8
b.csv;;B;rest;;0;4,5
b.csv;;B;drug;;4,5;8
p.csv;q.csv;C;rest;;;`;
  const folder = folderOf("designed", [
    ["a.csv", toCsv(dog(1))],
    ["b.csv", toCsv(dog(2))],
    ["p.csv", toCsv({ time_s, pressure_mmHg })],
    ["q.csv", toCsv({ time_s, flow_mL_s })],
    ["plan.csv", design],
  ]);
  const batch = (path) => runCli("batch", folder, "--design", path).stdout;
  const page = await visit(t);
  await page.locator("input[webkitdirectory]").setInputFiles(folder);
  await page.getByText("3 subjects, 2 conditions. 5 of 5 rows analyzed.").waitFor();
  assert.equal(await table(page), batch(join(folder, "plan.csv")));

  await click(page, "a.csv, rest");
  await click(page, "Next");
  const drug = zedc.analyze(dog(1), { start: 4, end: 8 });
  await shows(page, "zc.recommended.value", drug.zc.recommended.value);
  await page.getByLabel("Beats left out").fill("2");
  await page.keyboard.press("Enter");
  await page.getByText(/\b2 – left out by you/).waitFor();
  await click(page, "Next");
  await page.getByRole("heading", { name: "b.csv" }).waitFor();
  await click(page, "Previous");
  await page.getByText(/\b2 – left out by you/).waitFor();
  await click(page, "Back to the study");
  await page.getByLabel("Subject of a.csv, rest").fill("Rex");
  await page.keyboard.press("Enter");
  await page.waitForFunction(() => document.querySelector('[aria-label="Subject of a.csv, drug"]').value === "Rex");
  const csv = await table(page);
  assert.deepEqual(column(csv, "subject"), ["Rex", "Rex", "B", "B", "C"]);
  assert.deepEqual(
    column(csv, "settings").map((text) => text.includes("exclude_beats=2")),
    [false, true, false, false, false],
  );
  assert.equal(batch(temporaryFile("filled.csv", await saved(page, "Save the design table"))), csv);
  const [project, json] = [await saved(page, "Save project"), await saved(page, "Save study")];
  assert.equal(runCli("batch", temporaryFile("designed.zedc", project)).stdout, csv);

  const later = await visit(t);
  await pickFiles(later, textFile("designed.zedc", project));
  await later.getByText("5 of 5 rows analyzed").waitFor();
  assert.equal(await table(later), csv);
  await openTab(later, "Analysis");
  await later.getByText(/\b2 – left out by you/).waitFor();

  const fromJson = await visit(t);
  await pickFiles(fromJson, textFile("study.json", json));
  await fromJson.getByText("5 rows, as saved").waitFor();
  assert.equal(await table(fromJson), csv);
  await drop(fromJson, ...["a", "b", "p"].map((name) => join(folder, `${name}.csv`)));
  await fromJson.getByText(/not open: designed.p.csv, designed.q.csv/).waitFor();
  await drop(fromJson, join(folder, "q.csv"));
  await fromJson.getByText("5 of 5 rows analyzed").waitFor();
  assert.equal(await table(fromJson), csv);
});

test("a design comes before or after its files; a faulty one, or a damaged project, costs nothing", async (t) => {
  const [a, b] = [1, 2].map((subject) => textFile(`s${subject}.csv`, toCsv(dog(subject))));
  const page = await visit(t);
  await pickFiles(page, textFile("design.csv", "file,subject\ns1.csv,Rex\ns2.csv,Fido\n"));
  await page.getByText("Now open the recordings that it lists").waitFor();
  await drop(page, a);
  await page.getByText(/Line 3 .*"s2.csv" is not among the files/).waitFor();
  await drop(page, b);
  await page.getByText("2 subjects. 2 of 2 recordings analyzed").waitFor();
  await page.getByLabel("Tick all").check();
  await page.getByLabel("Name for the ticked rows").fill("rest");
  await click(page, "Set condition");
  const csv = await table(page);
  assert.deepEqual(column(csv, "condition"), ["rest", "rest"]);

  const frozen = readFileSync(join(root, "tests/saved/format-1.zedc"));
  await drop(page, textFile("design.csv", "file,site\ns1.csv,arm\n"));
  await page.getByText(/Line 2: In the column "site"/).waitFor();
  await drop(page, textFile("cut.zedc", frozen.subarray(0, 2000)));
  await page.getByText(/This project is damaged.*cut short/).waitFor();
  const declined = page.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => dialog.message()));
  await drop(page, textFile("other.zedc", frozen));
  assert.match(await declined, /unsaved labels or corrections/);
  assert.equal(await table(page), csv);

  await drop(page, textFile("design.csv", "file,group\ns2,treated\n"));
  await page.getByText("The design table does not list s1.csv").waitFor();
  assert.equal(await page.getByLabel("Group of s2.csv").inputValue(), "treated");
  assert.equal(await page.getByLabel("Subject of s2.csv").inputValue(), "Fido");
});

test("a study of release 0.1.0 shows its values at once, but never beside other settings", async (t) => {
  const { quality: _quality, markers: _markers, segments: _segments, ...result } = zedc.analyze(dog(1));
  const old = { ...result, version: "0.1.0", summary: { ...result.summary, mean_pressure: 123.4 } };
  const page = await visit(t);
  await pickFiles(page, textFile("old.json", JSON.stringify([{ file: "a.csv", group: "", result: old }])));
  await page.getByText(/Zedc 0.1.0 gave these/).waitFor();
  assert.deepEqual(column(await table(page), "summary.mean_pressure (mmHg)"), ["123.4"]);
  await page.getByText("Shared settings").click();
  await page.locator('[name="align"]:visible').fill("off");
  await page.keyboard.press("Enter");
  await page.getByText("No values were saved for these settings").waitFor();
  assert.deepEqual(JSON.parse(await saved(page, "Save study"))[0].result, JSON.parse(JSON.stringify(old)));
});

test("one recording is a project too, with its corrections", async (t) => {
  const page = await visit(t);
  await pickFiles(page, textFile("dog.csv", toCsv(dog(1))));
  await page.getByLabel("Beats left out").fill("3");
  await page.keyboard.press("Enter");
  await page.getByText(/\b3 – left out by you/).waitFor();
  const project = await saved(page, "Save project");
  assert.equal(await asks(page), false);
  await page.reload();
  await pickFiles(page, textFile("dog.zedc", project));
  await page.getByRole("heading", { name: "dog.csv" }).waitFor();
  await page.getByText(/\b3 – left out by you/).waitFor();
});
