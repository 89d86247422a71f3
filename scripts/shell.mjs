/** Running other programs from the project's scripts. */
import { spawnSync } from "node:child_process";
import { accessSync, constants, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** A failure that its message explains in full, so that no stack trace is needed. */
export class Stop extends Error {}

/**
 * @param {string} command
 * @param {string[]} words
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 * @returns {boolean} whether it succeeded
 */
export function attempt(command, words, options = {}) {
  return spawnSync(command, words, { cwd: root, stdio: "inherit", ...options }).status === 0;
}

/**
 * @param {string} command
 * @param {string[]} words
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function run(command, words, options) {
  if (!attempt(command, words, options)) throw new Stop(`This failed: ${command} ${words.slice(0, 8).join(" ")}`);
}

/**
 * Prints the program's output only if it fails.
 * @param {string} command
 * @param {string[]} words
 */
export function runQuietly(command, words) {
  const { status, stdout, stderr } = spawnSync(command, words, { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 });
  if (status !== 0) throw new Stop(`${stdout ?? ""}${stderr ?? ""}\nThis failed: ${command} ${words.join(" ")}`);
}

/**
 * @param {...string} names
 * @returns {string | undefined} the path of the first of these programs that is on PATH
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/**
 * @param {string[]} folders relative to the root
 * @param {RegExp} pattern
 * @returns {string[]} the matching files below them, relative to the root
 */
export function findFiles(folders, pattern) {
  return folders
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
    )
    .filter((path) => pattern.test(path))
    .sort();
}
