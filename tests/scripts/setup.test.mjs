import assert from "node:assert/strict";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { NEEDS } from "../../scripts/needs.mjs";
import { advice, aptPackages } from "../../scripts/setup.mjs";
import { capture, findProgram, root } from "../../scripts/shell.mjs";
import { temporaryFolder } from "../support/temporary.mjs";

/** Runs a task where the compilers are missing, and sudo and apt-get are stand-ins that only note their words. */
function onBareMachine(task) {
  const tools = join(temporaryFolder(), task);
  const log = join(tools, "log");
  mkdirSync(tools);
  writeFileSync(log, "");
  symlinkSync(findProgram("env"), join(tools, "env"));
  for (const name of ["sudo", "apt-get"])
    writeFileSync(join(tools, name), `#!/bin/sh\necho ${name} "$@" >> "${log}"\n`, { mode: 0o755 });
  const outcome = capture(process.execPath, ["scripts/run.mjs", task], { env: { PATH: tools } });
  return { ...outcome, calls: readFileSync(log, "utf8") };
}

const onLinux = { skip: process.platform !== "linux" && "only Linux has apt" };

test("installing as a dependency says what is missing, and calls neither sudo nor apt-get", onLinux, () => {
  const { scripts } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  assert.deepEqual(
    Object.entries(scripts).filter(([name]) => /^(pre|post)?(install|prepare|pack|publish)$/.test(name)),
    [["prepare", "node scripts/run.mjs prepare"]],
  );
  const { succeeded, stderr, calls } = onBareMachine("prepare");
  assert.deepEqual([succeeded, calls], [false, ""]);
  assert.match(stderr, /^Zedc needs emcc, cmake, make\..*sudo apt-get install emscripten cmake make/s);
});

test("a build that the user asks for does install what is missing", onLinux, () => {
  assert.match(onBareMachine("build").calls, /apt-get -qq install .* emscripten cmake make\n/);
});

test("a package is asked for by the name that the distribution has", () => {
  const chosen = (offered) =>
    aptPackages([...NEEDS.browser, ...NEEDS.fuzz], (name) => offered.split(" ").includes(name)).join(" ");
  for (const [wanted, others] of [
    ["chromium firefox-esr clang-14 libclang-rt-14-dev", "clang libclang-rt-dev"],
    ["chromium firefox-esr clang libclang-rt-dev", ""],
    ["chromium-browser firefox clang", "clang-14"],
  ])
    assert.equal(chosen(`${wanted} ${others}`), wanted);
});

test("on macOS and Windows the advice is for that system", () => {
  const all = Object.values(NEEDS).flat();
  assert.match(advice(all, "darwin"), /emcc: brew install emscripten/);
  assert.match(advice(all, "win32"), /cmake: winget install Kitware\.CMake/);
  assert.doesNotMatch(advice(all, "darwin") + advice(all, "win32"), /apt-get|undefined/);
});
