import assert from "node:assert/strict";
import { test } from "node:test";
import { pickFiles, saved, textFile, usePage } from "../../support/browser.mjs";
import {
  areaUnder,
  chooseWith,
  enter,
  flow,
  flowCsv,
  frames,
  press,
  pressure,
  showsAbout,
  titled,
} from "./signals.mjs";

const visit = usePage();
const VOLUME = "summary.stroke_volume";
const OFFER = "Pair the flow in flow.csv with the pressure in pressure.csv?";
const savedSettings = async (page) => JSON.parse(await saved(page, "Save result")).settings;
const warnsOnLeaving = (page) => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

async function withCorrectedPressure(t) {
  const page = await visit(t);
  await pickFiles(page, pressure);
  await enter(page, "Beats left out", "3");
  await page.getByText("3 – left out by you").waitFor();
  return page;
}

test("flow after pressure is offered for pairing, and the corrections come along unsaved", async (t) => {
  const page = await withCorrectedPressure(t);
  await pickFiles(page, flow);
  await page.getByText(OFFER).waitFor();
  await titled(page, "pressure.csv");
  assert.equal(await page.locator(".failure").count(), 0);
  await press(page, "Pair them");
  await showsAbout(page, VOLUME, areaUnder(400));
  assert.equal(await page.getByText(/unsaved corrections|Pair the flow/).count(), 0);
  assert.ok(await warnsOnLeaving(page));
  assert.deepEqual((await savedSettings(page)).exclude_beats, [3]);
  assert.ok(!(await warnsOnLeaving(page)));
});

test("flow alone waits, and a pressure that was not asked for is paired only on the user's word", async (t) => {
  const page = await visit(t);
  await pickFiles(page, flow);
  await page.getByText("flow.csv holds flow, and waits for its pressure").waitFor();
  await pickFiles(page, pressure);
  await page.getByText(OFFER).waitFor();
  await press(page, "Open the pressure on its own");
  await titled(page, "pressure.csv");
  await chooseWith(page, "Choose the pressure", { ...pressure, name: "right.csv" });
  await titled(page, "right.csv + flow.csv");
  await showsAbout(page, VOLUME, areaUnder(400));
  assert.equal(await page.locator(".offer").count(), 0);
});

test("a flow is added, replaced and taken away, and what was said of one flow is not said of the next", async (t) => {
  const page = await withCorrectedPressure(t);
  await chooseWith(page, "Add flow", flow);
  await titled(page, "pressure.csv + flow.csv");
  await page.getByRole("checkbox", { name: "Invert flow" }).check();
  await page.locator('[data-code="flow_inverted"]').first().waitFor({ state: "attached" });
  await press(page, "Flow");
  await chooseWith(page, "Replace the flow", textFile("other.csv", flowCsv(300)));
  await showsAbout(page, VOLUME, areaUnder(300));
  await page.getByText("pressure.csv + flow.csv has unsaved corrections.").waitFor();
  await press(page, "Flow");
  await press(page, "Take the flow away");
  await titled(page, "pressure.csv");
  const { exclude_beats, invert_flow } = await savedSettings(page);
  assert.deepEqual([exclude_beats, invert_flow], [[3], false]);
});

test("a flow without names is known by its shape, and is never offered to an example", async (t) => {
  const page = await visit(t);
  await page.locator('[data-example="echo"]').click();
  await titled(page, "Echo study (simulated)");
  await pickFiles(page, textFile("curve.csv", flowCsv().replace(/.*\n/, "")));
  await page.getByText("curve.csv seems to hold flow, and waits for its pressure").waitFor();
  await press(page, "Discard the flow");
  assert.equal(await page.locator(".offer, .failure").count(), 0);
});

test("numbered frames of flow wait like any other flow", async (t) => {
  const page = await visit(t);
  await pickFiles(page, frames);
  await page.getByText("mri.csv holds flow, and waits for its pressure").waitFor();
  assert.equal(await page.locator(".failure").count(), 0);
});

test("a pressure under an unknown name beside the flow is still asked for", async (t) => {
  const page = await visit(t);
  const rows = flowCsv().trim().split("\n");
  const both = rows.map((row, i) => `${row},${i ? "80,5" : "Ch2,Ch3"}`).join("\n");
  await pickFiles(page, textFile("both.csv", both));
  await page.getByRole("alert").getByLabel("Pressure").waitFor();
});
