import assert from "node:assert/strict";
import { test } from "node:test";
import { capture } from "../../scripts/shell.mjs";
import { chooseTests, findTests } from "../../scripts/tests.mjs";

const [FFT, ZC, PAGE] = ["tests/core/signal/test_fft.c", "tests/core/methods/zc.test.mjs", "tests/web/zc.test.mjs"];
const TESTS = [
  { path: FFT, wants: ["native"] },
  { path: ZC, wants: ["library"] },
  { path: PAGE, wants: ["site", "browser"] },
];

test("a name is a folder or a file, with as much of its path as one likes", () => {
  for (const [names, paths] of [
    [[], [FFT, ZC, PAGE]],
    [["quick"], [FFT, ZC]],
    [["core"], [FFT, ZC]],
    [["zc"], [ZC, PAGE]],
    [["methods/zc"], [ZC]],
    [["zc.test.mjs"], [ZC, PAGE]],
    [["test_fft"], [FFT]],
    [["./tests/core/signal/"], [FFT]],
    [
      [PAGE.replaceAll("/", "\\"), "fft", "signal"],
      [FFT, PAGE],
    ],
  ])
    assert.deepEqual(
      chooseTests(TESTS, names).map(({ path }) => path),
      paths,
      String(names),
    );
});

test("a name that matches nothing fails with the names that do, also beside a good one", () => {
  assert.throws(() => chooseTests(TESTS, ["core", "sig"]), /No test is called "sig".*core\/signal\/ {2}fft/s);
  const { succeeded, stderr } = capture(process.execPath, ["scripts/run.mjs", "test", "nothing"]);
  assert.equal(succeeded, false);
  assert.match(stderr, /^No test is called "nothing".*quick.*milnor/s);
});

test("a test wants only what it uses", () => {
  const wants = (name) => chooseTests(findTests(), [name]).flatMap((each) => each.wants);
  assert.deepEqual(wants("scripts/platform"), []);
  assert.deepEqual(wants("base/allocation"), ["native"]);
  assert.deepEqual(wants("methods/milnor"), ["library"]);
  assert.deepEqual(wants("stats/statistics"), ["library", "python"]);
  assert.deepEqual(wants("web/page"), ["library", "site", "browser"]);
});
