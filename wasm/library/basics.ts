/** What the generated types are built from. */

/** Null when it cannot be had; the object that holds it then says why. */
export type Quantity = number | null;

export interface Explained {
  reason?: string;
  reasons?: Record<string, string>;
}

/** A column's name, its number from 1, or "none". */
export type Column = string | number;
