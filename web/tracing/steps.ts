/** The steps that give the picture its scale: what each says, and which marks and number it asks for. */
import type { Amount, Amounts } from "./amounts.ts";
import type { Draft, Edit, Kind, MarkName } from "./draft.ts";
import type { Grip } from "./grips.ts";
import type { Point } from "./stage.ts";

export interface Step {
  name: string;
  instruction: string;
  hint?: string;
  marks: MarkName[];
  amount?: Amount;
}

export function stepsOf(kind: Kind, amounts: Amounts): Step[] {
  const time: Step = {
    name: "Time",
    instruction: "Click two ticks of the time axis, far apart, and type the time between them.",
    hint: "No ticks? Click the starts of two beats in a row, choose /min, and type the heart rate.",
    marks: ["from", "to"],
    amount: amounts.span,
  };
  if (kind === "doppler")
    return [
      { name: "Baseline", instruction: "Click the baseline: the line of zero velocity.", marks: ["baseline"] },
      {
        name: "Velocity",
        instruction: "Click a tick of the velocity scale, far from the baseline, and type its value.",
        marks: ["level"],
        amount: amounts.velocity,
      },
      time,
    ];
  return [
    {
      name: "Low level",
      instruction: "Click a low tick of the pressure scale, and type its value.",
      marks: ["baseline"],
      amount: amounts.first,
    },
    {
      name: "High level",
      instruction: "Click a high tick of the pressure scale, and type its value.",
      marks: ["level"],
      amount: amounts.second,
    },
    time,
  ];
}

/** The mark that a click on the picture is meant for: the next that is missing, or else the nearest. */
export function markFor({ marks: names }: Step, { marks }: Draft, { x }: Point): MarkName {
  const distance = (name: MarkName): number => Math.abs((marks[name]?.x ?? 0) - x);
  return names.find((name) => !marks[name]) ?? names.reduce((a, b) => (distance(b) < distance(a) ? b : a));
}

/** Where the keyboard finds a mark that is not placed yet, as shares of the picture. */
const STARTS: Record<MarkName, Point> = {
  baseline: { x: 0.5, y: 0.7 },
  level: { x: 0.8, y: 0.5 },
  from: { x: 0.2, y: 0.9 },
  to: { x: 0.7, y: 0.9 },
};
const TIME_LABELS: Partial<Record<MarkName, string>> = { from: "Start", to: "End" };

/** The marks that are placed, and those that the current step still asks for. */
export function markGrips(
  steps: Step[],
  current: Step | undefined,
  { marks }: Draft,
  { width, height }: ImageData,
  edit: Edit,
): Grip[] {
  return steps.flatMap((step) =>
    step.marks
      .filter((name) => step === current || marks[name])
      .map((name): Grip => {
        const start = { x: Math.round(STARTS[name].x * width), y: Math.round(STARTS[name].y * height) };
        const caption = TIME_LABELS[name] ?? step.name;
        const looks = [
          !marks[name] && "unplaced",
          step !== current && "faint",
          current && ["level", "to"].includes(name) && "second",
        ];
        return {
          key: name,
          shape: name in TIME_LABELS ? "upright" : "level",
          looks: looks.filter(Boolean).join(" "),
          label: `${caption} mark`,
          // In the review, a whole word would cover the curve.
          caption: current ? caption : name in TIME_LABELS ? "↔" : "↕",
          at: marks[name] ?? start,
          skipped: step !== current,
          move: (to) => edit({ marks: { ...marks, [name]: to } }),
        };
      }),
  );
}
