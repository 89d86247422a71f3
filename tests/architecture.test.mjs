/** Dependencies point one way. Imports of types count too. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "node:test";
import { findFiles, root } from "../scripts/shell.mjs";

/** Every [from, to] among these files. `places` gives where a name may lie. */
function edgesOf(files, pattern, places) {
  const known = new Set(files);
  return files.flatMap((from) =>
    Array.from(readFileSync(join(root, from), "utf8").matchAll(pattern), ([, name]) => [
      from,
      places(posix.dirname(from))
        .map((place) => posix.join(place, name))
        .find((path) => known.has(path)) ?? posix.join(from, "..", name),
    ]),
  );
}

const includes = edgesOf(findFiles(["core", "wasm"], /\.(c|h|def)$/), /^#\s*include "(.+)"/gm, (own) => [
  own,
  "core/src",
  "core/include",
]);
const imports = edgesOf(
  findFiles(["web", "wasm", "scripts"], /\.(ts|mjs)$/),
  /(?:from |^import |await import\()"(\.[^"]+)"/gm,
  (own) => [own],
);

/** One cycle for each edge that closes one, as "a > b > a". */
function cyclesOf(edges) {
  const [cycles, done] = [new Set(), new Set()];
  function visit(node, trail) {
    if (trail.includes(node)) cycles.add([...trail.slice(trail.indexOf(node)), node].join(" > "));
    else if (!done.has(node)) {
      for (const [from, to] of edges) if (from === node) visit(to, [...trail, node]);
      done.add(node);
    }
  }
  for (const [from] of edges) visit(from, []);
  return [...cycles];
}

test("a cycle is found, and a diamond is none", () => {
  assert.deepEqual(cyclesOf(["ab", "ac", "bd", "cd"]), []);
  assert.deepEqual(cyclesOf(["ab", "bc", "cd", "db"]), ["b > c > d > b"]);
});

test("no C file includes itself through others", () => {
  assert.ok(includes.length > 100);
  assert.deepEqual(cyclesOf(includes), []);
});

test("web knows only the library, the library only the boundary, and the core none of them", () => {
  const MAY_USE = {
    core: [],
    "wasm/boundary": ["core"],
    "wasm/library": ["wasm/boundary"],
    "wasm/cli": ["wasm/library"],
    web: ["wasm/library", "examples"],
  };
  const roomOf = (path) => path.match(/^(wasm\/)?[^/]+/)[0];
  const crossings = [...includes, ...imports].filter(
    ([from, to]) => roomOf(from) !== roomOf(to) && roomOf(from) !== "scripts",
  );
  assert.ok(crossings.length > 20);
  assert.deepEqual(
    crossings.filter(([from, to]) => !MAY_USE[roomOf(from)]?.includes(roomOf(to))),
    [],
  );
});

test("no module imports itself through others", () => {
  assert.ok(imports.length > 100);
  assert.deepEqual(cyclesOf(imports), []);
});

test("no folder of core/src depends on itself through others", () => {
  const folderOf = (path) => path.match(/^core\/src\/([^/]+)\//)?.[1];
  const between = includes.filter(([from, to]) => folderOf(from) && folderOf(to) && folderOf(from) !== folderOf(to));
  assert.ok(between.length > 50);
  const witness = (first, second) => between.find(([from, to]) => folderOf(from) === first && folderOf(to) === second);
  const explained = cyclesOf(between.map((edge) => edge.map(folderOf))).map((cycle) => {
    const folders = cycle.split(" > ");
    return folders.slice(1).map((to, i) => witness(folders[i], to).join(" includes "));
  });
  assert.deepEqual(explained, []);
});
