/** Forward and backward waves, and the reflection coefficient. */
import type { Result, Separation } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { Axis, PlotSpec, Series } from "../charts/spec.ts";
import type { Context, View } from "../state/context.ts";
import { settingControl } from "../ui/controls.ts";
import { card, h, type Option, refill } from "../ui/dom.ts";
import { stats } from "../ui/quantities.ts";
import { doubtsBox } from "../verdict/verdict.ts";
import { beatAxis, flowLabel } from "./average.ts";
import { intensityView } from "./intensity.ts";

const FIGURES = [
  "reflection_magnitude",
  "reflection_index",
  "return_time_ms",
  "forward_amplitude",
  "backward_amplitude",
  "zc",
].map((key) => `separation.${key}`);

export const GAMMA_PHASE_AXIS: Axis = { title: "Phase of Γ (rad)", min: -3.4, max: 3.4 };

/** A wave from its own value just before the foot, as is usual. */
export function aboveFoot({ average_beat: { time_s: times } }: Result, values: number[]): number[] {
  const foot = Math.max(0, times.findIndex((time) => time >= 0) - Math.ceil(times.length / 40));
  return values.map((value) => value - (values[foot] ?? 0));
}

export function separatedSpec(
  context: Context,
  result: Result,
  quantity: "pressure" | "flow",
  forward: number[],
  backward: number[],
): PlotSpec {
  const { time_s: x, [quantity]: measured = [] } = result.average_beat;
  const unit = context.unit(quantity === "flow" ? "mL/s" : "mmHg");
  const fromFoot = (values: number[]): number[] => unit.all(aboveFoot(result, values));
  const series: Series[] = [
    { label: "Measured", x, y: fromFoot(measured), color: quantity },
    { label: "Forward", x, y: fromFoot(forward), color: "forward" },
    { label: "Backward", x, y: fromFoot(backward), color: "backward", dashed: true },
  ];
  return {
    x: beatAxis(x),
    y: { title: unit.title(`${quantity === "flow" ? flowLabel(result.average_beat) : "Pressure"} above the foot`) },
    series,
  };
}

function gammaSpec(result: Result, separation: Separation, key: "gamma_modulus" | "gamma_phase_rad"): PlotSpec {
  const { frequency_hz: frequencies = [], weak_harmonics: weak = [] } = result.impedance ?? {};
  const sound = frequencies.flatMap((hertz, k) =>
    weak.includes(k) ? [] : { hertz, value: separation[key][k] ?? Number.NaN },
  );
  const points = { x: sound.map(({ hertz }) => hertz), y: sound.map(({ value }) => value) };
  const modulus = key === "gamma_modulus";
  return {
    x: { title: "Frequency (Hz)", min: -(frequencies[1] ?? 0) / 2 },
    y: modulus ? { title: "Modulus of Γ", min: 0 } : GAMMA_PHASE_AXIS,
    series: [
      { label: "Γ", ...points, color: "backward", mark: "dots" },
      ...(modulus ? [{ label: "", ...points, color: "muted", width: 1, unlisted: true } as const] : []),
    ],
  };
}

/** The choice of Zc that the waves and their energy share. */
export function zcChoice({ session }: Context): View {
  const control = settingControl(session.dictionary, "separation_zc", (patch) => session.change(patch));
  return {
    element: h("div", { class: "controls" }, control.element),
    update({ zc }) {
      const methods = Object.entries(zc?.methods ?? {}).map(
        ([id, method]): Option => [id, `${method.label}${method.value === null ? " (no value)" : ""}`],
      );
      const given = session.current?.settings.separation_zc;
      const own: Option[] = typeof given === "number" ? [[String(given), `Given: ${given}`]] : [];
      control.update(session.current, [
        ["recommended", "Recommended"],
        ["frequency_domain", "Frequency-domain mean"],
        ["time_domain", "Time-domain mean"],
        ...methods,
        ...own,
      ]);
    },
  };
}

export function wavesView(context: Context): View {
  const [pressure, flow] = [new Plot("Forward and backward pressure"), new Plot("Forward and backward flow")];
  const [modulus, phase] = [
    new Plot("Modulus of the reflection coefficient"),
    new Plot("Phase of the reflection coefficient"),
  ];
  const figures = h("div");
  const plots = h("div", { class: "pair" }, pressure.element, flow.element);
  const choice = zcChoice(context);
  const gamma = card(
    "Reflection coefficient",
    "Γ = (Z − Zc)/(Z + Zc): how much of each harmonic comes back, and how late. Weak harmonics are not shown.",
    h("div", { class: "pair" }, modulus.element, phase.element),
  );
  const intensity = intensityView(context);
  return {
    element: h(
      "div",
      { class: "stack" },
      card(
        "Forward and backward waves",
        "The wave that leaves the heart, and its echo. The echo adds to pressure and takes from flow.",
        figures,
        plots,
        choice.element,
      ),
      gamma,
      intensity.element,
    ),
    update(result) {
      const { separation } = result;
      refill(
        figures,
        separation ? stats(context, result, FIGURES) : h("p", {}, result.skipped.separation),
        doubtsBox(context, result),
      );
      plots.hidden = gamma.hidden = !separation;
      choice.update(result);
      intensity.update(result);
      if (!separation) return;
      pressure.draw(
        separatedSpec(context, result, "pressure", separation.forward_pressure, separation.backward_pressure),
      );
      flow.draw(separatedSpec(context, result, "flow", separation.forward_flow, separation.backward_flow));
      modulus.draw(gammaSpec(result, separation, "gamma_modulus"));
      phase.draw(gammaSpec(result, separation, "gamma_phase_rad"));
    },
  };
}
