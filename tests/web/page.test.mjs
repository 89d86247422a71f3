import assert from "node:assert/strict";
import { test } from "node:test";
import { coloredPixels, pickFiles, shows, textFile, usePage } from "../support/browser.mjs";
import { zedc } from "../support/check.mjs";
import { milnorBeat } from "../support/milnor.mjs";
import { toCsv, windkesselRecord } from "../support/synthetic.mjs";
import { dragLoopHandle } from "../support/tour.mjs";

const visit = usePage();
const milnor = textFile("milnor.csv", toCsv(milnorBeat("aorta")));
const { columns } = windkesselRecord({ variation: 0.02, noise: 40 });
/** The mean of the 12 methods that apply to Table A1 of Qureshi 2018. */
const MILNOR_ZC = 0.03748;
const ZC = "zc.frequency_domain.mean";
const chart = (page, name) => page.getByRole("img", { name });

async function clickChart(page, name, across) {
  const { width, height } = await chart(page, name).boundingBox();
  await chart(page, name).click({ position: { x: width * across, y: height / 2 } });
}

test("a picked file shows its Zc and every chart, in any display unit", async (t) => {
  const page = await visit(t);
  await page.getByText("files stay on this computer").waitFor();
  await page.getByText("Not a certified medical device").waitFor();
  await pickFiles(page, milnor);
  await shows(page, ZC, MILNOR_ZC);
  assert.match(
    await page.locator('[data-method="h_3_10"]').innerText(),
    /Hughes and Parker 2009\s+0\.0371\s+harmonics 3–10/,
  );
  await page.waitForFunction(() =>
    [...document.querySelectorAll("canvas")].every((canvas) => !canvas.offsetParent || canvas.width > 300),
  );
  for (const name of ["recording", "Modulus", "Phase", "average beat", "pressure-flow loop"])
    assert.ok((await coloredPixels(chart(page, name))) > 200, name);
  await page.getByLabel("Display units").selectOption("dyn·s/cm⁵");
  await shows(page, ZC, MILNOR_ZC * 1333.22);
  await page.getByLabel("Display units").selectOption("kPa·s/m³");
  await shows(page, ZC, MILNOR_ZC * 133322);
});

test("an empty, binary or flat file is explained, and the previous analysis stays", async (t) => {
  const page = await visit(t);
  await page.locator('[data-example="milnor-aorta"]').click();
  await shows(page, ZC, MILNOR_ZC);
  const flat = toCsv({ ...columns, pressure_mmHg: columns.time_s.map(() => 80) });
  for (const [content, cause] of [
    ["", /is empty/],
    [Buffer.alloc(400, 1), /binary file/],
    [flat, /pressure signal is flat/],
  ]) {
    await pickFiles(page, textFile("bad.csv", content));
    await page.getByRole("alert").getByText(cause).waitFor();
    await shows(page, ZC, MILNOR_ZC);
  }
  await page.getByLabel("Harmonics left out").fill("3");
  await page.keyboard.press("Enter");
  await page.locator('[data-method="h_3_10"]').getByText("left out 3").waitFor();
});

test("a click leaves out a beat or a harmonic, and dragging zooms without leaving one out", async (t) => {
  const page = await visit(t);
  await pickFiles(page, textFile("record.csv", toCsv(columns)));
  await page.getByText("11 of 12 beats are used").waitFor();
  await page.waitForTimeout(300);
  await clickChart(page, "recording", 0.47);
  await page.getByText("6 – left out by you").waitFor();
  await clickChart(page, "recording", 0.47);
  await page.getByText("11 of 12 beats are used").waitFor();
  const box = await chart(page, "recording").boundingBox();
  await page.mouse.move(box.x + box.width * 0.11, box.y + 100);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * 0.25, box.y + 100, { steps: 4 });
  await page.mouse.up();
  await page.waitForTimeout(600);
  await clickChart(page, "recording", 0.47);
  await page.getByText(/: 2 – left out by you/).waitFor();
  await clickChart(page, "Modulus", 0.32);
  await page
    .locator('[data-method="h_3_10"]')
    .getByText(/left out [45]/)
    .waitFor();
});

test("the lag slider and the loop's handles change the time-domain Zc", async (t) => {
  const page = await visit(t);
  await pickFiles(page, milnor);
  await page.getByText(/^Lag removed: /).waitFor();
  await page.getByRole("button", { name: "None", exact: true }).click();
  await shows(page, "zc.time_domain.mean", zedc.analyze(milnorBeat("aorta"), { align: "off" }).zc.time_domain.mean);
  await page.locator('input[name="align"]').fill("10");
  await shows(page, "zc.time_domain.mean", zedc.analyze(milnorBeat("aorta"), { align: 10 }).zc.time_domain.mean);
  const upslope = zedc.analyze(milnorBeat("aorta"), { align: 10 }).zc.methods.upslope_50.value;
  await page.locator('[data-method="upslope_50"]').getByText(upslope.toPrecision(3)).waitFor();
  await dragLoopHandle(page);
});

test("pasted cells are previewed, and a question is answered where it is asked", async (t) => {
  const page = await visit(t);
  await page.getByText("Drop a recording here").waitFor();
  const { pressure_mmHg: AoP, flow_mL_s: AoF } = milnorBeat("aorta");
  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    },
    toCsv({ AoP, AoF }, "\t"),
  );
  await page.locator(".preview th", { hasText: "AoF" }).getByText("mL/s, assumed").waitFor();
  await page.getByRole("alert").getByLabel("Sampling rate").fill("1000");
  await page.keyboard.press("Enter");
  await shows(page, ZC, MILNOR_ZC);
  await page.locator(".headline").getByText("Zedc guessed that pressure is in mmHg and flow is in mL/s.").waitFor();
  await page.locator(".headline").getByRole("button", { name: "Change" }).first().click();
  await page.getByLabel("Flow unit").selectOption("mL/min");
  await shows(page, ZC, MILNOR_ZC * 60);
});

test("the lab's sliders move the truth and the estimates, also on the user's own recording", async (t) => {
  const page = await visit(t);
  await pickFiles(page, milnor);
  await shows(page, ZC, MILNOR_ZC);
  await page.getByRole("tab", { name: "Lab" }).click();
  const { zc } = zedc.simulate().truth;
  await shows(page, "lab.truth", zc);
  await page.getByRole("slider", { name: "Stiffness" }).fill("4");
  await shows(page, "lab.truth", 2 * zc);
  const error = (id) => page.locator(`.lab [data-method="${id}"] .off`);
  await page.locator(".lab [name=preset]").selectOption("My own recording");
  await page.getByRole("button", { name: "1. Lag" }).click();
  await error("upslope_25")
    .getByText(/^−[1-9]\d\.\d%$/)
    .waitFor();
  assert.equal(await error("h_3_10").innerText(), "0.0%");
  await page.getByLabel("Remove the lag").check();
  await error("upslope_25").getByText("0.0%").waitFor();
});

test("a file of pressure alone opens into its decomposition, and a landmark can be moved", async (t) => {
  const page = await visit(t);
  const { time_s, pressure_mmHg } = zedc.simulate({ preset: "carotid" }).columns;
  await pickFiles(page, textFile("carotid.csv", toCsv({ time_s, pressure_mmHg })));
  await page.getByText("The Gaussians and the triangle in detail").click();
  await shows(page, "mgd.zc_normalized", zedc.analyze({ time_s, pressure_mmHg }).mgd.zc_normalized);
  await page.getByLabel("Inflection (ms)").fill("40");
  await page.keyboard.press("Enter");
  await shows(
    page,
    "mgd.augmentation_index",
    zedc.analyze({ time_s, pressure_mmHg }, { landmark_inflection: 40 }).mgd.augmentation_index,
  );
  await pickFiles(page, milnor);
  await shows(page, ZC, MILNOR_ZC);
});
