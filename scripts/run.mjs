/** The entry of every npm script. Each task first installs what it needs. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { compileFuzzers, compileModule, compileNative } from "./compile.mjs";
import { format, lint } from "./lint.mjs";
import { findFuzzingClang, findSanitizingCompiler, NEEDS } from "./needs.mjs";
import { serve } from "./serve.mjs";
import { installPackages, installPrograms, requirePrograms } from "./setup.mjs";
import { root, run, Stop } from "./shell.mjs";
import { chooseTests, findTests, NEEDS_OF_WANT, runTests } from "./tests.mjs";

async function buildLibrary() {
  console.error("Building Zedc.");
  compileModule();
  // Imported late: it needs esbuild, which may only just have been installed.
  await (await import("./bundle.mjs")).bundleLibrary();
}

async function build() {
  await buildLibrary();
  await (await import("./site.mjs")).buildSite();
}

/** @type {Record<string, { needs: import("./needs.mjs").Need[], work: (words: string[]) => unknown }>} */
const TASKS = {
  build: { needs: NEEDS.build, work: build },
  start: {
    needs: NEEDS.build,
    async work() {
      await build();
      const { address } = await serve(join(root, "dist/site"), Number(process.env.PORT ?? 8080));
      console.log(`Zedc is at ${address}  (Ctrl+C stops it)`);
    },
  },
  // npm runs this in whatever project depends on Zedc, whose owner has not agreed to any change of the machine.
  prepare: {
    needs: [],
    async work() {
      requirePrograms(NEEDS.build);
      await build();
    },
  },
  test: {
    needs: [],
    async work(names) {
      const tests = chooseTests(findTests(), names);
      const wants = new Set(tests.flatMap((test) => test.wants));
      installPrograms([...wants].flatMap((want) => NEEDS_OF_WANT[want]));
      if (wants.has("site")) await build();
      else if (wants.has("library")) await buildLibrary();
      if (wants.has("native")) compileNative(findSanitizingCompiler() ?? "cc");
      await runTests(tests);
    },
  },
  "test-install": {
    needs: [...NEEDS.build, ...NEEDS.native, ...NEEDS.git],
    async work() {
      await build();
      run(process.execPath, ["--test", "--test-reporter=spec", "tests/install/install.check.mjs"]);
    },
  },
  fuzz: {
    needs: [...NEEDS.build, ...NEEDS.native, ...NEEDS.fuzz],
    async work(words) {
      await build();
      compileFuzzers(findFuzzingClang() ?? "clang");
      run(process.execPath, ["tests/fuzz/run.mjs", ...words]);
    },
  },
  bench: {
    needs: [...NEEDS.build, ...NEEDS.browser, ...NEEDS.reference],
    async work(words) {
      await build();
      run(process.execPath, ["tests/bench/run.mjs", ...words]);
    },
  },
  docs: {
    needs: NEEDS.build,
    async work() {
      await build();
      await (await import("./dictionary.mjs")).writeDictionary();
    },
  },
  validate: {
    needs: NEEDS.build,
    async work(words) {
      await build();
      await (await import("./validation/report.mjs")).validate(words.includes("--write"));
    },
  },
  "mgd-table": {
    needs: NEEDS.build,
    async work() {
      await build();
      await (await import("./validation/mgd-table.mjs")).deriveTable();
    },
  },
  "zc-prior": {
    needs: [],
    async work() {
      (await import("./prior/table.mjs")).derivePrior();
    },
  },
  lint: {
    needs: [...NEEDS.build, ...NEEDS.lint],
    async work() {
      // The build writes the types of the results.
      await buildLibrary();
      await lint();
    },
  },
  format: { needs: NEEDS.lint, work: format },
};

try {
  const [name = "", ...words] = process.argv.slice(2);
  const task = TASKS[name];
  if (!task) throw new Stop(`Choose a task: ${Object.keys(TASKS).join(", ")}.`);
  installPrograms(task.needs);
  // npm has installed the packages by the time that it prepares, and must not be called from within.
  if (name !== "prepare" || !existsSync(join(root, "node_modules/esbuild"))) installPackages();
  await task.work(words);
} catch (error) {
  console.error(error instanceof Stop ? error.message : error);
  process.exitCode = 1;
}
