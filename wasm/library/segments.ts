/** The text of a segment in the settings: NAME=START:END;setting=value. The core checks it. */
import type { Dictionary, SettingEntry } from "./dictionary.ts";
import { badArgument } from "./error.ts";
import type { Settings } from "./settings.ts";

export interface SegmentPlan {
  name: string;
  start_s: number;
  end_s: number;
  /** Its own corrections. Null undoes what it would inherit. */
  settings: Settings;
}

const NUMBER = String.raw`\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*`;
const SEGMENT = new RegExp(`^(.*?)=${NUMBER}:${NUMBER}(?:;(.*))?$`, "is");

function typedValue(text: string, type: SettingEntry["type"] | undefined): unknown {
  const plain = (word: string): number | string => (Number.isFinite(Number(word)) ? Number(word) : word.trim());
  if (text === "") return null;
  if (type === "flag") return /^(true|1)$/i.test(text);
  if (type === "integers" || type === "numbers" || type === "methods") return text.split(",").map(plain);
  return plain(text);
}

/** The dictionary tells a list of one number from a number. */
export function parseSegment(text: string, dictionary: Dictionary): SegmentPlan {
  const [, name, start, end, corrections = ""] = text.trim().match(SEGMENT) ?? [];
  if (name === undefined) throw badArgument(`"${text}" is no segment. Write it as baseline=0:30.5.`);
  const entries = corrections
    .split(";")
    .filter((correction) => correction.trim())
    .map((correction) => {
      const [spelled = "", ...value] = correction.split("=");
      const key = spelled.trim().replaceAll("-", "_") as keyof Settings;
      return [key, typedValue(value.length > 0 ? value.join("=").trim() : "true", dictionary.settings[key]?.type)];
    });
  return { name: name.trim(), start_s: Number(start), end_s: Number(end), settings: Object.fromEntries(entries) };
}

export function formatSegment({
  name,
  start_s,
  end_s,
  settings = {},
}: Omit<SegmentPlan, "settings"> & Partial<SegmentPlan>): string {
  // A comment such as "dose=1:10; slow" would be read as a range and corrections.
  const plainName = name.replace(/\s+/g, " ").replace(/(=[^=]*:[^=;,]*)[;,]/g, "$1");
  const corrections = Object.entries(settings).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${value ?? ""}`,
  );
  return [`${plainName.trim()}=${start_s}:${end_s}`, ...corrections].join(";");
}
