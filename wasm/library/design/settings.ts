/** The settings that the lines of a design table give one recording. */
import type { Dictionary } from "../dictionary.ts";
import { nameOfSegment } from "../plan.ts";
import { formatSegment, parseSegment } from "../segments.ts";
import type { Settings } from "../settings.ts";
import { type DesignLine, refuseDesign } from "./read.ts";

type Key = keyof Settings;

/** They refer to the beats of one range, so no other range can inherit them. */
const belongsToRange = (key: string): boolean => /^(exclude_beats|include_beats|landmark_)/.test(key);
const isGiven = (value: unknown): boolean => value !== null && value !== undefined;

function pick(settings: Settings, wanted: (key: Key, value: unknown) => boolean): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([key, value]) => wanted(key as Key, value)));
}

/** A blank cell takes back what was set before, and leaves the setting to the shared ones. */
function overlaid(earlier: Settings, cells: Settings): Settings {
  return { ...pick(earlier, (key) => !(key in cells)), ...pick(cells, (_, value) => isGiven(value)) };
}

function wholeOver(earlier: Settings, { settings, labels }: DesignLine, shared: Settings): Settings {
  const moved = (["start", "end"] as const).some((key) => key in settings && settings[key] !== (earlier[key] ?? null));
  const own = overlaid(moved ? pick(earlier, (key) => !belongsToRange(key)) : earlier, settings);
  const { segment, segments } = { ...shared, ...own };
  // A line with a condition and a range is one row, whatever segments the other recordings have.
  const isOneRow = labels.condition && isGiven(settings.start ?? settings.end);
  return isOneRow && (segment?.length || segments === "auto") ? { ...own, segment: [], segments: "off" } : own;
}

/** What the lines agree on is the recording's; the rest are corrections of their segments. */
function segmentsOver(earlier: Settings, lines: DesignLine[], shared: Settings, dictionary: Dictionary): Settings {
  const cells = lines[0]?.settings ?? {};
  const agreed = pick(
    cells,
    (key, value) => !belongsToRange(key) && lines.every(({ settings }) => String(settings[key]) === String(value)),
  );
  const present = new Map((earlier.segment ?? shared.segment ?? []).map((text) => [nameOfSegment(text), text]));
  const listed = lines.flatMap(({ line, labels: { segment = "" }, range, settings }) => {
    const text = present.get(segment);
    const old = text === undefined ? undefined : parseSegment(text, dictionary);
    const own = pick(settings, (key, value) => !(key in agreed) && isGiven(value));
    const plan = range ?? old;
    if (!plan && Object.keys(own).length > 0)
      refuseDesign([[line, `The segment "${segment}" has settings of its own, but no range. Give its start and end.`]]);
    // A segment whose range stays keeps the corrections that were made in it.
    const kept = old && old.start_s === plan?.start_s && old.end_s === plan.end_s ? old.settings : {};
    return plan ? formatSegment({ ...plan, settings: { ...kept, ...plan.settings, ...own } }) : [];
  });
  for (const { labels } of lines) present.delete(labels.segment ?? "");
  return { ...overlaid(earlier, agreed), ...(listed.length > 0 && { segment: [...listed, ...present.values()] }) };
}

/** `lines` are one for the whole recording, or one for each of its segments. */
export function settingsOver(
  earlier: Settings,
  lines: DesignLine[],
  shared: Settings,
  dictionary: Dictionary,
): Settings {
  const [first] = lines;
  return first && first.labels.segment === undefined
    ? wholeOver(earlier, first, shared)
    : segmentsOver(earlier, lines, shared, dictionary);
}
