/** Tabs have addresses, so that Back and Forward stay in the page. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root } from "../../scripts/shell.mjs";
import { openTab, pickFiles, textFile, usePage } from "../support/browser.mjs";
import { milnorBeat } from "../support/milnor.mjs";
import { toCsv } from "../support/synthetic.mjs";

const visit = usePage();
const onDisk = (name) => pathToFileURL(join(root, "dist/site", name)).href;

async function isAt(page, hash, ...tabs) {
  await page.waitForFunction((wanted) => location.hash === wanted, hash);
  assert.deepEqual(await page.getByRole("tab", { selected: true }).allTextContents(), tabs);
}

for (const fromDisk of [false, true])
  test(`Back and Forward retrace the tabs and keep the work, ${fromDisk ? "from a file" : "hosted"}`, async (t) => {
    const page = await visit(t);
    if (fromDisk) await page.goto(onDisk("zedc.html"));
    await pickFiles(page, textFile("patient 7.csv", toCsv(milnorBeat("aorta"))));
    await isAt(page, "#/analysis/impedance", "Analysis", "Impedance");
    await openTab(page, "Waves");
    await openTab(page, "Waves");
    await openTab(page, "Help");
    await page.locator('[data-page="limits"]').click();
    await isAt(page, "#/help/limits", "Help");

    await page.goBack();
    await isAt(page, "#/help/first-analysis", "Help");
    await page.locator('[data-page="first-analysis"][aria-current="true"]').waitFor();
    await page.goBack();
    await isAt(page, "#/analysis/waves", "Analysis", "Waves");
    await page.goBack();
    await isAt(page, "#/analysis/impedance", "Analysis", "Impedance");
    assert.ok(await page.getByRole("heading", { name: "patient 7.csv" }).isVisible());
    for (let i = 0; i < 3; i++) await page.goForward();
    await isAt(page, "#/help/limits", "Help");
  });

test("a link goes as far as it can without a recording", async (t) => {
  const page = await visit(t);
  async function follow(hash) {
    await page.goto("about:blank");
    await page.goto(`${onDisk("zedc.html")}?from=course${hash}`);
  }
  await follow("#/lab");
  await page.locator('[data-quantity="lab.truth"]').waitFor();
  await follow("#/help/input:damage");
  await page.locator('[data-page="input"][aria-current="true"]').waitFor();
  await follow('#/help/no"such:page]');
  await page.locator('[data-page="first-analysis"][aria-current="true"]').waitFor();
  for (const hash of ["#/analysis/waves", "#/constructor", "#nonsense"]) {
    await follow(hash);
    await isAt(page, "#/analysis", "Analysis");
    assert.ok(await page.getByRole("button", { name: "Choose a file" }).isVisible());
    assert.equal(new URL(page.url()).search, "?from=course");
  }
});

test("an embedded view leaves its host's address and history alone", async (t) => {
  const page = await visit(t);
  await page.goto(`${onDisk("embed.html")}?view=energy&controls=views#/lab`);
  const place = () => page.evaluate(() => [location.href, history.length]);
  const before = await place();
  await page.getByRole("tab", { name: "Energy", selected: true }).waitFor();
  await openTab(page, "Waves");
  assert.deepEqual(await place(), before);
});
