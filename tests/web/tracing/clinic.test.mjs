/** From a picture, a pressure file and a diameter to one printed page, offline. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { root } from "../../../scripts/shell.mjs";
import { launchChromium, openPage, openTab, pickFiles, saved, textFile } from "../../support/browser.mjs";
import { close } from "../../support/check.mjs";
import { drawSweep } from "../../support/sweep.mjs";
import { toCsv, WINDKESSEL } from "../../support/synthetic.mjs";
import { calibrate, PATIENT, pictureFile, press, readings, tracer } from "./clinician.mjs";

const ADDRESS = pathToFileURL(join(root, "dist/site/zedc.html")).href;
const [BPM, EJECTION_S, DIAMETER_MM] = [72, 0.3, 21];
const AREA_CM2 = Math.PI * (DIAMETER_MM / 20) ** 2;
const velocityAt = (time) => (time < EJECTION_S ? 105 * Math.sin(Math.PI * (time / EJECTION_S) ** 0.7) : 0);
const sweep = drawSweep({ bpm: BPM, ejection: EJECTION_S, velocityAt });
const STROKE_ML = AREA_CM2 * sweep.truth.vti_cm;

/** What that flow makes in a three-element Windkessel, once it has settled. */
function pressureFile() {
  const { zc, resistance, tau } = WINDKESSEL;
  const columns = { time_s: [], pressure_mmHg: [] };
  for (let ms = 0, stored = 80; ms < 20000; ms++) {
    const flow = AREA_CM2 * velocityAt((ms / 1000) % (60 / BPM));
    stored += (resistance * flow - stored) / (1000 * tau);
    if (ms < 10000) continue;
    columns.time_s.push(ms / 1000);
    columns.pressure_mmHg.push(stored + zc * flow);
  }
  return textFile("catheter.csv", toCsv(columns));
}

let browser;
before(async () => {
  browser = await launchChromium();
});
after(() => browser?.close());

async function offline(t) {
  const { page, errors, requests } = await openPage(browser, ADDRESS, { viewport: { width: 1366, height: 768 } });
  t.after(async () => {
    await page.context().close();
    assert.deepEqual([errors, requests], [[], [ADDRESS]]);
  });
  return page;
}

async function useWithDiameter(page, text) {
  await readings(page);
  await page.getByRole("textbox", { name: /Outflow tract diameter/ }).fill(text);
  await press(page, "Use this curve");
  await tracer(page).waitFor({ state: "detached" });
}

async function tracePicture(page, ...others) {
  await pickFiles(page, pictureFile(sweep.png), ...others);
  await calibrate(page, sweep.calibration);
  await useWithDiameter(page, "2.1");
}

async function resultOf(page) {
  await page.getByRole("heading", { name: "catheter.csv + Traced velocity.csv", exact: true }).waitFor();
  return JSON.parse(await saved(page, "Save result"));
}

const printed = async (page) => (await page.pdf({ format: "A4" })).toString("latin1");

const ORDERS = {
  async "pressure, then picture"(page) {
    await pickFiles(page, pressureFile());
    await page.getByRole("heading", { name: "catheter.csv" }).waitFor();
    await tracePicture(page);
    await press(page, "Pair them");
  },
  async "picture, then pressure"(page) {
    await tracePicture(page);
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Choose the pressure")]);
    await chooser.setFiles(pressureFile());
  },
  "both at once": (page) => tracePicture(page, pressureFile()),
};

for (const [order, open] of Object.entries(ORDERS))
  test(`${order}: the true stroke volume, on one page, with no request`, async (t) => {
    const page = await offline(t);
    await open(page);
    const { summary, settings } = await resultOf(page);
    close(summary.stroke_volume, STROKE_ML, 0.05, "the stroke volume");
    assert.deepEqual([settings.vessel_diameter, settings.flow_sensor], [DIAMETER_MM, "doppler"]);
    await openTab(page, "Report");
    await page.locator(".report svg").first().waitFor();
    const pdf = await printed(page);
    assert.equal(pdf.match(/\/Type \/Page\b/g).length, 1);
  });

test("a tracing is mended later, and nothing that is kept holds the picture or its name", async (t) => {
  const page = await offline(t);
  await tracePicture(page, pressureFile());
  const { summary } = await resultOf(page);
  await openTab(page, "Report");
  await press(page, "Mend the tracing");
  await readings(page);
  assert.match(await tracer(page).innerText(), /picture and its name go into nothing/);
  assert.doesNotMatch(await printed(page), /\/Subtype \/Image/);
  await useWithDiameter(page, "4.2");
  await page.locator(".report", { hasText: /\b42(\.0)?\s*mm/ }).waitFor();
  const mended = await resultOf(page);
  close(mended.summary.stroke_volume, 4 * summary.stroke_volume, 1e-6);

  const project = unzipSync(await saved(page, "Save project"));
  const kept = {
    result: JSON.stringify(mended),
    values: String(await saved(page, "Values as CSV")),
    project: Object.entries(project)
      .map(([name, bytes]) => name + strFromU8(bytes, true))
      .join(),
    report: await page.locator(".report").innerHTML(),
    address: page.url() + (await page.title()),
  };
  assert.match(kept.project, /Traced velocity/);
  for (const [where, text] of Object.entries(kept))
    assert.doesNotMatch(text, new RegExp(`${PATIENT}|IHDR|iVBOR|data:image`), where);
  assert.ok(!(await page.content()).includes(PATIENT));
  const stores = async () => [
    localStorage.length,
    sessionStorage.length,
    (await indexedDB.databases()).length,
    document.cookie.length,
  ];
  assert.deepEqual(await page.evaluate(stores), [0, 0, 0, 0]);
});
