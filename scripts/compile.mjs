/** Compiles the C core. */
import { existsSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { generator, thisMachine } from "./platform.mjs";
import { root, runQuietly } from "./shell.mjs";

/**
 * A build folder holds absolute paths, so one that was copied or moved with the checkout would build the original.
 * @param {string} folder
 * @returns {boolean} whether CMake made it in this very place
 */
function madeHere(folder) {
  const cache = join(folder, "CMakeCache.txt");
  const place = existsSync(cache) && readFileSync(cache, "utf8").match(/^CMAKE_CACHEFILE_DIR:INTERNAL=(.*)$/m)?.[1];
  return !!place && existsSync(place) && realpathSync.native(place) === realpathSync.native(folder);
}

/**
 * @param {string} folder relative to the root
 * @param {string[]} cmake the command that configures it
 * @param {string} [compiler] for a new folder; CMake would forget its other options if an old one's changed
 */
export function compile(folder, [command = "cmake", ...words], compiler = process.env.CC) {
  if (!madeHere(join(root, folder))) rmSync(join(root, folder), { recursive: true, force: true });
  runQuietly(command, [...words, "-S", ".", "-B", folder, "-G", generator(thisMachine).name], {
    env: { ...process.env, CC: compiler },
  });
  runQuietly("cmake", ["--build", folder, "--parallel", String(availableParallelism())]);
}

export function compileModule() {
  compile("build/wasm", ["emcmake", "cmake"]);
}

/**
 * With the C tests, under the sanitizers.
 * @param {string} compiler
 */
export function compileNative(compiler) {
  const options = ["-DZEDC_SANITIZE=ON", "-DZEDC_BUILD_TESTS=ON", "-DCMAKE_BUILD_TYPE=None"];
  compile("build/native", ["cmake", ...options, "-DCMAKE_C_FLAGS=-O1 -Werror"], compiler);
}

/** @param {string} clang */
export function compileFuzzers(clang) {
  const options = ["-DZEDC_SANITIZE=ON", "-DZEDC_FUZZ=ON", "-DCMAKE_BUILD_TYPE=None"];
  compile("build/fuzz", ["cmake", ...options, "-DCMAKE_C_FLAGS=-O2"], clang);
}
