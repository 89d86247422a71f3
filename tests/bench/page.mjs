/** The page in Chromium. */
import { join } from "node:path";
import { serve } from "../../scripts/serve.mjs";
import { root } from "../../scripts/shell.mjs";
import { launchChromium, openPage } from "../support/browser.mjs";
import { median, range } from "../support/check.mjs";
import { recordingFile, shown, studyFiles, twoAgainstOne } from "./measure.mjs";

/** Runs in the page: opens the first example as soon as it can be, and notes when its frame is done. */
function openFirstExample() {
  let clicked = false;
  window.drawn = new Promise((resolve) => {
    const watcher = new MutationObserver(() => {
      const example = document.querySelector("[data-example]");
      if (example && !clicked) example.click();
      clicked ||= Boolean(example);
      if (!document.querySelector(".headline b")) return;
      watcher.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() / 1000)));
    });
    watcher.observe(document, { childList: true, subtree: true });
  });
}

/** Runs in the page: from moving a slider, until the frame with its result is done. */
function stepSlider(slider, value) {
  return new Promise((resolve) => {
    const start = performance.now();
    const watcher = new MutationObserver(() => {
      watcher.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - start) / 1000)));
    });
    watcher.observe(document.querySelector(".headline"), { childList: true, subtree: true });
    slider.value = value;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  });
}

/** Runs in the page: from a click on a zoom button, until the recording's chart is painted anew. */
function zoom(button) {
  return new Promise((resolve) => {
    const start = performance.now();
    const pen = button.closest(".card").querySelector('canvas[aria-label^="The recording over time"]').getContext("2d");
    pen.clearRect = (...area) => {
      Reflect.deleteProperty(pen, "clearRect");
      pen.clearRect(...area);
      requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - start) / 1000)));
    };
    button.click();
  });
}

async function each(count, work) {
  const seconds = [];
  for (const i of range(1, count)) seconds.push(await work(i));
  return median(seconds);
}

async function withBrowser(work) {
  const [browser, server] = await Promise.all([launchChromium(), serve(join(root, "dist/site"), 0)]);
  try {
    return await work(browser, server.address);
  } finally {
    await browser.close();
    server.close();
  }
}

/** A window of its own with an empty cache, in which `prepare` runs before the page's scripts. */
async function inNewWindow(browser, address, prepare, work) {
  const { page } = await openPage(browser, "about:blank");
  await page.addInitScript(prepare);
  // A new browser window keeps the cores busy for a while, which is not the page's doing.
  await page.waitForTimeout(2000);
  await page.goto(address);
  return work(page).finally(() => page.context().close());
}

async function secondsToOpen(page, files, shownWhenDone) {
  const start = performance.now();
  await page.locator("input[type=file]").first().setInputFiles(files);
  await shownWhenDone.waitFor({ timeout: 120000 });
  return (performance.now() - start) / 1000;
}

function openRecording(page, seconds) {
  return secondsToOpen(page, recordingFile(seconds), page.getByRole("heading", { name: `${seconds}.csv` }));
}

export function opening() {
  return withBrowser(async (browser, address) => {
    const seconds = await each(5, () =>
      inNewWindow(browser, address, openFirstExample, (page) => page.evaluate(() => window.drawn)),
    );
    return [["Page opened, to the first example drawn", shown(seconds), "", "", "0.5 s", seconds <= 0.5]];
  });
}

export function slider() {
  return withBrowser(async (browser, address) => {
    const { page } = await openPage(browser, address);
    await openRecording(page, 30);
    const lag = page.locator('[type="range"][name="align"]');
    // The cards must have their full height, or fewer of them would be scrolled into sight.
    await page.locator("[data-method]").first().waitFor();
    await lag.scrollIntoViewIfNeeded();
    const step = await each(30, (i) => lag.evaluate(stepSlider, i / 5));
    return [["A lag step on 30 s, until redrawn", shown(step), "", "", "33 ms", step <= 0.033]];
  });
}

export function hourInPage() {
  return withBrowser(async (browser, address) => {
    const { page } = await openPage(browser, address);
    await openRecording(page, 30);
    await page.evaluate(() => {
      window.longest = 50;
      new PerformanceObserver((list) => {
        window.longest = Math.max(window.longest, ...list.getEntries().map(({ duration }) => duration));
      }).observe({ type: "longtask" });
    });
    const hour = await openRecording(page, 3600);
    const zooming = await each(10, () => page.getByLabel("Zoom in").evaluate(zoom));
    const longest = await page.evaluate(() => window.longest / 1000);
    return [
      ["One hour, opened in the page", `${shown(hour)}; no pause over ${shown(longest)}`],
      ["A zoom step on it, until redrawn", shown(zooming)],
    ];
  });
}

export function study() {
  const files = studyFiles();
  const done = `${files.length} of ${files.length} recordings analyzed`;
  return withBrowser(async (browser, address) => {
    const withWorkers = (count) =>
      each(3, () =>
        inNewWindow(
          browser,
          address,
          `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${count} })`,
          (page) => secondsToOpen(page, files, page.getByText(done)),
        ),
      );
    return [
      twoAgainstOne(`The page's study of ${files.length} files of 30 s`, await withWorkers(2), await withWorkers(1)),
    ];
  });
}
