import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Zedc } from "../../dist/index.js";
import { root } from "../../scripts/shell.mjs";

export { temporaryFile, temporaryFolder } from "./temporary.mjs";

export const zedc = await Zedc.load();

export function near(actual, expected, tolerance, what = "value") {
  assert.ok(
    typeof actual === "number" && Math.abs(actual - expected) <= tolerance,
    `${what} is ${actual}, not within ${tolerance} of ${expected}`,
  );
}

export function close(actual, expected, share, what) {
  near(actual, expected, share * Math.abs(expected), what);
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const codes = (result) => result.warnings.map((warning) => warning.code);

export function warns(result, code) {
  assert.ok(codes(result).includes(code), `no "${code}" among the warnings: ${codes(result)}`);
}

/** Returns the error, which must have this code. */
export function refusal(work, code) {
  let error;
  assert.throws(work, (thrown) => {
    error = thrown;
    return true;
  });
  assert.equal(error.code, code, error.message);
  return error;
}

/** Equal in shape and text, with numbers within a share of the largest in their array. */
export function alike(actual, expected, share, path = "result", scale = 0) {
  if (typeof expected === "number") near(actual, expected, share * Math.max(Math.abs(expected), scale), path);
  else if (expected === null || typeof expected !== "object") assert.equal(actual, expected, path);
  else {
    assert.deepEqual(Object.keys(actual ?? {}), Object.keys(expected), path);
    const largest = Array.isArray(expected)
      ? expected.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0)
      : 1e-3;
    for (const key of Object.keys(expected)) alike(actual[key], expected[key], share, `${path}.${key}`, largest);
  }
}

export function runCli(...words) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(root, "dist/cli.js"), ...words], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** Public recordings that are not part of the project. Tests that need them are skipped without them. */
export const sharedPath = (name) => join(root, "../shared/data", name);
export const needsShared = { skip: !existsSync(sharedPath("README.md")) && "../shared/data is absent" };
export const shared = (name) => readFileSync(sharedPath(name));
export const sharedNames = (name) =>
  readdirSync(sharedPath(name))
    .filter((file) => file.endsWith(".csv"))
    .map((file) => `${name}/${file}`);
