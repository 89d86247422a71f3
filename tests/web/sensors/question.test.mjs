import assert from "node:assert/strict";
import { test } from "node:test";
import { openTab, pickFiles, saved, shows, textFile, usePage } from "../../support/browser.mjs";
import { close, zedc } from "../../support/check.mjs";
import { flushedRecord } from "../../support/flush.mjs";
import { toCsv } from "../../support/synthetic.mjs";

const visit = usePage();
const filtered = (subject) =>
  toCsv(zedc.simulate({ subject, beats: 8, noise: 35, flow_filter: 10, rate: 250 }).columns);
const STATED = { site: "aorta", pressure_sensor: "tip", flow_sensor: "flowmeter", flow_filter: 10 };

async function answer(page) {
  const question = page.locator(".measured:visible");
  for (const key of ["site", "pressure_sensor", "flow_sensor"])
    await question.locator(`[name=${key}]`).selectOption(STATED[key]);
  await question.locator("[name=flow_filter]").fill("10");
  await page.keyboard.press("Enter");
}

test("the answer to how it was measured changes the result, is reported, and is offered for the next file", async (t) => {
  const page = await visit(t);
  await pickFiles(page, textFile("first.csv", filtered(1)));
  await page.locator('.headline [data-code="response_seen"]').waitFor();
  await answer(page);
  const { value } = zedc.analyze(filtered(1), STATED).zc.recommended;
  await shows(page, "zc.recommended.value", value);
  // The spectrum and the loop both lead with the headline's number.
  await page
    .getByText(`Recommended Zc ${value.toPrecision(3)} mmHg·s/mL.`)
    .nth(1)
    .waitFor();
  await openTab(page, "Report");
  await page.getByText(/low-pass on flow \(10 Hz, order 2\) was undone before every method/).waitFor();
  await openTab(page, "Impedance");

  await pickFiles(page, textFile("second.csv", filtered(2)));
  await shows(page, "zc.recommended.value", zedc.analyze(filtered(2)).zc.recommended.value);
  await page.getByRole("button", { name: /^As the last recording: Aorta.*10 Hz filter/ }).click();
  await shows(page, "zc.recommended.value", zedc.analyze(filtered(2), STATED).zc.recommended.value);
});

test("a flush that is marked on the page gives the line's response, and is saved", async (t) => {
  const page = await visit(t);
  await pickFiles(page, textFile("flush.csv", toCsv(flushedRecord({ hertz: 16, damping: 0.2 }))));
  await page.locator(".headline [name=pressure_sensor]").selectOption("catheter");
  await page.getByRole("button", { name: "Read from a flush" }).click();
  await page.getByRole("button", { name: "Read the ringing in view" }).click();
  await page.getByText(/The line rings at/).waitFor();
  const { sensors, settings } = JSON.parse(await saved(page, "Save result"));
  close(sensors.pressure.frequency_hz, 16, 0.03);
  assert.ok(settings.flush_end > 2);
  close(Number(await page.locator(".headline [name=catheter_frequency]").getAttribute("placeholder")), 16, 0.03);
  close(Number(await page.locator(".headline [name=catheter_damping]").getAttribute("placeholder")), 0.2, 0.1);
});

test("a study shares one answer", async (t) => {
  const page = await visit(t);
  await pickFiles(page, ...[1, 2, 3].map((subject) => textFile(`${subject}.csv`, filtered(subject))));
  await page.getByText("3 of 3 recordings analyzed").waitFor();
  await page.locator(".measured:visible > summary").click();
  await answer(page);
  await page
    .getByRole("cell", { name: zedc.analyze(filtered(3), STATED).zc.recommended.value.toPrecision(3), exact: true })
    .first()
    .waitFor();
  const rows = JSON.parse(await saved(page, "Save study"));
  assert.deepEqual(
    rows.map(({ result }) => result.sensors.flow.filter_hz),
    [10, 10, 10],
  );
});

test("the lab's flow filter spoils the published methods until Zedc is told of it", async (t) => {
  const page = await visit(t);
  await openTab(page, "Lab");
  await page.locator(".lab [name=flow_sensor]").selectOption("flow_filter");
  await page.locator(".lab [name=flow_filter]").fill("10");
  const { columns, truth } = zedc.simulate({ beats: 9, flow_filter: 10 });
  const [told, untold] = [zedc.analyze(columns, STATED), zedc.analyze(columns)].map(
    ({ zc }) => zc.frequency_domain.mean,
  );
  close(told, truth.zc, 0.15);
  assert.ok(untold > 1.15 * told);
  await shows(page, "lab.frequency", told);
  await page.locator("[name=told]").selectOption("nothing");
  await shows(page, "lab.frequency", untold);
});
