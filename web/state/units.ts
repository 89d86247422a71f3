/** Display units. Results keep the standard ones; only what is drawn and printed is converted. */
import { formatNumber, unitInResult, unitInSystem } from "../../wasm/library/format.ts";
import type { Dictionary, Result, UnitSystem } from "../../wasm/library/index.ts";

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
  const standard = result ? unitInResult({ unit }, result, dictionary) : unit;
  const { name, factor } = unitInSystem(standard, system, dictionary);
  return new DisplayUnit(name === "1/min" ? "/min" : name, factor);
}
