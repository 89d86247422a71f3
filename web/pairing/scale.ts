/** Asks what turns a velocity, or a flow without a scale, into mL/s, and shows the stroke volume that follows. */
import type { Result, Settings } from "../../wasm/library/index.ts";
import type { Context, View } from "../state/context.ts";
import { readNumber, settingControl } from "../ui/controls.ts";
import { button, field, fill, h } from "../ui/dom.ts";
import { readQuantity } from "../ui/quantities.ts";
import { MM_A_CM, mayBeOutflow, type Slip, slipInCm, slipInMm, tidy } from "./diameter.ts";

/** `factor` takes what is typed to the setting's unit. */
const WAYS = [
  { key: "vessel_diameter", label: "Diameter", unit: "cm", factor: MM_A_CM },
  { key: "stroke_volume", label: "Stroke volume", unit: "mL", factor: 1 },
  { key: "cardiac_output", label: "Cardiac output", unit: "L/min", factor: 1 },
] as const;
type Way = (typeof WAYS)[number];

/** One answer takes the place of any other. */
const NO_SCALE: Settings = { area: null, vessel_diameter: null, stroke_volume: null, cardiac_output: null };

const isScaled = ({ average_beat }: Result): boolean => average_beat.flow_unit === "mL/s";
const hasVolume = ({ settings }: Result): boolean => Boolean(settings.stroke_volume ?? settings.cardiac_output);
const wayOf = ({ recording }: Result): Way | undefined => WAYS.find(({ key }) => key === recording.flow_scaled_by);

/** A flow that has its scale from the file leaves nothing to ask, unless the user gave a volume too. */
function applies(result: Result): boolean {
  return Boolean(result.average_beat.flow) && (!isScaled(result) || hasVolume(result) || Boolean(wayOf(result)));
}

function textOf({ key, factor }: Way, settings: Settings): string {
  const value = settings[key];
  return typeof value === "number" ? String(tidy(value / factor)) : (value ?? "");
}

function originOfVolume(result: Result): string {
  const way = wayOf(result);
  if (!way) return result.recording.flow_scaled_by ? "from velocity and the lumen" : "from the recorded flow";
  if (way.key === "stroke_volume") return "as you gave it";
  return `from a ${way.label.toLowerCase()} of ${textOf(way, result.settings)} ${way.unit}`;
}

/** The three fields, of which one is to be filled. */
function scaleFields({ session }: Context): View {
  const doubt = h("p", { class: "doubt", "aria-live": "polite" });
  const give = (patch: Settings): void => session.change({ ...NO_SCALE, ...patch });

  function askAbout({ question, meantCm }: Slip): void {
    const take = (): void => {
      diameter.input.value = String(meantCm);
      diameter.input.focus();
      commit(WAYS[0], diameter.input.value);
    };
    fill(doubt, `${question} `, button(`Use ${meantCm} cm`, take, { class: "link" }));
  }

  function commit({ key, factor }: Way, text: string): void {
    const value = readNumber(text.trim());
    const slip = key === "vessel_diameter" && typeof value === "number" && slipInCm(value);
    fill(doubt);
    if (slip) askAbout(slip);
    else if (typeof value === "number") give({ [key]: tidy(value * factor) });
    else session.change({ [key]: value });
  }

  function fieldFor(way: Way): { way: Way; input: HTMLInputElement; element: HTMLElement } {
    const onchange = (): void => commit(way, input.value);
    const input = h("input", { type: "text", name: way.key, inputmode: "decimal", autocomplete: "off", onchange });
    return { way, input, element: field(`${way.label} (${way.unit})`, input) };
  }

  const [diameter, volume, output] = [fieldFor(WAYS[0]), fieldFor(WAYS[1]), fieldFor(WAYS[2])];
  const or = (): HTMLElement => h("span", { class: "note or" }, "or");
  const orVolume = or();
  const rescale = settingControl(session.dictionary, "rescale_flow", (patch) => session.change(patch));
  const row = [diameter.element, orVolume, volume.element, or(), output.element, rescale.element];
  let last: string | undefined;
  return {
    element: h("div", { class: "scale-fields" }, h("div", { class: "controls" }, ...row), doubt),
    update(result) {
      const { settings, recording, beats } = result;
      const isOverruled = hasVolume(result) && ![volume, output].some(({ way }) => way === wayOf(result));
      rescale.element.hidden = !isOverruled && !settings.rescale_flow;
      rescale.update(result);
      diameter.element.hidden = orVolume.hidden = !recording.channels.velocity;
      const vessel = mayBeOutflow(settings) ? "Outflow tract" : "Vessel";
      diameter.element.firstElementChild?.replaceChildren(`${vessel} diameter (cm)`);
      // An update for another reason must not wipe what is being typed.
      const now = JSON.stringify([session.shown?.source.id, vessel, WAYS.map(({ key }) => settings[key])]);
      if (now === last) return;
      last = now;
      for (const { way, input } of [diameter, volume, output]) input.value = textOf(way, settings);
      const slip = slipInMm(settings, beats.heart_rate_bpm);
      if (slip) askAbout(slip);
      else fill(doubt);
    },
  };
}

export function scaleQuestion(context: Context): View {
  const fields = scaleFields(context);
  const [title, answer] = [h("b"), h("span", { class: "note" })];
  const details = h("details", { class: "measured scale" }, h("summary", {}, title, " ", answer), fields.element);
  const element = h("div", { hidden: true });
  let asked: number | undefined;
  return {
    element,
    update(result) {
      element.hidden = !applies(result);
      if (element.hidden) return fill(element);
      if (!details.parentNode) fill(element, details);
      const volume = readQuantity(context, result, "summary.stroke_volume");
      title.textContent = isScaled(result) ? `Stroke volume ${volume?.text} ${volume?.unit}` : "How large is the flow?";
      answer.textContent = isScaled(result) ? originOfVolume(result) : "Only its velocity is known. Give one of these.";
      fields.update(result);
      const source = context.session.shown?.source.id;
      if (source !== asked)
        details.open = !isScaled(result) || result.warnings.some(({ code }) => code === "scales_disagree");
      details.open ||= Boolean(slipInMm(result.settings, result.beats.heart_rate_bpm));
      asked = source;
    },
  };
}
