/** The segments' spectra, beats, waves and power over one another, as in Figs 3, 4 and 6 of Kaya 2019. */
import type { Result } from "../../wasm/library/index.ts";
import { Plot, showPlots } from "../charts/plot.ts";
import { extentOf } from "../charts/simplify.ts";
import { type Axis, type PlotSpec, pick, type Series } from "../charts/spec.ts";
import type { Context } from "../state/context.ts";
import { card, h } from "../ui/dom.ts";
import { flowLabel } from "../views/average.ts";
import { aboveFoot, GAMMA_PHASE_AXIS } from "../views/waves.ts";
import { isDashed, segmentColor } from "./colors.ts";

/** A segment that has a result, with its place among all. */
export interface Compared {
  name: string;
  index: number;
  result: Result;
}

type Curve = { x: number[]; y: number[] } | null | undefined;

interface Overlay {
  title: string;
  x: Axis;
  y: Axis;
  /** In display units. */
  curve(result: Result): Curve;
  /** A line unless said otherwise. An angle that wraps around must not be joined. */
  marks?: "joined" | "apart";
  /** The x axis ends where the curves do. */
  snug?: true;
}

function spectrumOverlays(context: Context): Overlay[] {
  const [impedance, plain] = [context.unit("mmHg·s/mL"), context.unit("")];
  const overlay = (
    title: string,
    y: Axis,
    valuesOf: (result: Result) => (number | null)[] | undefined,
    unit = plain,
  ): Overlay => ({
    title,
    x: { title: "Frequency (Hz)" },
    y,
    marks: "joined",
    curve(result) {
      const values = valuesOf(result);
      if (!values || !result.impedance) return undefined;
      const { frequency_hz: frequencies, weak_harmonics: weak } = result.impedance;
      const sound = [...frequencies.keys()].filter(
        (k) => !weak.includes(k) && !result.settings.exclude_harmonics.includes(k),
      );
      return { x: pick(frequencies, sound), y: pick(unit.all(values), sound) };
    },
  });
  return [
    overlay(
      "Modulus of the input impedance",
      { title: impedance.title("Modulus"), logarithmic: true },
      (result) => result.impedance?.modulus,
      impedance,
    ),
    overlay("Phase of the input impedance", { title: "Phase (rad)" }, (result) => result.impedance?.phase_rad),
    overlay(
      "Modulus of the reflection coefficient",
      { title: "Modulus of Γ", min: 0 },
      (result) => result.separation?.gamma_modulus,
    ),
    {
      ...overlay(
        "Phase of the reflection coefficient",
        GAMMA_PHASE_AXIS,
        (result) => result.separation?.gamma_phase_rad,
      ),
      marks: "apart",
    },
  ];
}

function overBeat(
  context: Context,
  label: string,
  unit: string,
  valuesOf: (result: Result) => number[] | null | undefined,
): Overlay {
  const shown = context.unit(unit);
  return {
    title: `${label} over the beat`,
    x: { title: "Time from the foot (s)" },
    snug: true,
    y: { title: shown.title(label) },
    curve(result) {
      const values = valuesOf(result);
      return values && { x: result.average_beat.time_s, y: shown.all(values) };
    },
  };
}

function beatOverlays(context: Context, flow: string): Overlay[] {
  const closed = (values: number[], unit: string): number[] =>
    context.unit(unit).all([...values, ...values.slice(0, 1)]);
  return [
    overBeat(context, "Pressure", "mmHg", (result) => result.average_beat.pressure),
    overBeat(context, flow, "mL/s", (result) => result.average_beat.flow),
    {
      title: "Pressure-flow loops",
      x: { title: context.unit("mL/s").title(flow) },
      y: { title: context.unit("mmHg").title("Pressure") },
      curve: ({ average_beat: beat }) =>
        beat.flow && { x: closed(beat.flow, "mL/s"), y: closed(beat.pressure, "mmHg") },
    },
    overBeat(context, "Power", "mW", (result) => result.energy?.power),
  ];
}

function waveOverlays(context: Context, flow: string): Overlay[] {
  const wave = (label: string, unit: string, key: `${"forward" | "backward"}_${"pressure" | "flow"}`): Overlay =>
    overBeat(context, label, unit, (result) => result.separation && aboveFoot(result, result.separation[key]));
  return [
    wave("Forward pressure", "mmHg", "forward_pressure"),
    wave("Backward pressure", "mmHg", "backward_pressure"),
    wave(`Forward ${flow.toLowerCase()}`, "mL/s", "forward_flow"),
    wave(`Backward ${flow.toLowerCase()}`, "mL/s", "backward_flow"),
    overBeat(context, "Forward power", "mW", (result) => result.energy?.forward_power_curve),
    overBeat(context, "Reflected power", "mW", (result) => result.energy?.reflected_power_curve),
  ];
}

const GROUPS = [
  {
    title: "Spectra",
    lead: "Input impedance and the reflection coefficient Γ, without weak harmonics.",
    overlays: spectrumOverlays,
  },
  {
    title: "Beats, loops and power",
    lead: "Each segment's average beat, with its own lag removed.",
    overlays: beatOverlays,
  },
  {
    title: "Separated waves",
    lead: "Each segment is separated with its own Zc. Pressure and flow are drawn from their value at the foot.",
    overlays: waveOverlays,
  },
];

function specOf({ x, y, curve, marks, snug }: Overlay, segments: Compared[]): PlotSpec {
  const series = segments.flatMap(({ name, index, result }): Series[] => {
    const points = curve(result);
    if (!points) return [];
    const line = { label: name, ...points, color: segmentColor(index), dashed: isDashed(index) };
    if (!marks) return [line];
    const dots: Series = { ...line, mark: line.dashed ? "rings" : "dots", width: 3 };
    return marks === "apart" ? [dots] : [dots, { ...line, width: 1.25, unlisted: true, guide: true }];
  });
  const [min, max] = extentOf(series.flatMap((one) => Array.from(one.x)));
  return { x: snug ? { ...x, min, max } : x, y, series };
}

export function overlaysView(context: Context): { element: HTMLElement; update(segments: Compared[]): void } {
  const plots = new Map<string, Plot>();
  const cards = GROUPS.map((group) => {
    const holder = h("div", { class: "pair" });
    return { ...group, holder, element: card(group.title, group.lead, holder) };
  });
  return {
    element: h("div", { class: "stack" }, ...cards.map(({ element }) => element)),
    update(segments) {
      const flow = segments[0] ? flowLabel(segments[0].result.average_beat) : "";
      for (const { overlays, holder, element } of cards) {
        const charts = overlays(context, flow).flatMap((overlay) => {
          const spec = specOf(overlay, segments);
          if (spec.series.length === 0) return [];
          const plot = plots.get(overlay.title) ?? new Plot(`${overlay.title}, by segment`);
          plots.set(overlay.title, plot);
          return { plot, spec };
        });
        element.hidden = charts.length === 0;
        showPlots(
          holder,
          charts.map(({ plot }) => plot),
        );
        for (const { plot, spec } of charts) plot.draw(spec);
      }
    },
  };
}
