/** Running other programs from the project's scripts. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { invocation, locate, thisMachine } from "./platform.mjs";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** A failure that its message explains in full, so that no stack trace is needed. */
export class Stop extends Error {}

/** @typedef {import("node:child_process").SpawnSyncOptions} Options */

/**
 * Keeps what the program prints, unless the options say otherwise.
 * @param {string} command
 * @param {string[]} words
 * @param {Options} [options]
 * @returns {{ succeeded: boolean, stdout: string, stderr: string }}
 */
export function capture(command, words, options = {}) {
  const { file, words: given, windowsVerbatimArguments } = invocation(thisMachine, command, words);
  const { status, stdout, stderr, error } = spawnSync(file, given, {
    cwd: root,
    maxBuffer: 1 << 28,
    windowsVerbatimArguments,
    ...options,
  });
  return { succeeded: status === 0, stdout: String(stdout ?? ""), stderr: String(stderr ?? error?.message ?? "") };
}

/**
 * @param {string} command
 * @param {string[]} words
 * @param {Options} [options]
 * @returns {boolean} whether it succeeded
 */
export function attempt(command, words, options = {}) {
  return capture(command, words, { stdio: "inherit", ...options }).succeeded;
}

/**
 * @param {string} command
 * @param {string[]} words
 * @param {Options} [options]
 */
export function run(command, words, options) {
  if (!attempt(command, words, options)) throw new Stop(`This failed: ${command} ${words.slice(0, 8).join(" ")}`);
}

/** What Make and Ninja print for each step. */
const PROGRESS = /^\[ *\d+(%|\/\d+)\] .*\r?\n/gm;

/**
 * Prints the program's output only if it fails or warns.
 * @param {string} command
 * @param {string[]} words
 * @param {Options} [options]
 */
export function runQuietly(command, words, options) {
  const { succeeded, stdout, stderr } = capture(command, words, options);
  const output = (stdout + stderr).replace(PROGRESS, "");
  if (!succeeded) throw new Stop(`${output}\nThis failed: ${command} ${words.join(" ")}`);
  if (/\bwarning\b/i.test(output)) console.error(output.trimEnd());
}

const PACKAGE_OF_TOOL = { tsc: "typescript", biome: "@biomejs/biome" };

/**
 * Node starts the tool itself: npx is a batch file on Windows, and would fetch a namesake if the tool were missing.
 * @param {keyof typeof PACKAGE_OF_TOOL} name
 * @param {...string} words
 * @returns {[command: string, words: string[]]}
 */
export function tool(name, ...words) {
  const folder = join(root, "node_modules", PACKAGE_OF_TOOL[name]);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return [process.execPath, [join(folder, bin[name]), ...words]];
}

/**
 * @param {...string} names
 * @returns {string | undefined} the path of the first of these programs that is on PATH
 */
export function findProgram(...names) {
  return locate(thisMachine, names);
}

/**
 * @param {string[]} folders relative to the root
 * @param {RegExp} pattern
 * @returns {string[]} the matching files below them, relative to the root, with "/" on every system
 */
export function findFiles(folders, pattern) {
  return folders
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((name) =>
        join(folder, name).replaceAll(sep, "/"),
      ),
    )
    .filter((path) => pattern.test(path))
    .sort();
}
