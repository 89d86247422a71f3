/** Every built page has a strict content security policy, which its own work never breaks. */
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/serve.mjs";
import { root } from "../../scripts/shell.mjs";
import { launchChromium, openPage, shows } from "../support/browser.mjs";
import { temporaryFolder } from "../support/temporary.mjs";
import { tour, tourLesson } from "../support/tour.mjs";

const site = join(temporaryFolder(), "site");
let browser;
let server;
before(async () => {
  cpSync(join(root, "dist/site"), site, { recursive: true });
  cpSync(join(root, "examples/milnor-pulmonary.csv"), join(site, "own.csv"));
  [browser, server] = await Promise.all([launchChromium(), serve(site, 0)]);
});
after(async () => {
  await browser?.close();
  server?.close();
});

/** What each page may reach, besides its own scripts and styles by their hashes. */
const COMMON = "default-src 'none'; script-src 'wasm-unsafe-eval'; style-src";
const CLOSED = "base-uri 'none'; form-action 'none'";
const SEALED = `${COMMON}; worker-src blob:; img-src data:; ${CLOSED}`;
const POLICIES = {
  "embed.html": `${SEALED}; connect-src * data: blob:`,
  "index.html": `${COMMON}; worker-src blob: 'self'; img-src data: 'self'; ${CLOSED}; manifest-src 'self'`,
  "lesson.html": SEALED,
  "zedc.html": SEALED,
};

test("every page has its policy before any script or style", () => {
  const policyOf = (name) =>
    readFileSync(join(site, name), "utf8")
      .split(/<(script|style|link)/)[0]
      .match(/"Content-Security-Policy" content="([^"]*)"/)?.[1]
      .replace(/ 'sha256-[^']+'/g, "");
  const pages = readdirSync(site).filter((name) => name.endsWith(".html"));
  assert.deepEqual(Object.fromEntries(pages.map((name) => [name, policyOf(name)])), POLICIES);
});

/** Uses a page without a violation, and then shows that a foreign script and style would have been one. */
async function use(t, address, work) {
  const { page, errors } = await openPage(browser, "about:blank");
  t.after(() => page.context().close());
  await page.addInitScript(() => {
    window.violations = [];
    addEventListener("securitypolicyviolation", (event) => window.violations.push(event.effectiveDirective), true);
  });
  await page.goto(address);
  await work(page);
  assert.deepEqual([await page.evaluate(() => window.violations), errors], [[], []]);
  const foreign = await page.evaluate(async () => {
    for (const [tag, textContent] of Object.entries({ script: "window.ran = true", style: "body { opacity: 0 }" })) {
      document.body.append(Object.assign(document.createElement(tag), { textContent }));
      await new Promise((heard) => addEventListener("securitypolicyviolation", heard));
    }
    return [window.ran, getComputedStyle(document.body).opacity, ...window.violations];
  });
  assert.deepEqual(foreign, [undefined, "1", "script-src-elem", "style-src-elem"]);
}

const onDisk = (name) => pathToFileURL(join(site, name)).href;

test("index.html, with its service worker", (t) =>
  use(t, server.address, async (page) => {
    await tour(page);
    assert.equal(await page.evaluate(async () => (await navigator.serviceWorker.ready).scope), server.address);
  }));

test("zedc.html from disk", (t) => use(t, onDisk("zedc.html"), tour));

test("index.html from disk", (t) =>
  use(t, onDisk("index.html"), async (page) => {
    await page.locator('[data-example="milnor-aorta"]').click();
    await shows(page, "impedance.resistance", 85 / 110);
  }));

test("lesson.html, hosted and from disk", async (t) => {
  for (const address of [`${server.address}lesson.html`, onDisk("lesson.html")]) await use(t, address, tourLesson);
});

test("embed.html, with a recording from an address, and from disk with its report", async (t) => {
  await use(t, `${server.address}embed.html?src=own.csv`, (page) => shows(page, "impedance.resistance", 12 / 110));
  await use(t, `${onDisk("embed.html")}?view=report`, (page) => page.locator(".report svg").first().waitFor());
});
