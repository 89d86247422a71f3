/** What the headings of a design table stand for. */
import type { Dictionary } from "../dictionary.ts";
import type { Settings } from "../settings.ts";

const SPELLINGS = {
  file: "file path recording filename filepath recordingfile datafile file1 firstfile",
  pressure_file: "pressurefile pressurepath pressurefilename filepressure",
  flow_file: "flowfile flowpath flowfilename fileflow velocityfile file2 secondfile",
  subject: "subject subjectid animal animalid id patient patientid participant dog pig sheep rat mouse",
  group: "group cohort",
  condition: "condition state intervention",
  segment: "segment segmentname",
  start: "from",
  end: "to stop",
  remark: "note notes comment comments remark remarks",
};

export type Role = keyof typeof SPELLINGS | keyof Settings;

export interface Column {
  heading: string;
  role?: Role;
  /** In brackets after the name. */
  unit?: string;
}

/** "Flow filter", "flow_filter" and "--flow-filter" are one. */
export const bare = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function rolesBySpelling({ settings }: Dictionary): Map<string, Role> {
  const keys = Object.keys(settings) as (keyof Settings)[];
  return new Map<string, Role>([
    ...keys.map((key): [string, Role] => [bare(key + settings[key].unit), key]),
    ...keys.map((key): [string, Role] => [bare(key), key]),
    ...Object.entries(SPELLINGS).flatMap(([role, words]) =>
      words.split(" ").map((word): [string, Role] => [word, role as Role]),
    ),
  ]);
}

/** Where no other column names files, "pressure" and "flow" do, unless `strict`. Beside one, they are the settings of those names. */
export function columnsOf(headings: string[], dictionary: Dictionary, strict: boolean): Column[] {
  const roles = rolesBySpelling(dictionary);
  const columns = headings.map((heading): Column => {
    const [, name = heading, unit] = heading.match(/^(.+?) ?[([](.*)[)\]]$/) ?? [];
    return { heading, role: roles.get(bare(name)), unit };
  });
  if (strict || columns.some(namesFile)) return columns;
  const asFile: Partial<Record<Role, Role>> = { pressure: "pressure_file", flow: "flow_file", velocity: "flow_file" };
  return columns.map((column) => ({ ...column, role: column.role && (asFile[column.role] ?? column.role) }));
}

export function namesFile({ role }: Column): boolean {
  return role === "file" || role === "pressure_file" || role === "flow_file";
}

/** One letter is wrong, missing or extra, or two are swapped. */
function isSlip(typed: string, word: string): boolean {
  let at = 0;
  while (at < word.length && typed[at] === word[at]) at++;
  const rest = (inTyped: number, inWord: number): boolean => typed.slice(at + inTyped) === word.slice(at + inWord);
  const swapped = typed[at] === word[at + 1] && typed[at + 1] === word[at] && rest(2, 2);
  return rest(1, 1) || rest(1, 0) || rest(0, 1) || swapped;
}

/** Shorter words are too often one letter apart: date and rate, side and site. */
const SHORTEST_SLIP = 5;

/** The column that an unknown heading was probably meant to be. */
export function meantBy(heading: string, dictionary: Dictionary): Role | undefined {
  const typed = bare(heading.replace(/[([].*/, ""));
  const near = [...rolesBySpelling(dictionary)].find(([word]) => word.length >= SHORTEST_SLIP && isSlip(typed, word));
  return typed.length < SHORTEST_SLIP || near?.[1] === "remark" ? undefined : near?.[1];
}
