/** The charts of the report. */
import type { Result } from "../../wasm/library/index.ts";
import { drawSvg } from "../charts/picture.ts";
import type { PlotSpec } from "../charts/spec.ts";
import type { Context } from "../state/context.ts";
import { h } from "../ui/dom.ts";
import { averageSpec } from "../views/average.ts";
import { powerSpec } from "../views/energy.ts";
import { intensitySpec } from "../views/intensity.ts";
import { landmarkSpec } from "../views/landmarks.ts";
import { loopSpec } from "../views/loop.ts";
import { modulusSpec, phaseSpec } from "../views/spectrum.ts";
import { WaveletCharts } from "../views/wavelet.ts";
import { separatedSpec } from "../views/waves.ts";

/** On A4 or Letter, two stand side by side in a grid, and three in the one row that a crowded page has room for. */
const SIZES = { grid: { widthMm: 86, heightMm: 54, fontPt: 7 }, row: { widthMm: 58, heightMm: 44, fontPt: 6 } };
type Layout = keyof typeof SIZES;

type Specs = Record<string, PlotSpec | false | null | undefined>;

function drawn(specs: Specs, paper: Element, layout: Layout = "grid"): HTMLElement {
  const figures = Object.entries(specs).map(
    ([title, spec]) =>
      spec && h("figure", {}, h("figcaption", {}, title), drawSvg({ title, spec, paper, ...SIZES[layout] }).svg),
  );
  return h("div", { class: `figures ${layout}` }, ...figures);
}

/** A printer may have no colors to tell flow from pressure by. */
function beatSpec(context: Context, result: Result): PlotSpec {
  const spec = averageSpec(context, result);
  return { ...spec, series: spec.series.map((series) => ({ ...series, dashed: series.right })) };
}

/** With no method highlighted, no harmonic is "other" than the averaged ones. */
function ofAllHarmonics(spec: PlotSpec): PlotSpec {
  return {
    ...spec,
    series: spec.series.map((each) => (each.label === "Other" ? { ...each, label: "Measured" } : each)),
  };
}

/** They show the answer, and none of the published methods. */
export function mainFigures(context: Context, result: Result, paper: Element, layout: Layout): HTMLElement {
  const { impedance, zc, average_beat: beat } = result;
  const { forward_pressure: forward, backward_pressure: backward } = (!impedance && result.pressure_only) || {};
  const loop = zc && loopSpec(context, beat, undefined, zc.recommended.value);
  return drawn(
    {
      "Average beat": beatSpec(context, result),
      [`Pressure-flow loop${zc?.recommended.value ? ", slope of Zc" : ""}`]: loop,
      "Input impedance: modulus": impedance && ofAllHarmonics(modulusSpec(context, result, impedance, undefined)),
      "Input impedance: phase":
        layout === "grid" && impedance && ofAllHarmonics(phaseSpec(context, result, impedance, undefined)),
      "Waves, with modelled flow": forward && backward && separatedSpec(context, result, "pressure", forward, backward),
    },
    paper,
    layout,
  );
}

export function furtherFigures(context: Context, result: Result, paper: Element): HTMLElement {
  const { impedance, zc, separation, intensity, energy, wavelet, mgd } = result;
  const [band, slope] = [zc?.methods[context.display.frequencyMethod], zc?.methods[context.display.timeMethod]];
  const breath = wavelet && wavelet.phases.length > 1 ? new WaveletCharts(context, result, wavelet) : null;
  return drawn(
    {
      [`Pressure-flow loop. ${slope?.label}`]:
        slope && loopSpec(context, result.average_beat, slope, zc?.recommended.value),
      [`Modulus of the input impedance. ${band?.label}`]:
        impedance && band && modulusSpec(context, result, impedance, band),
      "Forward and backward pressure":
        separation &&
        separatedSpec(context, result, "pressure", separation.forward_pressure, separation.backward_pressure),
      "Wave intensity": intensity && intensitySpec(result, intensity),
      "Hydraulic power": energy && powerSpec(result, energy),
      "Wavelet modulus through the breath": breath?.map("modulus"),
      "Landmarks of the pressure beat": mgd && landmarkSpec(context, result, mgd),
    },
    paper,
  );
}
