/** Impedance between the harmonics and through the breath. */
import type { Result, Wavelet, WaveletPhase } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import { type PlotSpec, pick, type Series } from "../charts/spec.ts";
import type { Context, View } from "../state/context.ts";
import type { DisplayUnit } from "../state/units.ts";
import { settingsRow } from "../ui/controls.ts";
import { card, field, h, type Option, refill, setOptions } from "../ui/dom.ts";
import { stats } from "../ui/quantities.ts";
import { doubtsBox } from "../verdict/verdict.ts";
import { warningList } from "../verdict/warnings.ts";
import { flowLabel } from "./average.ts";

const SURFACE = [
  "surface_zc",
  "surface_normalized_mean",
  "surface_normalized_variance",
  "swing",
  "breath_rate_bpm",
  "tau_s",
].map((key) => `wavelet.${key}`);
const CHECK = [
  "explained_variance",
  "explained_variance_with_means",
  "rebuild_error",
  "gain",
  "gain_error",
  "phase_rad",
  "phase_error_rad",
].map((key) => `wavelet.check.${key}`);
type Part = "modulus" | "phase_rad";

export class WaveletCharts {
  constructor(
    private readonly context: Context,
    private readonly result: Result,
    private readonly wavelet: Wavelet,
  ) {}

  map(part: Part): PlotSpec {
    const { frequency_hz: x, phases } = this.wavelet;
    const rows = phases.map((phase) => ({
      from: 100 * phase.from,
      to: 100 * phase.to,
      values: this.masked(phase, part),
    }));
    // The resistance at 0 Hz would leave one color for all the rest.
    const sorted = rows
      .flatMap(({ values }) => values.slice(Math.round(x.length * 0.08)))
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const [low = 0, high = 1] = [0.02, 0.98].map((share) => sorted[Math.floor(share * sorted.length)]);
    const range = part === "modulus" ? { min: low, max: Math.max(high, 1.05 * low) } : { min: -1, max: 1 };
    return {
      x: this.frequencyAxis(),
      y: { title: "Place in the breath (%)", min: 0, max: 100 },
      series: [],
      map: { label: this.title(part), x, rows, ...range },
    };
  }

  spectrum(phase: WaveletPhase, part: Part): PlotSpec {
    const y = this.masked(phase, part);
    const { impedance } = this.result;
    const sound = impedance?.frequency_hz.flatMap((_, k) => (impedance.weak_harmonics.includes(k) ? [] : k)) ?? [];
    const series: Series[] = [
      {
        label: "Wavelet",
        x: this.wavelet.frequency_hz,
        y,
        spread: phase.random_error.map((error, k) => error * (part === "modulus" ? (y[k] ?? 0) : 1)),
        color: "accent",
      },
      {
        label: "Fourier, all beats",
        x: pick(impedance?.frequency_hz ?? [], sound),
        y: pick(this.unit(part).all(impedance?.[part] ?? []), sound),
        color: "ink",
        mark: "rings",
      },
    ];
    return { x: this.frequencyAxis(), y: { title: this.title(part), logarithmic: part === "modulus" }, series };
  }

  wavelets(): PlotSpec {
    const { wavelet_time_s: x, wavelet_pressure, wavelet_flow } = this.wavelet.check;
    const [pressure, flow, label] = [
      this.context.unit("mmHg"),
      this.context.unit("mL/s"),
      flowLabel(this.result.average_beat),
    ];
    return {
      x: { title: "Time (s)", min: 0, max: x.at(-1) },
      y: { title: pressure.title("Pressure"), color: "pressure" },
      right: { title: flow.title(label), color: "flow" },
      series: [
        { label: "Pressure wavelet", x, y: pressure.all(wavelet_pressure), color: "pressure" },
        { label: `${label} wavelet`, x, y: flow.all(wavelet_flow), color: "flow", right: true },
      ],
    };
  }

  prediction(): PlotSpec {
    const { time_s: x, measured, rebuilt, predicted } = this.wavelet.check;
    const unit = this.context.unit("mmHg");
    return {
      x: { title: "Time (s)", min: 0, max: x.at(-1) },
      y: { title: unit.title("Pressure") },
      series: [
        { label: "Predicted", x, y: unit.all(predicted), color: "accent", width: 1.25 },
        { label: "Rebuilt", x, y: unit.all(rebuilt), color: "ink", width: 1, dashed: true },
        { label: "Measured", x, y: unit.all(measured), color: "pressure", width: 2.5 },
      ],
    };
  }

  private unit(part: Part): DisplayUnit {
    return this.context.unit(part === "modulus" ? "mmHg·s/mL" : "rad");
  }

  private title(part: Part): string {
    return this.unit(part).title(part === "modulus" ? "Modulus" : "Phase");
  }

  private frequencyAxis(): PlotSpec["x"] {
    return { title: "Frequency (Hz)", min: 0, max: this.wavelet.frequency_hz.at(-1) };
  }

  private masked(phase: WaveletPhase, part: Part): number[] {
    return this.unit(part).all(
      phase[part].map((value, k) => ((phase.coherence[k] ?? 0) >= this.result.settings.min_coherence ? value : null)),
    );
  }
}

export function waveletView(context: Context): View {
  const { session } = context;
  const plots = {
    modulusMap: new Plot("Map of the modulus over frequency and breath"),
    phaseMap: new Plot("Map of the phase over frequency and breath"),
    modulus: new Plot("Wavelet modulus"),
    phase: new Plot("Wavelet phase"),
    wavelets: new Plot("The wavelets of one beat"),
    prediction: new Plot("Measured, rebuilt and predicted pressure"),
  };
  const pair = (first: Plot, second: Plot): HTMLElement => h("div", { class: "pair" }, first.element, second.element);
  const [surface, check, note] = [h("div"), h("div"), h("p", { class: "note" })];
  const maps = pair(plots.modulusMap, plots.phaseMap);
  const select = h("select", {
    name: "breathPhase",
    onchange: () => context.show({ breathPhase: Number(select.value) }),
  });
  const chooser = h("div", { class: "controls" }, field("Place in the breath", select));
  const details = [
    card(
      "Spectrum",
      "The band is the random error. The line breaks where coherence is low.",
      pair(plots.modulus, plots.phase),
      chooser,
    ),
    card(
      "Wavelets and prediction",
      "Summed, the wavelets must rebuild the pressure. Measured flow through the estimated impedance should predict it.",
      pair(plots.wavelets, plots.prediction),
      check,
    ),
  ];
  const lead =
    "Each beat is extended into a transient, which gives impedance between the harmonics, and at each place in the breath (Li 1995).";
  return {
    element: h(
      "div",
      { class: "stack" },
      card(
        "Wavelet impedance",
        lead,
        surface,
        maps,
        note,
        settingsRow(session, ["breath_rate", "breath_phases", "min_coherence", "wavelet_tail"]),
      ),
      ...details,
    ),
    update(result) {
      const { wavelet } = result;
      refill(
        surface,
        wavelet ? stats(context, result, SURFACE) : h("p", {}, result.skipped.wavelet),
        doubtsBox(context, result),
        warningList(context, result, "wavelet"),
      );
      for (const part of [note, ...details]) part.hidden = !wavelet;
      maps.hidden = chooser.hidden = (wavelet?.phases.length ?? 0) < 2;
      const index = Math.min(context.display.breathPhase, (wavelet?.phases.length ?? 1) - 1);
      const phase = wavelet?.phases[index];
      if (!wavelet || !phase) return;
      const charts = new WaveletCharts(context, result, wavelet);
      note.textContent = maps.hidden
        ? "All beats form one group. A map through the breath needs several breaths, and an airway channel or the breathing rate."
        : "0% is the start of inspiration. Gray marks low coherence.";
      if (!maps.hidden) {
        plots.modulusMap.draw(charts.map("modulus"));
        plots.phaseMap.draw(charts.map("phase_rad"));
      }
      setOptions(
        select,
        wavelet.phases.map(
          ({ from, to, beats }, i): Option => [
            String(i),
            `${Math.round(100 * from)}–${Math.round(100 * to)}% (${beats} beats)`,
          ],
        ),
        String(index),
      );
      plots.modulus.draw(charts.spectrum(phase, "modulus"));
      plots.phase.draw(charts.spectrum(phase, "phase_rad"));
      plots.wavelets.draw(charts.wavelets());
      plots.prediction.draw(charts.prediction());
      refill(check, stats(context, result, CHECK));
    },
  };
}
