/** What the core says about itself. */
import type { AllSettings, AllSimulationSettings, Sections, UnitSystem } from "./generated.ts";

import type { Severity } from "./result.ts";

export interface SettingEntry {
  type:
    | "flag"
    | "number"
    | "integer"
    | "choice"
    | "column"
    | "unit"
    | "integers"
    | "numbers"
    | "methods"
    | "segments"
    | "zc";
  group: string;
  label: string;
  unit: string;
  definition: string;
  choices: string[];
  low?: number;
  high?: number;
  default?: number;
  /** After a change, choices of beats by their number would hit other beats. */
  renumbers_beats?: true;
}

/** Without these, a value is always there, a number may be null, and it is shown everywhere. */
export interface Traits {
  /** A number or section that is never null; a map that has all its choices as keys. */
  certain?: true;
  /** May be left out. */
  optional?: true;
  /** An array that may be null as a whole. */
  nullable?: true;
  /** An array with null among its numbers. */
  holes?: true;
  /** Tells a chart where to draw, or repeats a heading, and so is in no table. */
  plumbing?: true;
  /** Is in the CSV, but not on the printed report. */
  detail?: true;
  /** Keeps its unit where velocity stands in for flow. */
  own_units?: true;
  /** The texts or keys that there can be. */
  choices?: string[];
}

export interface ObjectEntry extends Traits {
  type: "object" | "list" | "map";
  /** Of its type, or that of its items. */
  name: string;
  /** To put before its labels where they stand alone. */
  prefix?: string;
}

export interface SectionEntry {
  title: string;
  /** The paths within it of the values for a summary. */
  headline: string[];
  needs: string[];
  /** It is in no whole result, and is computed only when a preview asks for it. */
  on_request?: true;
}

export interface UnitEntry {
  /** In the systems that change it: its name there, and what to multiply a value by. */
  shown_as: Partial<Record<UnitSystem, { name: string; factor: number }>>;
  /** What it becomes where just one of velocity and flow is known. */
  velocity_only?: string;
  flow_only?: string;
}

export interface QuantityEntry extends Traits {
  type: "number" | "numbers" | "text";
  label: string;
  unit: string;
  definition: string;
}

export interface Dictionary {
  version: string;
  schema_version: number;
  settings: Record<keyof AllSettings, SettingEntry>;
  /** Each comes after its inputs, and runs again when one of those or of its settings changes. */
  stages: Record<string, { inputs: string[]; settings: (keyof AllSettings)[] }>;
  sections: Record<keyof Sections, SectionEntry>;
  /** What holds the quantities, by path. */
  objects: Record<string, ObjectEntry>;
  /** Those of the quantities. */
  units: Record<string, UnitEntry>;
  /** The label of each. */
  unit_systems: Record<UnitSystem, string>;
  /** By path in the result, where * stands for any key or index. */
  quantities: Record<string, QuantityEntry>;
  /** Those of `compareGroups` and `compareMethods`. */
  statistics: Record<string, QuantityEntry>;
  methods: Record<string, { label: string; domain: "frequency" | "time"; source: string; in_group_mean: boolean }>;
  simulation: {
    settings: Record<keyof AllSimulationSettings, SettingEntry>;
    quantities: Record<string, QuantityEntry>;
  };
  /** By code. */
  warnings: Record<string, { topic: string; severity: Severity; meaning: string }>;
  /** What one of each unit is in s, mmHg, mL/s, m/s, cm or cm². */
  unit_factors: Record<string, number>;
}
