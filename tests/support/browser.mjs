import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { findChromium } from "../../scripts/needs.mjs";
import { serve } from "../../scripts/serve.mjs";
import { root } from "../../scripts/shell.mjs";

export function launchChromium() {
  return chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });
}

/** A page that collects its errors, and every request that leaves it. */
export async function openPage(browser, address, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 900 }, ...options });
  const page = await context.newPage();
  const errors = [];
  const requests = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  page.setDefaultTimeout(30000);
  await page.goto(address);
  return { page, errors, requests };
}

/** Clicks a button that saves a file, also one in the Save menu, and gives that file. */
export async function saved(page, name, role = "button") {
  const control = page.getByRole(role, { name });
  const menu = page.locator(".menu:visible", { has: page.getByRole(role, { name, includeHidden: true }) });
  await control.or(menu).first().waitFor();
  if ((await control.count()) === 0) await menu.getByRole("button", { expanded: false }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), control.first().click()]);
  return readFileSync(await download.path());
}

/** Saves a chart as "SVG" or "PNG", after typing into the dialog's fields, given by their labels. */
export async function savedFigure(page, title, format, fields = {}) {
  await page
    .getByRole("button", { name: `Save figure: ${title}` })
    .first()
    .click();
  const dialog = page.getByRole("dialog");
  for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label).fill(String(value));
  const file = await saved(page, `Save ${format}`);
  await dialog.getByRole("button", { name: "Close" }).click();
  return file;
}

export const openTab = (page, name) => page.getByRole("tab", { name, exact: true }).click();

export function textFile(name, content) {
  return { name, mimeType: "text/plain", buffer: Buffer.from(content) };
}

/** How many pixels of a chart have a strong color, which axes and text do not. */
export function coloredPixels(canvas) {
  return canvas.evaluate(async (element) => {
    // Charts that are out of sight are drawn a little later.
    for (let i = 0; i < 200 && !element.style.width; i++) await new Promise((resolve) => setTimeout(resolve, 50));
    const { data } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    let count = 0;
    for (let i = 0; i < data.length; i += 4)
      count +=
        data[i + 3] > 200 &&
        Math.max(data[i], data[i + 1], data[i + 2]) - Math.min(data[i], data[i + 1], data[i + 2]) > 80;
    return count;
  });
}

/** Serves the built page to Chromium for the tests of one file. `visit` fails its test on any console error. */
export function usePage() {
  let browser;
  let server;
  before(async () => {
    [browser, server] = await Promise.all([launchChromium(), serve(join(root, "dist/site"), 0)]);
  });
  after(async () => {
    await browser?.close();
    server?.close();
  });
  return async function visit(t, options) {
    const { page, errors } = await openPage(browser, server.address, options);
    t.after(async () => {
      await page.context().close();
      assert.deepEqual(errors, []);
    });
    return page;
  };
}

export async function pickFiles(page, ...files) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page
      .getByRole("button", { name: /^(Choose a file|Open file)$/ })
      .first()
      .click(),
  ]);
  await chooser.setFiles(files);
}

/** Waits until the page shows this value of a quantity, to the three digits that it prints. */
export async function shows(page, path, value) {
  const pattern = new RegExp(
    `^${String(Math.abs(value) >= 1000 ? Number(value.toPrecision(3)) : value.toPrecision(3))
      .replace("-", "−")
      .replace(".", "\\.")}$`,
  );
  await page.locator(`[data-quantity="${path}"]:visible b`).filter({ hasText: pattern }).first().waitFor();
}

/** Chromium writes one such object for each page, uncompressed. */
export const pagesIn = (pdf) => pdf.toString("latin1").match(/\/Type \/Page\b/g).length;
