/** The TypeScript types of the settings and the sections, from what the core says about itself. */

/** @typedef {import("../wasm/library/index.ts").Dictionary} Dictionary */
/** @typedef {import("../wasm/library/index.ts").QuantityEntry} QuantityEntry */
/** @typedef {import("../wasm/library/index.ts").ObjectEntry} ObjectEntry */
/** @typedef {import("../wasm/library/index.ts").SettingEntry} SettingEntry */
/** @typedef {Pick<Dictionary, "quantities" | "objects">} Rows */

/** @type {(texts: string[]) => string[]} */
const quoted = (texts) => texts.map((text) => JSON.stringify(text));

/**
 * @param {string} head
 * @param {string[]} members
 * @returns {string}
 */
function declare(head, members) {
  return `export interface ${head} {\n${members.map((member) => `  ${member}\n`).join("")}}\n`;
}

/**
 * @param {string} key
 * @param {string} type
 * @param {{ unit?: string, definition?: string, optional?: boolean }} entry
 * @returns {string}
 */
function member(key, type, { unit, definition, optional }) {
  const comment = definition ? `/** ${definition}${unit ? ` In ${unit}.` : ""} */\n  ` : "";
  return `${comment}${key}${optional ? "?" : ""}: ${type};`;
}

/**
 * @param {SettingEntry} entry
 * @returns {string}
 */
function settingType({ type, choices, default: fallback }) {
  const number = [...quoted(choices), "number", ...(choices.length === 0 && fallback === undefined ? ["null"] : [])];
  return {
    flag: "boolean",
    number: number.join(" | "),
    integer: number.join(" | "),
    choice: quoted(choices).join(" | "),
    column: "Column | null",
    unit: "string | null",
    integers: "number[]",
    numbers: "number[]",
    methods: "string[]",
    segments: "string[]",
    zc: "string | number",
  }[type];
}

/**
 * @param {string} name
 * @param {Record<string, SettingEntry>} entries
 * @returns {string}
 */
function declareSettings(name, entries) {
  return declare(
    name,
    Object.entries(entries).map(([key, entry]) => member(key, settingType(entry), entry)),
  );
}

/**
 * @param {QuantityEntry} entry
 * @returns {string}
 */
function quantityType({ type, certain, holes, nullable, choices }) {
  if (type === "number") return certain ? "number" : "Quantity";
  if (type === "text") return choices ? quoted(choices).join(" | ") : "string";
  return `${holes ? "Quantity" : "number"}[]${nullable ? " | null" : ""}`;
}

/**
 * @param {ObjectEntry} entry
 * @returns {string}
 */
function objectType({ type, name, choices, certain }) {
  if (type !== "map") return type === "list" ? `${name}[]` : name;
  if (!choices) return `Record<string, ${name}>`;
  const record = `Record<${quoted(choices).join(" | ")}, ${name}>`;
  return certain ? record : `Partial<${record}>`;
}

/**
 * @template Entry
 * @param {Record<string, Entry>} entries by path
 * @param {string} path
 * @returns {[key: string, entry: Entry][]} those directly within it
 */
function within(entries, path) {
  return Object.entries(entries).flatMap(([full, entry]) => {
    const key = full.slice(path.length + 1);
    return full.startsWith(`${path}.`) && !key.includes(".") ? [[key, entry]] : [];
  });
}

/**
 * @param {string} name
 * @param {string} path
 * @param {Rows} rows
 * @returns {string}
 */
function declareObject(name, path, { quantities, objects }) {
  return declare(`${name} extends Explained`, [
    ...within(quantities, path).map(([key, entry]) => member(key, quantityType(entry), entry)),
    ...within(objects, path).map(([key, entry]) => member(key, objectType(entry), entry)),
  ]);
}

/**
 * @param {Dictionary} dictionary
 * @returns {string}
 */
export function typesOf(dictionary) {
  const { settings, simulation, sections, objects, unit_systems } = dictionary;
  // Objects of one layout share a type.
  const paths = new Map(
    Object.entries(objects).map(([path, { name, type }]) => [name, type === "object" ? path : `${path}.*`]),
  );
  return [
    "/** Written by the build, from the rows in the C core. */",
    'import type { Column, Explained, Quantity } from "./basics.ts";\n',
    `export type UnitSystem = ${quoted(Object.keys(unit_systems)).join(" | ")};\n`,
    declareSettings("AllSettings", settings),
    declareSettings("AllSimulationSettings", simulation.settings),
    ...[...paths].map(([name, path]) => declareObject(name, path, dictionary)),
    declareObject("Truth", "truth", { quantities: simulation.quantities, objects: {} }),
    declare(
      "Sections",
      Object.entries(sections).map(([key, { on_request: optional }]) =>
        member(key, `${objects[key]?.name}${objects[key]?.certain ? "" : " | null"}`, { optional }),
      ),
    ),
  ].join("\n");
}
