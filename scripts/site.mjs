/** Writes dist/site. Every page in it holds all that it needs, so that it works from any path or none. */
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { bundleToText } from "./bundle.mjs";
import { builtLibrary } from "./dictionary.mjs";
import { packedManual } from "./manual.mjs";
import { notices } from "./notices.mjs";
import { withPolicy } from "./policy.mjs";
import { root } from "./shell.mjs";

const MANIFEST = {
  name: "Zedc: arterial impedance",
  short_name: "Zedc",
  start_url: "./",
  display: "standalone",
  background_color: "#f2f4f7",
  theme_color: "#12395b",
  icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
};

/** @type {(path: string) => string} */
const read = (path) => readFileSync(join(root, path), "utf8");
/** @type {(text: string) => string} */
const hashOf = (text) => createHash("sha256").update(text).digest("base64");

/**
 * @param {{ head?: string, styles: string, headStart?: string, script: string, templates?: string }} parts
 * @returns {string}
 */
function page({ head = "", styles, headStart, script, templates = "" }) {
  const icon = `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(read("web/icon.svg"))}" />`;
  return read("web/index.html")
    .replace("<!-- head -->", () => `${head}${icon}<style>${styles}</style>`)
    .replace(
      "<!-- script -->",
      () => `${headStart ? `<script>${headStart}</script>` : ""}<script>${script}</script>${templates}`,
    );
}

/**
 * @param {string} element the script that defines <zedc-view>
 * @returns {string} the example, with that script inline, as only then can a policy know it by its hash
 */
function lesson(element) {
  return read("examples/lesson.html")
    .replace(/ *<!--.*-->\s*<script src=.*\s*?\n/, "")
    .replace("</body>", () => `<script>${element}</script></body>`);
}

/** @returns {Promise<Record<string, string>>} the content of each file */
async function siteFiles() {
  writeFileSync(
    join(root, "build/wasm/packed.wasm"),
    gzipSync(readFileSync(join(root, "build/wasm/zedc.wasm")), { level: 9 }),
  );
  const texts = {
    WORKER_SOURCE: await bundleToText("web/engine/worker.ts"),
    DICTIONARY: JSON.stringify((await (await builtLibrary()).Zedc.load()).dictionary),
    EMBED_STYLES: await bundleToText("web/styles/embed.css"),
  };
  const app = {
    headStart: await bundleToText("web/head-start.ts", texts),
    script: await bundleToText("web/main.ts", { ...texts, WORKER_SOURCE: "" }),
    styles: await bundleToText("web/styles/page.css"),
    templates: packedManual(),
  };
  const licences = `/*\n${notices().replaceAll("*/", "* /").replaceAll("<", "(").replaceAll(">", ")")}*/\n`;
  const element = (await bundleToText("web/embed/element.ts", texts)) + licences;
  const frame = page({
    styles: "body{margin:0}.supported .unsupported{display:none}",
    script: (await bundleToText("web/embed/frame.ts", texts)) + licences,
  });
  const own = ["'self'"];
  return {
    "index.html": withPolicy(page({ ...app, head: '<link rel="manifest" href="manifest.webmanifest" />' }), {
      "manifest-src": own,
      "img-src": own,
      "worker-src": own,
    }),
    "zedc.html": withPolicy(page(app)),
    // Its `src` parameter may name a recording anywhere. It has no way to open a user's own file.
    "embed.html": withPolicy(frame, { "connect-src": ["*", "data:", "blob:"] }),
    "zedc-view.js": element,
    "lesson.html": withPolicy(lesson(element)),
    "manifest.webmanifest": JSON.stringify(MANIFEST),
    "icon.svg": read("web/icon.svg"),
    "result.schema.json": read("docs/result.schema.json"),
  };
}

export async function buildSite() {
  const files = await siteFiles();
  const offline = ["index.html", "zedc.html", "manifest.webmanifest", "icon.svg"];
  files["service-worker.js"] = await bundleToText("web/service-worker.ts", {
    RELEASE: hashOf(offline.map((name) => files[name]).join()),
    SITE_FILES: offline,
  });
  const site = join(root, "dist/site");
  rmSync(site, { recursive: true, force: true });
  mkdirSync(site, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(site, name), content);
}
