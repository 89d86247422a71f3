/** The real scripts, in a checkout whose C program is one line. */
import assert from "node:assert/strict";
import { cpSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { findSanitizingCompiler } from "../../scripts/needs.mjs";
import { capture, root } from "../../scripts/shell.mjs";
import { temporaryFolder } from "../support/temporary.mjs";

const env = { ...process.env, CC: findSanitizingCompiler() };
const original = join(temporaryFolder(), "original");

function write(checkout, word, statement = "") {
  writeFileSync(join(checkout, "say.c"), `#include <stdio.h>\nint main(void) { ${statement} printf("${word}"); }\n`);
}

/** Gives what the build printed. */
function build(checkout) {
  const script = 'import("./scripts/compile.mjs").then(({ compile }) => compile("build/small", ["cmake"]))';
  const { succeeded, stdout, stderr } = capture(process.execPath, ["-e", script], { cwd: checkout, env });
  assert.ok(succeeded, stderr);
  return stdout + stderr;
}

const says = (checkout) => capture(join(checkout, "build/small/say"), []).stdout;

before(() => {
  cpSync(join(root, "scripts"), join(original, "scripts"), { recursive: true });
  writeFileSync(
    join(original, "CMakeLists.txt"),
    "cmake_minimum_required(VERSION 3.19)\nproject(say C)\nadd_compile_options(-Wall)\nadd_executable(say say.c)\n",
  );
  write(original, "original");
  build(original);
});

test("a copied or moved checkout builds its own sources, and leaves the original alone", () => {
  const [copy, moved] = ["a copy", "moved"].map((name) => join(temporaryFolder(), name));
  cpSync(original, copy, { recursive: true, preserveTimestamps: true });
  write(copy, "copy");
  build(copy);
  assert.deepEqual([says(original), says(copy)], ["original", "copy"]);
  renameSync(copy, moved);
  write(moved, "moved");
  build(moved);
  assert.equal(says(moved), "moved");
});

test("a build in place is kept and is silent, until the compiler warns", () => {
  const born = () => statSync(join(original, "build/small", process.platform === "win32" ? "say.exe" : "say")).mtimeMs;
  const first = born();
  assert.deepEqual([build(original), born()], ["", first]);
  write(original, "original", "int idle;");
  assert.match(build(original), /say\.c:2.*warning: unused variable .idle/);
});
