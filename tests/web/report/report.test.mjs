/** The report as it prints. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { openTab, pagesIn, pickFiles, saved, shows, textFile, usePage } from "../../support/browser.mjs";
import { runCli } from "../../support/check.mjs";
import { CASES, openReport } from "./cases.mjs";

const visit = usePage();
const PIXELS_A_MM = 96 / 25.4;
const A4_TEXT_WIDTH_MM = 178;
const LEGIBLE_FIGURE_MM = 30;
const firstPage = (page) => page.locator(".report").innerText();
const subjectField = (page) => page.getByLabel("Subject label");

/** Lays the page out for the narrower paper, and checks that no part runs into the next or off the page. */
async function assertFits(page) {
  await page.setViewportSize({ width: Math.floor(A4_TEXT_WIDTH_MM * PIXELS_A_MM), height: 1000 });
  await page.emulateMedia({ media: "print" });
  const spills = (boxes) => boxes.filter((box) => box.scrollHeight > box.clientHeight + 1).map((box) => box.className);
  assert.deepEqual(await page.locator(".report, .report > .figures, .report figure").evaluateAll(spills), []);
  const height = (await page.locator(".report svg").first().boundingBox()).height / PIXELS_A_MM;
  assert.ok(height > LEGIBLE_FIGURE_MM, `a figure is ${height} mm high`);
  await page.emulateMedia({ media: null });
}

async function reportOf(t, name, options) {
  const page = await visit(t, options);
  return { page, result: await openReport(page, CASES[name]) };
}

for (const name of Object.keys(CASES))
  test(`${name}: one page of A4 and of Letter, and an appendix with no internal name`, async (t) => {
    const { page } = await reportOf(t, name);
    for (const format of ["A4", "Letter"]) assert.equal(pagesIn(await page.pdf({ format })), 1, format);
    await assertFits(page);
    assert.match(await firstPage(page), /Zedc \d\S+, \d{4}-\d\d-\d\d\. .*not a certified medical device/);

    await page.getByLabel("Appendix").check();
    assert.ok(pagesIn(await page.pdf()) > 1);
    assert.match(await page.locator(".appendix").innerText(), /Methods.*Settings.*SHA-256 [0-9a-f]{64}/s);
    const texts = await page.locator(".sheet:visible").allInnerTexts();
    const internal = /\S*_\S*|--[a-z]+|\b(mgd|rmse|null|undefined|NaN|false|auto)\b|\b(zc|beats|summary)\.[a-z]+/g;
    assert.deepEqual(texts.join("\n").match(internal), null);
  });

test("with flow: the answer and its interval, the instruments, and values in the chosen units", async (t) => {
  const { page, result } = await reportOf(t, "flow");
  const { value, low, high } = result.zc.recommended;
  await shows(page, "zc.recommended.value", value);
  const text = await firstPage(page);
  assert.ok(text.includes(`95% interval ${low.toPrecision(3)} to ${high.toPrecision(3)}`));
  assert.match(text, /Site\s+Aorta.*Pressure\s+Catheter-tip sensor.*Flow\s+Flowmeter/s);
  assert.doesNotMatch(text, /Simulated|Murgo/);
  // Table A1 of Qureshi 2018: 85 mmHg over 110 mL/s, and 1333.2 dyn/cm² in a mmHg.
  await page.getByLabel("Units").selectOption("cgs");
  assert.match(await firstPage(page), /Resistance\s+1030 dyn·s\/cm⁵.*Z1.*Z2.*Reflection magnitude/s);
  assert.equal(await page.locator(".report svg").count(), 4);
});

test("a Doppler recording has its peak, VTI and ejection time, and says what scaled it", async (t) => {
  const { page } = await reportOf(t, "scaled velocity");
  assert.match(
    await firstPage(page),
    /Stroke volume.*Peak velocity.*Velocity-time integral.*Ejection time.*a diameter of 22 mm/s,
  );
});

test("from pressure alone, only the model that suits the site has numbers", async (t) => {
  for (const [name, key] of [
    ["aortic pressure", "reflection_magnitude"],
    ["carotid pressure", "zc_normalized"],
  ]) {
    const { page, result } = await reportOf(t, name);
    await shows(page, `pressure_only.${key}`, result.pressure_only[key]);
    assert.ok((await firstPage(page)).includes(result.pressure_only.agreement));
    assert.equal(await page.locator(".report svg").count(), key === "zc_normalized" ? 1 : 2);
    await page.getByLabel("Appendix").check();
    assert.equal(await page.locator(".appendix dt", { hasText: /Normalized Zc$/ }).count(), 1);
  }
  const { page } = await reportOf(t, "pressure without a site");
  await page.getByLabel("Appendix").check();
  assert.match(await firstPage(page), /No answer from pressure alone\s+State the site/);
  assert.equal(await page.locator(".sheet dt", { hasText: /Zc|Reflection/ }).count(), 0);
});

test("the worst page shows the serious warnings first, counts the rest, and keeps its figures legible", async (t) => {
  const { page, result } = await reportOf(t, "worst");
  await page.getByLabel("Published human values").check();
  await assertFits(page);
  assert.equal(pagesIn(await page.pdf({ format: "Letter" })), 1);
  const text = await firstPage(page);
  assert.match(text, /UNRELIABLE\s+Do not rely.*95% interval[^\n]*UNRELIABLE.*8 more segments/s);
  // Beside "several_states", "unsteady" only repeats it.
  const warnings = result.warnings.filter(({ severity, code }) => severity !== "note" && code !== "unsteady");
  const listed = await page.locator(".report li").count();
  assert.equal(1 + listed + Number(text.match(/(\d+) more warnings/)[1]), warnings.length);
  assert.match(await page.locator(".report li").first().innerText(), /^Serious/);
});

test("a subject's label is text, is kept in a project, and never stands over another recording", async (t) => {
  const label = '<img src="x"> Müller & 007';
  const { page } = await reportOf(t, "flow");
  await subjectField(page).fill(label);
  await page.getByLabel("Published human values").check();
  await page.getByLabel("Units").selectOption("si");
  assert.ok((await firstPage(page)).includes(`Subject: ${label}`));
  const project = await saved(page, "Save project");

  await openReport(page, { ...CASES["scaled velocity"], name: "next.csv" });
  await page.getByRole("heading", { name: "Report: next.csv" }).waitFor();
  assert.equal(await subjectField(page).inputValue(), "");
  assert.doesNotMatch(await firstPage(page), /Subject|Müller|Murgo/);

  const later = await visit(t);
  await pickFiles(later, { name: "work.zedc", mimeType: "application/zip", buffer: project });
  await openTab(later, "Report");
  await later.getByText(`Subject: ${label}`).waitFor();
  assert.equal(await subjectField(later).inputValue(), label);
});

test("in a study, each recording keeps its own label through a project", async (t) => {
  const page = await visit(t);
  await page.locator('[data-example="milnor-aorta"]').click();
  await page.getByLabel("Open an example").selectOption("dogs");
  const showDog = async (within, name) => {
    await openTab(within, "Study");
    await within.getByRole("button", { name }).first().click();
    await openTab(within, "Report");
    await within.locator(".report h2", { hasText: name }).waitFor();
  };
  await showDog(page, /dog.?2/i);
  await subjectField(page).fill("the second");
  const project = await saved(page, "Save project");
  const later = await visit(t);
  await pickFiles(later, { name: "work.zedc", mimeType: "application/zip", buffer: project });
  await later.getByRole("tab", { name: "Study", exact: true, selected: true }).waitFor();
  await showDog(later, /dog.?1/i);
  assert.equal(await subjectField(later).inputValue(), "");
  await showDog(later, /dog.?2/i);
  assert.equal(await subjectField(later).inputValue(), "the second");
});

test("published values are on request, as published, and only for volume flow in the aorta", async (t) => {
  const { page } = await reportOf(t, "flow");
  await page.getByLabel("Published human values").check();
  assert.match(await firstPage(page), /Zc was 0\.035 ± 0\.003 mmHg·s\/mL/);
  await page.getByLabel("Units").selectOption("cgs");
  assert.match(await firstPage(page), /47 ± 4 dyn·s\/cm⁵ and resistance 1137 ± 39.*Murgo.*no ground for a diagnosis/);
  for (const name of ["velocity alone", "carotid pressure", "segments"]) {
    await openReport(page, { ...CASES[name], name: `${name}.csv` });
    await page.getByLabel("Published human values").waitFor({ state: "hidden" });
  }
});

test("a simulation is labelled, and the methods are copied without the appendix", async (t) => {
  const page = await visit(t, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.locator('[data-example="old-aorta"]').click();
  await openTab(page, "Report");
  assert.match(await firstPage(page), /Simulated recording/);
  await page.getByRole("button", { name: "Copy the methods paragraph" }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /analyzed with Zedc.*Physiol Meas/s);
  await pickFiles(page, textFile("exported.csv", runCli("simulate").stdout));
  await page.getByRole("heading", { name: "Report: exported.csv" }).waitFor();
  await page.getByText("Simulated recording:").waitFor();
});
