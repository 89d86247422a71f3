/** Programs that were written against a release keep working. test_released.c does the same for C. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { capture, findFiles, root, tool } from "../../scripts/shell.mjs";
import { zedc } from "../support/check.mjs";
import { RELEASED, surfaceOf } from "./surface.mjs";

for (const [kind, offered] of Object.entries(await surfaceOf(join(root, "dist"))))
  test(`nothing released is gone: ${kind}`, () => {
    const present = new Set(offered.map((entry) => entry.join(": ")));
    assert.ok(RELEASED[kind].length > 0);
    assert.deepEqual(
      RELEASED[kind].map((entry) => entry.join(": ")).filter((name) => !present.has(name)),
      [],
    );
  });

test("every released warning is in the catalogue, and every error code in the source", () => {
  const source = findFiles(["core/src", "wasm"], /\.(c|h|def|ts)$/)
    .map((path) => readFileSync(join(root, path), "utf8"))
    .join("");
  assert.ok(RELEASED.codes.length > 60);
  const isKept = ([kind, code]) =>
    kind === "warnings" ? code in zedc.dictionary.warnings : source.includes(`"${code}"`);
  assert.deepEqual(
    RELEASED.codes.filter((entry) => !isKept(entry)),
    [],
  );
});

test("a TypeScript program for 0.1.0 still compiles against dist/types, and runs", async () => {
  const folder = "build/released";
  const flags = [
    "--ignoreConfig",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "--rootDir",
    "tests/released",
    "--outDir",
    folder,
  ];
  const { succeeded, stdout } = capture(
    ...tool("tsc", ...flags, "tests/released/program.ts", "tests/released/shapes.ts"),
  );
  assert.ok(succeeded, stdout);
  const { use } = await import(`../../${folder}/program.js`);
  const { truth, columns } = zedc.simulate();
  const { resistance, refusal } = await use(columns);
  assert.ok(Math.abs(resistance / truth.resistance - 1) < 0.01);
  assert.equal(refusal.code, "bad_setting");
});
