/** How the file was read: a preview of its rows, what each column was taken for, and the means to change that. */
import type { Channel, InspectedColumn, Inspection, Result, Settings } from "../../wasm/library/index.ts";
import { CUFF_READINGS } from "../segments/plans.ts";
import type { Context } from "../state/context.ts";
import type { Job } from "../state/session.ts";
import { type Control, type SettingKey, settingControl } from "../ui/controls.ts";
import { fill, h, type Option, scroller, table } from "../ui/dom.ts";
import { refusalToShow } from "./status.ts";

const GROUPS: Record<string, SettingKey[]> = {
  Columns: ["time", "pressure", "flow", "velocity", "diameter", "ecg", "airway"],
  Units: ["time_unit", "pressure_unit", "flow_unit", "velocity_unit", "diameter_unit"],
  "Time and range": ["rate", "second_rate", "block", "start", "end", "pairing", "single_beat"],
  "Calibration of a diameter or a raw trace": CUFF_READINGS,
  "Vessel and format": ["area", "vessel_diameter", "flow_extent", "delimiter", "decimal"],
};
const VOLUMES: SettingKey[] = ["stroke_volume", "cardiac_output"];
/** Questions about a file that have several answers, or one that is not in this panel. */
const ANSWERS: Partial<Record<SettingKey, SettingKey[]>> = {
  flow_unit: ["flow_unit", ...VOLUMES],
  velocity_unit: ["velocity_unit", ...VOLUMES],
  heart_rate: ["heart_rate"],
};
const ROLE_LABELS: Record<string, string> = { ecg: "ECG", diameter: "diameter or area" };

interface Reading {
  job: Job;
  inspections: Inspection[];
  result?: Result;
}

/** With two files, only the analysis knows which of them gave which signal. */
function roleOf(column: InspectedColumn, file: number, result: Result | undefined): string | null {
  if (!result || column.role === "time") return column.role;
  return (
    Object.entries(result.recording.channels).find(
      ([, source]) => source.file === file + 1 && source.column === column.number,
    )?.[0] ?? null
  );
}

function unitOf(column: InspectedColumn, role: string | null, result: Result | undefined): string {
  const source = result?.recording.channels[role as Channel];
  const unit = source?.unit ?? column.unit ?? "";
  return (source ? source.unit_source === "assumed" : column.unit_assumed) ? `${unit}, assumed` : unit;
}

function preview({ job, result }: Reading, inspection: Inspection, file: number): HTMLElement {
  const head = inspection.columns.map((column) => {
    const role = roleOf(column, file, result);
    return h(
      "div",
      {},
      h("span", { class: `role ${role ?? "unused"}` }, role ? (ROLE_LABELS[role] ?? role) : "not used"),
      h("div", {}, `${column.number}. ${column.name}`),
      h("small", {}, unitOf(column, role, result) || "no unit"),
    );
  });
  const name = job.source.files[file]?.name ?? job.source.name;
  const rows = inspection.blocks[inspection.block - 1]?.rows;
  const block = inspection.blocks.length > 1 ? ` in block ${inspection.block} of ${inspection.blocks.length}` : "";
  const rate =
    inspection.sample_rate_hz === null
      ? "sampling rate unknown"
      : `${Number(inspection.sample_rate_hz.toPrecision(6))} Hz`;
  return h(
    "div",
    { class: "preview" },
    h("p", { class: "note" }, h("b", {}, name), `: ${rows} rows${block}, ${rate}. The first rows:`),
    scroller(`First rows of ${name}`, table(head, inspection.preview)),
  );
}

function columnOptions(key: SettingKey, { inspections, result }: Reading): Option[] {
  const all = inspections.flatMap((inspection, file) => inspection.columns.map((column) => ({ column, file })));
  const found = all.find(({ column, file }) => roleOf(column, file, result) === key)?.column;
  const options = new Map<string, string>([
    ["", `Automatic (${found ? found.name || `column ${found.number}` : "none"})`],
  ]);
  for (const { column } of all) {
    // A number means the same column of either file, so a name that is unique says more.
    const unique =
      inspections.length > 1 && column.name && all.filter((other) => other.column.name === column.name).length === 1;
    options.set(unique ? column.name : String(column.number), `${column.number}. ${column.name || "(no name)"}`);
  }
  return key === "pressure" ? [...options] : [...options, ["none", "None"]];
}

export interface ImportPanel {
  element: HTMLElement;
  reveal(key: string): void;
  /** Another control for a setting of the file in question, to answer a question where it is asked. */
  controlFor(key: string): HTMLElement | undefined;
}

export function importPanel(context: Context): ImportPanel {
  const { session } = context;
  const change = (patch: Settings): void => session.change(patch, reading()?.job);
  const controls = new Map<SettingKey, Control>();
  const summary = h("span", { class: "note" });
  const scope = h("p", { class: "note" });
  const previews = h("div");
  const fieldsets = Object.entries(GROUPS).map(([title, keys]) => {
    for (const key of keys) controls.set(key, settingControl(session.dictionary, key, change));
    return h(
      "fieldset",
      {},
      h("legend", {}, title),
      h("div", { class: "controls" }, ...keys.map((key) => controls.get(key)?.element)),
    );
  });
  const element = h(
    "details",
    { class: "card import" },
    h("summary", {}, h("h2", {}, "Columns, units and range"), summary),
    previews,
    ...fieldsets,
    scope,
  );
  let last: unknown;
  let openedToAsk = false;

  /** A refused file takes the panel over if there is something to choose about it. */
  function reading(): Reading | undefined {
    const [refused, { whole, pending }] = [refusalToShow(context), session];
    const about = refused && (refused.inspections.length > 0 || refused.failure.setting) ? refused : whole;
    return (
      about && {
        job: pending?.source === about.source ? pending : about,
        inspections: about.inspections,
        result: about === whole ? whole.result : undefined,
      }
    );
  }

  function optionsFor(key: SettingKey, now: Reading): Option[] | undefined {
    const entry = session.dictionary.settings[key];
    if (entry.type === "column") return columnOptions(key, now);
    if (entry.type === "unit") return [["", "From the file"], ...entry.choices.map((unit): Option => [unit, unit])];
    const blocks = now.inspections.reduce(
      (most, { blocks }) => (blocks.length > most.length ? blocks : most),
      now.inspections[0]?.blocks ?? [],
    );
    return key === "block"
      ? [["", "The longest"], ...blocks.map(({ rows }, i): Option => [String(i + 1), `${i + 1} (${rows} rows)`])]
      : undefined;
  }

  function reveal(key: string): void {
    const control = controls.get(key as SettingKey)?.element;
    if (!control) return;
    element.open = true;
    control.querySelector<HTMLElement>("input, select")?.focus();
  }

  function controlFor(name: string): HTMLElement | undefined {
    const asked = name as SettingKey;
    const now = reading();
    const keys = ANSWERS[asked] ?? (controls.has(asked) && [asked]);
    if (!now || !keys) return undefined;
    const elements = keys.map((key) => {
      const control = settingControl(session.dictionary, key, change);
      control.update(now.job, optionsFor(key, now));
      return control.element;
    });
    return h("div", { class: "controls" }, ...elements);
  }

  session.subscribe(() => {
    // A slider's step changes nothing here.
    if (session.preview) return;
    const now = reading();
    element.hidden = !now;
    if (!now) return;
    const asked = refusalToShow(context)?.failure.setting;
    const twoOnly = now.job.source.files.length < 2 && !now.result?.recording.pairing;
    const absent: Partial<Record<SettingKey, boolean>> = {
      second_rate: twoOnly,
      pairing: twoOnly,
      flow_extent: twoOnly,
      block: now.inspections.every(({ blocks }) => blocks.length < 2),
    };
    const segment = now.job.source === session.shown?.source ? session.shown.segment : undefined;
    scope.textContent = segment
      ? `Cuff readings are those of “${segment}” alone. All else here is the whole recording's.`
      : "";
    for (const [key, control] of controls) {
      control.update(segment && CUFF_READINGS.includes(key) ? session.current : now.job, optionsFor(key, now));
      control.element.hidden = absent[key] === true;
    }
    const signature = JSON.stringify([now.job.source.id, now.inspections, now.result?.recording.channels, asked]);
    if (last === signature) return;
    last = signature;
    const channels = Object.entries(now.result?.recording.channels ?? {});
    summary.textContent = now.result
      ? channels
          .map(([role, source]) => `${ROLE_LABELS[role] ?? role}${source.unit ? ` in ${source.unit}` : ""}`)
          .join(", ")
      : now.job.source.name;
    fill(previews, ...now.inspections.map((inspection, file) => preview(now, inspection, file)));
    // Opened for a question, it makes way for the answer again.
    const asking = Boolean(asked && controls.has(asked as SettingKey));
    if (asking) openedToAsk ||= !element.open;
    if (asking || openedToAsk) element.open = asking;
    openedToAsk &&= asking;
  });
  element.hidden = true;
  return { element, reveal, controlFor };
}
