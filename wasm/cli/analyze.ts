/** Analyzing one recording, with the settings of the flags on top of any saved ones. */
import { resolve } from "node:path";
import {
  compareWithSaved,
  type Result,
  type Saved,
  type Settings,
  type Table,
  type Zedc,
  ZedcError,
} from "../library/index.ts";
import { entriesFor } from "../library/saved.ts";
import { fingerprintOf, readTable } from "./files.ts";
import { describeResult } from "./text.ts";

/** A single result applies to any recording; of a study, only the recording's own row does. */
function chooseSaved(saved: Saved[], files: string[]): Saved | undefined {
  if (saved.length < 2) return saved[0];
  const [own, ...others] = entriesFor(saved, resolve(files[0] ?? ""), files.map(fingerprintOf));
  const isRival = ({ row, settings }: Saved): boolean =>
    row?.file === own?.row?.file && JSON.stringify(settings) !== JSON.stringify(own?.settings);
  if (others.some(isRival))
    throw new ZedcError({
      code: "several_rows",
      message:
        "The saved study has several rows of this recording, with different settings. Use zedc batch, which repeats them all.",
    });
  if (own) return own;
  throw new ZedcError({
    code: "other_recording",
    message: "This recording is not in the saved study: no SHA-256 matches. Analyze it without --settings.",
  });
}

/** What `zedc analyze` prints. */
export function printedResult(zedc: Zedc, result: Result, asJson: boolean): string {
  for (const { name, error } of result.segments) if (error) console.error(`zedc: segment ${name}: ${error.message}`);
  return asJson ? JSON.stringify(result) : describeResult(result, zedc);
}

export async function analyzeFiles(
  zedc: Zedc,
  files: string[],
  flags: Settings,
  saved: Saved[],
  analyze = (tables: Table[], settings: Settings): Result => zedc.analyze(tables, settings),
): Promise<Result> {
  const earlier = chooseSaved(saved, files);
  const settings = { ...earlier?.settings, ...flags };
  const tables: Table[] = [];
  try {
    for (const file of files) tables.push(await readTable(zedc, file, settings));
    const result = analyze(tables, settings);
    return earlier ? compareWithSaved(result, earlier) : result;
  } finally {
    for (const table of tables) table.dispose();
  }
}
