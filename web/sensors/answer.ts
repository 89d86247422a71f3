/** The settings that say how a recording was measured, and the same in words. */

import { withoutDefaults } from "../../wasm/library/defaults.ts";
import type { AllSettings, Dictionary, Settings } from "../../wasm/library/index.ts";

type Kind<Key extends keyof Settings> = NonNullable<Settings[Key]>;

export const SITES: Record<Kind<"site">, string> = {
  unknown: "Not sure",
  aorta: "Aorta, near the heart",
  pulmonary: "Pulmonary artery",
  carotid: "Carotid artery",
  other: "Another artery",
};

export const PRESSURE_SENSORS: Record<Kind<"pressure_sensor">, string> = {
  unknown: "Not sure",
  tip: "Catheter-tip sensor",
  tonometer: "Tonometer",
  catheter: "Fluid-filled catheter",
};

export const FLOW_SENSORS: Record<Kind<"flow_sensor">, string> = {
  unknown: "Not sure",
  flowmeter: "Flowmeter",
  doppler: "Doppler",
  mri: "MRI",
};

/** The flush is left out: it marks a place in one recording. */
export function answerIn(settings: Settings, dictionary: Dictionary): Settings {
  const isPart = (key: string): boolean =>
    dictionary.settings[key as keyof Settings]?.group === "sensors" && !key.startsWith("flush_");
  return Object.fromEntries(Object.entries(withoutDefaults(settings, dictionary)).filter(([key]) => isPart(key)));
}

/** A response implies its kind of sensor, as it does in the core. */
export function kindsIn(settings: Settings): Pick<AllSettings, "site" | "pressure_sensor" | "flow_sensor"> {
  const { site, pressure_sensor, flow_sensor } = settings;
  const lined = settings.catheter_frequency || settings.catheter_damping || settings.flush_end;
  const implied = settings.flow_frame ? "mri" : settings.flow_filter ? "flowmeter" : "unknown";
  return {
    site: site ?? "unknown",
    pressure_sensor:
      pressure_sensor && pressure_sensor !== "unknown" ? pressure_sensor : lined ? "catheter" : "unknown",
    flow_sensor: flow_sensor && flow_sensor !== "unknown" ? flow_sensor : implied,
  };
}

/** Empty when nothing is stated. */
export function inWords(settings: Settings): string {
  const { site, pressure_sensor, flow_sensor } = kindsIn(settings);
  const { catheter_frequency, catheter_damping, flush_end, flow_filter, flow_frame } = settings;
  const part = (label: string, details: unknown[] = []): string[] => {
    const known = details.filter(Boolean).join(", ");
    return label === SITES.unknown ? [] : [known ? `${label} (${known})` : label];
  };
  return [
    ...part(SITES[site]),
    ...part(PRESSURE_SENSORS[pressure_sensor], [
      catheter_frequency && `${catheter_frequency} Hz`,
      catheter_damping && `damping ${catheter_damping}`,
      flush_end && "read from a flush",
    ]),
    ...part(FLOW_SENSORS[flow_sensor], [
      flow_filter && `${flow_filter} Hz filter`,
      flow_frame && `${flow_frame} ms frames`,
    ]),
  ].join(" · ");
}
