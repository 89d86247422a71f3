/** A traced curve is an ordinary file. What the user said while tracing it travels beside it. */
import type { Settings } from "../../wasm/library/index.ts";

const stated = new WeakMap<File, Settings>();

export function tracedFile(name: string, csv: string, settings: Settings): File {
  const file = new File([csv], name, { type: "text/csv" });
  stated.set(file, settings);
  return file;
}

/** The instrument and the diameter of those files that were traced during this visit. */
export function tracedSettings(files: File[]): Settings {
  return Object.assign({}, ...files.map((file) => stated.get(file)));
}

export const isTraced = (file: File): boolean => stated.has(file);
