/** "Values as CSV" is in the units on display, and has a row for each segment. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { pickFiles, saved, textFile, usePage } from "../support/browser.mjs";
import { close, zedc } from "../support/check.mjs";
import { toCsv } from "../support/synthetic.mjs";

const visit = usePage();
/** 1 mmHg is 1333.22 dyn/cm², and 1 mL is 1 cm³. */
const CGS = 1333.22;

async function rowsInCgs(page) {
  await page.getByLabel("Display units").selectOption("cgs");
  const text = String(await saved(page, "Values as CSV")).replace(/"[^"]*"/g, "text");
  return text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
}

test("each value stands beside the unit on display", async (t) => {
  const page = await visit(t);
  await page.locator('[data-example="milnor-aorta"]').click();
  const [, , value, unit] = (await rowsInCgs(page)).find(([key]) => key === "impedance.resistance");
  close(Number(value), (CGS * 85) / 110, 1e-4);
  assert.equal(unit, "dyn·s/cm⁵");
});

test("each segment has a row, under headers with their units", async (t) => {
  const page = await visit(t);
  const recording = toCsv(zedc.simulate({ preset: "dog", protocol: "drugs", rate: 250 }).columns);
  const result = zedc.analyze(recording, { segment: ["control=1:21", "drug=29:46"] });
  await pickFiles(page, textFile("dog.csv", recording), textFile("dog.json", JSON.stringify(result)));
  await page.getByRole("heading", { name: "dog.csv" }).waitFor();
  const [head, ...rows] = await rowsInCgs(page);
  const column = (name) => rows.map((row) => row[head.indexOf(name)]);
  assert.deepEqual(column("segment"), ["control", "drug"]);
  const alone = zedc.analyze(recording, { start: 29, end: 46 }).impedance.resistance;
  close(Number(column("impedance.resistance (dyn*s/cm^5)")[1]), CGS * alone, 1e-4);
});
