/** The content security policy of a built page. */
import { createHash } from "node:crypto";

/** @typedef {Record<string, string[]>} Policy */

/**
 * The worker starts from a blob, and the icon is a data address.
 * @type {Policy}
 */
const STRICT = {
  "default-src": ["'none'"],
  "script-src": ["'wasm-unsafe-eval'"],
  "style-src": [],
  "worker-src": ["blob:"],
  "img-src": ["data:"],
  "base-uri": ["'none'"],
  "form-action": ["'none'"],
};

/**
 * @param {string} page whose scripts and styles are all inline
 * @param {Policy} [extra] the sources that this page needs beyond the strict policy
 * @returns {string} the page, with a policy that lets only those scripts and styles run
 */
export function withPolicy(page, extra = {}) {
  // A browser hashes the text after it has changed the line ends in this way.
  const html = page.replace(/\r\n?/g, "\n");
  const policy = structuredClone(STRICT);
  /** @type {(directive: string, ...sources: string[]) => void} */
  const allow = (directive, ...sources) => {
    policy[directive] = [...(policy[directive] ?? []), ...sources];
  };
  for (const [, tag, text = ""] of html.matchAll(/<(script|style)>(.*?)<\/\1>/gs))
    allow(`${tag}-src`, `'sha256-${createHash("sha256").update(text).digest("base64")}'`);
  for (const [directive, sources] of Object.entries(extra)) allow(directive, ...sources);
  const content = Object.entries(policy).map(([directive, sources]) => [directive, ...sources].join(" "));
  // A policy binds only what follows it.
  return html.replace(
    /<meta charset[^>]*>/,
    (charset) => `${charset}\n    <meta http-equiv="Content-Security-Policy" content="${content.join("; ")}" />`,
  );
}
