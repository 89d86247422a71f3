/** The pressure-flow loop, with the line whose slope is the time-domain Zc. */
import type { AverageBeat, ZcMethod } from "../../wasm/library/index.ts";
import { type Draggable, enableDragging } from "../charts/drag.ts";
import { Plot } from "../charts/plot.ts";
import { extentOf } from "../charts/simplify.ts";
import { type PlotSpec, pick, type Series } from "../charts/spec.ts";
import type { Context, View } from "../state/context.ts";
import { settingsRow } from "../ui/controls.ts";
import { card, h, refill } from "../ui/dom.ts";
import { warningList } from "../verdict/warnings.ts";
import { flowLabel } from "./average.ts";
import { lagSlider } from "./lag.ts";
import { comparison, methodPicker } from "./method-picker.ts";

type Fit = Pick<ZcMethod, "first_sample" | "samples" | "slope" | "intercept">;

function stretchOf(method: Fit | undefined, length: number): number[] {
  return Array.from({ length: method?.samples ?? 0 }, (_, i) => ((method?.first_sample ?? 0) + i) % length);
}

/** `recommended` is drawn as a slope from the foot. */
export function loopSpec(
  context: Context,
  beat: AverageBeat,
  method: Fit | undefined,
  recommended?: number | null,
): PlotSpec {
  const [pressure, flow] = [context.unit("mmHg"), context.unit(beat.flow_unit ?? "")];
  const [x, y] = [flow.all(beat.flow ?? []), pressure.all(beat.pressure)];
  const stretch = stretchOf(method, x.length);
  const series: Series[] = [
    { label: "Fitted stretch", x: pick(x, stretch), y: pick(y, stretch), color: "time", width: 4 },
  ];
  const { slope, intercept } = method ?? {};
  if (beat.flow && slope !== undefined && intercept !== undefined) {
    const across = extentOf(beat.flow);
    series.push({
      label: "Fitted line",
      x: flow.all(across),
      y: pressure.all(across.map((q) => intercept + slope * q)),
      color: "time",
      width: 1.25,
      dashed: true,
    });
  }
  if (beat.flow && recommended) {
    const foot = beat.time_s.findIndex((time) => time >= 0);
    const [from = 0, level = 0] = [beat.flow[foot], beat.pressure[foot]];
    const across = [from, extentOf(beat.flow)[1]];
    const line = across.map((q) => level + recommended * (q - from));
    series.push({ label: "Recommended Zc", x: flow.all(across), y: pressure.all(line), color: "accent", guide: true });
  }
  series.push({
    label: "Loop",
    x: [...x, x[0] ?? 0],
    y: [...y, y[0] ?? 0],
    color: "muted",
    width: 1.5,
    unlisted: true,
  });
  const [low, high] = extentOf(y);
  return {
    x: { title: flow.title(flowLabel(beat)) },
    y: { title: pressure.title("Pressure"), min: low - (high - low) / 10, max: high + (high - low) / 10 },
    series,
  };
}

export function loopView(context: Context): View {
  const { session } = context;
  const plot = new Plot("The pressure-flow loop");
  const picker = methodPicker(context, "time", "upslope_95");
  const lag = lagSlider(context);
  const notes = h("div");
  let draggable: Draggable | undefined;

  enableDragging(
    plot,
    () => draggable,
    (mark, index) => {
      const time = session.shown?.result.average_beat.time_s ?? [];
      const [first = 0, last = 0] = draggable?.marks.map((old, i) => (i === mark ? index : old)) ?? [];
      // Rounded outward, so that the samples at both ends stay inside.
      context.display = { ...context.display, timeMethod: "upslope_window" };
      session.change({
        fit_start: Math.floor((time[first] ?? 0) * 1e5) / 100,
        fit_end: Math.ceil((time[last] ?? 0) * 1e5) / 100,
      });
    },
  );

  const element = card(
    "Pressure-flow loop",
    "Before reflections return, the loop's slope is Zc. Drag either end of the fitted stretch.",
    // The notes come last, so that one which appears does not move the slider under the finger.
    h(
      "div",
      { class: "pair beside" },
      plot.element,
      h("div", { class: "stack" }, lag.element, settingsRow(session, ["fit_start", "fit_end"], picker.element), notes),
    ),
  );
  return {
    element,
    update(result) {
      const { average_beat: beat, zc } = result;
      element.hidden = !zc;
      if (!zc || !beat.flow) return;
      const [pressure, flow] = [context.unit("mmHg"), context.unit("mL/s")];
      const x = flow.all(beat.flow);
      const y = pressure.all(beat.pressure);
      const method = picker.update(zc);
      const stretch = stretchOf(method, x.length);
      const ends = stretch.length > 0 ? [stretch[0] ?? 0, stretch.at(-1) ?? 0] : [];
      const spec = loopSpec(context, beat, method, zc.recommended.value);
      spec.series.unshift({
        label: "",
        x: pick(x, ends),
        y: pick(y, ends),
        color: "time",
        mark: "handles",
        unlisted: true,
      });
      plot.draw(spec);
      const [first = 0, last = 0] = ends;
      const latest = Math.min(x.length - 1, x.indexOf(extentOf(x)[1]) + Math.round(x.length / 20));
      draggable = { x, y, marks: ends, range: (mark) => (mark === 0 ? [0, last - 2] : [first + 2, latest]) };
      const fit = method?.r_squared === undefined ? "" : `, R² ${method.r_squared.toFixed(3)}`;
      refill(
        notes,
        comparison(context, zc, method, ` from ${method?.samples} samples${fit}`),
        warningList(context, result, "loop"),
      );
      lag.update(result);
    },
  };
}
