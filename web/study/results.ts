/** The outcome of each recording of a study, for as long as its settings stay what they were. */

import { baseName, csvLineOf } from "../../wasm/library/batch.ts";
import type { Dictionary, Failure, Result, Saved, Settings } from "../../wasm/library/index.ts";
import { defaultsOf, labelsFor, type Part, partsOf, resolveLabels } from "../../wasm/library/plan.ts";
import { columnKey, type Value, valuesOf } from "../../wasm/library/values.ts";
import type { Outcome, Source } from "../engine/protocol.ts";
import type { Job } from "../state/session.ts";
import { differences } from "./recordings.ts";
import { isAbsent, type Recording, type Row } from "./row.ts";

export const CANCELLED: Failure = { code: "cancelled", message: "Cancelled before this file was analyzed." };
const ABSENT: Failure = { code: "absent", message: "No values were saved for these settings. Add its recording." };

interface Kept extends Part {
  settings: Settings;
  columns: string[];
}

export class Results {
  private readonly kept = new WeakMap<Source, Kept>();
  private readonly values = new WeakMap<Result, Map<string, Value>>();
  private readonly revived = new WeakMap<Saved, Result | undefined>();

  constructor(private readonly dictionary: Dictionary) {}

  keep({ source, settings }: Job, { result, failure, inspections }: Outcome): void {
    this.kept.set(source, {
      settings,
      result,
      failure,
      columns: inspections[0]?.columns.map(({ name }) => name) ?? [],
    });
  }

  forget(source: Source): void {
    this.kept.delete(source);
  }

  of({ source, settings }: Job): Part | undefined {
    const kept = this.kept.get(source);
    return kept && this.agree(kept.settings, settings) ? kept : undefined;
  }

  columnsOf(source: Source): string[] {
    return this.kept.get(source)?.columns ?? [];
  }

  rowsOf(recordings: readonly Recording[], shared: Settings): Row[] {
    const defaults = defaultsOf(recordings.map(({ files }) => files[0]?.path ?? ""));
    return recordings.flatMap((recording, i) => {
      const { source, files } = recording;
      const [settings, by] = [{ ...shared, ...recording.settings }, defaults[i]];
      const parts = isAbsent(recording)
        ? this.savedParts(recording, settings)
        : partsOf(recording, settings, this.of({ source, settings }) ?? {});
      if (!by) return [];
      const filesName = [by.name, ...files.slice(1).map(({ path }) => baseName(path))].join(" + ");
      const range =
        by.sharesFile && (settings.start || settings.end) && `${settings.start ?? 0}–${settings.end ?? "end"} s`;
      return parts.map(({ segment, result, failure }): Row => {
        const labels = resolveLabels(recording, segment, by);
        return {
          recording,
          segment,
          result,
          failure,
          labels,
          key: `${source.id} ${segment ?? ""}`,
          name: [filesName, segment ?? (range || (by.sharesFile && labels.condition))].filter(Boolean).join(", "),
          takenBack: labelsFor(recording.labels, segment).taken_back === true,
          values: result ? this.valuesOf(result) : new Map(),
        };
      });
    });
  }

  private agree(first: Settings, second: Settings): boolean {
    return Object.keys(differences(first, second, this.dictionary)).length === 0;
  }

  private valuesOf(result: Result): Map<string, Value> {
    const values =
      this.values.get(result) ?? new Map(valuesOf(result, this.dictionary).map((value) => [columnKey(value), value]));
    this.values.set(result, values);
    return values;
  }

  /** Values that were saved under other settings must not stand beside new ones. */
  private savedParts({ saved = [], labels }: Recording, settings: Settings): Part[] {
    const asSaved = ({ settings: then }: Saved): boolean =>
      this.agree({ ...then, segment: [] }, { ...settings, segment: [] });
    return saved
      .filter(({ row }) => labels.some(({ segment }) => segment === row?.segment))
      .map((each) => {
        const result = asSaved(each) ? this.revive(each) : undefined;
        return { segment: each.row?.segment, result, failure: result ? undefined : ABSENT };
      });
  }

  /** A saved result in today's shape; none if the file was edited into another. Release 0.1.0 gave no verdict. */
  private revive(saved: Saved): Result | undefined {
    if (this.revived.has(saved)) return this.revived.get(saved);
    const reason = `Saved by Zedc ${saved.version}, which gave no verdict. Add the recording to have it judged.`;
    const lacking = { markers: [], segments: [], quality: { verdict: "caution", code: "other_version", reason } };
    const result = saved.row?.result && ({ ...lacking, ...saved.row.result } as Result);
    try {
      if (result) csvLineOf({ file: "", group: result.quality.verdict, result }, this.dictionary);
      this.revived.set(saved, result);
    } catch {
      this.revived.set(saved, undefined);
    }
    return this.revived.get(saved);
  }
}
