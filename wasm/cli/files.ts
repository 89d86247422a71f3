/** Reading recordings from disk. */
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { type Settings, type Table, type Zedc, ZedcError } from "../index.ts";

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

export function unreadable(path: string, error: unknown): ZedcError {
  if (error instanceof ZedcError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new ZedcError({ code: "unreadable_file", message: `Cannot read ${path}: ${CAUSES[code] ?? message}.` });
}

export async function readTable(zedc: Zedc, path: string, settings: Settings): Promise<Table> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return await zedc.readPieces(piecesOf(descriptor), fstatSync(descriptor).size, settings);
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
