/** Which settings a stage of the core reads. */

import { withoutDefaults } from "./defaults.ts";
import type { Dictionary } from "./dictionary.ts";
import type { Settings } from "./settings.ts";

export function settingsFor(stage: string, settings: Settings, dictionary: Dictionary): Settings {
  const keys = dictionary.stages[stage]?.settings ?? [];
  return withoutDefaults(Object.fromEntries(keys.map((key) => [key, settings[key]])), dictionary);
}

/** Equal for settings that the stage cannot tell apart. */
export function signatureFor(stage: string, settings: Settings, dictionary: Dictionary): string {
  return JSON.stringify(settingsFor(stage, settings, dictionary));
}
