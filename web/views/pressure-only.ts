/** Zc and reflection from pressure alone. */
import type { Mgd, Result } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { PlotSpec, Series } from "../charts/spec.ts";
import { measuredView } from "../sensors/measured.ts";
import type { Context, View } from "../state/context.ts";
import { settingsRow } from "../ui/controls.ts";
import { card, h, refill } from "../ui/dom.ts";
import { readQuantity, stats } from "../ui/quantities.ts";
import { doubtsBox, verdictBox } from "../verdict/verdict.ts";
import { notesOn } from "../verdict/warnings.ts";
import { averageView, beatAxis } from "./average.ts";
import { tile, VITALS } from "./headline.ts";
import { landmarksView } from "./landmarks.ts";
import { recordingView } from "./recording.ts";
import { separatedSpec } from "./waves.ts";

const inMgd = (keys: string[]): string[] => keys.map((key) => `mgd.${key}`);
const FIT = inMgd(["gaussians", "flow_gaussians", "rmse", "flow_peak_s", "iterations"]);
const WAVES = ["reflection_magnitude", "reflection_index", "return_time_ms", "spectrum_correlation"];

export function gaussiansSpec(context: Context, { average_beat: { time_s: x, pressure } }: Result, mgd: Mgd): PlotSpec {
  const unit = context.unit("mmHg");
  const above = (values: number[]): number[] => unit.all(values.map((value) => value - mgd.baseline));
  const parts = mgd.components.map(
    ({ values }, i): Series => ({
      label: `Gaussian ${i + 1}`,
      x,
      y: unit.all(values),
      color: "muted",
      width: 0.75,
      unlisted: true,
    }),
  );
  return {
    x: beatAxis(x),
    y: { title: unit.title("Pressure above baseline") },
    series: [
      { label: "Sum", x, y: above(mgd.model), color: "ink", width: 1, dashed: true },
      { label: "Pressure", x, y: above(pressure), color: "pressure", width: 2.5 },
      { label: "G1", x, y: unit.all(mgd.g1), color: "forward" },
      { label: "G2", x, y: unit.all(mgd.g2), color: "backward", width: 1.25 },
      ...parts,
    ],
  };
}

function flowSeries(x: number[], gaussians: number[], triangle: number[], measured: number[] | undefined): Series[] {
  const series: Series[] = [
    { label: "Gaussians (G1)", x, y: gaussians, color: "forward" },
    { label: "Triangle", x, y: triangle, color: "backward", dashed: true },
  ];
  return measured ? [...series, { label: "Measured", x, y: measured, color: "flow" }] : series;
}

export function modelledFlowSpec({ average_beat: { time_s: x } }: Result, mgd: Mgd): PlotSpec {
  return {
    x: beatAxis(x),
    y: { title: "Flow (0 to 1)", min: 0, max: 1.05 },
    series: flowSeries(x, mgd.flow, mgd.triangle.flow, mgd.measured_flow),
  };
}

function amplitudeSpec(mgd: Mgd): PlotSpec {
  const harmonics = mgd.flow_amplitude.map((_, k) => k).slice(1);
  return {
    x: { title: "Harmonic (number)", min: 1, max: harmonics.length },
    y: { title: "Flow amplitude (0 to 1)", logarithmic: true, min: 0.001, max: 1 },
    series: flowSeries(
      harmonics,
      mgd.flow_amplitude.slice(1),
      mgd.triangle.flow_amplitude.slice(1),
      mgd.measured_amplitude?.slice(1),
    ),
    spans: [{ from: 4, to: 10, color: "muted", opacity: 0.1, label: "averaged for Zc" }],
  };
}

function zcTiles(context: Context, result: Result, mgd: Mgd): HTMLElement {
  const model = (tone: string, path: string, title: string, note: string): HTMLElement => {
    const absolute = readQuantity(context, result, `${path}.zc`);
    return tile(
      context,
      result,
      tone,
      `${path}.zc_normalized`,
      `${absolute?.text ? `Zc ${absolute.text} ${absolute.unit}. ` : ""}${note}`,
      title,
    );
  };
  return h(
    "div",
    { class: "tiles" },
    model("frequency", "mgd", "Normalized Zc, Gaussians", "Made for the carotid. In the aorta it is far too low."),
    model("time", "mgd.triangle", "Normalized Zc, triangle", "Made for the aorta. In the carotid it is far too high."),
    mgd.measured_flow &&
      tile(context, result, "truth", "mgd.zc_normalized_measured", "The same formula with the flow that was recorded."),
  );
}

export function pressureOnlyView(context: Context): View {
  const { session } = context;
  const plots = {
    gaussians: new Plot("The Gaussians and their sum"),
    residual: new Plot("The residual of the fit"),
    flow: new Plot("Modelled flow"),
    spectra: new Plot("Amplitude spectra of the flows"),
    gaussianWaves: new Plot("Waves with the Gaussian flow"),
    triangleWaves: new Plot("Waves with the triangular flow"),
  };
  const [answer, fit, gaussianFigures, triangleFigures] = [h("div", { class: "stack" }), h("div"), h("div"), h("div")];
  const [recording, landmarks] = [recordingView(context), landmarksView(context)];
  const pair = (...parts: HTMLElement[]): HTMLElement => h("div", { class: "pair" }, ...parts);
  const details = [
    landmarks.element,
    card(
      "Decomposition",
      "The first Gaussians, G1, stand for flow.",
      pair(plots.gaussians.element, plots.residual.element),
      fit,
      settingsRow(session, ["gaussians", "flow_gaussians"]),
    ),
    card(
      "Modelled flow",
      "Each flow is scaled from 0 to 1, so Zc is in mmHg per whole flow pulse.",
      pair(plots.flow.element, plots.spectra.element),
      settingsRow(session, ["triangle_peak"]),
    ),
    pair(
      card("Waves, by Gaussians", "", plots.gaussianWaves.element, gaussianFigures),
      card("Waves, by triangle", "", plots.triangleWaves.element, triangleFigures),
    ),
  ];
  const caveat =
    "Flow is modelled here, not measured. For one person, the published agreement with true flow is about ±40% (Manoj 2022). Give a peak flow or stroke volume for an absolute Zc.";
  const measured = measuredView(context, "A fluid-filled line changes the pulse. State it, and Zedc undoes that.");
  const average = averageView(context);
  const headline = card(
    "Zc from pressure alone",
    caveat,
    answer,
    measured.element,
    settingsRow(session, ["peak_flow", "stroke_volume"]),
  );
  headline.classList.add("headline");
  return {
    element: h(
      "div",
      { class: "stack" },
      h("div", { class: "pair first-screen" }, headline, average.element),
      recording.element,
      ...details,
    ),
    update(result) {
      const { mgd, average_beat: beat } = result;
      const alone = !result.impedance;
      refill(
        answer,
        mgd ? zcTiles(context, result, mgd) : h("p", {}, result.skipped.mgd),
        (alone ? verdictBox : doubtsBox)(context, result),
        notesOn(context, result, "mgd"),
        alone && stats(context, result, VITALS),
      );
      recording.element.hidden = !alone;
      // With flow, the question stands beside the recommended Zc.
      measured.element.hidden = !alone;
      if (alone) measured.update(result);
      if (alone) recording.update(result);
      average.update(result);
      for (const part of details) part.hidden = !mgd;
      if (!mgd) return;
      landmarks.update(result);
      const unit = context.unit("mmHg");
      plots.gaussians.draw(gaussiansSpec(context, result, mgd));
      plots.residual.draw({
        x: beatAxis(beat.time_s),
        y: { title: unit.title("Residual") },
        series: [{ label: "Residual", x: beat.time_s, y: unit.all(mgd.residual), color: "ink", width: 1.25 }],
      });
      refill(fit, stats(context, result, FIT));
      plots.flow.draw(modelledFlowSpec(result, mgd));
      plots.spectra.draw(amplitudeSpec(mgd));
      for (const [model, plot, figures, path] of [
        [mgd, plots.gaussianWaves, gaussianFigures, "mgd"],
        [mgd.triangle, plots.triangleWaves, triangleFigures, "mgd.triangle"],
      ] as const) {
        plot.draw(
          separatedSpec(context, result, "pressure", model.forward_pressure ?? [], model.backward_pressure ?? []),
        );
        refill(
          figures,
          stats(
            context,
            result,
            WAVES.map((key) => `${path}.${key}`),
          ),
        );
      }
    },
  };
}
