import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { findSanitizingCompiler } from "../../scripts/needs.mjs";
import { root } from "../../scripts/shell.mjs";

const include = join(root, "core/include");
const compiler = findSanitizingCompiler();

function compile(language, source) {
  const words = [
    "-x",
    language,
    `-std=${language}11`,
    "-Wall",
    "-Wextra",
    "-pedantic-errors",
    "-Werror",
    "-I",
    include,
  ];
  const { status, stdout, stderr } = spawnSync(compiler, [...words, "-S", "-o", "-", "-"], {
    input: source,
    encoding: "utf8",
  });
  assert.equal(status, 0, stderr);
  return stdout;
}

for (const name of readdirSync(join(include, "zedc")))
  test(`${name} stands alone in C and C++, and its functions keep their C names`, () => {
    const text = readFileSync(join(include, "zedc", name), "utf8");
    const functions = [...text.matchAll(/^\w[\w *]*?\b(zedc_\w+)\(/gm)].map(([, each]) => each);
    const uses = functions.map((each, i) => `void (*use${i})(void) = (void (*)(void))${each};`);
    const source = `#include <zedc/${name}>\nint version = ZEDC_VERSION_MINOR;\n${uses.join("\n")}\n`;
    compile("c", source);
    assert.doesNotMatch(compile("c++", source), /_Z\d+zedc_/);
  });

test("the version macros are those of the package", () => {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const [major, minor, patch] = version.split(".").map(Number);
  const holds = `ZEDC_VERSION_MAJOR == ${major} && ZEDC_VERSION_MINOR == ${minor} && ZEDC_VERSION_PATCH == ${patch} && ZEDC_VERSION_AT_LEAST(${major}, ${minor}) && !ZEDC_VERSION_AT_LEAST(${major}, ${minor + 1})`;
  const built = compile(
    "c",
    `#include <zedc/version.h>\n_Static_assert(${holds}, "");\nconst char *text = ZEDC_VERSION;\n`,
  );
  assert.ok(built.includes(`"${version}`));
});
