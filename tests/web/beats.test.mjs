/** Choosing between two readings, and editing the marks of beats, on the page. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { pickFiles, saved, textFile, usePage } from "../support/browser.mjs";
import { close, near } from "../support/check.mjs";
import { rhythmRecord } from "../support/rhythms.mjs";
import { toCsv } from "../support/synthetic.mjs";

const visit = usePage();
const result = async (page) => JSON.parse(await saved(page, "Save result"));

test("one click takes the other reading", async (t) => {
  const { columns, bpm } = rhythmRecord({ bpm: 110, resonance: { hertz: 4, damping: 0.15 } });
  const page = await visit(t);
  await pickFiles(
    page,
    textFile("radial.csv", toCsv({ time_s: columns.time_s, pressure_mmHg: columns.pressure_mmHg })),
  );
  await page.getByRole("button", { name: /^Use 2\d\d/ }).click();
  await page.locator('[data-code="ambiguous_rate"]').waitFor({ state: "detached" });
  close((await result(page)).beats.heart_rate_bpm, 2 * bpm, 0.03);
});

test("marks are removed by keyboard and by a click, added by their time, and saved", async (t) => {
  const { columns, onsets } = rhythmRecord({ beats: 12 });
  const page = await visit(t);
  await pickFiles(page, textFile("aorta.csv", toCsv(columns)));
  const trace = page.getByLabel("The recording over time", { exact: true });
  const tool = page.getByLabel("A click on the trace");
  await tool.selectOption("remove");
  await trace.press("ArrowRight");
  await trace.press("Enter");
  await page.getByText(/of 11 beats are used/).waitFor();
  const [time] = (await result(page)).settings.remove_beats;
  near(Math.min(...onsets.map((onset) => Math.abs(onset - time))), 0, 0.02);
  await trace.click({ position: { x: 250, y: 120 } });
  await page.getByText(/of 10 beats are used/).waitFor();
  await page.locator('input[name="add_beats"]').fill(String(time + 0.03));
  await page.keyboard.press("Enter");
  await page.getByText(/of 11 beats are used/).waitFor();
  assert.equal((await result(page)).settings.add_beats.length, 1);
});
