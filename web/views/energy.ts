/** The power that the heart puts into the artery, and where it goes. */
import type { Energy, Result } from "../../wasm/library/index.ts";
import { Plot } from "../charts/plot.ts";
import type { PlotSpec, Series } from "../charts/spec.ts";
import type { Context, View } from "../state/context.ts";
import { card, h, refill } from "../ui/dom.ts";
import { stats } from "../ui/quantities.ts";
import { doubtsBox } from "../verdict/verdict.ts";
import { beatAxis } from "./average.ts";
import { zcChoice } from "./waves.ts";

const inEnergy = (keys: string[]): string[] => keys.map((key) => `energy.${key}`);
const TOTALS = inEnergy([
  "stroke_work",
  "steady_work",
  "pulsatile_work",
  "total_power",
  "steady_power",
  "pulsatile_power",
  "pulsatile_share",
  "frequency_domain.total_power",
]);
const WAVES = inEnergy([
  "forward_power",
  "reflected_power",
  "forward_pulsatile_power",
  "reflected_pulsatile_power",
  "forward_energy",
  "reflected_energy",
  "forward_ejection_energy",
  "reflected_ejection_energy",
]);

export function powerSpec({ average_beat: { time_s: x } }: Result, energy: Energy): PlotSpec {
  const { forward_power_curve: forward, reflected_power_curve: reflected } = energy;
  const series: Series[] = [{ label: "Net", x, y: energy.power, color: "ink" }];
  if (forward && reflected)
    series.push(
      { label: "Forward", x, y: forward, color: "forward" },
      { label: "Reflected", x, y: reflected, color: "backward", dashed: true },
    );
  return { x: beatAxis(x), y: { title: "Power (mW)" }, series };
}

function splitSpec(energy: Energy): PlotSpec {
  const parts = [
    ["Steady", energy.steady_power, "ink"],
    ["Pulsatile", energy.pulsatile_power, "muted"],
    ["Forward pulsatile", energy.forward_pulsatile_power, "forward"],
    ["Reflected pulsatile", energy.reflected_pulsatile_power, "backward"],
  ] as const;
  const known = parts.flatMap(([label, value, color]) => (value === null ? [] : { label, value, color }));
  return {
    x: { title: "Mean power (mW)", fromZero: true },
    y: { title: "Part", categories: known.map(({ label }) => label) },
    cells: [
      ["Part", "Mean power (mW)"],
      ["Total", energy.total_power],
      ...known.map(({ label, value }) => [label, value]),
    ],
    series: known.map(({ label, value, color }, row) => ({
      label,
      x: [0, value],
      y: [row, row],
      color,
      width: 26,
      unlisted: true,
    })),
  };
}

export function energyView(context: Context): View {
  const [power, split] = [new Plot("Power over the beat"), new Plot("The split of mean power")];
  const [totals, waves] = [h("div"), h("div")];
  const choice = zcChoice(context);
  const plots = h("div", { class: "pair" }, power.element, split.element);
  const directions = card(
    "Forward and reflected",
    "Forward less reflected is the net. Energies are over the whole beat, unless they say ejection.",
    waves,
    choice.element,
  );
  return {
    element: h(
      "div",
      { class: "stack" },
      card(
        "Work and power",
        "Steady power drives the mean flow; pulsatile power is the extra cost of ejecting in pulses.",
        totals,
        plots,
      ),
      directions,
    ),
    update(result) {
      const { energy } = result;
      refill(
        totals,
        energy ? stats(context, result, TOTALS) : h("p", {}, result.skipped.energy),
        doubtsBox(context, result),
      );
      plots.hidden = directions.hidden = !energy;
      if (!energy) return;
      power.draw(powerSpec(result, energy));
      split.draw(splitSpec(energy));
      refill(waves, stats(context, result, WAVES));
      choice.update(result);
    },
  };
}
