/** The formatters and linters. */
import { execFile } from "node:child_process";
import { availableParallelism } from "node:os";
import { promisify } from "node:util";
import { findFiles, root, run, Stop, tool } from "./shell.mjs";

/** @returns {string[]} */
function cFiles() {
  return findFiles(["core", "wasm", "tests", "examples"], /\.[ch]$/);
}

export function format() {
  run("clang-format", ["-i", ...cFiles()]);
  run(...tool("biome", "check", "--write"));
}

/** One file a process: clang-tidy 14 carries false va_list findings from one file to the next. */
async function tidy() {
  const flags = [
    "-std=c11",
    "-Icore/include",
    "-Icore/src",
    "-Itests/support",
    "-isystem",
    "node_modules/kissfft-js/src",
    "-Dkiss_fft_scalar=double",
  ];
  const queue = cFiles().filter((file) => file.endsWith(".c"));
  let clean = true;
  const worker = async () => {
    for (let file = queue.pop(); file; file = queue.pop())
      await promisify(execFile)("clang-tidy", ["--quiet", file, "--", ...flags], { cwd: root }).catch((error) => {
        console.error(error.stdout || error.message);
        clean = false;
      });
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
  if (!clean) throw new Stop("clang-tidy found the faults above.");
}

export async function lint() {
  run("clang-format", ["--dry-run", "--Werror", ...cFiles()]);
  run(...tool("biome", "ci", "--error-on-warnings"));
  run(...tool("tsc"));
  run(...tool("tsc", "-p", "web"));
  await tidy();
  console.log("The linters found nothing.");
}
