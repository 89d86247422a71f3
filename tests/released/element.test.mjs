/** Pages that embed a release keep working. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { saved, usePage } from "../support/browser.mjs";
import { RELEASED } from "./surface.mjs";

const visit = usePage();
const namesOf = (group) => RELEASED.element.filter(([own]) => own === group).map(([, name]) => name);
const lost = (names, offered) => names.filter((name) => !offered.includes(name));

test("the released attributes are observed, and are parameters of embed.html", async (t) => {
  const page = await visit(t);
  const names = namesOf("attributes");
  await page.goto(`${page.url()}embed.html?${names.map((name) => `${name}=x`).join("&")}`);
  for (const offered of await page
    .locator("zedc-view")
    .evaluate((view) => [view.constructor.observedAttributes, view.getAttributeNames()]))
    assert.deepEqual(lost(names, offered), []);
});

test("their released values are offered, and both events reach the page", async (t) => {
  const page = await visit(t);
  await page.goto(`${page.url()}embed.html`);
  const heard = (event, attributes) =>
    page.evaluate(
      ([name, given]) => {
        const view = document.createElement("zedc-view");
        for (const entry of Object.entries(given)) view.setAttribute(...entry);
        document.body.replaceChildren(view);
        return new Promise((resolve) =>
          document.addEventListener(name, ({ detail }) => resolve({ ...detail, kept: detail === view.result })),
        );
      },
      [event, attributes],
    );
  for (const attribute of new Set(RELEASED.element.map(([group]) => group).filter((group) => group !== "attributes"))) {
    const { code, message } = await heard("zedc-error", {
      view: attribute === "example" ? "beat" : "lab",
      [attribute]: "?",
    });
    assert.equal(code, "bad_attribute");
    assert.deepEqual(lost(namesOf(attribute), message.split(/[\s,.]+/)), [], attribute);
  }
  const { kept, summary } = await heard("zedc-result", { view: "summary", settings: '{"align": "off"}' });
  assert.deepEqual([kept, Math.round(summary.mean_pressure)], [true, 85]); // Table A1 of Qureshi 2018
});

test("the page's table of values has its released columns", async (t) => {
  const page = await visit(t);
  await page.locator('[data-example="milnor-aorta"]').click();
  assert.match(String(await saved(page, "Values as CSV")), /^\uFEFF?key,quantity,value,unit,note\b/);
});
