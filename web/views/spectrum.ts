/** Modulus and phase by harmonic. A click leaves a harmonic out, or takes it back. */
import type { Cell } from "../../wasm/library/csv.ts";
import type { Impedance, Result, ZcMethod } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import { type Axis, type PlotSpec, pick, type Series } from "../charts/spec.ts";
import type { Context, View } from "../state/context.ts";
import { settingsRow, toggled } from "../ui/controls.ts";
import { card, h, refill } from "../ui/dom.ts";
import { stats } from "../ui/quantities.ts";
import { warningList } from "../verdict/warnings.ts";
import { comparison, methodPicker } from "./method-picker.ts";

const LANDMARKS = [
  "impedance.resistance",
  "impedance.z1",
  "impedance.z2",
  "impedance.critical_frequency_hz",
  "impedance.phase_crossover_hz",
  "impedance.harmonics_for_95_percent_power",
];

/** The harmonics as they bear on the highlighted method. Noise stays off the line that joins them. */
function harmonicSeries(
  result: Result,
  impedance: Impedance,
  method: ZcMethod | undefined,
  values: number[],
  spread?: number[],
): Series[] {
  const all = impedance.frequency_hz.map((_, k) => k);
  const used = method?.harmonics ?? [];
  const excluded = all.filter((k) => result.settings.exclude_harmonics.includes(k));
  const weak = impedance.weak_harmonics.filter((k) => !used.includes(k) && !excluded.includes(k));
  const sound = all.filter((k) => !weak.includes(k) && !excluded.includes(k));
  const of = (indexes: number[]): Pick<Series, "x" | "y"> => ({
    x: pick(impedance.frequency_hz, indexes),
    y: pick(values, indexes),
  });
  const others = sound.filter((k) => !used.includes(k));
  return [
    { label: "Averaged", ...of(used), spread: spread && pick(spread, used), color: "frequency", mark: "dots" },
    { label: "Other", ...of(others), spread: spread && pick(spread, others), color: "ink", mark: "rings" },
    { label: "Weak", ...of(weak), color: "muted", mark: "crosses", width: 3 },
    { label: "Left out", ...of(excluded), color: "warning", mark: "crosses" },
    { label: "", ...of(sound), color: "muted", width: 1, unlisted: true },
  ];
}

/** One row a harmonic, with the part that it plays in the highlighted method. */
function harmonicCells(
  { frequency_hz: frequencies }: Impedance,
  series: Series[],
  title: string,
  values: number[],
  spread?: number[],
): Cell[][] {
  const statusOf = (frequency: number): string | undefined =>
    series.find(({ x }) => Array.from(x).includes(frequency))?.label;
  const rows = frequencies.map((frequency, k) => [
    k,
    frequency,
    values[k],
    statusOf(frequency),
    ...(spread ? [spread[k]] : []),
  ]);
  return [["Harmonic", "Frequency (Hz)", title, "Status", ...(spread ? [`SD of ${title}`] : [])], ...rows];
}

function frequencyAxis({ frequency_hz: frequencies }: Impedance): Axis {
  const step = frequencies[1] ?? 1;
  return { title: "Frequency (Hz)", min: -step / 2, max: (frequencies.length - 0.5) * step };
}

/** The level of the recommended Zc within its interval, and what the fit takes the sensors to make of that level. */
function recommendedSeries(context: Context, { zc }: Result, { min = 0, max = 0 }: Axis): Series[] {
  const { value, low, high, frequency_hz = [], response_modulus = [] } = zc?.recommended ?? {};
  if (!value || !low || !high) return [];
  const unit = context.unit("mmHg·s/mL");
  const level = (height: number): number[] => unit.all([height, height]);
  const common = { x: [min, max], color: "accent", guide: true } as const;
  return [
    { ...common, label: "", y: level((low + high) / 2), spread: level((high - low) / 2), width: 0, unlisted: true },
    { ...common, label: "Recommended Zc", y: level(value), unlisted: true },
    ...responseSeries(frequency_hz, unit.all(response_modulus.map((gain) => gain * value))),
  ];
}

function responseSeries(x: number[], y: number[]): Series[] {
  return [{ label: "Sensors, as fitted", x, y, color: "accent", width: 1.5, dashed: true, guide: true }];
}

export function modulusSpec(
  context: Context,
  result: Result,
  impedance: Impedance,
  method: ZcMethod | undefined,
): PlotSpec {
  const unit = context.unit("mmHg·s/mL");
  const truth = context.session.shown?.truth;
  const [values, spread] = [unit.all(impedance.modulus), impedance.modulus_sd && unit.all(impedance.modulus_sd)];
  const series = harmonicSeries(result, impedance, method, values, spread);
  const cells = harmonicCells(impedance, series, unit.title("Modulus"), values, spread);
  // Noise must not set the scale.
  const sound = Array.from(series.at(-1)?.y ?? []).filter((value) => value > 0);
  const [x, top] = [frequencyAxis(impedance), Math.max(...sound)];
  if (truth)
    series.splice(-1, 1, {
      label: "Exact",
      x: truth.frequency_hz,
      y: unit.all(truth.modulus),
      color: "muted",
      width: 1,
    });
  const { value, low } = result.zc?.recommended ?? {};
  // The corner is free, where the lines themselves run through the points.
  const corner = { x: x.max ?? 0, y: top / 1.3, side: "left" } as const;
  return {
    x,
    y: {
      title: unit.title("Modulus"),
      logarithmic: true,
      min: Math.min(Math.min(...sound) / 2, unit.of(low ?? top) / 1.2),
      max: 1.5 * top,
    },
    series: [...series, ...recommendedSeries(context, result, x)],
    rules: method?.value ? [{ axis: "y", at: unit.of(method.value), color: "frequency" }] : [],
    notes: value
      ? [
          {
            ...corner,
            label: `Recommended Zc ${unit.format(value)}`,
            color: "accent",
          },
        ]
      : [],
    cells,
  };
}

export function phaseSpec(
  context: Context,
  result: Result,
  impedance: Impedance,
  method: ZcMethod | undefined,
): PlotSpec {
  const values = context.unit("rad").all(impedance.phase_rad);
  const series = harmonicSeries(result, impedance, method, values, impedance.phase_sd_rad);
  const { frequency_hz = [], response_phase_rad = [] } = result.zc?.recommended ?? {};
  const reach = Math.max(1.6, ...Array.from(series.at(-1)?.y ?? [], (value) => Math.abs(value || 0) + 0.2));
  return {
    x: frequencyAxis(impedance),
    y: { title: "Phase (rad)", min: -reach, max: reach },
    series: [...series, ...responseSeries(frequency_hz, response_phase_rad)],
    rules: [{ axis: "y", at: 0, color: "muted" }],
    cells: harmonicCells(impedance, series, "Phase (rad)", values, impedance.phase_sd_rad),
  };
}

export function spectrumView(context: Context): View {
  const { session } = context;
  const onPick = (frequency: number): void => {
    const frequencies = session.shown?.result.impedance?.frequency_hz ?? [];
    const harmonic = Math.round(frequency / (frequencies[1] ?? Number.NaN));
    if (harmonic >= 1 && harmonic < frequencies.length)
      session.change({ exclude_harmonics: toggled(session.current?.settings.exclude_harmonics, harmonic) });
  };
  const modulus = new Plot("Modulus of the input impedance", { onPick });
  const phase = new Plot("Phase of the input impedance", { onPick });
  const picker = methodPicker(context, "frequency", "h_3_10");
  const notes = h("div", { class: "stack" });
  const element = card(
    "Input impedance",
    "Pressure over flow. Bars are ±1 SD between beats; the band is the recommended Zc's interval. Click a harmonic to leave it out.",
    h("div", { class: "pair" }, modulus.element, phase.element),
    notes,
    settingsRow(session, ["exclude_harmonics", "band_scale", "keep_weak_harmonics"], picker.element),
  );
  return {
    element,
    update(result) {
      const { impedance, zc } = result;
      element.hidden = !impedance;
      if (!impedance || !zc) return;
      const method = picker.update(zc);
      modulus.draw(modulusSpec(context, result, impedance, method));
      phase.draw(phaseSpec(context, result, impedance, method));
      refill(
        notes,
        comparison(context, zc, method),
        stats(context, result, LANDMARKS),
        warningList(context, result, "impedance"),
      );
    },
  };
}
