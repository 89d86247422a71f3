/** Which signals the files of a recording hold, and which of its settings belong to the flow. */
import type { InspectedColumn, Result, Settings } from "../../wasm/library/index.ts";
import type { Refused, Shown } from "../state/session.ts";

export interface LoneFlow {
  file: File;
  /** The column, where only its shape says that it is no pressure. */
  guessedColumn?: number;
  /** It has other columns too, one of which may be the pressure under a name that is not known. */
  mayHoldPressure: boolean;
}

export interface OwnPressure {
  file: File;
  /** The file that it is paired with. */
  flow?: File;
  /** Without what was said about that flow. */
  settings: Settings;
}

/** They describe one flow signal, or its fit to the pressure. A diameter or a stroke volume is the subject's, and stays. */
const OF_THE_FLOW: (keyof Settings)[] = [
  "flow",
  "velocity",
  "flow_unit",
  "velocity_unit",
  "second_rate",
  "invert_flow",
  "remove_flow_offset",
  "rescale_flow",
  "flow_extent",
  "flow_sensor",
  "flow_filter",
  "flow_filter_order",
  "flow_frame",
  "pairing",
  "align",
  "fit_start",
  "fit_end",
  "exclude_harmonics",
];

export const hasNumberedFrames = ({ warnings }: Result): boolean =>
  warnings.some(({ code }) => code === "frames_timed" || code === "frames_untimed");

/** What MRI software calls the column that counts the frames. */
const FRAME_NUMBERS = /frame|phase|image/i;

const isSignal = ({ role, name, values }: InspectedColumn): boolean =>
  values > 0 && (role ? role !== "time" : !FRAME_NUMBERS.test(name));

const isFlowColumn = ({ role }: InspectedColumn): boolean => role === "flow" || role === "velocity";

/** For a file that was refused because it has a flow and no pressure. */
export function loneFlowIn(refused: Refused | undefined): LoneFlow | undefined {
  const [file, second] = refused?.source.files ?? [];
  if (!refused || !file || second || refused.source.inStudy) return undefined;
  const signals = refused.inspections[0]?.columns.filter(isSignal) ?? [];
  if (signals.some(({ role }) => role === "pressure")) return undefined;
  if (signals.some(isFlowColumn))
    return { file, mayHoldPressure: signals.some(({ role }) => role === null || role === "diameter") };
  const [only, other] = signals;
  const isUnknown = only?.role === null && !other && refused.failure.code === "pressure_needed";
  return isUnknown ? { file, guessedColumn: only.number, mayHoldPressure: false } : undefined;
}

/** For a recording of the user's whose pressure is in a file without flow. */
export function ownPressureIn(whole: Shown | undefined): OwnPressure | undefined {
  if (!whole || whole.source.example || whole.source.inStudy) return undefined;
  const { pressure, flow, velocity, diameter } = whole.result.recording.channels;
  const [ofPressure = 1, ofFlow = 0] = [(pressure ?? diameter)?.file, (flow ?? velocity)?.file];
  const file = whole.source.files[ofPressure - 1];
  if (!file || ofFlow === ofPressure) return undefined;
  const dropped: string[] = hasNumberedFrames(whole.result) ? [...OF_THE_FLOW, "heart_rate"] : OF_THE_FLOW;
  const kept = Object.entries(whole.settings).filter(([key]) => !dropped.includes(key));
  // From now on the pressure's file is the first.
  const rate = ofPressure === 2 && whole.settings.second_rate;
  return {
    file,
    flow: whole.source.files[ofFlow - 1],
    settings: { ...Object.fromEntries(kept), ...(rate && { rate }) },
  };
}
