/** What the validation tables share. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../shell.mjs";

const data = join(root, "../shared/data");

/** Public recordings lie beside the project, where they are present at all. */
export const hasPublicData = existsSync(data);

/**
 * @param {string} name
 * @returns {Buffer}
 */
export function publicFile(name) {
  return readFileSync(join(data, name));
}

/**
 * @param {...string} folders
 * @returns {string[]} their CSV files
 */
export function publicNames(...folders) {
  return folders.flatMap((folder) =>
    readdirSync(join(data, folder))
      .filter((name) => name.endsWith(".csv"))
      .map((name) => `${folder}/${name}`),
  );
}

/**
 * @param {number[]} values
 * @param {number} share
 * @returns {number}
 */
export function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  const [below = Number.NaN, above = below] = sorted.slice(Math.floor(place));
  return below + (place % 1) * (above - below);
}

/**
 * @param {number} share
 * @returns {string}
 */
export function percent(share) {
  return Number.isFinite(share) ? `${(100 * share).toFixed(1)}%` : "–";
}

/**
 * Puts each text between its `<!-- name -->` and `<!-- /name -->` in a page of the manual.
 * @param {string} page
 * @param {Record<string, string>} texts
 */
export function writeBetweenMarks(page, texts) {
  let content = readFileSync(join(root, page), "utf8");
  for (const [name, text] of Object.entries(texts))
    content = content.replace(new RegExp(`(?<=<!-- ${name} -->\\n)[^]*(?=<!-- /${name} -->)`), () => `${text}\n`);
  writeFileSync(join(root, page), content);
}
