/** The command line's words. Its flags are the core's settings, with dashes for underscores. */
import { parseArgs } from "node:util";
import type { SettingEntry } from "../library/index.ts";

export class UsageError extends Error {}

export interface Invocation {
  files: string[];
  json: boolean;
  /** The path given with --settings. */
  saved?: string;
  /** The number given with --jobs. */
  jobs?: number;
  /** What was given with the command's own flags for files, by flag. */
  paths: Record<string, string>;
  settings: Record<string, string | string[] | boolean>;
}

/** The flags that a command takes besides the settings. */
export interface OwnFlags {
  /** Whether it takes --jobs. */
  parallel?: boolean;
  /** Those that name a file, each with its help. */
  paths?: Record<string, string>;
}

export function flagOf(key: string): string {
  return `--${key.replaceAll("_", "-")}`;
}

function placeholder(entry: SettingEntry): string {
  const number = /^[a-z]/i.test(entry.unit) ? entry.unit.toUpperCase().replace("²", "2").replace("³", "3") : "N";
  const byType: Record<SettingEntry["type"], string[]> = {
    flag: [],
    number: [...entry.choices, number],
    integer: ["N"],
    choice: entry.choices,
    column: ["COLUMN"],
    unit: ["UNIT"],
    integers: ["N,N"],
    numbers: ["X,X"],
    methods: ["ID,ID"],
    segments: ["NAME=START:END"],
    zc: ["METHOD"],
  };
  return byType[entry.type].join("|");
}

export function usageOf(key: string, entry: SettingEntry): string {
  return `${flagOf(key)} ${placeholder(entry)}`.trim();
}

/** parseArgs takes "-10" for a flag unless it is joined to the one before. */
function joinNegativeNumbers(words: string[]): string[] {
  const joined: string[] = [];
  for (const word of words) {
    if (/^-[\d.]/.test(word) && /^--[a-z-]+$/.test(joined.at(-1) ?? "")) joined.push(`${joined.pop()}=${word}`);
    else joined.push(word);
  }
  return joined;
}

function countOfJobs(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new UsageError(`--jobs needs a whole number from 1 up, not "${text}".`);
}

export function parseWords(words: string[], entries: Record<string, SettingEntry>, own: OwnFlags = {}): Invocation {
  const pathFlags = Object.keys(own.paths ?? {});
  const options: Record<string, { type: "boolean" | "string"; multiple?: boolean }> = {
    json: { type: "boolean" },
    settings: { type: "string" },
    ...(own.parallel && { jobs: { type: "string" } }),
    ...Object.fromEntries(pathFlags.map((flag) => [flag, { type: "string" }])),
  };
  for (const [key, entry] of Object.entries(entries))
    options[flagOf(key).slice(2)] = {
      type: entry.type === "flag" ? "boolean" : "string",
      multiple: entry.type === "segments",
    };
  try {
    const { values, positionals } = parseArgs({ args: joinNegativeNumbers(words), options, allowPositionals: true });
    const { json, settings: saved, jobs, ...flags } = values;
    const settings = Object.fromEntries(
      Object.entries(flags)
        .filter(([flag]) => !pathFlags.includes(flag))
        .map(([flag, value]) => [flag.replaceAll("-", "_"), (value ?? "") as Invocation["settings"][string]]),
    );
    return {
      files: positionals,
      json: json === true,
      saved: saved as string | undefined,
      jobs: jobs === undefined ? undefined : countOfJobs(String(jobs)),
      paths: Object.fromEntries(pathFlags.filter((flag) => flag in flags).map((flag) => [flag, String(flags[flag])])),
      settings,
    };
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}
