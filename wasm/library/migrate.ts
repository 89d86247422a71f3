/** What a result of an earlier release needs in its settings to open in this one. */
import type { Result } from "./result.ts";
import type { Settings } from "./settings.ts";

/** In cm/s; a little above the velocity under which the core asks for the unit of flow. */
const DOUBTED_VELOCITY = 20;

/** Release 0.1.0 went on with a guessed unit where later ones ask. Its guess is then the answer. */
export function settingsOf(saved: Partial<Omit<Result, "settings">> & { settings: Settings }): Settings {
  const { quality, warnings, summary, intensity, recording, settings } = saved;
  if (quality || !Array.isArray(warnings)) return settings;
  const isSlow = (summary?.peak_flow ?? Number.NaN) < DOUBTED_VELOCITY * (intensity?.area ?? 0);
  if (!isSlow && !warnings.some((warning) => warning?.code?.startsWith("implausible_"))) return settings;
  const guessed = Object.entries(recording?.channels ?? {}).filter(
    ([role, channel]) => `${role}_unit` in settings && channel?.unit_source === "assumed",
  );
  return { ...settings, ...Object.fromEntries(guessed.map(([role, channel]) => [`${role}_unit`, channel?.unit])) };
}
