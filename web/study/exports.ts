/** A study as files other than a project: its table, its results and its design. */
import { type BatchRow, batchCsv } from "../../wasm/library/batch.ts";
import { designCsv } from "../../wasm/library/design/write.ts";
import { batchRowOf } from "../../wasm/library/plan.ts";
import type { Context } from "../state/context.ts";
import { isAbsent, type Row } from "./row.ts";
import type { Study } from "./study.ts";

function lineOf(study: Study, row: Row): BatchRow {
  return batchRowOf(row.recording, row, row.labels, study.jobOf(row.recording).settings);
}

export function tableCsv({ session, display }: Context, study: Study): string {
  const lines = study.rows.map((row) => lineOf(study, row));
  return batchCsv(lines, session.dictionary, display.units);
}

/** The rows whose recordings are not open come last, as they were saved, so that saving over the old file loses none. */
export function resultsJson(study: Study): string {
  const lines = [...study.rows]
    .sort((a, b) => Number(isAbsent(a.recording)) - Number(isAbsent(b.recording)))
    .map((row) => {
      const { recording, segment } = row;
      const saved = isAbsent(recording) ? recording.saved?.find((each) => each.row?.segment === segment) : undefined;
      const result = saved ? saved.row?.result : row.result;
      return {
        ...lineOf(study, row),
        ...(saved && { result, error: undefined, recording_settings: saved.row?.recording_settings }),
        shared: study.shared,
        ...(row.takenBack && { taken_back: true }),
        ...(!result && { settings: study.jobOf(recording).settings }),
      };
    });
  return JSON.stringify(lines);
}

export function designTable(study: Study): string {
  const rows = study.rows.map(({ recording, labels, segment }) => ({
    paths: recording.files.map(({ path }) => path),
    labels,
    segment,
    settings: recording.settings,
    segments: study.segmentsOf(recording),
  }));
  return designCsv(rows, study.session.dictionary);
}
