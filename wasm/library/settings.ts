/** The choices of an analysis. docs/dictionary.md gives each one's meaning and bounds. Null restores a default. */

import type { AllSettings, AllSimulationSettings } from "./generated.ts";

/** A column's name, its number from 1, or "none". */
export type Column = string | number;

type Optional<All> = { [Key in keyof All]?: All[Key] | null };
export type Settings = Optional<AllSettings>;
export type SimulationSettings = Optional<AllSimulationSettings>;
