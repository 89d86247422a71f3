/** What each command does. */

import { simulationCsv } from "../library/csv.ts";
import {
  readSaved,
  type Saved,
  type SettingEntry,
  type Settings,
  type SimulationSettings,
  type Zedc,
} from "../library/index.ts";
import { analyzeFiles, printedResult } from "./analyze.ts";
import type { Invocation, OwnFlags } from "./arguments.ts";
import { DESIGN_HELP, runBatch } from "./batch-command.ts";
import { readTable, readText } from "./files.ts";
import { describeInspection } from "./text.ts";
import { printedTrend } from "./trend.ts";

export interface Command extends OwnFlags {
  usage: string;
  summary: string;
  files: [fewest: number, most: number];
  flags(zedc: Zedc): Record<string, SettingEntry>;
  /** Gives the text to print. */
  run(zedc: Zedc, invocation: Invocation): Promise<string>;
}

/** The core checks every value, so typed words can stand in for typed settings. */
function settingsOf(invocation: Invocation): Settings {
  return invocation.settings as Settings;
}

function savedOf(zedc: Zedc, { saved }: Invocation): Saved[] {
  return saved === undefined ? [] : readSaved(readText(saved), zedc.dictionary);
}

export const COMMANDS: Record<string, Command> = {
  analyze: {
    usage: "FILE [FILE2]",
    summary: "Analyze a recording. FILE2 holds the other signal, recorded separately.",
    files: [1, 2],
    flags: (zedc) => zedc.dictionary.settings,
    async run(zedc, invocation) {
      const result = await analyzeFiles(zedc, invocation.files, settingsOf(invocation), savedOf(zedc, invocation));
      return printedResult(zedc, result, invocation.json);
    },
  },
  trend: {
    usage: "FILE [FILE2]",
    summary: "Print a CSV table with one row a beat: heart rate, pressures, stroke volume, Zc and more.",
    files: [1, 2],
    flags: (zedc) => zedc.dictionary.settings,
    run: (zedc, invocation) => printedTrend(zedc, invocation, settingsOf(invocation), savedOf(zedc, invocation)),
  },
  inspect: {
    usage: "FILE",
    summary: "Show how a file is read.",
    files: [1, 1],
    flags: (zedc) => zedc.dictionary.settings,
    async run(zedc, invocation) {
      const settings = { ...savedOf(zedc, invocation)[0]?.settings, ...settingsOf(invocation) };
      const inspection = zedc.inspect(await readTable(zedc, invocation.files[0] ?? "", settings), settings);
      return invocation.json ? JSON.stringify(inspection) : describeInspection(inspection, zedc.dictionary);
    },
  },
  batch: {
    usage: "FILE...",
    summary: "Print a CSV table with one row a recording or segment. A folder or project stands for its files.",
    files: [1, Number.POSITIVE_INFINITY],
    parallel: true,
    paths: { design: DESIGN_HELP },
    flags: (zedc) => zedc.dictionary.settings,
    run(zedc, invocation) {
      const { files, paths, json, jobs } = invocation;
      const saved = savedOf(zedc, invocation);
      return runBatch(zedc, { paths: files, flags: settingsOf(invocation), saved, design: paths.design }, json, jobs);
    },
  },
  simulate: {
    usage: "",
    summary: "Print a simulated recording as CSV. With --json, also its exact impedance.",
    files: [0, 0],
    flags: (zedc) => zedc.dictionary.simulation.settings,
    async run(zedc, invocation) {
      const simulation = zedc.simulate(invocation.settings as SimulationSettings);
      return invocation.json ? JSON.stringify(simulation) : simulationCsv(simulation);
    },
  },
};
