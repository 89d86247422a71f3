/** Compiles the C core. */
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { root, runQuietly } from "./shell.mjs";

/**
 * @param {string} folder
 * @param {string[]} cmake the command that configures it
 */
function compile(folder, [command = "cmake", ...words]) {
  if (!existsSync(join(root, folder, "Makefile")))
    runQuietly(command, [...words, "-S", ".", "-B", folder, "-G", "Unix Makefiles"]);
  runQuietly("cmake", ["--build", folder, "--parallel", String(availableParallelism())]);
}

export function compileModule() {
  compile("build/wasm", ["emcmake", "cmake"]);
}

/** With the C tests, under the sanitizers. */
export function compileNative() {
  compile("build/native", [
    "cmake",
    "-DZEDC_SANITIZE=ON",
    "-DZEDC_BUILD_TESTS=ON",
    "-DCMAKE_BUILD_TYPE=None",
    "-DCMAKE_C_FLAGS=-O1 -Werror",
  ]);
}

/** @param {string} clang */
export function compileFuzzers(clang) {
  compile("build/fuzz", [
    "cmake",
    `-DCMAKE_C_COMPILER=${clang}`,
    "-DZEDC_SANITIZE=ON",
    "-DZEDC_FUZZ=ON",
    "-DCMAKE_BUILD_TYPE=None",
    "-DCMAKE_C_FLAGS=-O2",
  ]);
}
