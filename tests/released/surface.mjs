/** The names that a build offers to programs, found by using it, and those that were released. */
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { toCsv, windkesselRecord } from "../support/synthetic.mjs";
import { temporaryFile } from "../support/temporary.mjs";

/** Every key below a value, as [the path of its object, key]. Which values lack a number depends on the recording. */
function keysOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, `${path}[]`));
  if (!value || typeof value !== "object" || ArrayBuffer.isView(value) || path.endsWith(".skipped")) return [];
  return Object.entries(value).flatMap(([key, child]) =>
    /^reasons?$/.test(key) ? [["anywhere", key]] : [[path, key], ...keysOf(child, `${path}.${key}`)],
  );
}

function dictionaryKeys({ settings, simulation, quantities, statistics, methods, unit_factors, ...others }) {
  const tables = { settings, quantities, statistics, methods };
  Object.assign(tables, { "simulation.settings": simulation.settings, "simulation.quantities": simulation.quantities });
  return [
    ...Object.keys(others).map((key) => ["top", key]),
    ...Object.keys(unit_factors).map((unit) => ["unit_factors", unit]),
    ...Object.entries(tables).flatMap(([name, table]) =>
      Object.entries(table).flatMap(([key, entry]) => {
        const cut = key.lastIndexOf(".") + 1;
        return [
          [cut ? `${name} ${key.slice(0, cut - 1)}` : name, key.slice(cut)],
          ...Object.keys(entry).map((field) => [`an entry of ${name}`, field]),
        ];
      }),
    ),
  ];
}

/** Recordings that between them fill every section, each with its settings. */
function recordings(zedc) {
  const { columns } = zedc.simulate({ beats: 40, rate: 200, breath_rate: 12, noise: 45 });
  const { time_s, pressure_mmHg, flow_mL_s } = windkesselRecord({ noise: 45, ectopic: [5] }).columns;
  const [velocity_cm_s, diameter_mm] = [flow_mL_s.map((flow) => flow / 5), pressure_mmHg.map((p) => 23 + p / 50)];
  const own = { fit_start: 5, fit_end: 40, exclude_harmonics: [4], remove_flow_offset: true };
  return [
    [columns, { area: 5, treatment: "beat-by-beat" }],
    [{ time_s, pressure_mmHg, flow: flow_mL_s }, own],
    [{ time_s, pressure_mmHg, velocity_cm_s, diameter_mm }],
    [{ time_s, pressure_mmHg, velocity_cm_s }],
    [{ time_s, pressure_mmHg }, { peak_flow: 400 }],
    [
      [
        { time_s, pressure_mmHg },
        { time_s, flow_mL_s },
      ],
      { pairing: "beats" },
    ],
  ];
}

async function commandLine(dist, inputs) {
  const print = async (...words) =>
    (
      await promisify(execFile)(process.execPath, [join(dist, "cli.js"), ...words], { maxBuffer: 1 << 28 }).catch(
        (failed) => failed,
      )
    ).stdout;
  const files = inputs.map((columns, i) => temporaryFile(`${i}.csv`, toCsv(columns)));
  const rateless = temporaryFile("rateless.csv", toCsv({ pressure_mmHg: inputs[0].pressure_mmHg }));
  const words = (text, pattern, group) => Array.from(text.matchAll(pattern), ([, word]) => [group, word]);
  const head = (text) =>
    text
      .replace(/^\uFEFF|^#.*\n/, "")
      .split("\n")[0]
      .split(",");
  const help = await print("--help");
  const rows = JSON.parse(await print("batch", "--json", files[0], rateless));
  return {
    flags: [
      ...words(help, /^ +zedc (\w+)/gm, "commands"),
      ...words(help, /^ +(--[\w-]+)/gm, "analyze"),
      ...words(await print("simulate", "--help"), /^ +(--[\w-]+)/gm, "simulate"),
    ],
    columns: [
      ...head(await print("simulate", "--beats", "2")).map((name) => ["simulate", name]),
      ...head(await print("batch", "--treatment", "beat-by-beat", ...files)).map((name) => {
        const [, path, unit = ""] = name.match(/^(\S+)( .*)?$/);
        return [`batch${unit}`, path];
      }),
    ],
    keys: [
      ...keysOf(
        rows.map((row) => (row.result ? { ...row, result: null } : row)),
        "batch",
      ),
      ...keysOf(JSON.parse(await print("analyze", "--json", rateless)), "refusal"),
    ],
  };
}

/** For each kind of name, a list of [group, name]. */
export async function surfaceOf(dist) {
  const library = await import(pathToFileURL(join(dist, "index.js")));
  const zedc = await library.Zedc.load();
  const { dictionary } = zedc;
  const cases = recordings(zedc);
  const [record] = cases[1];
  const results = cases.map(([input, settings]) => zedc.analyze(input, settings));
  const { flags, columns, keys } = await commandLine(
    dist,
    cases.slice(0, -1).map(([input]) => input),
  );
  const [x, y] = [
    [1, 2, 4, 3],
    [2, 5, 7, 9],
  ];
  const outputs = {
    result: results,
    inspect: [record, { pressure_mmHg: record.pressure_mmHg }].map((input) => zedc.inspect(toCsv(input))),
    simulate: [zedc.simulate({ beats: 2 })],
    compareGroups: [zedc.compareGroups([x, y])],
    compareMethods: [zedc.compareMethods(x, y)],
    methodsText: [library.methodsText(results[0])],
    readSaved: library.readSaved(JSON.stringify(results[0]), dictionary),
  };
  const settings = [...Object.entries(dictionary.settings), ...Object.entries(dictionary.simulation.settings)];
  return {
    flags,
    "choices of settings": settings.flatMap(([key, { choices }]) => choices.map((choice) => [key, choice])),
    "dictionary keys": dictionaryKeys(dictionary),
    "JSON keys": [
      ...Object.entries(outputs).flatMap(([name, list]) => list.flatMap((each) => keysOf(each, name))),
      ...keys,
    ]
      .filter(([path]) => path !== "readSaved.settings")
      .map(([path, key]) => [path.replace(/(zc\.methods)\.\w+/, "$1.*"), key]),
    "CSV columns": columns,
    JavaScript: Object.keys(library).map((name) => ["exports", name]),
  };
}

/** Reads lines of "group: name name" under headings of "[kind]". */
function parseNames(text) {
  const kinds = {};
  let kind;
  for (const line of text.split("\n")) {
    const [group, words] = line.split(": ");
    if (line.startsWith("[")) {
      kind = line.slice(1, -1);
      kinds[kind] = [];
    } else if (words && !line.startsWith("#")) kinds[kind].push(...words.split(" ").map((name) => [group, name]));
  }
  return kinds;
}

export const RELEASED = parseNames(readFileSync(new URL("0.1.0.txt", import.meta.url), "utf8"));
