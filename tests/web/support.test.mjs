/** The page works in the oldest browsers that its support check admits. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { OLDEST_BROWSERS } from "../../scripts/browsers.mjs";
import { findFiles, root } from "../../scripts/shell.mjs";
import { usePage } from "../support/browser.mjs";
import { builtIns, childrenOf, firstVersion, isTooNew, latest, mdn } from "../support/compatibility.mjs";
import { tour, tourLesson } from "../support/tour.mjs";

const visit = usePage();
const read = (path) => readFileSync(join(root, path), "utf8");
const matches = (text, pattern) => [...new Set(Array.from(text.matchAll(pattern), ([, name]) => name))];
const BUILT_INS = builtIns();

/** Each feature that the check asks for, and a script that takes it away. */
const ASKED_FOR = [
  [mdn.css.properties["container-type"], "CSS.supports = () => false"],
  [mdn.api.DecompressionStream, "delete globalThis.DecompressionStream"],
  [mdn.webassembly["fixed-width-SIMD"], "WebAssembly.validate = () => false"],
];

test("the check turns away every browser that is older than those the page is built for", async (t) => {
  for (const [browser, oldest] of Object.entries(OLDEST_BROWSERS))
    assert.equal(latest(ASKED_FOR.map(([feature]) => firstVersion(feature, browser))), oldest, browser);
  for (const [, removal] of ASKED_FOR) {
    const page = await visit(t);
    await page.addInitScript(removal);
    await page.reload();
    assert.match(await page.locator("body").innerText(), /^Zedc cannot run here/, removal);
  }
});

/** Runs in the browser, before anything else. Workers start from blobs, so each of those gets it too. */
function makeOld(newer) {
  const typedArray = Object.getPrototypeOf(Int8Array);
  const find = (owner) => owner.split(".").reduce((outer, name) => outer?.[name], globalThis);
  const holders = newer.map(({ owner }) => {
    const type = owner === "TypedArray" ? typedArray : find(owner);
    return [type, type?.prototype, owner === "Window" && globalThis].filter(Boolean);
  });
  for (const [i, { name }] of newer.entries())
    for (const holder of holders[i])
      Reflect.deleteProperty(holder, name.startsWith("@@") ? Symbol[name.slice(2)] : name);
  const prelude = `(${makeOld})(${JSON.stringify(newer)});`;
  globalThis.Blob = new Proxy(Blob, {
    construct: (Real, [parts, options]) =>
      new Real(options?.type === "text/javascript" ? [prelude, ...parts] : parts, options),
  });
}

test("everything works without the built-ins that any of them lacks, also in the worker", async (t) => {
  const page = await visit(t);
  await page.addInitScript(`(${makeOld})(${JSON.stringify(BUILT_INS.filter(({ tooNew }) => tooNew))})`);
  await page.reload();
  await tour(page);
  const samples = () => [[].with, new Float64Array().toSorted, Object.groupBy, [].keys().map, AbortSignal.any, [].at];
  for (const place of [page, page.workers().at(-1)])
    assert.deepEqual(await place.evaluate(`(${samples})().map(Boolean)`), [false, false, false, false, false, true]);
  await page.goto(new URL("lesson.html", page.url()).href);
  await tourLesson(page);
});

/** The names that only newer built-ins have. */
const NEWER_NAMES = new Set(BUILT_INS.map(({ name }) => name));
for (const { name, tooNew } of BUILT_INS) if (!tooNew) NEWER_NAMES.delete(name);

/** Calls by such a name, unless the script defines it itself, or asks first as in `a.b&&a.b(`. */
function newerCalls(script) {
  const defined = new Set(matches(script, /\b(\w+)(?::|=[^=]|\([^()]*\)\{)/g));
  const unguarded = script.replace(/\b(\w+\.\w+)&&\1\(/g, "(");
  return matches(unguarded, /(?:\.|new )(\w+)\(/g).filter((name) => NEWER_NAMES.has(name) && !defined.has(name));
}

test("no path of the bundles, with their dependencies, calls a newer built-in", () => {
  assert.deepEqual(newerCalls("a.with(0,1).at(0);b.checkVisibility();c.toSorted&&c.toSorted();new URLPattern()"), [
    "with",
    "checkVisibility",
    "URLPattern",
  ]);
  const app = matches(read("dist/site/index.html"), /<script>(.*?)<\/script>/gs).join(";");
  for (const script of [app, ...["site/zedc-view.js", "site/service-worker.js"].map((name) => read(`dist/${name}`))])
    assert.deepEqual(newerCalls(script), []);
});

test("the page sets no property of an element that an old browser would ignore, such as ariaLabel", () => {
  const ofElements = BUILT_INS.filter(({ owner }) => /^(HTML\w*)?Element$/.test(owner)).map(({ name }) => name);
  const set = matches(findFiles(["web"], /\.ts$/).map(read).join(""), /(?<!this)\.(\w+) = /g);
  assert.ok(set.includes("hidden") && NEWER_NAMES.has("ariaLabel"));
  assert.deepEqual(
    set.filter((name) => ofElements.includes(name) && NEWER_NAMES.has(name)),
    [],
  );
});

const descendants = (node) => childrenOf(node).flatMap((child) => [child, ...descendants(child[1])]);
const CSS_TYPES = descendants(mdn.css.types);
/** A browser that lacks one of these only prints with its own margins and page breaks. */
const OPTIONAL_CSS = ["page", "break-after: avoid"];

/** MDN lists these units by family, which their first two letters give. */
const UNIT_FAMILIES = {
  dv: "viewport_percentage_units_dynamic",
  sv: "viewport_percentage_units_small",
  lv: "viewport_percentage_units_large",
};

function newerCss(css) {
  const { properties, selectors, "at-rules": rules } = mdn.css;
  const declarations = Array.from(css.matchAll(/[{;]\s*([a-z-]+):([^;{}]+)(?=[;}])/g));
  const values = declarations.map(([, , value]) => value).join(" ");
  const used = [
    ...matches(css, /@([a-z-]+)/g).map((name) => [name, rules[name]]),
    ...matches(css.replace(/\{[^{}]*\}/g, "{}"), /:([a-z-]+)/g).map((name) => [name, selectors[name]]),
    ...declarations.flatMap(([, name, value]) => [
      [name, properties[name]],
      ...matches(value, /([a-z-]+)/g).map((word) => [`${name}: ${word}`, properties[name]?.[word]]),
    ]),
    ...matches(values, /([a-z-]+)\(/g).map((name) => [name, CSS_TYPES.find(([type]) => type === name)?.[1]]),
    ...matches(values, /\d([a-z]+)/g).map((unit) => [
      unit,
      mdn.css.types.length[UNIT_FAMILIES[unit.slice(0, 2)] ?? unit],
    ]),
  ];
  return [...new Set(used.filter(([, feature]) => feature?.__compat && isTooNew(feature)).map(([name]) => name))];
}

test("the styles use nothing newer, in style sheets or in scripts", () => {
  assert.deepEqual(
    newerCss("a:has(b):hover{color:color-mix(in srgb,red,blue);height:9dvh;grid-template-rows:subgrid}"),
    ["has", "grid-template-rows: subgrid", "color-mix", "dvh"],
  );
  // Nesting needs no check: esbuild flattens it for these browsers.
  const sheets = [
    ...findFiles(["web"], /\.css$/).map(read),
    read("examples/lesson.html").match(/<style>(.*)<\/style>/s)[1],
  ];
  assert.deepEqual(newerCss(sheets.join("").replace(/\/\*.*?\*\//gs, "")), OPTIONAL_CSS);
  const scripts = findFiles(["web"], /\.ts$/)
    .map(read)
    .join("")
    .replace(/\/\*.*?\*\//gs, "");
  const { selectors } = mdn.css;
  assert.deepEqual(
    matches(scripts, /:([a-z-]+)/g).filter((name) => selectors[name] && isTooNew(selectors[name])),
    [],
  );
});
