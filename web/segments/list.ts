/** The segments as rows of fields: all that a drag does can be typed here. */
import type { SegmentPlan } from "../../wasm/library/segments.ts";
import type { Context } from "../state/context.ts";
import type { SettingKey } from "../ui/controls.ts";
import { button, fill, h, refill } from "../ui/dom.ts";
import { badge } from "../verdict/verdict.ts";
import { counted } from "../verdict/warnings.ts";
import { swatch } from "./colors.ts";
import { clearCorrections, deleteSegment, moveSegment, nameFrom, renameSegment } from "./editing.ts";

const MOST_SUGGESTIONS = 200;

interface Row {
  element: HTMLElement;
  name: HTMLInputElement;
  update(plan: SegmentPlan): void;
}

export interface SegmentList {
  element: HTMLElement;
  update(): void;
  /** Selects a segment's name, to be typed over. */
  offerToRename(name: string): void;
}

/** An update for another reason must not wipe what is being typed. */
function showIn(input: HTMLInputElement, value: string, label: string): void {
  if (input.dataset.shown !== value || !input.matches(":focus")) input.value = value;
  input.dataset.shown = value;
  input.setAttribute("aria-label", label);
}

function findingsOn({ session }: Context, plan: SegmentPlan, index: number): HTMLElement[] {
  const { result, error } = session.whole?.result.segments.find(({ name }) => name === plan.name) ?? {};
  const corrected = (Object.keys(plan.settings) as SettingKey[]).map(
    (key) => session.dictionary.settings[key]?.label ?? key,
  );
  const reset = button("Reset", () => clearCorrections(session, index), {
    class: "link",
    "aria-label": `Reset the corrections of ${plan.name}`,
  });
  return [
    error && h("span", { class: "fault" }, `Not analyzed. ${error.message}`),
    result &&
      h(
        "span",
        { title: result.quality.reason ?? undefined },
        badge(result.quality.verdict),
        ` ${counted(result.beats.used, "beat")}`,
      ),
    corrected.length > 0 && h("span", {}, `Its own: ${corrected.join(", ")}. `, reset),
  ].filter((part) => part instanceof HTMLElement);
}

function createRow(
  context: Context,
  index: number,
  suggestions: string,
  complain: (text: string) => void,
  onDelete: () => void,
): Row {
  const { session } = context;
  const text = { type: "text", autocomplete: "off", spellcheck: "false" };
  const name = h("input", { ...text, class: "name", list: suggestions, onchange: rename });
  const time = (): HTMLInputElement => h("input", { ...text, inputmode: "decimal", onchange: move });
  const [from, to] = [time(), time()];
  const findings = h("div", { class: "findings note" });
  const remove = button(
    "Delete",
    () => {
      deleteSegment(session, index);
      onDelete();
    },
    { class: "link" },
  );

  function rename(): void {
    const wanted = nameFrom(session, name.value);
    const taken = session.plans.some((plan, other) => other !== index && plan.name === wanted);
    if (wanted === "") complain("A segment needs a name.");
    else if (taken) complain(`Another segment is named “${wanted}”. Choose a name of its own.`);
    else renameSegment(session, index, wanted);
  }

  function move(): void {
    const read = ({ value }: HTMLInputElement): number => Number(value.trim().replace(",", ".") || Number.NaN);
    const [start, end] = [read(from), read(to)];
    if (start >= 0 && end > start && Number.isFinite(end)) moveSegment(session, index, [start, end]);
    else complain("Give a segment's start and end in seconds, with the end after the start.");
  }

  return {
    element: h("li", {}, swatch(index), name, h("span", { class: "times" }, from, "to", to, "s"), findings, remove),
    name,
    update(plan) {
      showIn(name, plan.name, `Name of segment ${index + 1}`);
      showIn(from, String(plan.start_s), `Start of ${plan.name} (s)`);
      showIn(to, String(plan.end_s), `End of ${plan.name} (s)`);
      remove.setAttribute("aria-label", `Delete ${plan.name}`);
      refill(findings, ...findingsOn(context, plan, index));
    },
  };
}

/** `onDelete` should move the focus, whose button may have gone. */
export function segmentList(context: Context, onDelete: () => void): SegmentList {
  const { session } = context;
  const suggestions = h("datalist", { id: "marker-names" });
  const list = h("ul", { class: "segment-list", "aria-label": "Segments" });
  const complaint = h("p", { class: "fault", role: "alert" });
  const rows: Row[] = [];
  let drawn: unknown[] = [];

  function update(): void {
    const state = [session.recording, session.whole];
    if (session.preview || state.every((part, i) => part === drawn[i])) return;
    drawn = state;
    const { plans } = session;
    for (const row of rows.splice(plans.length)) row.element.remove();
    for (const [index, plan] of plans.entries()) {
      const row = rows[index] ?? createRow(context, index, suggestions.id, (text) => fill(complaint, text), onDelete);
      if (!rows[index]) list.append(row.element);
      rows[index] = row;
      row.update(plan);
    }
    list.hidden = plans.length === 0;
    fill(complaint);
    const names = new Set(session.whole?.result.markers.map(({ text }) => text));
    fill(
      suggestions,
      ...[...names].slice(0, MOST_SUGGESTIONS).map((text) => h("option", { value: nameFrom(session, text) })),
    );
  }

  return {
    element: h("div", { class: "controls" }, list, complaint, suggestions),
    update,
    offerToRename(name) {
      const input = rows[session.plans.findIndex((plan) => plan.name === name)]?.name;
      input?.focus({ preventScroll: true });
      input?.select();
    },
  };
}
