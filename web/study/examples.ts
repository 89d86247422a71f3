/** The simulated studies. */
import type { Settings } from "../../wasm/library/index.ts";
import { type Plan, planOf } from "../../wasm/library/plan.ts";
import { truthfulAnswer } from "../sensors/simulated.ts";
import { DOG_SEGMENTS, dogUnderDrugs } from "../state/sources.ts";
import { recordingOf } from "./recordings.ts";
import type { StudyFile } from "./row.ts";
import { mayReplace, NO_STUDY, type Study } from "./study.ts";

interface StudyExample {
  shared: Settings;
  plans(): Plan<StudyFile>[];
}

const numbered = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);
const AORTIC_SENSORS = { flow_filter: 60 };

const STUDY_EXAMPLES = {
  dogs: {
    shared: truthfulAnswer(dogUnderDrugs(1)),
    plans: () =>
      numbered(6).map((dog) => ({
        files: [{ path: `Dog ${dog} (simulated)`, simulation: dogUnderDrugs(dog) }],
        settings: { segment: DOG_SEGMENTS },
        labels: [{ subject: `dog ${dog}` }],
      })),
  },
  aortas: {
    shared: truthfulAnswer(AORTIC_SENSORS),
    plans: () =>
      (["young", "old", "hypertensive"] as const).flatMap((preset, group) =>
        numbered(8).map((i) => {
          const subject = 8 * group + i;
          const simulation = { preset, subject, seed: subject, beats: 9, noise: 42, ...AORTIC_SENSORS };
          return planOf({ path: `${preset}/${preset} ${i} (simulated)`, simulation });
        }),
      ),
  },
} satisfies Record<string, StudyExample>;

export type StudyExampleId = keyof typeof STUDY_EXAMPLES;

/** In place of the study that is open, so that simulated rows never mix with measured ones. */
export function openStudyExample(study: Study, id: StudyExampleId): void {
  const { shared, plans }: StudyExample = STUDY_EXAMPLES[id];
  if (mayReplace(study, "Open the example in its place?"))
    study.take("opening of an example", { ...NO_STUDY, shared, recordings: plans().map(recordingOf) });
}
