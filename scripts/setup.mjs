/** Installs what is missing. Uses Node's own modules only, as it runs before any package is there. */
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attempt, findProgram, root, Stop } from "./shell.mjs";

/** @typedef {{ name: string, debian: string, present: () => unknown }} Need */

/** @returns {string | undefined} */
export function findChromium() {
  return process.env.ZEDC_CHROMIUM || findProgram("chromium", "chromium-browser", "google-chrome");
}

/** @returns {string | undefined} */
export function findFirefox() {
  return process.env.ZEDC_FIREFOX || findProgram("firefox-esr", "firefox");
}

/**
 * @param {string} name
 * @param {string} [debian]
 * @returns {Need}
 */
function program(name, debian = name) {
  return { name, debian, present: () => findProgram(name) };
}

/**
 * @param {string} compiler
 * @param {string} sanitizers
 * @returns {boolean}
 */
function canLink(compiler, sanitizers) {
  return attempt(compiler, [`-fsanitize=${sanitizers}`, "-x", "c", "-o", "/dev/null", "-"], {
    input:
      "#include <math.h>\nint LLVMFuzzerTestOneInput(void) { return 0; } __attribute__((weak)) int main(void) { return 0; }",
    stdio: ["pipe", "ignore", "ignore"],
  });
}

/** @returns {string | undefined} a Clang that has libFuzzer */
export function findFuzzingClang() {
  return ["clang-14", "clang"].find((clang) => canLink(clang, "fuzzer,address,undefined"));
}

/** @returns {string | undefined} a Python that has SciPy, the reference for statistics and speed */
export function findPython() {
  return ["python3", "/usr/bin/python3"].find((python) => attempt(python, ["-c", "import scipy"], { stdio: "ignore" }));
}

/** @satisfies {Record<string, Need[]>} */
export const NEEDS = {
  build: [program("emcc", "emscripten"), program("cmake"), program("make")],
  native: [
    {
      name: "a C compiler with AddressSanitizer",
      debian: "build-essential",
      present: () => canLink("cc", "address,undefined"),
    },
  ],
  browser: [
    { name: "Chromium", debian: "chromium", present: findChromium },
    { name: "Firefox", debian: "firefox-esr", present: findFirefox },
  ],
  git: [program("git")],
  reference: [{ name: "Python with SciPy", debian: "python3-scipy", present: findPython }],
  fuzz: [{ name: "Clang with libFuzzer", debian: "clang-14 libclang-rt-14-dev", present: findFuzzingClang }],
  lint: [program("clang-format"), program("clang-tidy")],
};

/**
 * @param {string[]} packages
 * @returns {boolean}
 */
function installWithApt(packages) {
  const asRoot = process.getuid?.() === 0;
  if (!findProgram("apt-get") || !(asRoot || findProgram("sudo"))) return false;
  // Without a terminal, sudo must not wait for a password.
  const prefix = asRoot ? [] : process.stdin.isTTY ? ["sudo"] : ["sudo", "-n"];
  /** @type {(...words: string[]) => boolean} */
  const apt = (...words) =>
    attempt("env", [...prefix, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...words], {
      stdio: ["inherit", 2, 2],
    });
  console.error(`Installing ${packages.join(", ")}. This can take a few minutes.`);
  apt("update");
  return apt("install", "-y", "--no-install-recommends", ...packages);
}

/** @param {Need[]} needs */
export function installPrograms(needs) {
  /** @type {() => Need[]} */
  const missing = () => needs.filter((need) => !need.present());
  const wanted = missing().flatMap((need) => need.debian.split(" "));
  if (wanted.length === 0) return;
  installWithApt(wanted);
  const left = missing();
  if (left.length === 0) return;
  throw new Stop(
    [
      `Zedc needs ${left.map((need) => need.name).join(", ")}, and could not install that.`,
      `On Debian or Ubuntu, run:  sudo apt-get install ${left.map((need) => need.debian).join(" ")}`,
      "Elsewhere, install it with your package manager (Emscripten also comes as emsdk) and put it on PATH.",
      "Then run this command again.",
    ].join("\n"),
  );
}

export function installPackages() {
  const stamp = join(root, "node_modules", ".zedc-lock");
  const lock = createHash("sha256")
    .update(readFileSync(join(root, "package-lock.json")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  console.error("Installing the npm packages.");
  if (
    !attempt("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], { stdio: ["ignore", 2, 2] })
  )
    throw new Stop(
      "The npm packages could not be installed. Check the network, then run:  npm ci --include=dev --ignore-scripts",
    );
  writeFileSync(stamp, lock);
}
