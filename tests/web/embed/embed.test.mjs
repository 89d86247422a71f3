import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { serve } from "../../../scripts/serve.mjs";
import { root } from "../../../scripts/shell.mjs";
import {
  coloredPixels,
  launchChromium,
  openPage,
  openTab,
  pickFiles,
  shows,
  textFile,
} from "../../support/browser.mjs";
import { close, temporaryFile, temporaryFolder } from "../../support/check.mjs";

const pulmonary = readFileSync(join(root, "examples/milnor-pulmonary.csv"));
let browser;
let site;
let course;
before(async () => {
  [browser, site, course] = await Promise.all([
    launchChromium(),
    serve(join(root, "dist/site"), 0),
    serve(temporaryFolder(), 0),
  ]);
});
after(async () => {
  await browser.close();
  site.close();
  course.close();
});

let pages = 0;
/** The course's page and Zedc come from two ports, and so from two origins. */
function openCourse(html) {
  temporaryFile(
    `${++pages}.html`,
    html.startsWith("<!") ? html : `<!doctype html><link rel="icon" href="data:,">${html}`,
  );
  return openPage(browser, `${course.address}${pages}.html`);
}
const script = () => `<script src="${site.address}zedc-view.js"></script>`;

test("the lesson runs with its script from a second port", async () => {
  const lesson = readFileSync(join(root, "examples/lesson.html"), "utf8");
  const { page, errors } = await openCourse(lesson.replace("../dist/site/", site.address));
  await page.waitForFunction(() => [...document.querySelectorAll("zedc-view")].every((view) => view.result));
  await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
  assert.equal(await page.locator("#ratio").textContent(), "21"); // 0.773 / 0.0371, from Table A1 of Qureshi 2018
  for (const view of await page.locator("zedc-view").all())
    assert.ok((await coloredPixels(view.locator("canvas:visible").first())) > 200, await view.getAttribute("view"));
  assert.deepEqual(
    await page.locator("input:visible, select:visible").evaluateAll((all) => all.map((each) => each.name)),
    ["area", "stiffness", "resistance", "heart_rate"],
  );
  const truth = page.locator('[data-quantity="lab.truth"] b');
  const before = await truth.innerText();
  await page.getByLabel("Stiffness").fill("4");
  await truth.filter({ hasNotText: before }).waitFor();
  close(Number(await truth.innerText()), 2 * before, 0.01);
  assert.deepEqual(errors, []);
});

test("views keep apart from each other and from the host's styles, and follow their attributes", async () => {
  temporaryFile("own.csv", pulmonary);
  const { page } =
    await openCourse(`<style>* { color: red; font-size: 40px; letter-spacing: 9px; --ink: #00ff00 } h2 { display: none }</style>
    <p class="card">Host</p>${script()}<script>document.addEventListener("zedc-error", (event) => { document.title = event.detail.code })</script>
    <zedc-view id="a" view="summary" units="cgs"></zedc-view><zedc-view id="b" view="summary" src="own.csv"></zedc-view>`);
  await shows(page.locator("#a"), "impedance.resistance", (1333.22 * 85) / 110);
  await shows(page.locator("#b"), "impedance.resistance", 12 / 110);
  const style = (selector, ...names) =>
    page.locator(selector).evaluate((element, keys) => keys.map((key) => getComputedStyle(element)[key]), names);
  assert.deepEqual(await style("#a h2", "color", "fontSize", "letterSpacing", "display"), [
    "rgb(22, 33, 44)",
    "16px",
    "normal",
    "block",
  ]);
  assert.deepEqual(await style("body > .card", "paddingLeft"), ["0px"]);
  await page.locator("#a").evaluate((view) => view.setAttribute("example", "cat"));
  await page.getByText('"cat" is not a known example').waitFor();
  assert.equal(await page.title(), "bad_attribute");
  await page.locator("#b").evaluate((view) => view.setAttribute("src", "absent.csv"));
  await page.getByText("could not be loaded (status 404)").waitFor();
});

test("the copied code works as a tag and as a sandboxed frame, and is not offered for a user's file", async () => {
  const { page: app } = await openPage(browser, site.address);
  const copied = async () => {
    await app.getByRole("button", { name: "Copy embed code" }).click();
    const code = await app.locator("dialog[open] pre").allTextContents();
    await app.keyboard.press("Escape");
    return code.join("");
  };
  await app.locator('[data-example="milnor-pulmonary"]').click();
  await openTab(app, "Energy");
  const example = await openCourse(await copied());
  for (const place of [example.page, example.page.frameLocator('[sandbox="allow-scripts"]')])
    await shows(place, "energy.steady_power", 12 * 110 * 0.133322);
  assert.deepEqual(example.errors, []);

  await pickFiles(app, textFile("patient.csv", pulmonary));
  await app.getByRole("heading", { name: "patient.csv" }).waitFor();
  assert.equal(await app.getByRole("button", { name: "Copy embed code" }).count(), 0);
  await openTab(app, "Lab");
  await app.getByLabel("Stiffness").fill("2");
  const lab = await openCourse(await copied());
  await lab.page.frameLocator("iframe").getByText("× 2", { exact: true }).waitFor();
  await app.locator('[name="preset"]').selectOption("own");
  assert.doesNotMatch(await copied(), /patient|own|perturb/);
});
