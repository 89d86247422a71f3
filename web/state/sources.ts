/** Where recordings come from: the user's files, pasted text, and the examples. */
import milnorAorta from "../../examples/milnor-aorta.csv";
import milnorPulmonary from "../../examples/milnor-pulmonary.csv";
import type { Source } from "../engine/protocol.ts";

let lastId = 0;

export function sourceOfFiles(files: File[]): Source {
  return { id: ++lastId, name: files.map((file) => file.name).join(" + "), files };
}

export function sourceOfText(name: string, text: string): Source {
  return sourceOfFiles([new File([text], name)]);
}

export interface Example {
  title: string;
  detail: string;
  source(): Source;
}

export const EXAMPLES: Record<string, Example> = {
  "milnor-aorta": {
    title: "Human aorta",
    detail: "One beat, from Milnor's textbook harmonics",
    source: () => sourceOfText("Human aorta (Milnor 1989)", milnorAorta),
  },
  "milnor-pulmonary": {
    title: "Human pulmonary artery",
    detail: "One beat, from Milnor's textbook harmonics",
    source: () => sourceOfText("Human pulmonary artery (Milnor 1989)", milnorPulmonary),
  },
};
