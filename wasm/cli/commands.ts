/** What each command does. */

import { simulationCsv } from "../csv.ts";
import type { SettingEntry, Settings, SimulationSettings, Table, Zedc } from "../index.ts";
import type { Invocation } from "./arguments.ts";
import { readTable } from "./files.ts";
import { describeInspection, describeResult } from "./text.ts";

export interface Command {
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

async function readTables(zedc: Zedc, invocation: Invocation): Promise<Table[]> {
  const tables: Table[] = [];
  for (const file of invocation.files) tables.push(await readTable(zedc, file, settingsOf(invocation)));
  return tables;
}

export const COMMANDS: Record<string, Command> = {
  analyze: {
    usage: "FILE [FILE2]",
    summary: "Analyze a recording. FILE2 holds the other signal, recorded separately.",
    files: [1, 2],
    flags: (zedc) => zedc.dictionary.settings,
    async run(zedc, invocation) {
      const result = zedc.analyze(await readTables(zedc, invocation), settingsOf(invocation));
      return invocation.json ? JSON.stringify(result) : describeResult(result, zedc.dictionary);
    },
  },
  inspect: {
    usage: "FILE",
    summary: "Show how a file is read.",
    files: [1, 1],
    flags: (zedc) => zedc.dictionary.settings,
    async run(zedc, invocation) {
      const table = await readTable(zedc, invocation.files[0] ?? "", settingsOf(invocation));
      const inspection = zedc.inspect(table, settingsOf(invocation));
      return invocation.json ? JSON.stringify(inspection) : describeInspection(inspection, zedc.dictionary);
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
