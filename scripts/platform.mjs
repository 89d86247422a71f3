/** What differs between Linux, macOS and Windows. Each function is given the machine, so that any can be tested. */
import { accessSync, constants, statSync } from "node:fs";
import { posix, win32 } from "node:path";

/**
 * @typedef {object} Machine
 * @property {NodeJS.Platform} platform
 * @property {Record<string, string | undefined>} env
 * @property {(path: string) => boolean} isProgram
 */

/** @type {Machine} */
export const thisMachine = {
  platform: process.platform,
  env: process.env,
  isProgram(path) {
    try {
      accessSync(path, constants.X_OK);
      return statSync(path).isFile();
    } catch {
      return false;
    }
  },
};

/**
 * Windows ignores the case of a variable's name, and usually writes `Path`.
 * @param {Machine} machine
 * @param {string} name in capitals
 * @returns {string | undefined}
 */
function variable({ platform, env }, name) {
  return env[platform === "win32" ? (Object.keys(env).find((key) => key.toUpperCase() === name) ?? name) : name];
}

/**
 * @param {Machine} machine
 * @param {string[]} names each a path, or a name to look for on PATH
 * @returns {string | undefined} the path of the first of these programs that the machine has
 */
export function locate(machine, names) {
  const windows = machine.platform === "win32";
  const { delimiter, join, isAbsolute, extname } = windows ? win32 : posix;
  const folders = (variable(machine, "PATH") ?? "")
    .split(delimiter)
    .map((folder) => (windows ? folder.replaceAll('"', "") : folder))
    .filter(Boolean);
  const endings = windows ? (variable(machine, "PATHEXT") ?? ".COM;.EXE;.BAT;.CMD").toLowerCase().split(";") : [""];
  return (
    names
      .flatMap((name) => (isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name))))
      // On Windows, a file without an ending is no program: npm and emcc have shell scripts of that name.
      .flatMap((path) => (endings.includes(extname(path).toLowerCase()) ? [path] : endings.map((end) => path + end)))
      .find(machine.isProgram)
  );
}

/**
 * Node refuses to start a batch file, which npm and emcmake are on Windows, so cmd.exe has to.
 * @param {Machine} machine
 * @param {string} command
 * @param {string[]} words
 * @returns {{ file: string, words: string[], windowsVerbatimArguments: boolean }} what to spawn
 */
export function invocation(machine, command, words) {
  const file = machine.platform === "win32" ? (locate(machine, [command]) ?? command) : command;
  if (machine.platform !== "win32" || !/\.(bat|cmd)$/i.test(file))
    return { file, words, windowsVerbatimArguments: false };
  // Quotes keep spaces, "&" and "=" within a word. A backslash before the closing one would escape it.
  const line = [file, ...words].map((word) => `"${word.replace(/\\+$/, "$&$&")}"`).join(" ");
  return {
    file: variable(machine, "COMSPEC") ?? "cmd.exe",
    words: ["/d", "/s", "/c", `"${line}"`],
    windowsVerbatimArguments: true,
  };
}

/**
 * CMake's default on Windows is Visual Studio, which cannot drive Emscripten.
 * @param {Machine} machine
 * @returns {{ name: string, program: string }}
 */
export function generator({ platform }) {
  return platform === "win32" ? { name: "Ninja", program: "ninja" } : { name: "Unix Makefiles", program: "make" };
}

const BROWSERS = {
  chromium: {
    variable: "ZEDC_CHROMIUM",
    // Ubuntu's chromium-browser is a snap, which cannot see the tests' temporary files.
    onPath: ["chromium", "google-chrome", "google-chrome-stable", "chromium-browser"],
    applications: ["Google Chrome.app/Contents/MacOS/Google Chrome", "Chromium.app/Contents/MacOS/Chromium"],
    programFiles: ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"],
  },
  firefox: {
    variable: "ZEDC_FIREFOX",
    onPath: ["firefox-esr", "firefox"],
    applications: ["Firefox.app/Contents/MacOS/firefox"],
    programFiles: ["Mozilla Firefox/firefox.exe"],
  },
};

/**
 * @param {Machine} machine
 * @param {keyof typeof BROWSERS} name
 * @returns {string | undefined}
 */
export function locateBrowser(machine, name) {
  const browser = BROWSERS[name];
  /** @type {Partial<Record<NodeJS.Platform, string[]>>} */
  const installed = {
    darwin: browser.applications.flatMap((path) =>
      ["/", variable(machine, "HOME") ?? "/"].map((top) => posix.join(top, "Applications", path)),
    ),
    win32: browser.programFiles.flatMap((path) =>
      ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"]
        .flatMap((folder) => variable(machine, folder) ?? [])
        .map((folder) => win32.join(folder, path)),
    ),
  };
  return (
    variable(machine, browser.variable) || locate(machine, [...(installed[machine.platform] ?? []), ...browser.onPath])
  );
}
