/** The published flow models side by side: the Gaussians and the triangle. */
import type { Mgd, Result } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { PlotSpec, Series } from "../charts/spec.ts";
import type { Context, View } from "../state/context.ts";
import { settingsRow } from "../ui/controls.ts";
import { card, h, refill } from "../ui/dom.ts";
import { stats } from "../ui/quantities.ts";
import { beatAxis } from "./average.ts";
import { separatedSpec } from "./waves.ts";

const inMgd = (keys: string[]): string[] => keys.map((key) => `mgd.${key}`);
const FIT = inMgd(["gaussians", "flow_gaussians", "rmse", "flow_peak_s", "iterations"]);
const OF_MODEL = [
  "zc_normalized",
  "zc",
  "reflection_magnitude",
  "reflection_index",
  "return_time_ms",
  "spectrum_correlation",
];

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

export function flowModelsView(context: Context): View {
  const { session } = context;
  const plots = {
    gaussians: new Plot("The Gaussians and their sum"),
    residual: new Plot("The residual of the fit"),
    flow: new Plot("Modelled flow"),
    spectra: new Plot("Amplitude spectra of the flows"),
    gaussianWaves: new Plot("Waves with the Gaussian flow"),
    triangleWaves: new Plot("Waves with the triangular flow"),
  };
  const [fit, measuredFigures, gaussianFigures, triangleFigures] = [h("div"), h("div"), h("div"), h("div")];
  const pair = (...parts: HTMLElement[]): HTMLElement => h("div", { class: "pair" }, ...parts);
  const element = h(
    "div",
    { class: "stack" },
    pair(
      card(
        "Gaussians",
        "Made for Zc in the carotid (Manoj 2022). Their backward wave is too large at every site.",
        plots.gaussianWaves.element,
        gaussianFigures,
      ),
      card(
        "Triangle",
        "Made for the waves of the aorta (Westerhof 2006).",
        plots.triangleWaves.element,
        triangleFigures,
        settingsRow(session, ["triangle_peak"]),
      ),
    ),
    card(
      "Modelled flow",
      "Each flow is scaled from 0 to 1, so Zc is in mmHg per whole flow pulse.",
      pair(plots.flow.element, plots.spectra.element),
      measuredFigures,
    ),
    card(
      "Decomposition",
      "The first Gaussians, G1, stand for flow.",
      pair(plots.gaussians.element, plots.residual.element),
      fit,
      settingsRow(session, ["gaussians", "flow_gaussians"]),
    ),
  );
  return {
    element,
    update(result) {
      const { mgd, average_beat: beat } = result;
      if (!mgd) return;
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
      refill(measuredFigures, mgd.measured_flow && stats(context, result, ["mgd.zc_normalized_measured"]));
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
            OF_MODEL.map((key) => `${path}.${key}`),
          ),
        );
      }
    },
  };
}
