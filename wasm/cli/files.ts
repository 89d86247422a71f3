/** Reading recordings from disk. */
import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { comparePaths, isRecordingName } from "../library/batch.ts";
import { hexOf, startFingerprint } from "../library/fingerprint.ts";
import { type Settings, type Table, type Zedc, ZedcError } from "../library/index.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file. Check the path",
  EISDIR: "it is a folder. Name the files in it",
  EACCES: "permission was denied. Check who may read it",
};

function* piecesOf(descriptor: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(1 << 18);
  for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer))
    yield buffer.subarray(0, size);
}

function unreadable(path: string, error: unknown): ZedcError {
  if (error instanceof ZedcError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new ZedcError({ code: "unreadable_file", message: `Cannot read ${path}: ${CAUSES[code] ?? message}.` });
}

export async function readTable(zedc: Zedc, path: string, settings: Settings): Promise<Table> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return (await zedc.readPieces(piecesOf(descriptor), fstatSync(descriptor).size, settings)).setName(path);
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function withFile<T>(path: string, use: (descriptor: number) => T): T {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return use(descriptor);
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readBytes(path: string): Buffer {
  return withFile(path, (descriptor) => readFileSync(descriptor));
}

export function readText(path: string): string {
  // Windows PowerShell redirects output as UTF-16.
  const bytes = readBytes(path);
  return bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : "utf8");
}

export function fingerprintOf(path: string): string {
  const fingerprint = startFingerprint();
  withFile(path, (descriptor) => {
    for (const piece of piecesOf(descriptor)) fingerprint.update(piece);
  });
  return hexOf(fingerprint);
}

/** Empty for a file that cannot be read, and for a pipe, whose first bytes would be gone. */
export function headOf(path: string, length: number): Uint8Array {
  const head = new Uint8Array(length);
  try {
    return head.subarray(0, statSync(path).isFile() ? withFile(path, (descriptor) => readSync(descriptor, head)) : 0);
  } catch {
    return head.subarray(0, 0);
  }
}

export function isSameFile(first: string, second: string): boolean {
  try {
    return realpathSync.native(first) === realpathSync.native(second);
  } catch {
    return false;
  }
}

/** 0 for a file that cannot be read, which says why when its turn comes. */
export function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

/** The recordings in a folder and below it. Anything else stands for itself, and gets its own row. */
export function filesUnder(path: string): string[] {
  const walk = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => isRecordingName(name))
      .flatMap((entry) => (entry.isDirectory() ? walk(join(folder, entry.name)) : join(folder, entry.name)));
  try {
    const files = walk(path).sort(comparePaths);
    return files.length > 0 ? files : [path];
  } catch {
    return [path];
  }
}
