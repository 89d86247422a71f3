/** The mean spectra of impedance and reflection in each group and condition, harmonic by harmonic. */
import type { MeanCurve, Quantity, Result } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { PlotSpec, Series } from "../charts/spec.ts";
import { isDashed, segmentColor } from "../segments/colors.ts";
import { isLeftOut, type Row } from "../study/study.ts";
import { h, refill } from "../ui/dom.ts";
import { type Choices, type Cohort, type Desk, headingAt, lackingNote, notice, type Panel } from "./cohort.ts";
import { cellName } from "./wording.ts";

/** Kaya's ten. The mean term is the table's resistance, and would dwarf them. */
const HARMONICS = Array.from({ length: 10 }, (_, i) => i + 1);

interface Spectrum {
  title: string;
  label: string;
  /** By default, that of impedance. */
  unit?: string;
  /** It may pass ±π from one harmonic to the next, where a line would cross the whole chart. */
  wraps?: boolean;
  of(result: Result): Quantity[] | undefined;
}

const SPECTRA: Spectrum[] = [
  { title: "Mean modulus of the input impedance", label: "Modulus", of: (result) => result.impedance?.modulus },
  {
    title: "Mean phase of the input impedance",
    label: "Phase",
    unit: "rad",
    of: (result) => result.impedance?.phase_rad,
  },
  { title: "Mean modulus of Γ", label: "Modulus of Γ", unit: "", of: (result) => result.separation?.gamma_modulus },
  {
    title: "Mean phase of Γ",
    label: "Phase of Γ",
    unit: "rad",
    wraps: true,
    of: (result) => result.separation?.gamma_phase_rad,
  },
];

function isSure({ impedance, settings }: Result, harmonic: number): boolean {
  const doubtful = [
    settings.exclude_harmonics,
    impedance?.impossible_harmonics,
    !settings.keep_weak_harmonics && impedance?.weak_harmonics,
  ];
  return !doubtful.flat().includes(harmonic);
}

const numbers = (values: Quantity[] = []): number[] => values.map((value) => value ?? Number.NaN);

/** A mean of fewer than half of the subjects would pass for that of all. */
function isTypical({ count }: MeanCurve, all: MeanCurve | undefined, index: number): boolean {
  return 2 * (count[index] ?? 0) >= (all?.count[0] ?? 0);
}

function spectrumSpec(
  { wraps, unit }: Spectrum,
  title: string,
  curves: MeanCurve[],
  frequencies: MeanCurve[],
  spread: Choices["spread"],
): PlotSpec {
  const series = curves.map(
    (curve, i): Series => ({
      label: cellName(curve),
      x: numbers(frequencies[i]?.mean),
      y: numbers(curve.mean.map((mean, k) => (isTypical(curve, frequencies[i], k) ? mean : null))),
      spread: curve[spread].map((value) => value ?? 0),
      color: segmentColor(i),
      dashed: isDashed(i),
      mark: wraps ? (isDashed(i) ? "rings" : "dots") : undefined,
      width: wraps ? 3 : 2,
      unlisted: !curve.count.some(Boolean),
    }),
  );
  return {
    x: { title: "Frequency (Hz)", fromZero: true },
    y: { title, min: unit === "rad" ? undefined : 0 },
    series,
    cells: [
      ["Of", "Harmonic", "Mean frequency (Hz)", "n", `Mean: ${title}`, `SD: ${title}`, `SEM: ${title}`],
      ...curves.flatMap((curve, i) =>
        HARMONICS.map((harmonic, k) => [
          cellName(curve),
          harmonic,
          frequencies[i]?.mean[k],
          curve.count[k],
          curve.mean[k],
          curve.sd[k],
          curve.sem[k],
        ]),
      ),
    ],
  };
}

export function spectraPanel(desk: Desk): Panel {
  const plots = SPECTRA.map(({ title }) => new Plot(title));
  const notes = h("div", { class: "stack" });
  return {
    element: h(
      "div",
      { class: "stack" },
      ...[0, 2].map((i) => h("div", { class: "pair" }, plots[i]?.element, plots[i + 1]?.element)),
      notes,
    ),
    async prepare(cohort: Cohort) {
      const { spread } = desk.choices;
      const common =
        headingAt(cohort, "impedance.resistance")?.unit ??
        cohort.rows.find((row) => row.result?.impedance)?.result?.impedance?.unit;
      // In bigeminy the first harmonic is at half the heart rate.
      const lacks = ({ result }: Row): boolean =>
        result?.impedance?.unit !== common || result?.beats.rhythm === "bigeminy";
      const results = cohort.rows.map((row) => (isLeftOut(row) || lacks(row) ? undefined : row.result));
      const average = (
        at: (result: Result, harmonic: number) => number | undefined,
        angle?: "rad",
      ): Promise<MeanCurve[]> => {
        const curves = results.map((result) => HARMONICS.map((k) => (result && at(result, k)) ?? null));
        return desk.engine.call("averageCurves", { ...cohort.design, angle }, curves);
      };
      const frequencies = await average((result, k) => result.impedance?.frequency_hz[k]);
      const drawn = await Promise.all(
        SPECTRA.map(async (spectrum) => {
          const unit = desk.context.standardUnit(spectrum.unit ?? common ?? "");
          const curves = await average(
            (result, k) => (isSure(result, k) ? unit.of(spectrum.of(result)?.[k] ?? Number.NaN) : undefined),
            spectrum.unit === "rad" ? "rad" : undefined,
          );
          return spectrumSpec(spectrum, unit.title(spectrum.label), curves, frequencies, spread);
        }),
      );
      return () => {
        for (const [i, spec] of drawn.entries()) plots[i]?.draw(spec);
        refill(
          notes,
          h(
            "p",
            { class: "note" },
            `Mean ± ${spread.toUpperCase()} between subjects of harmonics 1 to ${HARMONICS.length}, each at its mean frequency. Weak, impossible and excluded harmonics are left out. A point is not drawn if most subjects lack it, or if their phases go round the circle. Each chart's table gives n.`,
          ),
          notice(
            lackingNote(cohort, lacks, `a spectrum of single beats in ${desk.context.standardUnit(common ?? "").name}`),
          ),
        );
      };
    },
  };
}
