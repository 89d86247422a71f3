/** Reading back a saved result or study, to repeat its analysis. */
import { type BatchRow, baseName, sharedEnding } from "./batch.ts";
import type { Dictionary } from "./dictionary.ts";
import { ZedcError } from "./error.ts";
import { settingsOf } from "./migrate.ts";
import type { Result } from "./result.ts";
import type { Settings } from "./settings.ts";

export interface Saved {
  version: string;
  settings: Settings;
  /** The SHA-256 of each file that was analyzed; none for a row that was saved without a result. */
  fingerprints: string[];
  /** In a study: the row as it was saved. */
  row?: BatchRow;
}

const NOT_A_RESULT = {
  code: "bad_settings_file",
  message: 'This is not a result of Zedc. Give the JSON from "Save result" or from zedc analyze --json.',
};

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isNewer(version: string, dictionary: Dictionary): boolean {
  return version.localeCompare(dictionary.version, "en", { numeric: true }) > 0;
}

function savedOf(result: unknown, dictionary: Dictionary): Saved {
  if (!isObject(result) || typeof result.schema_version !== "number") throw new ZedcError(NOT_A_RESULT);
  const version = typeof result.version === "string" ? result.version : dictionary.version;
  if (result.schema_version > dictionary.schema_version || isNewer(version, dictionary))
    throw new ZedcError({
      code: "newer_version",
      message: `This result is from a newer Zedc (version ${version}, schema ${result.schema_version}) than this one (${dictionary.version}, schema ${dictionary.schema_version}). Update Zedc to open it.`,
    });
  if (!isObject(result.settings) || result.schema_version < 1) throw new ZedcError(NOT_A_RESULT);
  const inputs: unknown[] = Array.isArray(result.input) ? result.input : [];
  return {
    version,
    settings: settingsOf({ ...result, settings: result.settings }),
    fingerprints: inputs.map((input) => (isObject(input) ? String(input.sha256) : "")),
  };
}

/** The settings of a segment's row are its recording's, which give that segment again. */
function savedRowOf(row: Record<string, unknown>, dictionary: Dictionary): Saved[] {
  const texts = ["subject", "condition", "segment"].filter((key) => typeof row[key] === "string");
  const whole = isObject(row.recording_settings) ? row.recording_settings : undefined;
  const kept: BatchRow = {
    file: String(row.file ?? ""),
    ...(Array.isArray(row.files) && { files: row.files.slice(0, 2).map(String) }),
    group: String(row.group ?? ""),
    ...Object.fromEntries(texts.map((key) => [key, row[key]])),
    ...(whole && { recording_settings: whole }),
    ...(isObject(row.shared) && { shared: row.shared }),
    ...(row.taken_back === true && { taken_back: true }),
  };
  if (row.result) {
    const saved = savedOf(row.result, dictionary);
    return [{ ...saved, settings: whole ?? saved.settings, row: { ...kept, result: row.result as Result } }];
  }
  const settings = whole ?? row.settings;
  return isObject(settings)
    ? [{ version: dictionary.version, settings, fingerprints: [], row: { ...kept, settings } }]
    : [];
}

/** One entry for a result; for a study, one for each recording whose settings it holds. */
export function readSaved(json: string, dictionary: Dictionary): Saved[] {
  let content: unknown;
  try {
    content = JSON.parse(json.replace(/^\uFEFF/, ""));
  } catch {
    throw new ZedcError(NOT_A_RESULT);
  }
  if (!Array.isArray(content)) return [savedOf(content, dictionary)];
  const rows = content.filter(isObject).flatMap((row) => savedRowOf(row, dictionary));
  if (rows.length === 0) throw new ZedcError(NOT_A_RESULT);
  return rows;
}

function lacksResult({ row }: Saved): boolean {
  return row !== undefined && !row.result;
}

/**
 * The entries that belong to a recording, the one with the most similar path first. A row that was saved without a
 * result goes by its file name, since the file may have been mended.
 */
export function entriesFor(saved: Saved[], path: string, fingerprints: readonly string[]): Saved[] {
  const exact = saved.filter((each) => isSavedFrom(each, fingerprints));
  const named = saved.filter((each) => lacksResult(each) && baseName(each.row?.file ?? "") === baseName(path));
  const likeness = ({ row }: Saved): number => sharedEnding(path, row?.file ?? "");
  return (exact.length > 0 ? exact : named).sort((a, b) => likeness(b) - likeness(a));
}

function isSavedFrom(saved: Saved, fingerprints: readonly string[]): boolean {
  return String([...saved.fingerprints].sort()) === String([...fingerprints].sort());
}

/** The result, with a warning wherever it is not a plain repeat of the saved one. */
export function compareWithSaved(result: Result, saved: Saved): Result {
  const warnings = [...result.warnings];
  const fingerprints = result.input.map((input) => input.sha256);
  if (lacksResult(saved))
    warnings.unshift({
      code: "unverified_recording",
      topic: "all",
      severity: "caution",
      message: `These settings were saved for ${baseName(saved.row?.file ?? "")}, which had no result, so no SHA-256 shows that this is the same recording. Check those that belong to one recording, such as beats left out.`,
    });
  else if (!isSavedFrom(saved, fingerprints))
    warnings.unshift({
      code: "other_recording",
      topic: "all",
      severity: "caution",
      message:
        "These settings were saved with another recording: the SHA-256 differs. They are all applied, so check those that belong to one recording, such as beats left out, the lag and the columns.",
    });
  const [doubt] = warnings.length > result.warnings.length && result.quality.verdict === "good" ? warnings : [];
  const quality = doubt ? { verdict: "caution" as const, code: doubt.code, reason: doubt.message } : result.quality;
  if (saved.version !== result.version)
    warnings.unshift({
      code: "other_version",
      topic: "all",
      severity: "note",
      message: `These settings were saved with Zedc ${saved.version}. Where a fault has since been corrected, the numbers differ.`,
    });
  const segments = result.segments.map((each) => ({
    ...each,
    result: each.result && compareWithSaved(each.result, saved),
  }));
  return { ...result, warnings, quality, segments };
}
