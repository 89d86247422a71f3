/** Where recordings come from: the user's files, pasted text, and the examples. */
import echoPressure from "../../examples/echo-pressure.csv";
import echoVelocity from "../../examples/echo-velocity.csv";
import milnorAorta from "../../examples/milnor-aorta.csv";
import milnorPulmonary from "../../examples/milnor-pulmonary.csv";
import type { Settings, SimulationSettings } from "../../wasm/library/index.ts";
import type { Source } from "../engine/protocol.ts";
import { truthfulAnswer } from "../sensors/simulated.ts";

/** A file with its path in the folder that it came in, or its bare name. */
export interface Picked {
  path: string;
  file: File;
  /** It was chosen as the design table, whatever it looks like. */
  isDesign?: boolean;
}

let lastId = 0;

const predecessors = new Map<Source["id"], Source>();

/** `earlier` is the recording that this one goes on from, with a file added, exchanged or taken away. */
export function sourceOfFiles(files: File[], earlier?: Source): Source {
  const id = ++lastId;
  if (earlier) predecessors.set(id, earlier);
  return { id, name: files.map((file) => file.name).join(" + "), files };
}

export const predecessorOf = ({ id }: Source): Source | undefined => predecessors.get(id);

export function sourceOfText(name: string, text: string): Source {
  return sourceOfFiles([new File([text], name)]);
}

export function sourceOfSimulation(simulation: SimulationSettings, name = "Simulated artery"): Source {
  return { id: ++lastId, name, files: [], simulation };
}

export interface Example {
  title: string;
  detail: string;
  source(): Source;
  settings?: Settings;
}

function simulated(title: string, detail: string, simulation: SimulationSettings, settings?: Settings): Example {
  return {
    title: `${title} (simulated)`,
    detail,
    source: () => sourceOfSimulation(simulation, `${title} (simulated)`),
    settings: { ...truthfulAnswer(simulation), ...settings },
  };
}

/** As in Kaya's experiment. The segments leave out the changes from one state to the next. */
export function dogUnderDrugs(subject: number): SimulationSettings {
  return { preset: "dog", protocol: "drugs", subject, seed: subject, rate: 500, noise: 42, flow_filter: 100 };
}
export const DOG_SEGMENTS = ["control=1:21", "methoxamine=29:46", "nitroprusside=54:74"];

const ECHO_STUDY = "Echo study (simulated)";

export const EXAMPLES: Record<string, Example> = {
  "milnor-aorta": {
    title: "Human aorta",
    detail: "One beat, from Milnor's textbook harmonics",
    source: () => sourceOfText("Human aorta (Milnor 1989)", milnorAorta),
    settings: { site: "aorta" },
  },
  "milnor-pulmonary": {
    title: "Human pulmonary artery",
    detail: "One beat, from the same table",
    source: () => sourceOfText("Human pulmonary artery (Milnor 1989)", milnorPulmonary),
    settings: { site: "pulmonary" },
  },
  echo: {
    title: ECHO_STUDY,
    detail: "A tonometer trace, a traced Doppler ejection and a diameter",
    source: () => ({
      ...sourceOfFiles([
        new File([echoPressure], "Simulated pressure"),
        new File([echoVelocity], "Simulated velocity"),
      ]),
      name: ECHO_STUDY,
    }),
    settings: { site: "aorta", pressure_sensor: "tonometer", flow_sensor: "doppler", vessel_diameter: 21 },
  },
  "old-aorta": simulated("Old aorta", "16 beats with ECG, noise, a lag and a flow filter", {
    preset: "old",
    beats: 16,
    noise: 38,
    lag: 6,
    flow_filter: 60,
  }),
  ventilated: simulated("Ventilated lung", "A pulmonary artery whose Zc follows the breath", {
    preset: "pulmonary",
    beats: 61,
    noise: 45,
    zc_swing: 20,
    rate: 250,
    flow_filter: 60,
  }),
  "dog-drugs": simulated("Dog with drugs", "Control, methoxamine and nitroprusside, as segments", dogUnderDrugs(1), {
    segment: DOG_SEGMENTS,
  }),
  mouse: simulated("Mouse aorta", "30 beats at 560 a minute", {
    preset: "mouse",
    beats: 30,
    noise: 40,
    flow_filter: 160,
  }),
  carotid: simulated(
    "Carotid pressure",
    "Pressure alone, as from a tonometer",
    { preset: "carotid", noise: 48 },
    { flow: "none", pressure_sensor: "tonometer", flow_sensor: null, flow_filter: null },
  ),
};
