/** What differs between two sets of settings, and what to call that. */
import { withoutDefaults } from "../../wasm/library/defaults.ts";
import type { Dictionary, Settings } from "../../wasm/library/index.ts";
import { parseSegment, type SegmentPlan } from "../../wasm/library/segments.ts";

export function changedKeys(before: Settings, after: Settings, dictionary: Dictionary): (keyof Settings)[] {
  const [old, fresh] = [withoutDefaults(before, dictionary), withoutDefaults(after, dictionary)];
  const keys = Object.keys({ ...old, ...fresh }) as (keyof Settings)[];
  return keys.filter((key) => JSON.stringify(old[key]) !== JSON.stringify(fresh[key]));
}

/** Undefined unless just one segment was made, removed or changed. */
function nameOfSegmentChange(before: string[], after: string[], dictionary: Dictionary): string | undefined {
  const onlyIn = (list: string[], other: string[]): SegmentPlan[] =>
    list.filter((text) => !other.includes(text)).map((text) => parseSegment(text, dictionary));
  const [[gone, ...moreGone], [made, ...moreMade]] = [onlyIn(before, after), onlyIn(after, before)];
  if (moreGone.length + moreMade.length > 0) return undefined;
  if (!gone) return made && `New segment ${made.name}`;
  if (!made) return `Removal of ${gone.name}`;
  if (made.name !== gone.name) return `Renaming of ${gone.name}`;
  if (made.start_s !== gone.start_s || made.end_s !== gone.end_s) return `Range of ${made.name}`;
  return `${nameOfChange(gone.settings, made.settings, dictionary)} in ${made.name}`;
}

export function nameOfChange(before: Settings, after: Settings, dictionary: Dictionary): string {
  const keys = changedKeys(before, after, dictionary);
  if (keys.includes("segment"))
    return nameOfSegmentChange(before.segment ?? [], after.segment ?? [], dictionary) ?? "Segments";
  // Such a setting also clears the beats that were chosen by number, but it is what the user changed.
  const leading = keys.find((key) => dictionary.settings[key]?.renumbers_beats) ?? keys[0];
  const label = (leading && dictionary.settings[leading]?.label) ?? "Settings";
  return keys.length > 1 ? `${label} and ${keys.length - 1} more` : label;
}
