/** The programs that the tasks need: how to find each, and which packages hold it. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generator, locateBrowser, thisMachine } from "./platform.mjs";
import { attempt, findProgram } from "./shell.mjs";

/**
 * @typedef {object} Need
 * @property {string} name
 * @property {() => unknown} present
 * @property {string[]} apt alternatives, as the releases of Debian and Ubuntu name their packages differently
 * @property {string} darwin how to get it on macOS
 * @property {string} win32 and on Windows
 */

/** @returns {string | undefined} */
export function findChromium() {
  return locateBrowser(thisMachine, "chromium");
}

/** @returns {string | undefined} */
export function findFirefox() {
  return locateBrowser(thisMachine, "firefox");
}

/**
 * @param {string} compiler
 * @param {string} sanitizers
 * @returns {boolean}
 */
function canLink(compiler, sanitizers) {
  const folder = mkdtempSync(join(tmpdir(), "zedc-probe-"));
  // libFuzzer brings its own main.
  const entry = sanitizers.includes("fuzzer") ? "LLVMFuzzerTestOneInput" : "main";
  try {
    writeFileSync(join(folder, "probe.c"), `#include <math.h>\nint ${entry}(void) { return 0; }\n`);
    return attempt(compiler, [`-fsanitize=${sanitizers}`, "probe.c"], { cwd: folder, stdio: "ignore" });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** @returns {string | undefined} a C compiler that has the sanitizers */
export function findSanitizingCompiler() {
  return [process.env.CC || "cc", "clang"].find((compiler) => canLink(compiler, "address,undefined"));
}

/** @returns {string | undefined} a Clang that has libFuzzer, which Apple's lacks and Homebrew keeps off PATH */
export function findFuzzingClang() {
  return ["clang-14", "clang", "/opt/homebrew/opt/llvm/bin/clang", "/usr/local/opt/llvm/bin/clang"].find((clang) =>
    canLink(clang, "fuzzer,address,undefined"),
  );
}

/** @returns {string | undefined} a Python that has SciPy, the reference for statistics and speed */
export function findPython() {
  return ["python3", "/usr/bin/python3", "python", "py"].find((python) =>
    attempt(python, ["-c", "import scipy"], { stdio: "ignore" }),
  );
}

/**
 * @param {string} name
 * @param {Pick<Need, "darwin" | "win32"> & Partial<Need>} sources
 * @returns {Need}
 */
function program(name, sources) {
  return { name, apt: [name], present: () => findProgram(name), ...sources };
}

const XCODE = "xcode-select --install";
const MSYS2 = "install Clang and compiler-rt in the CLANG64 environment of MSYS2";
const LLVM = { darwin: "brew install llvm, and put its bin folder on PATH", win32: "winget install LLVM.LLVM" };
const CMAKE = [
  program("cmake", { darwin: "brew install cmake", win32: "winget install Kitware.CMake" }),
  program(generator(thisMachine).program, { darwin: XCODE, win32: "winget install Ninja-build.Ninja" }),
];

/** @satisfies {Record<string, Need[]>} */
export const NEEDS = {
  build: [
    program("emcc", {
      apt: ["emscripten"],
      darwin: "brew install emscripten",
      win32: "install emsdk from emscripten.org, and run its emsdk_env",
    }),
    ...CMAKE,
  ],
  native: [
    {
      name: "a C compiler with AddressSanitizer",
      present: findSanitizingCompiler,
      apt: ["build-essential"],
      darwin: XCODE,
      win32: MSYS2,
    },
    ...CMAKE,
  ],
  browser: [
    {
      name: "Chromium",
      present: findChromium,
      apt: ["chromium", "chromium-browser"],
      darwin: "brew install --cask google-chrome",
      win32: "winget install Google.Chrome",
    },
    {
      name: "Firefox",
      present: findFirefox,
      apt: ["firefox-esr", "firefox"],
      darwin: "brew install --cask firefox",
      win32: "winget install Mozilla.Firefox",
    },
  ],
  git: [program("git", { darwin: XCODE, win32: "winget install Git.Git" })],
  reference: [
    {
      name: "Python with SciPy",
      present: findPython,
      apt: ["python3-scipy"],
      darwin: "brew install scipy",
      win32: "py -m pip install scipy",
    },
  ],
  fuzz: [
    {
      name: "Clang with libFuzzer",
      present: findFuzzingClang,
      // Debian 13 has no Clang 14, and Ubuntu 22.04 has no separate package of the runtime.
      apt: ["clang-14 libclang-rt-14-dev", "clang libclang-rt-dev", "clang"],
      darwin: "brew install llvm",
      win32: MSYS2,
    },
  ],
  lint: [program("clang-format", LLVM), program("clang-tidy", LLVM)],
};
