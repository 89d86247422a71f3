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
import { gaussiansSpec, modelledFlowSpec } from "../views/pressure-only.ts";
import { modulusSpec, phaseSpec } from "../views/spectrum.ts";
import { WaveletCharts } from "../views/wavelet.ts";
import { separatedSpec } from "../views/waves.ts";

/** Two stand side by side on A4 or Letter. */
const SIZE = { widthMm: 86, heightMm: 52, fontPt: 7 };

function specsOf(context: Context, result: Result): Record<string, PlotSpec | null | undefined> {
  const { impedance, zc, separation, intensity, energy, wavelet, mgd } = result;
  const [band, slope] = [zc?.methods[context.display.frequencyMethod], zc?.methods[context.display.timeMethod]];
  const breath = wavelet && wavelet.phases.length > 1 ? new WaveletCharts(context, result, wavelet) : null;
  return {
    "Average beat": averageSpec(context, result),
    [`Pressure-flow loop. ${slope?.label ?? ""}`]:
      zc && loopSpec(context, result.average_beat, slope, zc.recommended.value),
    [`Modulus of the input impedance. ${band?.label ?? ""}`]:
      impedance && modulusSpec(context, result, impedance, band),
    "Phase of the input impedance": impedance && phaseSpec(context, result, impedance, band),
    "Forward and backward pressure":
      separation &&
      separatedSpec(context, result, "pressure", separation.forward_pressure, separation.backward_pressure),
    "Wave intensity": intensity && intensitySpec(result, intensity),
    "Hydraulic power": energy && powerSpec(result, energy),
    "Wavelet modulus through the breath": breath?.map("modulus"),
    "Landmarks of the pressure beat": impedance ? null : mgd && landmarkSpec(context, result, mgd),
    "Gaussian decomposition of pressure": mgd && gaussiansSpec(context, result, mgd),
    "Flow modelled from pressure alone": impedance ? null : mgd && modelledFlowSpec(result, mgd),
  };
}

export function reportFigures(context: Context, result: Result, paper: Element): HTMLElement[] {
  return Object.entries(specsOf(context, result)).flatMap(([title, spec]) => {
    if (!spec) return [];
    return h("figure", {}, h("figcaption", {}, title), drawSvg({ title, spec, paper, ...SIZE }).svg);
  });
}
