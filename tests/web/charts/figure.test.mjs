/** Charts saved as SVG and PNG, and the report's plots. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { root } from "../../../scripts/shell.mjs";
import { openTab, pickFiles, saved, savedFigure, textFile, usePage } from "../../support/browser.mjs";
import { close, near } from "../../support/check.mjs";
import { MILNOR } from "../../support/milnor.mjs";
import { toCsv, windkesselRecord } from "../../support/synthetic.mjs";

const visit = usePage();
const MM_A_POINT = 25.4 / 72;
const onDisk = (name) => pathToFileURL(join(root, "dist/site", name)).href;

async function withExample(t, example, options) {
  const page = await visit(t, options);
  await page.goto(onDisk("zedc.html"));
  await page.locator(`[data-example="${example}"]`).click();
  return page;
}

/** Runs in the page. Marks are the paths with an arc, which start at their right edge. */
function readSvg(text) {
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  const all = (selector) => [...svg.querySelectorAll(selector)];
  const numbers = (element, name) => (element.getAttribute(name)?.match(/-?[\d.]+/g) ?? []).map(Number);
  return {
    tags: [...new Set(all("*").map(({ tagName }) => tagName))],
    size: [svg.getAttribute("width"), svg.getAttribute("height")],
    unitsWide: numbers(svg, "viewBox")[2],
    texts: all("text").map(({ textContent }) => textContent),
    fontSizes: [...new Set(all("text").map((each) => Number(each.getAttribute("font-size"))))],
    levels: all('path[stroke="#e6eaef"]')
      .map((line) => numbers(line, "d"))
      .flatMap(([x1, y1, x2, y2]) => (y1 === y2 && x2 - x1 > 50 ? y1 : [])),
    marks: all('path[d*="A"]').map((mark) => numbers(mark, "d").slice(0, 2)),
  };
}

async function savedSvg(page, title, fields) {
  return page.evaluate(readSvg, String(await savedFigure(page, title, "SVG", fields)));
}

/** Runs in the page: the share of the inked pixels of either picture that the other does not have. */
async function mismatch(sources) {
  const images = sources.map((src) => Object.assign(new Image(), { src }));
  await Promise.all(images.map((image) => image.decode()));
  const { width, height } = images[0];
  const [first, second] = images.map((image) => {
    const pen = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
    pen.drawImage(image, 0, 0, width, height);
    return pen.getImageData(0, 0, width, height).data;
  });
  let [inked, differing] = [0, 0];
  for (let i = 0; i < first.length; i++) {
    inked += Math.min(first[i], second[i]) < 200;
    differing += Math.abs(first[i] - second[i]) > 128;
  }
  return differing / inked;
}

test("an SVG has the chosen size, font and ranges, and its points stand at their values", async (t) => {
  const page = await withExample(t, "milnor-aorta", { colorScheme: "dark" });
  const fields = { Width: 120, Height: 70, "Font size": 9, "(Hz), from": 2, "(Hz), to": 7 };
  const svg = await savedSvg(page, "Modulus", { ...fields, "mL), from": "0,01", "mL), to": 0.1 });
  assert.deepEqual(svg.size, ["120mm", "70mm"]);
  assert.equal(svg.fontSizes.length, 1);
  close((svg.fontSizes[0] * 120) / svg.unitsWide, 9 * MM_A_POINT, 1e-4);
  assert.deepEqual(svg.tags.sort(), ["clipPath", "defs", "g", "path", "rect", "text", "title"]);
  assert.ok(svg.texts.includes("Modulus (mmHg·s/mL)"));
  assert.deepEqual(
    svg.texts.filter((text) => /^[\d.]+$/.test(text)),
    ["2", "3", "4", "5", "6", "7", "0.01", "0.02", "0.05", "0.1"],
  );

  // The axis is logarithmic, and one decade long. Harmonics 2 to 5 lie between 2 and 7 Hz.
  const [top, bottom] = [Math.min(...svg.levels), Math.max(...svg.levels)];
  const moduli = svg.marks
    .filter(([, y]) => y > top)
    .sort(([a], [b]) => a - b)
    .map(([, y]) => 0.01 * 10 ** ((bottom - y) / (bottom - top)));
  assert.equal(moduli.length, 4);
  for (const [i, modulus] of moduli.entries())
    close(modulus, MILNOR.aorta.pressure[i + 2] / MILNOR.aorta.flow[i + 2], 0.001, `harmonic ${i + 2}`);
});

test("the size goes on to every chart, and a range to the same chart of another recording", async (t) => {
  const page = await withExample(t, "milnor-aorta");
  await savedFigure(page, "The average beat", "SVG", { Width: 100, Height: 60, "Pressure (mmHg), to": 300 });
  const loop = await savedSvg(page, "The pressure-flow loop");
  assert.deepEqual(loop.size, ["100mm", "60mm"]);
  assert.ok(loop.texts.includes("80"), String(loop.texts));
  await page.getByLabel("Open an example").selectOption("mouse");
  await page.getByText(/true Zc is/).waitFor();
  assert.ok((await savedSvg(page, "The average beat")).texts.includes("300"));
});

test("a PNG has the pixels of its size, and states its resolution", async (t) => {
  const page = await withExample(t, "milnor-aorta");
  const png = await savedFigure(page, "Modulus", "PNG", { Width: 127, Height: 50.8, "PNG (dpi)": 300 });
  assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [5 * 300, 2 * 300]);
  const at = png.indexOf("pHYs");
  assert.ok(at < png.indexOf("IDAT"));
  assert.deepEqual([png.readUInt32BE(at + 4), png.readUInt32BE(at + 8), png[at + 12]], [11811, 11811, 1]);
  // A gzip file ends with the same checksum, and the length.
  const packed = gzipSync(png.subarray(at, at + 13));
  assert.equal(png.readUInt32BE(at + 13), packed.readUInt32LE(packed.length - 8));
});

test("every chart of a recording looks the same as SVG and as PNG", async (t) => {
  const page = await withExample(t, "ventilated");
  await savedFigure(page, "Modulus", "PNG", { "PNG (dpi)": 300 });
  const dialog = page.getByRole("dialog");
  let count = 0;
  for (const view of ["Impedance", "Waves", "Energy", "Wavelet", "Pressure alone"]) {
    await openTab(page, view);
    if (view === "Pressure alone") {
      await page.getByText("The Gaussians and the triangle in detail").click();
      await page.getByRole("button", { name: "Save figure: The residual of the fit" }).waitFor();
    }
    for (const tool of await page.getByRole("button", { name: "Save figure" }).all()) {
      await tool.click();
      const title = await dialog.getByRole("heading").textContent();
      const [png, svg] = [await saved(page, "Save PNG"), await saved(page, "Save SVG")];
      await page.keyboard.press("Escape");
      assert.doesNotMatch(String(svg), /<image|NaN|undefined|"#\w{8}"|transparent|dominant-baseline/, title);
      const share = await page.evaluate(mismatch, [
        `data:image/png;base64,${png.toString("base64")}`,
        `data:image/svg+xml;base64,${svg.toString("base64")}`,
      ]);
      assert.ok(share < 0.1, `${title}: ${share} of the ink differs`);
      count++;
    }
  }
  assert.ok(count >= 25, `${count} charts`);
});

test("a missing point leaves no broken path", async (t) => {
  const page = await withExample(t, "dogs");
  await openTab(page, "Spectra");
  const svg = String(await savedFigure(page, "Mean phase of Γ", "SVG"));
  assert.match(svg, />nitroprusside</);
  assert.doesNotMatch(svg, /NaN/);
});

test("a user's text stays text in a well-formed SVG", async (t) => {
  const page = await visit(t);
  const files = [1, 2, 3, 4].map((seed) =>
    textFile(`${seed}.csv`, toCsv(windkesselRecord({ seed, noise: 40 }).columns)),
  );
  await pickFiles(page, ...files);
  await page.getByText("4 of 4").waitFor();
  const [markup, unwritable] = ["<b>&nbsp;\"']]>", "a\u0001b\uffffc"];
  for (const [i, group] of [markup, markup, unwritable, unwritable].entries()) {
    await page.getByLabel(`Group of ${i + 1}.csv`).fill(group);
    await page.keyboard.press("Tab");
  }
  await page.locator('[data-test="effects"]').getByText(unwritable).waitFor();
  const { tags, texts } = await savedSvg(page, "Comparison");
  assert.ok(!tags.includes("parsererror") && !tags.includes("b"), String(tags));
  assert.ok(texts.includes(markup) && texts.includes("a b c"), String(texts));
});

test("a size or range that cannot be drawn is refused with the cure, and nothing can be saved", async (t) => {
  const page = await withExample(t, "milnor-aorta", { viewport: { width: 360, height: 640 } });
  await page.getByRole("button", { name: "Save figure: Modulus" }).click();
  const dialog = page.getByRole("dialog");
  const save = dialog.getByRole("button", { name: "Save SVG" });
  for (const [label, text, message] of [
    ["Width", "wide", /Width \(mm\): type a number/],
    ["Width", "4000", /from 30 to 400 mm/],
    ["Font size", "30", /30 pt needs at least 135 mm/],
    ["mL), from", "0", /logarithmic axis must stay above 0/],
    ["mL), from", "50", /must end above its start/],
    ["(Hz), to", "-5", /must end above its start/],
  ]) {
    await dialog.getByLabel(label).fill(text);
    assert.match(await dialog.getByRole("alert").textContent(), message);
    assert.ok(await save.isDisabled());
    await dialog.getByLabel(label).fill("");
    assert.ok(await save.isEnabled());
  }
  await page.evaluate(axe.source);
  assert.deepEqual((await page.evaluate(() => window.axe.run("dialog[open]"))).violations, []);
  near(await dialog.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth), 0, 0, "overflow");
});

test("an embedded view saves figures too, also with its settings hidden", async (t) => {
  const page = await visit(t);
  await page.goto(`${onDisk("embed.html")}?view=loop&controls=export`);
  const { size, texts } = await savedSvg(page, "The pressure-flow loop", { Width: 90 });
  assert.deepEqual([size[0], texts.includes("Flow (mL/s)")], ["90mm", true]);
});

test("the printed report holds no bitmap", async (t) => {
  const page = await withExample(t, "ventilated");
  await openTab(page, "Report");
  await page.getByLabel("Appendix").check();
  assert.ok((await page.locator(".sheet svg").count()) >= 8);
  assert.doesNotMatch((await page.pdf()).toString("latin1"), /\/Subtype\s*\/Image/);
});

test("a lower lane, saved alone, names its bands of segments", async (t) => {
  const page = await withExample(t, "dog-drugs");
  await openTab(page, "Segments and trends");
  await openTab(page, "Over time");
  const svg = String(await savedFigure(page, "Stroke volume over time", "SVG"));
  for (const name of ["control", "methoxamine", "nitroprusside"]) assert.ok(svg.includes(`>${name}<`), name);
});
