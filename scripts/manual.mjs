/** Packs the manual for the page's Help. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Marked } from "marked";
import { notices } from "./notices.mjs";
import { root } from "./shell.mjs";

/** Those for users of the page, in reading order. */
const PAGES = [
  "first-analysis",
  "input",
  "beats",
  "verdict",
  "impedance",
  "recommended",
  "flush",
  "waves",
  "energy",
  "wavelet",
  "pressure-only",
  "clinic",
  "tracing",
  "envelope",
  "segments",
  "trends",
  "study",
  "statistics",
  "figures",
  "report",
  "virtual-artery",
  "validation",
  "limits",
  "embedding",
  "dictionary",
  "development",
];

/**
 * @param {string} name
 * @returns {string}
 */
function templateOf(name) {
  const source = readFileSync(join(root, `docs/${name}.md`), "utf8").replace(/<!--.*?-->/g, "");
  const marked = new Marked({
    renderer: {
      // The page has its own h1.
      heading({ depth, text, tokens }) {
        const id = text
          .toLowerCase()
          .replace(/[^\w ]/g, "")
          .replaceAll(" ", "-");
        return `<h${depth + 1} id="${id}">${this.parser.parseInline(tokens)}</h${depth + 1}>`;
      },
      link({ href, tokens }) {
        const target = href.replace(".md", "").replace(/^#/, `${name}#`);
        const label = this.parser.parseInline(tokens);
        return PAGES.includes(target.split("#")[0] ?? "") ? `<a href="#" data-open="${target}">${label}</a>` : label;
      },
    },
  });
  const html = marked
    .parse(source, { async: false })
    .replaceAll("<table>", '<div class="scroller" tabindex="0"><table>')
    .replaceAll("</table>", "</table></div>");
  return `<template data-page="${name}" title="${source.match(/^# (.*)/)?.[1]}">${html}</template>`;
}

/** @returns {string} one element that holds the pages gzipped, which keeps the single file small */
export function packedManual() {
  const licences = notices().replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const pages = `${PAGES.map(templateOf).join("\n")}\n<template data-page="licences" title="Licences"><h2>Licences</h2><pre>${licences}</pre></template>`;
  return `<template id="manual">${gzipSync(pages, { level: 9 }).toString("base64")}</template>`;
}
