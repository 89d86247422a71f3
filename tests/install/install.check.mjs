/** Installs Zedc as its users do, outside the checkout. Too slow for every run of the tests. */
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { findSanitizingCompiler } from "../../scripts/needs.mjs";
import { generator, thisMachine } from "../../scripts/platform.mjs";
import { capture, findProgram, root, tool } from "../../scripts/shell.mjs";
import { close, needsShared, sharedPath, temporaryFolder, zedc } from "../support/check.mjs";

const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);

function run(cwd, command, words, extra) {
  const { succeeded, stdout, stderr } = capture(command, words, { cwd, env: { ...env, ...extra } });
  assert.ok(succeeded, `${command} ${words.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

function folder(name) {
  mkdirSync(join(temporaryFolder(), name));
  return join(temporaryFolder(), name);
}

function checkPackage(name, source, extra) {
  const home = folder(name);
  writeFileSync(join(home, "package.json"), '{ "type": "module" }');
  run(home, "npm", ["install", "--no-audit", "--no-fund", source], extra);
  cpSync(join(root, "examples/analyze.mjs"), join(home, "analyze.mjs"));
  assert.match(
    run(home, "node", ["analyze.mjs", join(root, "examples/milnor-aorta.csv")], extra),
    /Tube: Zc 0\.0500.*Zc 0\.0371/s,
  );
  const analyze = (file) =>
    JSON.parse(run(home, join(home, "node_modules/.bin/zedc"), ["analyze", file, "--json"], extra));
  close(analyze(join(root, "examples/milnor-aorta.csv")).impedance.resistance, 85 / 110, 1e-5);
  if (!needsShared.skip) assert.ok(analyze(sharedPath("aorta/pig_20_beats.csv")).beats.used >= 18);
  assert.ok(existsSync(join(home, "node_modules/zedc/dist/zedc.wasm")));
  return home;
}

/** A PATH with Node, npm and a shell, and so with no compiler. */
function barePath() {
  if (process.platform === "win32")
    return ["node", "npm", "cmd"].map((name) => dirname(findProgram(name))).join(delimiter);
  const tools = folder("tools");
  for (const name of ["node", "npm", "sh"]) symlinkSync(findProgram(name), join(tools, name));
  return tools;
}

/** The links of the README and of every other page that lead to no file. */
function brokenLinks(installed) {
  const pages = readdirSync(installed, { recursive: true }).filter((path) => path.endsWith(".md"));
  const links = pages.flatMap((page) =>
    [...readFileSync(join(installed, page), "utf8").matchAll(/\]\((?!\w+:)([^)#]+)/g)].map(([, to]) => [page, to]),
  );
  assert.ok(links.some(([page, to]) => page === "README.md" && to.endsWith(".png")));
  return links.filter(([page, to]) => !existsSync(join(installed, dirname(page), to)));
}

test("the tarball installs without a compiler, holds what its pages link to, and its types check", () => {
  const packed = folder("packed");
  run(root, "npm", ["pack", "--pack-destination", packed]);
  const home = checkPackage("from-tarball", join(packed, `zedc-${zedc.dictionary.version}.tgz`), { PATH: barePath() });
  assert.deepEqual(brokenLinks(join(home, "node_modules/zedc")), []);
  writeFileSync(
    join(home, "use.ts"),
    'import { Zedc } from "zedc";\n// @ts-expect-error\n(await Zedc.load()).analyze("", { align: "never" });\n',
  );
  run(home, ...tool("tsc", "--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "use.ts"));
});

test("a git address installs", () => {
  const copy = folder("repository");
  cpSync(root, copy, {
    recursive: true,
    filter: (path) => !["node_modules", "build", "dist", ".git"].includes(basename(path)),
  });
  for (const words of [
    ["init"],
    ["add", "."],
    ["-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", "Copy"],
  ])
    run(copy, "git", words);
  checkPackage("from-git", `git+${pathToFileURL(copy)}`);
});

test("the C library installs, and find_package finds it", () => {
  const home = folder("c");
  const tools = { CC: findSanitizingCompiler(), CMAKE_GENERATOR: generator(thisMachine).name };
  for (const words of [
    ["-S", root, "-B", "library", `-DCMAKE_INSTALL_PREFIX=${home}/prefix`],
    ["--build", "library", "--target", "install", "--parallel", String(availableParallelism())],
    ["-S", join(root, "examples/c"), "-B", "example", `-DCMAKE_PREFIX_PATH=${home}/prefix`],
    ["--build", "example"],
  ])
    run(home, "cmake", words, tools);
  assert.equal(run(home, join(home, "example/tube"), []).trim(), "Zc 0.0500");
});
