/** The pressure beat with its landmarks, which can be dragged. */
import type { LandmarkName, Mgd, Result } from "../../wasm/library/index.ts";
import { type Draggable, enableDragging } from "../charts/drag.ts";
import { Plot } from "../charts/plot.ts";
import type { PlotSpec } from "../charts/spec.ts";
import type { Context, View } from "../state/context.ts";
import { settingsRow } from "../ui/controls.ts";
import { button, card, h, refill } from "../ui/dom.ts";
import { stats } from "../ui/quantities.ts";
import { beatAxis } from "./average.ts";

const NAMES: LandmarkName[] = ["foot", "inflection", "peak", "notch"];
const KEYS = NAMES.map((name) => `landmark_${name}` as const);

export function landmarkSpec(context: Context, { average_beat: beat }: Result, mgd: Mgd): PlotSpec {
  const unit = context.unit("mmHg");
  const marks = NAMES.map((label) => ({
    x: mgd.landmarks[label].time_ms / 1000,
    y: unit.of(mgd.landmarks[label].pressure),
    label,
  }));
  return {
    x: beatAxis(beat.time_s),
    y: { title: unit.title("Pressure"), roomy: true },
    series: [
      {
        label: "Landmarks",
        x: marks.map(({ x }) => x),
        y: marks.map(({ y }) => y),
        color: "accent",
        mark: "handles",
        unlisted: true,
      },
      { label: "Pressure", x: beat.time_s, y: unit.all(beat.pressure), color: "pressure" },
    ],
    cells: [
      ["Point", "Time from the foot (s)", unit.title("Pressure")],
      ...marks.map(({ label, x, y }) => [label, x, y]),
      ...unit.all(beat.pressure).map((y, i) => ["sample", beat.time_s[i], y]),
    ],
    notes: marks.map((mark) => ({
      ...mark,
      side:
        mark.label === "peak" || mark.label === "notch"
          ? "above"
          : mark.label === "inflection" && mgd.type !== "C"
            ? "left"
            : "right",
    })),
  };
}

export function landmarksView(context: Context): View {
  const { session } = context;
  const plot = new Plot("Landmarks of the pressure beat");
  const figures = h("div");
  let draggable: Draggable | undefined;
  enableDragging(
    plot,
    () => draggable,
    (mark, index) => session.change({ [KEYS[mark] ?? ""]: Math.round(1e4 * (draggable?.x[index] ?? 0)) / 10 }),
  );
  const reset = button("Reset landmarks", () => session.change(Object.fromEntries(KEYS.map((key) => [key, null]))));
  const controls = settingsRow(session, [...KEYS, "wave_type"]);
  controls.append(reset);
  return {
    element: card(
      "Landmarks",
      "Drag a landmark if it sits wrong. They set the type, where the fit starts, and the triangle.",
      plot.element,
      figures,
      controls,
    ),
    update(result) {
      const { mgd, average_beat: beat } = result;
      if (!mgd) return;
      plot.draw(landmarkSpec(context, result, mgd));
      const marks = NAMES.map((name) =>
        beat.time_s.findIndex((time) => 1000 * time >= mgd.landmarks[name].time_ms - 0.06),
      );
      const [foot = 0, inflection = 0, peak = 0, notch = 0] = marks;
      const [margin, length] = [Math.ceil(beat.time_s.length / 50), beat.time_s.length];
      const ranges: [number, number][] = [
        [0, Math.min(inflection, peak) - margin],
        [foot + margin, notch - margin],
        [foot + margin, notch - margin],
        [Math.max(inflection, peak) + margin, Math.min(length - 1, foot + Math.floor(0.75 * length))],
      ];
      draggable = {
        x: beat.time_s,
        y: context.unit("mmHg").all(beat.pressure),
        marks,
        range: (mark) => ranges[mark] ?? [0, 0],
      };
      reset.disabled = KEYS.every((key) => result.settings[key] === null);
      refill(figures, stats(context, result, ["mgd.type", "mgd.augmentation_index"]));
    },
  };
}
