/** A study that was saved as JSON, as plans again, and finding its recordings among the given files. */
import { baseName, sharedEnding } from "./batch.ts";
import { groupBy, type Located, type Plan } from "./plan.ts";
import type { Saved } from "./saved.ts";

export interface Fingerprinted extends Located {
  /** Absent for a row that was saved without a result. */
  sha256?: string;
}

function planOfRows(rows: Saved[]): Plan<Fingerprinted>[] {
  // The first with a result vouches for the recording.
  const saved = [...rows].sort((a, b) => b.fingerprints.length - a.fingerprints.length);
  const [first] = saved;
  if (!first) return [];
  const paths = first.row?.files ?? [first.row?.file ?? ""];
  const count = Math.max(paths.length, first.fingerprints.length);
  return [
    {
      files: Array.from({ length: count }, (_, i) => ({ path: paths[i] ?? "", sha256: first.fingerprints[i] })),
      settings: first.settings,
      labels: rows.flatMap(({ row }) => {
        const { segment, subject, group, condition, taken_back } = row ?? {};
        return row ? { segment, subject, group, condition, taken_back } : [];
      }),
      saved,
    },
  ];
}

/** The rows of one recording's segments come together again. */
export function plansOfSaved(saved: Saved[]): Plan<Fingerprinted>[] {
  const recordingOf = (each: Saved): unknown =>
    each.row?.segment === undefined ? each : JSON.stringify([each.row.file, each.row.files, each.settings]);
  return [...groupBy(saved, recordingOf).values()].flatMap(planOfRows);
}

/** Those with the same SHA-256, the most similar path first. One without goes by its name, since the file may have been mended. */
function fitting<Item>(file: Fingerprinted, items: readonly Item[], fileOf: (item: Item) => Fingerprinted): Item[] {
  const exact = items.filter((item) => file.sha256 && fileOf(item).sha256 === file.sha256);
  const named = (other: Fingerprinted): boolean =>
    !(other.sha256 && file.sha256) && baseName(other.path) === baseName(file.path);
  const likeness = (item: Item): number => sharedEnding(file.path, fileOf(item).path);
  return (exact.length > 0 ? exact : items.filter((item) => named(fileOf(item)))).sort(
    (a, b) => likeness(b) - likeness(a),
  );
}

export interface Reunion<File extends Located, Wanted> {
  wanted: Wanted;
  files: File[];
}

/** Each of the wanted plans whose files are all given, with those files. */
export function findSaved<File extends Fingerprinted, Wanted extends Plan<Fingerprinted>>(
  wanted: readonly Wanted[],
  given: File[],
): Reunion<File, Wanted>[] {
  const firstOf = ({ files }: Wanted): Fingerprinted => files[0] ?? { path: "" };
  const found: Reunion<File, Wanted>[] = [];
  const taken = new Set<Wanted>();
  for (const file of given) {
    // Of copies with equally similar paths, one that is still free comes first.
    const free = [...wanted].sort((a, b) => Number(taken.has(a)) - Number(taken.has(b)));
    const [best] = fitting(file, free, firstOf);
    for (const each of best ? wanted.filter((other) => firstOf(other).path === firstOf(best).path) : []) {
      const partners = each.files.slice(1).flatMap((partner) => fitting(partner, given, (own) => own).slice(0, 1));
      if (partners.length < each.files.length - 1 || fitting(file, [each], firstOf).length === 0) continue;
      found.push({ wanted: each, files: [file, ...partners] });
      taken.add(each);
    }
  }
  return found;
}
