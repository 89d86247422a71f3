/** Making and changing segments by mouse, keyboard and touch. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { openTab, pickFiles, saved, shows, textFile, usePage } from "../../support/browser.mjs";
import { near } from "../../support/check.mjs";
import { milnorBeat } from "../../support/milnor.mjs";
import { toCsv } from "../../support/synthetic.mjs";
import {
  alone,
  choice,
  divided,
  drag,
  opened,
  pointAt,
  recording,
  recordingWith,
  STATES,
  savedResult,
  ZC,
} from "./experiment.mjs";

const visit = usePage();

async function type(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.keyboard.press("Enter");
}

test("a drag makes a segment that is named after its marker, and another moves its end", async (t) => {
  const page = await divided(await visit(t));
  assert.deepEqual((await savedResult(page)).settings.segment, [
    "control=1:21",
    "methoxamine=29:46",
    "nitroprusside=54:74",
  ]);
  await drag(page, 21, 15);
  await page.locator('[title="1 to 15 s"]').waitFor();
  const { x, y } = await pointAt(page, 8);
  await page.mouse.click(x, y);
  await openTab(page, "Impedance");
  await page.getByRole("heading", { name: "Characteristic impedance in “control”" }).waitFor();
  await shows(page, "impedance.resistance", alone([1, 15]).impedance.resistance);
});

test("the keyboard adds, names, moves and deletes, and what cannot be is explained", async (t) => {
  const page = await opened(await visit(t));
  await page.getByRole("button", { name: "Add a segment" }).press("Enter");
  for (const text of ["before", "2", "20,5"]) {
    await page.keyboard.type(text);
    await page.keyboard.press("Tab");
  }
  await page.locator('[title="2 to 20.5 s"]', { hasText: "before" }).waitFor();
  await page.getByRole("button", { name: "Add a segment" }).press("Enter");
  await type(page, "Name of segment 2", "before");
  await page.getByText("Another segment is named “before”").waitFor();
  await type(page, "End of before (s)", "1");
  await page.getByText("with the end after the start").waitFor();
  await type(page, "End of before (s)", "2.01");
  await page.getByText(/^Not analyzed\./).waitFor();
  assert.ok(await choice(page, "before").isDisabled());
  await page.getByRole("button", { name: "Delete before" }).press("Enter");
  await choice(page, "before").waitFor({ state: "detached" });
  assert.deepEqual(
    (await savedResult(page)).segments.map(({ start_s }) => start_s),
    [20.5],
  );
});

test("a finger makes a segment on a phone, and the page does not grow wider", async (t) => {
  const page = await opened(await visit(t, { viewport: { width: 390, height: 844 }, hasTouch: true }));
  const touch = await page.context().newCDPSession(page);
  for (const [type, time] of [["touchStart", 29], ["touchMove", 38], ["touchMove", 46], ["touchEnd"]])
    await touch.send("Input.dispatchTouchEvent", { type, touchPoints: time ? [await pointAt(page, time)] : [] });
  await choice(page, "methoxamine").waitFor();
  const [{ start_s, end_s }] = (await savedResult(page)).segments;
  near(start_s, 29, 0.5);
  near(end_s, 46, 0.5);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("a zoomed trace becomes a segment, and the whole stays in view", async (t) => {
  const page = await visit(t);
  await pickFiles(page, textFile("dog.txt", recording));
  for (let i = 0; i < 2; i++) await page.getByRole("button", { name: "Zoom in" }).click();
  await page.getByRole("button", { name: "Make this a segment" }).click();
  await page.getByRole("heading", { name: "in “methoxamine”" }).waitFor();
  await page.getByRole("img", { name: "The whole recording" }).waitFor();
  const [{ start_s, end_s }] = (await savedResult(page)).segments;
  near(start_s, (75 * 3) / 8, 0.1);
  near(end_s, (75 * 5) / 8, 0.1);
});

test("the cure for several states makes ordinary segments of the steady stretches", async (t) => {
  const page = await visit(t);
  await pickFiles(page, textFile("dog.txt", recording));
  await page
    .locator('[data-code="several_states"]')
    .getByRole("button", { name: "Find the steady stretches" })
    .first()
    .click();
  await type(page, "Name of segment 3", "last");
  await choice(page, "last").waitFor();
  const { settings, segments } = await savedResult(page);
  assert.equal(settings.segments, "off");
  assert.equal(segments.length, 3);
  for (const [i, [from, to]] of Object.values(STATES).entries())
    assert.ok(segments[i].start_s < (from + to) / 2 && segments[i].end_s > (from + to) / 2);
});

test("a marker's text stays text in names, tables and spreadsheets", async (t) => {
  const [markup, formula] = ["<img src=x onerror=alert(1)>", "=1+1; dose=1:10"];
  const text = recordingWith([
    { time_s: 0, text: markup },
    { time_s: 25, text: formula },
  ]);
  const page = await opened(await visit(t), text);
  await page.getByRole("button", { name: "Divide at the markers" }).click();
  await openTab(page, "Side by side");
  await page.getByRole("columnheader", { name: markup }).waitFor();
  assert.equal(await page.locator("main img").count(), 0);
  assert.deepEqual(await page.locator("#marker-names option").evaluateAll((all) => all.map(({ value }) => value)), [
    markup,
    formula,
  ]);
  assert.match(String(await saved(page, "Segments as CSV")), /,"'=1\+1; dose=1:10",/);
});

test("a saved result opens with its segments", async (t) => {
  const page = await divided(await visit(t));
  await choice(page, "methoxamine").click();
  const file = await saved(page, "Save result");
  const next = await visit(t);
  await pickFiles(next, textFile("dog.txt", recording), textFile("dog.json", file));
  await choice(next, "nitroprusside").click();
  await shows(next, ZC, alone(STATES.nitroprusside).zc.recommended.value);
});

test("a file of one beat is offered nothing of this", async (t) => {
  const page = await visit(t);
  await pickFiles(page, textFile("milnor.csv", toCsv(milnorBeat("aorta"))));
  await page.getByRole("button", { name: "Zoom in" }).click();
  assert.doesNotMatch(await page.locator("main").innerText(), /segment|trend/i);
});
