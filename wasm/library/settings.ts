/** The choices of an analysis. docs/dictionary.md gives each one's meaning and bounds. Null restores a default. */

import type { AllSettings, AllSimulationSettings } from "./generated.ts";

type Optional<All> = { [Key in keyof All]?: All[Key] | null };
export type Settings = Optional<AllSettings>;
export type SimulationSettings = Optional<AllSimulationSettings>;
