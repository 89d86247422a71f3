/** Display units. Results keep the standard ones; only what is drawn and printed is converted. */
import { formatNumber, unitInResult } from "../../wasm/library/format.ts";
import type { Dictionary, Result } from "../../wasm/library/index.ts";

export const UNIT_SYSTEMS = {
  clinical: "mmHg·s/mL",
  cgs: "dyn·s/cm⁵",
  si: "kPa·s/m³",
  wood: "Wood units",
} as const;
export type UnitSystem = keyof typeof UNIT_SYSTEMS;

/** For a standard unit: its name on display, and the input units whose ratio it is. */
const DISPLAYED: Record<UnitSystem, Record<string, [name: string, numerator: string, denominator?: string]>> = {
  clinical: {},
  cgs: {
    "mmHg·s/mL": ["dyn·s/cm⁵", "dyn/cm²", "mL/s"],
    "mmHg·s/m": ["dyn·s/cm³", "dyn/cm²", "cm/s"],
    "m/s": ["cm/s", "cm/s"],
  },
  si: { "mmHg·s/mL": ["kPa·s/m³", "kPa", "m³/s"], "mmHg·s/m": ["kPa·s/m", "kPa", "m/s"], mmHg: ["kPa", "kPa"] },
  wood: { "mmHg·s/mL": ["mmHg·min/L", "mmHg", "L/min"], "mL/s": ["L/min", "L/min"] },
};

const ROUNDING_ERROR = 1e-11;

export class DisplayUnit {
  constructor(
    readonly name: string,
    readonly factor: number,
  ) {}

  of(value: number): number {
    return value * this.factor;
  }

  all(values: ArrayLike<number | null>): number[] {
    return Array.from(values, (value) => (value === null ? Number.NaN : value * this.factor));
  }

  format(value: number, digits?: number): string {
    return formatNumber(Math.abs(value) < ROUNDING_ERROR ? 0 : this.of(value), digits).replace("-", "−");
  }

  /** "Pressure (mmHg)". */
  title(label: string): string {
    return this.name ? `${label} (${this.name})` : label;
  }
}

/** `unit` is as the dictionary states it. */
export function displayUnit(unit: string, system: UnitSystem, dictionary: Dictionary, result?: Result): DisplayUnit {
  const standard = result ? unitInResult(unit, result) : unit;
  const [name = standard, numerator = "", denominator = ""] = DISPLAYED[system][standard] ?? [];
  const factors = dictionary.unit_factors;
  return new DisplayUnit(name === "1/min" ? "/min" : name, (factors[denominator] ?? 1) / (factors[numerator] ?? 1));
}
