/** A segment has its own result and corrections; the facts of the file are the recording's. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { openTab, shows, usePage } from "../../support/browser.mjs";
import { neverRest } from "../../support/slider.mjs";
import { alone, choice, divided, STATES, savedResult, ZC } from "./experiment.mjs";

const visit = usePage();

async function inSegment(t, name, options) {
  const page = await divided(await visit(t, options));
  await choice(page, name).click();
  await openTab(page, "Impedance");
  return page;
}

async function enter(page, name, text) {
  // A refusal shows the same field again, above this one.
  await page.locator(`input[name="${name}"]:visible`).last().fill(text);
  await page.keyboard.press("Enter");
}

test("every view shows the chosen segment, and the first screen still holds the answer", async (t) => {
  const page = await inSegment(t, "methoxamine", { viewport: { width: 1366, height: 768 } });
  const expected = alone(STATES.methoxamine);
  await shows(page, ZC, expected.zc.recommended.value);
  await page.evaluate(() => scrollTo(0, 0));
  for (const part of [page.locator(".headline .verdict"), page.getByRole("img", { name: "The average beat" })]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y + height <= 768);
  }
  await openTab(page, "Energy");
  await shows(page, "energy.total_power", expected.energy.total_power);
  await choice(page, "nitroprusside").click();
  await shows(page, "energy.total_power", alone(STATES.nitroprusside).energy.total_power);
  await openTab(page, "Report");
  await page.getByRole("heading", { name: /Report.*nitroprusside/ }).waitFor();
});

test("corrections stay in their segment, and a fact of the file reaches all", async (t) => {
  const page = await inSegment(t, "methoxamine");
  await enter(page, "exclude_beats", "3 4");
  await page.locator('input[name="align"]').fill("5");
  await page.locator('.headline [name="site"]').selectOption("aorta");
  const own = { exclude_beats: [3, 4], align: 5, site: "aorta" };
  await shows(page, ZC, alone(STATES.methoxamine, own).zc.recommended.value);
  await choice(page, "control").click();
  assert.equal(await page.locator('input[name="exclude_beats"]').inputValue(), "");
  const { settings, segments } = await savedResult(page);
  assert.deepEqual(settings.segment, [
    "control=1:21",
    "methoxamine=29:46;exclude_beats=3,4;align=5",
    "nitroprusside=54:74",
  ]);
  assert.deepEqual([settings.site, settings.align, settings.exclude_beats], ["aorta", "auto", []]);
  assert.deepEqual(segments[0].result.zc, alone(STATES.control, { site: "aorta" }).zc);
});

test("a segment can give up what it inherits, and follows the recording again after a reset", async (t) => {
  const page = await inSegment(t, "Whole recording");
  await enter(page, "exclude_harmonics", "4");
  await choice(page, "control").click();
  assert.equal(await page.locator('input[name="exclude_harmonics"]').inputValue(), "4");
  await enter(page, "exclude_harmonics", "");
  await openTab(page, "Segments and trends");
  await page.getByText("Its own: Harmonics left out").waitFor();
  const leftOut = async () => (await savedResult(page)).segments.map(({ result }) => result.settings.exclude_harmonics);
  assert.deepEqual(await leftOut(), [[], [4], [4]]);
  await page.getByRole("button", { name: "Reset the corrections of control" }).click();
  await page.getByText("Its own:").waitFor({ state: "detached" });
  assert.deepEqual(await leftOut(), [[4], [4], [4]]);
});

test("a correction that leaves the segment without a result is refused, and nothing is lost", async (t) => {
  const page = await inSegment(t, "control");
  await enter(page, "exclude_beats", Array.from({ length: alone(STATES.control).beats.found }, (_, i) => i + 1).join());
  await page.getByText("That change cannot be applied").waitFor();
  await page.getByRole("heading", { name: "in “control”" }).waitFor();
  assert.equal((await savedResult(page)).settings.segment[0], "control=1:21");
});

test("a step of the slider analyzes the segment alone, with what it inherits", async (t) => {
  const page = await inSegment(t, "Whole recording");
  await enter(page, "exclude_beats", "2");
  await enter(page, "exclude_harmonics", "5");
  await choice(page, "nitroprusside").click();
  const inherited = { exclude_harmonics: [5] };
  await shows(page, "zc.frequency_domain.mean", alone(STATES.nitroprusside, inherited).zc.frequency_domain.mean);
  await page.evaluate(neverRest);
  await page.locator('input[name="align"]').fill("9");
  const { zc } = alone(STATES.nitroprusside, { ...inherited, align: 9 });
  for (const domain of ["time_domain", "frequency_domain"]) await shows(page, `zc.${domain}.mean`, zc[domain].mean);
  assert.deepEqual(await page.evaluate(() => window.asked.filter((name) => name !== "traces")), ["previewSegment"]);
  assert.deepEqual((await savedResult(page)).segments[2].result.zc, zc);
});

test("segments that share a cuff's readings are warned of, and each can have its own", async (t) => {
  const page = await inSegment(t, "Whole recording");
  await page.getByText("Columns, units and range").click();
  await enter(page, "cuff_diastolic", "80");
  await enter(page, "cuff_systolic", "120");
  await shows(page, "summary.systolic_pressure", 120);
  await choice(page, "methoxamine").click();
  await enter(page, "cuff_systolic", "180");
  await shows(page, "summary.systolic_pressure", 180);
  await openTab(page, "Segments and trends");
  await openTab(page, "Side by side");
  await page.locator('[data-row="summary.systolic_pressure"]', { hasText: "+60 (+50%)" }).waitFor();
  await page.locator('[data-code="segments_scaled_apart"]:visible').waitFor();
});
