/** Finds the tests, chooses those that a name stands for, and runs them. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, posix } from "node:path";
import { NEEDS } from "./needs.mjs";
import { attempt, findFiles, root, Stop } from "./shell.mjs";

/** What a test may want built or installed, and the programs that this takes. */
export const NEEDS_OF_WANT = {
  library: NEEDS.build,
  site: NEEDS.build,
  native: NEEDS.native,
  compiler: NEEDS.native,
  browser: NEEDS.browser,
  python: NEEDS.reference,
};

/** @typedef {keyof typeof NEEDS_OF_WANT} Want */
/** @typedef {{ path: string, wants: Want[] }} Test */

/**
 * A test shows what it wants by using it, itself or through tests/support, so no list can fall behind.
 * @type {[Want, RegExp][]}
 */
const SIGNS = [
  ["library", /dist\/(index\.js|cli\.js|types)/],
  ["site", /dist\/site/],
  ["native", /build\/native/],
  ["compiler", /findSanitizingCompiler\(/],
  ["browser", /find(Chromium|Firefox)\(/],
  ["python", /findPython\(/],
];

/** The name of all the tests that need no browser. */
const QUICK = "quick";

/**
 * @param {string} path
 * @returns {string} its text, and that of all that it imports from within tests/
 */
function textWithSupport(path) {
  const paths = new Set([path]);
  let all = "";
  for (const each of paths) {
    const text = readFileSync(join(root, each), "utf8");
    all += text;
    for (const [, target = ""] of text.matchAll(/from "(\.[^"]+\.mjs)"/g)) {
      const imported = posix.join(each, "..", target);
      if (imported.startsWith("tests/") && existsSync(join(root, imported))) paths.add(imported);
    }
  }
  return all;
}

/** @returns {Test[]} */
export function findTests() {
  return findFiles(["tests"], /\/test_[^/]+\.c$|\.test\.mjs$/).map((path) => {
    if (path.endsWith(".c")) return { path, wants: ["native"] };
    const text = textWithSupport(path);
    return { path, wants: SIGNS.filter(([, sign]) => sign.test(text)).map(([want]) => want) };
  });
}

/**
 * @param {string} path
 * @returns {string} such as "core/signal/fft" for tests/core/signal/test_fft.c
 */
function plainName(path) {
  return path
    .replaceAll("\\", "/")
    .replace(/^(\.\/)?tests\/|\/$|(\.test)?\.mjs$|\.test$|\.c$/g, "")
    .replace(/(^|\/)test_/, "$1");
}

/**
 * @param {Test[]} tests
 * @returns {string} a line for each folder, with the names of its files
 */
function listOfNames(tests) {
  const names = tests.map(({ path }) => posix.parse(plainName(path)));
  return [...new Set(names.map(({ dir }) => dir))]
    .sort()
    .map((folder) => `  ${folder}/  ${names.flatMap(({ dir, base }) => (dir === folder ? base : [])).join(" ")}`)
    .join("\n");
}

/**
 * @param {Test[]} tests
 * @param {string[]} names of folders or files, each with as much of its path as the user likes; none means all
 * @returns {Test[]}
 */
export function chooseTests(tests, names) {
  /** @type {(test: Test, name: string) => boolean} */
  const matches = ({ path, wants }, name) =>
    name === QUICK ? !wants.includes("browser") : `/${plainName(path)}/`.includes(`/${plainName(name)}/`);
  const unknown = names.find((name) => !tests.some((test) => matches(test, name)));
  if (unknown !== undefined)
    throw new Stop(
      `No test is called "${unknown}". Give ${QUICK} (all that need no browser), or a folder or file of these:\n${listOfNames(tests)}`,
    );
  return tests.filter((test) => names.length === 0 || names.some((name) => matches(test, name)));
}

/**
 * @param {string[]} paths
 * @returns {Promise<{ passed: boolean, output: string }>}
 */
async function runCTests(paths) {
  if (paths.length === 0) return { passed: true, output: "" };
  // tests/CMakeLists.txt names a test by its path, with points for slashes.
  const names = paths.map((path) => path.replace(/^tests\/|\.c$/g, "").replaceAll("/", "."));
  const ctest = spawn("ctest", ["--output-on-failure", "--no-tests=error", "-R", `^(${names.join("|")})$`], {
    cwd: join(root, "build/native"),
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [pieces, [status]] = await Promise.all([ctest.stdout.toArray(), once(ctest, "close")]);
  return { passed: status === 0, output: String(Buffer.concat(pieces)) };
}

/**
 * @param {Test[]} tests
 * @param {number} atOnce
 * @returns {boolean} whether they passed
 */
function runNodeTests(tests, atOnce) {
  const flags = ["--test", "--test-reporter=spec", `--test-concurrency=${atOnce}`];
  return tests.length === 0 || attempt(process.execPath, [...flags, ...tests.map(({ path }) => path)]);
}

/** @param {Test[]} tests */
export async function runTests(tests) {
  const scripts = tests.filter(({ path }) => path.endsWith(".mjs"));
  const inBrowser = scripts.filter(({ wants }) => wants.includes("browser"));
  const inNode = scripts.filter((test) => !inBrowser.includes(test));
  const cores = availableParallelism();
  // The C tests run meanwhile, and print afterward.
  const running = runCTests(tests.map(({ path }) => path).filter((path) => path.endsWith(".c")));
  const node = runNodeTests(inNode, cores);
  const c = await running;
  process.stdout.write(c.output);
  // A browser keeps two cores busy.
  const browser = runNodeTests(inBrowser, Math.ceil(cores / 2));
  const failed = Object.entries({ C: c.passed, Node: node, browser }).filter(([, passed]) => !passed);
  if (failed.length > 0) throw new Stop(`Some ${failed.map(([kind]) => kind).join(" and ")} tests failed: see above.`);
}
