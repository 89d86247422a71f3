/** Reading a small table of text, as people type it and spreadsheets save it. */

export interface SheetRow {
  /** Where it starts in the file, from 1. */
  line: number;
  cells: string[];
}

export const DELIMITERS = [",", ";", "\t", "|"];

/** Without a mark, UTF-16 shows by the zero byte beside each ASCII letter. What is not UTF-8 is guessed to be Excel's "CSV" of Western Windows. */
export function decodeText(bytes: Uint8Array): { text: string; guessed?: true } {
  const [first, second] = bytes;
  const decoded = (encoding: string): string => new TextDecoder(encoding).decode(bytes);
  if ((first === 0xff && second === 0xfe) || second === 0) return { text: decoded("utf-16le") };
  if ((first === 0xfe && second === 0xff) || first === 0) return { text: decoded("utf-16be") };
  try {
    // As a stream, so that the head of a file may end within a letter.
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true }) };
  } catch {
    return { text: decoded("windows-1252"), guessed: true };
  }
}

/** Takes off what cannot be seen, and the apostrophe that kept a spreadsheet from running the text. */
function cleaned(cell: string): string {
  return cell
    .replace(/[\u200B\uFEFF]|\p{Cc}(?<!\s)/gu, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^'(?=[=+\-@])/, "")
    .normalize();
}

/** The rows that are not blank. */
export function rowsOfSheet(text: string, delimiter: string): SheetRow[] {
  const cell = new RegExp(`(?: *"((?:[^"]|"")*)" *|([^${delimiter}\\n]*))([${delimiter}\\n]|$)`, "gy");
  const rows: SheetRow[] = [];
  let row: SheetRow = { line: 1, cells: [] };
  let line = 1;
  for (const [whole, quoted, plain = "", end] of text.replace(/\r+\n?/g, "\n").matchAll(cell)) {
    row.cells.push(cleaned(quoted?.replaceAll('""', '"') ?? plain));
    line += whole.split("\n").length - 1;
    if (end === delimiter) continue;
    if (row.cells.some(Boolean)) rows.push(row);
    row = { line, cells: [] };
  }
  return rows;
}
