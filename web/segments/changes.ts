/** The segments' single values, each with its change from the baseline's. */
import type { Cell } from "../../wasm/library/csv.ts";
import type { Result } from "../../wasm/library/index.ts";
import { columnKey, headingsOf, inUnits, type Value, valuesOf } from "../../wasm/library/values.ts";
import type { Context } from "../state/context.ts";

export interface Change {
  /** Absent where the segment has no such quantity. */
  value?: Value;
  difference?: number;
  percent?: number;
  /** The value or its baseline is in doubt. */
  doubtful: boolean;
}

export interface ChangeRow {
  heading: Value;
  /** One for each segment. */
  changes: Change[];
}

type Segments = Result["segments"];

const FULL_TURNS: Record<string, number> = { "°": 360, deg: 360, rad: 2 * Math.PI };
/** Their zero is a convention, or they are shares already. */
const UNITS_WITHOUT_PERCENT = ["%", "dB", ...Object.keys(FULL_TURNS)];
const PATHS_WITHOUT_PERCENT = /lag|offset|augmentation/;
/** A baseline under a tenth of the value is too near zero to divide by. */
const LARGEST_PERCENT = 900;

/** From 170° to −170° is 20°, and not −340°. */
function shortWayRound(difference: number, unit: string): number {
  const turn = FULL_TURNS[unit];
  return turn ? difference - turn * Math.round(difference / turn) : difference;
}

function percentMeans({ path, unit, value }: Value, base: Value, percent: number): boolean {
  if (UNITS_WITHOUT_PERCENT.includes(unit) || PATHS_WITHOUT_PERCENT.test(path)) return false;
  return Math.sign(Number(value)) === Math.sign(Number(base.value)) && Math.abs(percent) <= LARGEST_PERCENT;
}

/** In the units on display. */
export async function changesOf(context: Context, segments: Segments, baseline: number): Promise<ChangeRow[]> {
  const { dictionary, engine } = context.session;
  const lists = segments.map(({ result }) =>
    result ? inUnits(valuesOf(result, dictionary), dictionary, context.display.units) : [],
  );
  const byKey = lists.map((list) => new Map(list.map((value) => [columnKey(value), value])));
  const headings = headingsOf(lists);
  const pairs = headings.flatMap((heading) =>
    byKey.map((own) => ({ value: own.get(columnKey(heading)), base: byKey[baseline]?.get(columnKey(heading)) })),
  );
  const numberOf = (value: Value | undefined): number | null => (typeof value?.value === "number" ? value.value : null);
  const compared = await engine.call(
    "compareWithBaseline",
    pairs.map(({ base }) => numberOf(base)),
    pairs.map(({ value }) => numberOf(value)),
  );
  const changes = pairs.map(({ value, base }, i): Change => {
    const [difference, percent] = [compared.difference[i], compared.percent[i]];
    const doubtful = Boolean(value?.doubt ?? base?.doubt);
    if (!value || !base || value === base || typeof difference !== "number") return { value, doubtful };
    return {
      value,
      doubtful,
      difference: shortWayRound(difference, value.unit),
      percent: typeof percent === "number" && percentMeans(value, base, percent) ? percent : undefined,
    };
  });
  return headings.map((heading, row) => ({
    heading,
    changes: changes.slice(row * segments.length, (row + 1) * segments.length),
  }));
}

/** As in every CSV of Zedc, a doubtful number is in the note alone, where no formula will pick it up. */
export function changeCells(rows: ChangeRow[], segments: Segments, baseline: number): Cell[][] {
  const across = (
    cellsOf: (segment: Segments[number], index: number) => [value: Cell, change?: Cell, percent?: Cell, note?: Cell],
  ): Cell[] =>
    segments.flatMap((segment, index) => {
      const [value, change, percent, note] = cellsOf(segment, index);
      return index === baseline ? [value, note] : [value, change, percent, note];
    });
  const from = `from ${segments[baseline]?.name}`;
  return [
    [
      "key",
      "quantity",
      "unit",
      ...across(({ name }) => [name, `${name}: change ${from}`, `${name}: change ${from} (%)`, `${name}: note`]),
    ],
    ["start_s", "Start", "s", ...across(({ start_s }) => [start_s])],
    ["end_s", "End", "s", ...across(({ end_s }) => [end_s])],
    [
      "verdict",
      "Verdict",
      "",
      ...across(({ result, error }) => [result?.quality.verdict, null, null, error?.message ?? result?.quality.reason]),
    ],
    ...rows.map(({ heading, changes }) => [
      heading.path,
      heading.label,
      heading.unit,
      ...across((_, index) => {
        const { value, difference, percent, doubtful } = changes[index] ?? {};
        if (value?.doubt) return [null, null, null, `Doubtful: ${value.value}. ${value.doubt}`];
        return doubtful
          ? [value?.value, null, null, "The baseline is doubtful."]
          : [value?.value, difference, percent, value?.reason];
      }),
    ]),
  ];
}
