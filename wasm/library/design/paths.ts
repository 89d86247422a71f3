/** Which of the given files a cell names. Nothing here opens a file, so a cell can reach no other. */
import { partsOfPath } from "../batch.ts";
import { groupBy, type Located } from "../plan.ts";

function normalized(path: string): string {
  const parts: string[] = [];
  for (const part of partsOfPath(path.normalize()))
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part && part !== ".") parts.push(part);
  return parts.join("/");
}

const endsWith = (path: string, ending: string): boolean => `/${path}`.endsWith(`/${ending}`);
const withoutExtension = (path: string): string => path.replace(/\.[^./]+$/, "");
const stemOf = (path: string): string => path.toLowerCase().replace(/^.*\/|\..*$/g, "");

/** Where the files and the table lie. */
export interface Place<File> {
  /** The table's folder. */
  folder: string;
  /** As much of a file's path as is known. */
  locate(file: File): string;
}

/** Gives all files that fit a cell by the closest rule that any fits: none, one, or several. */
export function fileFinder<File extends Located>(files: File[], place: Place<File>): (cell: string) => File[] {
  const located = files.map((file) => ({ file, path: normalized(place.locate(file)) }));
  const byStem = groupBy(located, ({ path }) => stemOf(path));
  const folder = normalized(place.folder);
  return (typed) => {
    const [cell, beside] = [normalized(typed), normalized(`${folder}/${typed}`)];
    const fromWindows = /^([a-z]:|\\\\)/i.test(typed);
    const fits: ((path: string, spell: (text: string) => string) => boolean)[] = [
      (path, spell) => path === spell(beside),
      (path, spell) => endsWith(path, spell(cell)),
      // A browser tells only the end of a path, and a table from another computer has another beginning.
      (path, spell) => endsWith(spell(cell), fromWindows ? path.replace(`${spell(folder)}/`, "") : path),
    ];
    const lower = (text: string): string => text.toLowerCase();
    const spellings = [
      [String, String],
      [lower, lower],
      [(path: string): string => withoutExtension(lower(path)), lower],
    ] as const;
    for (const [spellPath, spellCell] of spellings)
      for (const fit of fits) {
        const found = byStem.get(stemOf(cell))?.filter(({ path }) => fit(spellPath(path), spellCell)) ?? [];
        if (found.length > 0) return found.map(({ file }) => file);
      }
    return [];
  };
}

/** Whether two cells, or two paths, can be spellings of one place. */
export function mayBeSame(first: string, second: string): boolean {
  const [a = "", b = ""] = [first, second].map((path) => withoutExtension(normalized(path).toLowerCase()));
  return endsWith(a, b) || endsWith(b, a) || /(^|[\\/])\.\.[\\/]/.test(`${first}/${second}`);
}
