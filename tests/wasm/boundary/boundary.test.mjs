/** The WebAssembly module and the native build give the same results. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../../scripts/shell.mjs";
import { alike, needsShared, sharedNames, sharedPath, zedc } from "../../support/check.mjs";
import { path } from "../../support/record.mjs";

function nativeAgrees(file, settings = {}) {
  const words = Object.entries(settings).map((entry) => entry.join("="));
  const native = JSON.parse(
    execFileSync(join(root, "build/native/tests/analyze_file"), [file, ...words], {
      encoding: "utf8",
      maxBuffer: 1 << 28,
    }),
  );
  const { input: _addedByTheWrapper, ...result } = zedc.analyze(readFileSync(file), settings);
  alike(result, native, 1e-9);
}

test("the native and WebAssembly builds agree within 1e-9", () => {
  for (const treatment of ["ensemble", "beat-by-beat", "multi-beat"]) nativeAgrees(path, { treatment });
});

test("they also agree on public recordings", needsShared, () => {
  for (const name of [
    ...["aorta", "awkward", "known-wave-speed"].flatMap(sharedNames),
    "cohort/hypertensive/h01.csv",
    "virtual/aorta/s01.csv",
  ])
    nativeAgrees(sharedPath(name));
});
