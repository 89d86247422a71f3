/** Telling the settings that were changed from the others. */
import type { Dictionary } from "./dictionary.ts";
import type { Settings } from "./settings.ts";

/** Whether a setting has the value that it would have if it were not given. */
export function isDefault(key: string, value: unknown, dictionary: Dictionary): boolean {
  const entry = dictionary.settings[key as keyof Settings];
  if (value === null || value === undefined || value === false || String(value) === "") return true;
  return (
    value === entry?.default || (entry?.type !== "unit" && entry?.type !== "column" && value === entry?.choices[0])
  );
}

export function withoutDefaults(settings: Settings, dictionary: Dictionary): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([key, value]) => !isDefault(key, value, dictionary)));
}
