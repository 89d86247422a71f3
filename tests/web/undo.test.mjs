/** Undo and redo, of a recording's corrections and of a study's. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { openTab, pickFiles, saved, textFile, usePage } from "../support/browser.mjs";
import { zedc } from "../support/check.mjs";
import { toCsv } from "../support/synthetic.mjs";

const visit = usePage();
const recordingOf = (seed) => toCsv(zedc.simulate({ preset: "old", beats: 12, noise: 40, lag: 4, seed }).columns);
const recording = recordingOf(1);
const label = (key) => zedc.dictionary.settings[key].label;
const step = (page, name) => page.getByRole("button", { name, exact: true });
const idle = (page) => page.locator(".working span:empty").waitFor({ state: "attached" });

async function opened(t) {
  const page = await visit(t);
  await pickFiles(page, textFile("old.csv", recording));
  await page.locator('input[name="align"]').waitFor();
  return page;
}

async function holds(page, settings) {
  await idle(page);
  assert.deepEqual(JSON.parse(await saved(page, "Save result")), zedc.analyze(recording, settings));
}

async function dragLag(page) {
  const slider = page.getByRole("slider", { name: label("align") });
  // Charts that are drawn late can move the slider from under the pointer.
  for (let tries = 0; tries < 10; tries++) {
    await slider.hover();
    await page.mouse.down();
    if (await slider.evaluate((element) => element.matches(":active"))) break;
    await page.mouse.up();
  }
  const { x, y, width, height } = await slider.boundingBox();
  for (const share of [0.55, 0.6, 0.65]) {
    await page.mouse.move(x + share * width, y + height / 2);
    // Each rest gives a whole result.
    await idle(page);
  }
  await page.mouse.up();
  return Number(await slider.inputValue());
}

test("each correction is a named step, a drag is one, and buttons and keys go back and forth", async (t) => {
  const page = await opened(t);
  const first = await dragLag(page);
  assert.ok((await page.locator("header").boundingBox()).height < 60, "the header keeps to one line");
  await page.locator('[name="remove_flow_offset"]').check();
  await step(page, `Undo: ${label("remove_flow_offset")}`).click();
  await holds(page, { align: first });
  await step(page, `Undo: ${label("align")}`).waitFor();
  await page.keyboard.press("Control+z");
  await holds(page, {});
  assert.ok(await step(page, "Undo").isDisabled());

  await page.keyboard.press("Control+y");
  await page.keyboard.press("Meta+Shift+z");
  await holds(page, { align: first, remove_flow_offset: true });
  await page.keyboard.press("Meta+z");
  await step(page, `Redo: ${label("remove_flow_offset")}`).waitFor();
  await page.locator('input[name="align"]').fill("-3");
  await holds(page, { align: -3 });
  assert.ok(await step(page, "Redo").isDisabled());
});

test("a refused change is no step, and a text field keeps its own undo", async (t) => {
  const page = await opened(t);
  await page.locator('input[name="align"]').fill("9");
  await page.getByText("Columns, units and range").click();
  const start = page.locator('input[name="start"]');
  await start.pressSequentially("2");
  await start.press("Control+z");
  assert.equal(await start.inputValue(), "");
  await holds(page, { align: 9 });

  await start.fill("500");
  await start.press("Enter");
  await page.locator(".failure").waitFor();
  await step(page, `Undo: ${label("align")}`).click();
  await holds(page, {});
  assert.equal(await page.locator(".failure:visible").count(), 0);
});

test("Undo during a slide takes back that slide, and never reaches another recording", async (t) => {
  const page = await opened(t);
  await page.locator('[name="remove_flow_offset"]').check();
  await idle(page);
  await page.locator('input[name="align"]').evaluate((slider) => {
    slider.value = "9";
    slider.dispatchEvent(new Event("input"));
    slider.dispatchEvent(new KeyboardEvent("keydown", { key: "z", ctrlKey: true, bubbles: true }));
  });
  await step(page, `Redo: ${label("align")}`).waitFor();
  await holds(page, { remove_flow_offset: true });

  await pickFiles(page, textFile("other.csv", recordingOf(2)));
  await page.getByRole("heading", { name: "other.csv" }).waitFor();
  assert.equal(await page.getByRole("button", { name: /^(Un|Re)do/ }).count(), 0);
});

test("a correction within a segment is named with it, and undone in it", async (t) => {
  const page = await visit(t);
  const segment = ["early=0:5", "late=5:10"];
  const result = JSON.stringify(zedc.analyze(recording, { segment }));
  await pickFiles(page, textFile("old.csv", recording), textFile("old.json", result));
  await page.getByRole("button", { name: "late", exact: true }).first().click();
  await page.locator('input[name="align"]').fill("9");
  await step(page, `Undo: ${label("align")} in late`).click();
  await holds(page, { segment });
  await page.keyboard.press("Control+y");
  await holds(page, { segment: [segment[0], `${segment[1]};align=9`] });
});

test("a study's groups and the corrections of its rows are steps of one history", async (t) => {
  const page = await visit(t);
  await pickFiles(page, ...[1, 2, 3].map((seed) => textFile(`${seed}.csv`, recordingOf(seed))));
  await page.getByText("3 of 3").waitFor();
  const table = async () => String(await saved(page, "Table as CSV"));
  const undo = page.getByRole("button", { name: /^Undo: / });
  const before = await table();
  await page.getByLabel("Group of 2.csv").fill("treated");
  await page.keyboard.press("Tab");
  const grouped = await table();
  assert.match(grouped, /^2\.csv,treated,/m);

  await page.getByRole("button", { name: "1.csv", exact: true }).click();
  const align = await dragLag(page);
  await holds(page, { align });
  await undo.click();
  await page.getByRole("button", { name: /^Redo: / }).waitFor();
  await holds(page, {});
  await openTab(page, "Study");
  assert.equal(await table(), grouped);
  await undo.click();
  assert.equal(await table(), before);
  await page.keyboard.press("Control+y");
  assert.equal(await table(), grouped);
});
