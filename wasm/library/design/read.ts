/** Reading a design table: each line gives a row of the study its files, labels and settings. */
import type { Dictionary } from "../dictionary.ts";
import { badArgument, toFailure, ZedcError } from "../error.ts";
import { groupBy, LABELS, type Labels } from "../plan.ts";
import { formatSegment, parseSegment, type SegmentPlan } from "../segments.ts";
import type { Settings } from "../settings.ts";
import { DELIMITERS, decodeText, rowsOfSheet, type SheetRow } from "../spreadsheet.ts";
import { type DecimalMark, settingOfCell } from "./cells.ts";
import { bare, type Column, columnsOf, meantBy, namesFile, type Role } from "./columns.ts";

export interface DesignLine {
  line: number;
  /** As typed. They only ever name files that were given too. */
  files: string[];
  /** A column that the table has is a key here, also where its cell is blank. */
  labels: Labels;
  settings: Settings;
  /** Where the line gives its segment's range as well as its name. */
  range?: SegmentPlan;
}

export interface Design {
  lines: DesignLine[];
  /** What is odd in it, without being a fault. */
  notes: string[];
}

/** Throws where the core refuses a setting. */
export type SettingsCheck = (settings: Settings) => unknown;

interface Sheet {
  columns: Column[];
  header: number;
  body: SheetRow[];
  mark: DecimalMark;
}

/** Enough of a file to tell a design table from a recording. */
export const DESIGN_GLIMPSE = 1 << 13;
/** A design of thousands of rows is smaller; a larger file is a recording given by mistake. */
const LARGEST_DESIGN = 1 << 22;
/** More rows than this with one file's name in them are its samples. */
const MOST_ROWS_A_FILE = 40;
const MOST_TITLE_ROWS = 10;
const MOST_FAULTS_TOLD = 10;
const GUESSED_LETTERS =
  'The design table is not in Unicode, and was read as Western European. If its letters look wrong, save it as "CSV UTF-8".';

/** By the delimiter and the header row that give the most known columns. */
function findSheet(text: string, dictionary: Dictionary, strict: boolean): Sheet | undefined {
  const known = ({ columns }: Sheet): number => columns.filter(({ role }) => role).length;
  const candidates = DELIMITERS.flatMap((delimiter) => {
    const rows = rowsOfSheet(text, delimiter);
    return rows.slice(0, MOST_TITLE_ROWS).map(
      ({ line, cells }, i): Sheet => ({
        columns: columnsOf(cells, dictionary, strict),
        header: line,
        body: rows.slice(i + 1),
        mark: delimiter === ";" ? "," : ".",
      }),
    );
  });
  return candidates.filter(({ columns }) => columns.some(namesFile)).sort((a, b) => known(b) - known(a))[0];
}

/** A recording may have a column or a heading "file" too, but then its rows are samples. A table of results has its hashes. */
export function looksLikeDesign(head: Uint8Array, dictionary: Dictionary): boolean {
  const { text } = decodeText(head);
  const sheet = /file|path|recording|\.(csv|txt)/i.test(text) && findSheet(text, dictionary, false);
  if (!sheet || sheet.body.length === 0 || sheet.columns.some(({ heading }) => heading === "sha256")) return false;
  const isSample = (cell: string, { role }: Column): boolean =>
    role === "time" || role === "pressure" || role === "flow" ? /^-?\d*[.,]\d/.test(cell) : false;
  const saysMore = sheet.columns.filter(({ role }) => role).length > 1;
  const isName = (cell: string): boolean =>
    /\.[a-z]\w{1,5}$/i.test(cell) || (saysMore && !/^[\d.,e+-]*$|\d:\d\d/i.test(cell));
  const at = sheet.columns.findIndex(namesFile);
  const naming = sheet.body.filter(
    ({ cells }) => isName(cells[at] ?? "") && !sheet.columns.some((column, i) => isSample(cells[i] ?? "", column)),
  );
  const names = new Set(naming.map(({ cells }) => cells[at]));
  return naming.length > sheet.body.length / 2 && naming.length <= MOST_ROWS_A_FILE * names.size;
}

export function refuseDesign(faults: [line: number, message: string][]): never {
  const told = faults.slice(0, MOST_FAULTS_TOLD).map(([line, message]) => `Line ${line}: ${message}`);
  const more = faults.length > told.length ? [`There are ${faults.length - told.length} more.`] : [];
  throw new ZedcError({
    code: "bad_design",
    message: ["The design table cannot be used.", ...told, ...more].join("\n"),
    line: faults[0]?.[0],
  });
}

function headerFaults({ columns }: Sheet, dictionary: Dictionary): string[] {
  return columns.flatMap(({ heading, role, unit }, i) => {
    const meant = !role && meantBy(heading, dictionary);
    if (meant) return `There is no column "${heading}". Write "${meant}" if you meant that, or else rename it.`;
    const first = columns.findIndex((other) => other.role === role);
    if (role && role !== "remark" && first < i)
      return `"${columns[first]?.heading}" and "${heading}" both give the ${role}. Remove or rename one.`;
    const wanted = dictionary.settings[role as keyof Settings]?.unit;
    if (wanted && unit && !bare(unit).match(`^${bare(wanted)}(ec(onds?)?)?$`))
      return `"${heading}" must be in ${wanted}. Convert its values, and write "${role} (${wanted})".`;
    return [];
  });
}

function rangeOf(cell: string, { start, end }: Settings, dictionary: Dictionary): SegmentPlan | undefined {
  if ((start ?? end ?? null) === null) return /=.*:/.test(cell) ? parseSegment(cell, dictionary) : undefined;
  if (/=.*:/.test(cell)) throw badArgument(`"${cell}" has its range already. Clear its start and end.`);
  if (typeof end !== "number") throw badArgument(`The segment "${cell}" has a start but no end. Give its end in s.`);
  return { name: cell, start_s: start ?? 0, end_s: end, settings: {} };
}

async function lineOf(row: SheetRow, sheet: Sheet, dictionary: Dictionary, check: SettingsCheck): Promise<DesignLine> {
  const { columns, mark } = sheet;
  const cellOf = (role: Role): string | undefined => {
    const at = columns.findIndex((column) => column.role === role);
    return at < 0 ? undefined : (row.cells[at] ?? "");
  };
  if (row.cells.slice(columns.length).some(Boolean))
    throw badArgument("It has more cells than there are headings. Put quotes around a cell that holds a comma.");
  const files = [cellOf("file"), cellOf("pressure_file"), cellOf("flow_file")].flatMap((cell) => cell || []);
  if (files.length === 0) throw badArgument("It names no file. Give each row its file, or remove the row.");
  if (cellOf("file") && cellOf("pressure_file")) throw badArgument('Give either "file" or "pressure_file", not both.');
  const settings: Record<string, unknown> = {};
  for (const { role, heading } of columns) {
    const entry = role !== "segment" && dictionary.settings[role as keyof Settings];
    if (!role || !entry) continue;
    try {
      settings[role] = settingOfCell(cellOf(role) ?? "", entry, mark);
      if (settings[role] !== null) await check({ [role]: settings[role] });
    } catch (error) {
      const hint = role === "treatment" ? ' If it holds what was given, call it "condition" or "group".' : "";
      throw badArgument(`In the column "${heading}": ${toFailure(error).message}${hint}`);
    }
  }
  const labels = Object.fromEntries(
    LABELS.flatMap((label) => (cellOf(label) === undefined ? [] : [[label, cellOf(label)]])),
  );
  const line: DesignLine = { line: row.line, files: [...new Set(files)], labels, settings };
  const segment = cellOf("segment");
  if (!segment) return line;
  const range = rangeOf(segment, line.settings, dictionary);
  if (range) await check({ segment: [formatSegment(range)] });
  const { start: _start, end: _end, ...others } = line.settings;
  return { ...line, range, settings: others, labels: { ...labels, segment: range?.name ?? segment, expected: true } };
}

function notesOn({ columns, body }: Sheet, lines: DesignLine[]): string[] {
  const unused = columns.flatMap(({ heading, role }, i) =>
    !role && body.some(({ cells }) => cells[i])
      ? `The design table's column ${heading ? `"${heading}"` : i + 1} is not used: it is no file, label or setting. Check its spelling, or call it "notes".`
      : [],
  );
  const spellings = LABELS.flatMap((label) => {
    const names = [...new Set(lines.flatMap(({ labels }) => labels[label] || []))];
    return [...groupBy(names, (name) => name.toLowerCase().replaceAll(" ", "")).values()]
      .filter((alike) => alike.length > 1)
      .map((alike) => `"${alike.join('" and "')}" count as different ${label}s. Spell them alike if they are one.`);
  });
  const labelled = lines.filter(({ labels }) => labels.subject && labels.condition);
  const repeats = [...groupBy(labelled, ({ labels }) => `${labels.subject} under ${labels.condition}`)]
    .filter(([, same]) => new Set(same.map(({ labels }) => `${labels.group} ${labels.segment}`)).size < same.length)
    .map(([which, same]) => `Lines ${same.map(({ line }) => line).join(", ")} are all ${which}. Check their labels.`);
  return [...unused, ...spellings, ...repeats];
}

/** Throws with every faulty line at once. */
export async function readDesign(bytes: Uint8Array, dictionary: Dictionary, check: SettingsCheck): Promise<Design> {
  if (bytes.length > LARGEST_DESIGN)
    refuseDesign([[1, "It is too large for one. Give the table that lists the recordings."]]);
  const { text, guessed } = decodeText(bytes);
  if (text.startsWith("PK\x03\x04"))
    refuseDesign([[1, "This is a workbook or another zip file. Save its sheet as CSV."]]);
  const sheet =
    findSheet(text, dictionary, true) ??
    findSheet(text, dictionary, false) ??
    refuseDesign([[1, 'No column names the files. Begin with headings such as "file,subject,group,condition".']]);
  const faults = headerFaults(sheet, dictionary).map((fault): [number, string] => [sheet.header, fault]);
  if (faults.length > 0) refuseDesign(faults);
  const isComment = ({ cells: [first = "", ...rest] }: SheetRow): boolean =>
    /^#( |$)/.test(first) && !rest.some(Boolean);
  const lines: DesignLine[] = [];
  for (const row of sheet.body.filter((each) => !isComment(each)))
    await lineOf(row, sheet, dictionary, check).then(
      (line) => lines.push(line),
      (error: unknown) => faults.push([row.line, toFailure(error).message]),
    );
  if (faults.length > 0) refuseDesign(faults);
  if (lines.length === 0) refuseDesign([[sheet.header, "No row follows the headings. Add one for each recording."]]);
  return { lines, notes: [...(guessed ? [GUESSED_LETTERS] : []), ...notesOn(sheet, lines)] };
}
