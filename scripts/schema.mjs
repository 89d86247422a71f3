/** The JSON Schema of a result, from what the core says about itself. */

/** @typedef {{ properties?: Record<string, Schema>, items?: Schema, additionalProperties?: Schema, [word: string]: unknown }} Schema */

/** @type {Record<import("../wasm/library/index.ts").QuantityEntry["type"], Schema>} */
const QUANTITY_TYPES = {
  number: { type: ["number", "null"] },
  text: { type: ["string", "null"] },
  numbers: { type: ["array", "null"], items: { type: ["number", "null"] } },
};
const TEXT = { type: "string" };

/**
 * @param {Record<string, Schema>} properties
 * @param {string[]} [required]
 * @returns {Schema}
 */
function listOf(properties, required = Object.keys(properties)) {
  return { type: "array", items: { type: "object", properties, required } };
}

/**
 * @param {import("../wasm/library/index.ts").SettingEntry} entry
 * @returns {Schema}
 */
function settingSchema({ type, choices, low: minimum, high: maximum }) {
  const number = { type: type === "integer" || type === "integers" ? "integer" : "number", minimum, maximum };
  return {
    flag: { type: "boolean" },
    number: { anyOf: [number, { enum: [null, ...choices] }] },
    integer: { anyOf: [number, { type: "null" }] },
    choice: { enum: choices },
    column: { type: ["string", "integer", "null"] },
    unit: { type: ["string", "null"] },
    numbers: { type: "array", items: number },
    integers: { type: "array", items: number },
    methods: { type: "array", items: TEXT },
    segments: { type: "array", items: TEXT },
    zc: { type: ["string", "number"] },
  }[type];
}

/**
 * @param {Schema} parent
 * @param {string[]} path within it, where * stands for any key or index
 * @param {Schema} leaf
 */
function place(parent, [key = "", ...rest], leaf) {
  const holder = key === "*" ? parent : (parent.properties ?? {});
  if (key !== "*") parent.properties = /** @type {Record<string, Schema>} */ (holder);
  const isList = String(parent.type).startsWith("array");
  const name = key !== "*" ? key : isList ? "items" : "additionalProperties";
  holder[name] ??= rest.length === 0 ? leaf : { type: "object" };
  if (rest.length > 0) place(/** @type {Schema} */ (holder[name]), rest, leaf);
}

/**
 * @param {import("../wasm/library/index.ts").Dictionary} dictionary
 * @returns {string}
 */
export function resultSchema({ schema_version, settings, objects, quantities }) {
  const entries = Object.entries(settings);
  /** @type {Schema} */
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Zedc result",
    description: "Written by `npm run docs`. A null value has a `reason` beside it. Later versions may add keys.",
    type: "object",
    properties: {
      schema_version: { const: schema_version },
      version: TEXT,
      input: listOf({ sha256: { type: "string", pattern: "^[0-9a-f]{64}$" } }),
      settings: {
        type: "object",
        properties: Object.fromEntries(entries.map(([key, entry]) => [key, settingSchema(entry)])),
      },
      skipped: { type: "object", additionalProperties: TEXT },
      warnings: listOf(
        {
          code: TEXT,
          message: TEXT,
          severity: { enum: ["note", "caution", "serious"] },
          topic: TEXT,
          setting: TEXT,
          guess: TEXT,
        },
        ["code", "message", "topic"],
      ),
    },
  };
  // No section is required, since a result may have been saved before it existed.
  schema.required = Object.keys(schema.properties ?? {}).filter((key) => key !== "input");
  const seconds = { type: "number" };
  place(schema, ["markers"], listOf({ time_s: seconds, text: TEXT }));
  const result = { anyOf: [{ $ref: "#" }, { type: "null" }] };
  place(schema, ["segments"], listOf({ name: TEXT, start_s: seconds, end_s: seconds, result }));
  for (const [path, { type }] of Object.entries(objects))
    place(schema, path.split("."), { type: [type === "list" ? "array" : "object", "null"] });
  for (const [path, { type, label, unit }] of Object.entries(quantities))
    place(schema, path.split("."), { title: unit ? `${label} (${unit})` : label, ...QUANTITY_TYPES[type] });
  // One line for each quantity keeps the file short enough to read.
  const compact = JSON.stringify(
    schema,
    (key, value) =>
      key && (value?.title || (key in settings && !value.properties)) ? `@${JSON.stringify(value)}` : value,
    2,
  );
  return `${compact.replace(/"@(?:[^"\\]|\\.)*"/g, (quoted) => JSON.parse(quoted).slice(1))}\n`;
}
