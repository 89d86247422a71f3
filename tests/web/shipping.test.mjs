import assert from "node:assert/strict";
import { cpSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { findChromium, findFirefox } from "../../scripts/needs.mjs";
import { serve } from "../../scripts/serve.mjs";
import { root } from "../../scripts/shell.mjs";
import { launchChromium, openPage, saved, shows } from "../support/browser.mjs";
import { close, temporaryFolder } from "../support/check.mjs";

const single = join(root, "dist/site/zedc.html");
let chromium;
before(async () => {
  chromium = await launchChromium();
});
after(() => chromium.close());

for (const [browser, options] of Object.entries({
  chrome: { executablePath: findChromium(), args: ["--no-sandbox", "--disable-quic"] },
  firefox: { executablePath: findFirefox() },
}))
  test(`zedc.html runs every analysis from disk, and makes no request: ${browser}`, async (t) => {
    assert.ok(statSync(single).size < 1.5e6);
    const running = await puppeteer.launch({ browser, ...options });
    t.after(() => running.close());
    const page = await running.newPage();
    const strays = [];
    page.on("request", (request) => /^(blob|data):|zedc\.html$/.test(request.url()) || strays.push(request.url()));
    page.on("pageerror", (error) => strays.push(error.message));
    await page.goto(pathToFileURL(single).href);
    const click = async (selector) => (await page.waitForSelector(selector)).click();
    const number = async (path) =>
      Number(await (await page.waitForSelector(`[data-quantity="${path}"] b`)).evaluate((b) => b.textContent));
    await click('[data-example="ventilated"]');
    await number("zc.recommended.value");
    const truth = Number((await page.$eval(".headline", (card) => card.textContent)).match(/true Zc is (\d+\.\d+)/)[1]);
    for (const domain of ["frequency", "time"]) close(await number(`zc.${domain}_domain.mean`), truth, 0.15);
    await click('[role="tab"][id$="-wavelet"]');
    close(await number("wavelet.surface_zc"), truth, 0.15);
    await click('[role="tab"][id$="-pressure"]');
    await click("::-p-text(The Gaussians and the triangle in detail)");
    assert.ok((await number("mgd.zc_normalized")) > 0);
    await click('[role="tab"][id$="-help"]');
    await click(".help .card > button");
    assert.equal(
      await (await page.waitForSelector('.help [role="status"] b')).evaluate((b) => b.textContent),
      "All 7 values agree.",
    );
    assert.match(await page.$eval(".manual", (text) => text.textContent), /Open a recording/);
    assert.deepEqual(strays, []);
  });

test("the single file's policy stops a request, and an old browser gets a plain message", async (t) => {
  const server = await serve(join(root, "dist/site"), 0);
  t.after(server.close);
  const { page } = await openPage(chromium, pathToFileURL(single).href);
  assert.equal(
    await page.evaluate(
      (address) =>
        fetch(address, { mode: "no-cors" }).then(
          () => "sent",
          () => "stopped",
        ),
      server.address,
    ),
    "stopped",
  );
  assert.ok(await page.getByText("Zedc cannot run here").isHidden());
  await page.addInitScript(() => Reflect.deleteProperty(globalThis, "WebAssembly"));
  await page.reload();
  assert.match(await page.locator("body").innerText(), /^Zedc cannot run here.*another one\.$/s);
});

test("the hosted page runs under a sub-path, takes up a new release, and runs on without its server", async (t) => {
  const folder = join(temporaryFolder(), "www/lab/zedc");
  cpSync(join(root, "dist/site"), folder, { recursive: true });
  const server = await serve(join(folder, "../.."), 0);
  t.after(server.close);
  const { page, errors } = await openPage(chromium, `${server.address}lab/zedc/`);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const { installabilityErrors } = await (await page.context().newCDPSession(page)).send(
    "Page.getInstallabilityErrors",
  );
  assert.deepEqual(
    installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"),
    [],
  );
  assert.deepEqual(await saved(page, "Download for offline use", "link"), readFileSync(single));

  const edit = (name, from, to) =>
    writeFileSync(join(folder, name), readFileSync(join(folder, name), "utf8").replace(from, to));
  edit("index.html", "<title>", "<title>Next ");
  edit("service-worker.js", /[\w+/]{43}=/, "next");
  await page.reload();
  await page.getByText("A new version of Zedc is ready").waitFor();
  assert.doesNotMatch(await page.title(), /Next/);
  await page.evaluate(async () => {
    const { active } = await navigator.serviceWorker.ready;
    if (active.state !== "activated") await new Promise((resolve) => active.addEventListener("statechange", resolve));
  });
  assert.deepEqual(errors, []);

  server.close();
  await page.reload();
  assert.match(await page.title(), /Next/);
  assert.equal((await page.evaluate(() => caches.keys())).length, 1);
  await page.locator('[data-example="milnor-aorta"]').click();
  await shows(page, "impedance.resistance", 85 / 110);
});
