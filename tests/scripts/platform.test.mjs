/** Windows and macOS, as far as made-up machines can show them. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { generator, invocation, locate, locateBrowser } from "../../scripts/platform.mjs";

const machine = (platform, env, ...programs) => ({ platform, env, isProgram: (path) => programs.includes(path) });
const NODE = String.raw`C:\Program Files\nodejs`;
const windows = machine(
  "win32",
  { Path: String.raw`"${NODE}";;C:\emsdk;C:\CMake\bin`, PATHEXT: ".COM;.EXE;.BAT;.CMD", ComSpec: "C:\\cmd.exe" },
  `${NODE}\\npm`,
  `${NODE}\\npm.cmd`,
  `${NODE}\\node.exe`,
  "C:\\emsdk\\emcmake",
  "C:\\emsdk\\emcmake.bat",
  "C:\\CMake\\bin\\cmake.exe",
);

test("on Windows a program has an ending from PATHEXT, and the shell script beside it is passed over", () => {
  assert.equal(locate(windows, ["npm"]), `${NODE}\\npm.cmd`);
  assert.equal(locate(windows, ["make", "cmake"]), "C:\\CMake\\bin\\cmake.exe");
  assert.equal(locate(windows, [`${NODE}\\node.exe`]), `${NODE}\\node.exe`);
  assert.equal(locate(windows, ["make"]), undefined);
});

test("elsewhere the order of names counts first, then that of PATH", () => {
  const linux = machine("linux", { PATH: "/a:/b" }, "/a/second", "/b/first", "/b/second", "/a/x.exe", "/a/clang-14.0");
  assert.deepEqual(
    [["first", "second"], ["second"], ["x"], ["clang-14.0"]].map((names) => locate(linux, names)),
    ["/b/first", "/a/second", undefined, "/a/clang-14.0"],
  );
});

test("a batch file goes through cmd.exe with every word quoted, and nothing else does", () => {
  assert.deepEqual(invocation(windows, "npm", ["install", "C:\\R & D\\"]), {
    file: "C:\\cmd.exe",
    words: ["/d", "/s", "/c", String.raw`""C:\Program Files\nodejs\npm.cmd" "install" "C:\R & D\\""`],
    windowsVerbatimArguments: true,
  });
  assert.equal(invocation(windows, "emcmake", ["cmake"]).words[3], String.raw`""C:\emsdk\emcmake.bat" "cmake""`);
  const direct = (file) => ({ file, words: ["a b"], windowsVerbatimArguments: false });
  assert.deepEqual(invocation(windows, "cmake", ["a b"]), direct("C:\\CMake\\bin\\cmake.exe"));
  assert.deepEqual(invocation(machine("darwin", {}), "odd.cmd", ["a b"]), direct("odd.cmd"));
});

test("Windows, which has no make, builds with Ninja", () => {
  assert.deepEqual([generator(windows).program, generator(machine("darwin", {})).program], ["ninja", "make"]);
});

test("browsers are found where their installers put them", () => {
  const folders = { ProgramFiles: "C:\\PF", "ProgramFiles(x86)": "C:\\PF86", LOCALAPPDATA: "C:\\Local" };
  for (const [platform, env, name, path] of [
    ["darwin", {}, "chromium", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
    ["darwin", { HOME: "/Users/u" }, "firefox", "/Users/u/Applications/Firefox.app/Contents/MacOS/firefox"],
    ["win32", folders, "chromium", "C:\\Local\\Google\\Chrome\\Application\\chrome.exe"],
    ["win32", folders, "chromium", "C:\\PF86\\Microsoft\\Edge\\Application\\msedge.exe"],
    ["win32", folders, "firefox", "C:\\PF\\Mozilla Firefox\\firefox.exe"],
    ["linux", { PATH: "/usr/bin" }, "chromium", "/usr/bin/chromium-browser"],
  ]) {
    assert.equal(locateBrowser(machine(platform, env, path), name), path);
    assert.equal(locateBrowser(machine(platform, env), name), undefined);
  }
  assert.equal(locateBrowser(machine("linux", { PATH: "/b", ZEDC_FIREFOX: "/own" }, "/b/firefox"), "firefox"), "/own");
});
