/** The page in Chromium. */
import { join } from "node:path";
import { serve } from "../../scripts/serve.mjs";
import { root } from "../../scripts/shell.mjs";
import { launchChromium, openPage } from "../support/browser.mjs";
import { median, range } from "../support/check.mjs";
import { recordingFile, shown } from "./measure.mjs";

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
    watcher.observe(document.querySelector(".headline"), { childList: true });
    slider.value = value;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  });
}

/** Runs in the page: from a click on a zoom button, until the recording's chart is painted anew. */
function zoom(button) {
  return new Promise((resolve) => {
    const start = performance.now();
    const pen = button.closest(".card").querySelector("canvas").getContext("2d");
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

export async function inBrowser() {
  const [browser, server] = await Promise.all([launchChromium(), serve(join(root, "dist/site"), 0)]);
  const opening = await each(5, async () => {
    const { page } = await openPage(browser, "about:blank");
    await page.addInitScript(openFirstExample);
    // A new browser window keeps the cores busy for a while, which is not the page's doing.
    await page.waitForTimeout(2000);
    await page.goto(server.address);
    return page.evaluate(() => window.drawn).finally(() => page.context().close());
  });
  const { page } = await openPage(browser, server.address);
  async function open(seconds) {
    const path = recordingFile(seconds);
    const start = performance.now();
    await page.locator("input[type=file]").first().setInputFiles(path);
    await page.getByRole("heading", { name: `${seconds}.csv` }).waitFor();
    return (performance.now() - start) / 1000;
  }
  await open(30);
  const slider = page.locator('[type="range"][name="align"]');
  await slider.scrollIntoViewIfNeeded();
  const step = await each(30, (i) => slider.evaluate(stepSlider, i / 5));
  await page.evaluate(() => {
    scrollTo(0, 0);
    window.longest = 50;
    new PerformanceObserver((list) => {
      window.longest = Math.max(window.longest, ...list.getEntries().map(({ duration }) => duration));
    }).observe({ type: "longtask" });
  });
  const hour = await open(3600);
  const zooming = await each(10, () => page.getByLabel("Zoom in").evaluate(zoom));
  const longest = await page.evaluate(() => window.longest / 1000);
  await browser.close();
  server.close();
  return [
    ["A slider step on 30 s, until redrawn", shown(step), "", "", "50 ms", step <= 0.05],
    ["Page opened, to the first example drawn", shown(opening), "", "", "0.5 s", opening <= 0.5],
    ["One hour, opened in the page", `${shown(hour)}; no pause over ${shown(longest)}`],
    ["A zoom step on it, until redrawn", shown(zooming)],
  ];
}
