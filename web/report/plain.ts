/** Choices and settings as a reader knows them, in place of the names that programs use. */
import { isDefault } from "../../wasm/library/defaults.ts";
import type { Dictionary, Result, SettingEntry, Settings } from "../../wasm/library/index.ts";
import { FLOW_SENSORS, PRESSURE_SENSORS, SITES } from "../sensors/answer.ts";
import { labelOf } from "../ui/controls.ts";
import type { Fact } from "./parts.ts";

const CHOICES: Record<string, string> = {
  ...SITES,
  ...PRESSURE_SENSORS,
  ...FLOW_SENSORS,
  unknown: "Not stated",
  ecg: "ECG",
  single: "One beat was given",
  frequency_domain: "Frequency-domain mean",
  time_domain: "Time-domain mean",
};

/** A method goes by its label. */
export function plainChoice(choice: string, { zc }: Result): string {
  return zc?.methods[choice]?.label ?? CHOICES[choice] ?? labelOf(choice);
}

/** For Zedc's own sentences, some of which name a method or a choice. What they quote is the user's, and stays. */
export function plainSentences(text: string, result: Result, { settings }: Dictionary): string {
  return text.replace(/"[^"]*"|\b[a-z][a-z\d]*(?:_[a-z\d]+(?:\.\d+)?)+\b/g, (word) => {
    const isChoice = Object.values(settings).some(({ choices }) => choices.includes(word));
    const label =
      isChoice || result.zc?.methods[word] ? plainChoice(word, result) : settings[word as keyof Settings]?.label;
    return label ? `“${label}”` : word;
  });
}

export function withPlainWarnings(result: Result, dictionary: Dictionary): Result {
  const { quality, warnings } = result;
  const plain = (text: string): string => plainSentences(text, result, dictionary);
  return {
    ...result,
    quality: { ...quality, reason: quality.reason && plain(quality.reason) },
    warnings: warnings.map((warning) => ({ ...warning, message: plain(warning.message) })),
  };
}

function settingText({ type, unit }: SettingEntry, value: unknown, result: Result): string {
  if (type === "flag") return "Yes";
  if (type === "column")
    return typeof value === "number" ? `Column ${value}` : value === "none" ? "None" : `“${value}”`;
  if (type === "unit") return String(value);
  const items = [value].flat();
  const text = items.map((item) => (typeof item === "string" ? plainChoice(item, result) : item)).join("; ");
  return typeof items[0] === "number" ? `${text} ${unit}`.trim() : text;
}

/** Those that are set. Segments have a table of their own. */
export function settingFacts(result: Result, dictionary: Dictionary, which: "changed" | "default"): Fact[] {
  return Object.entries(result.settings).flatMap(([key, value]): Fact[] => {
    const entry = dictionary.settings[key as keyof Settings];
    const isSet = value !== null && value !== false && String(value) !== "";
    // Only a result with Zc has the labels of the user's own methods.
    const isLeftOut = entry.type === "segments" || (["methods", "zc"].includes(entry.type) && !result.zc);
    const isWanted = isDefault(key, value, dictionary) === (which === "default");
    return isSet && !isLeftOut && isWanted ? [[entry.label, settingText(entry, value, result)]] : [];
  });
}
