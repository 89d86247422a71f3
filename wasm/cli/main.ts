#!/usr/bin/env node
/** The zedc command. Exit 0: a result. 1: unusable input. 2: wrong usage. */
import { isMainThread } from "node:worker_threads";
import { toFailure } from "../library/error.ts";
import { Zedc } from "../library/index.ts";
import { type OwnFlags, parseWords, UsageError, usageOf } from "./arguments.ts";
import { COMMANDS, type Command } from "./commands.ts";
import { alignColumns, hintFor } from "./text.ts";
import { helpWithBatch } from "./threads.ts";

function help(zedc: Zedc, command: Command | undefined): string {
  const commands = Object.entries(COMMANDS).map(([name, { usage, summary }]) => [`zedc ${name} ${usage}`, summary]);
  const flags = Object.entries(command?.flags(zedc) ?? zedc.dictionary.settings).map(([key, entry]) => {
    const units = entry.type === "unit" ? ` One of ${entry.choices.join(", ")}.` : "";
    return `  ${usageOf(key, entry)}\n      ${entry.definition}${units}`;
  });
  return [
    `Zedc ${zedc.dictionary.version}: arterial impedance from pressure and flow. For research and teaching.`,
    "",
    ...alignColumns(commands),
    "",
    "  --json\n      Print the whole result as JSON.",
    "  --settings FILE\n      Use the settings of an earlier result or study. Flags override them.",
    ...(command && !command.parallel
      ? []
      : [
          "  --jobs N\n      Analyze N files of a batch at once. By default, as many as the cores and the memory allow.",
        ]),
    ...(command ? [command] : Object.values(COMMANDS)).flatMap(({ paths = {} }: OwnFlags) =>
      Object.entries(paths).map(([flag, text]) => `  --${flag} FILE\n      ${text}`),
    ),
    ...flags,
    ...(command ? [] : ["", "zedc simulate --help lists the flags of that command."]),
  ].join("\n");
}

async function run(zedc: Zedc, words: string[]): Promise<string> {
  const [name = "", ...rest] = words;
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (name === "help" || words.includes("--help") || words.includes("-h")) return help(zedc, command);
  if (name === "--version") return zedc.dictionary.version;
  if (!command)
    throw new UsageError(
      `${name ? `There is no command "${name}".` : "A command is missing."} Choose ${Object.keys(COMMANDS).join(", ")}.`,
    );
  const invocation = parseWords(rest, command.flags(zedc), command);
  const [fewest, most] = command.files;
  if (invocation.files.length < fewest || invocation.files.length > most)
    throw new UsageError(`Usage: ${`zedc ${name} ${command.usage}`.trim()}.`);
  return command.run(zedc, invocation);
}

async function main(zedc: Zedc, words: string[]): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });

  try {
    process.stdout.write(`${await run(zedc, words)}\n`);
  } catch (error) {
    const failure =
      error instanceof UsageError ? { code: "usage", message: `${error.message} See zedc --help.` } : toFailure(error);
    if (words.includes("--json")) process.stdout.write(`${JSON.stringify({ error: failure })}\n`);
    process.stderr.write(`zedc: ${failure.message}${hintFor(failure.setting, zedc.dictionary)}\n`);
    process.exitCode = failure.code === "usage" || failure.code === "bad_setting" ? 2 : 1;
  }
}

const zedc = await Zedc.load();
// The threads of a batch run this same file.
await (isMainThread ? main(zedc, process.argv.slice(2)) : helpWithBatch(zedc));
