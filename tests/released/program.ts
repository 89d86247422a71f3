/** Every call of the library of release 0.1.0, as a user wrote it. It never changes. */
import {
  type Analysis,
  type Columns,
  type Content,
  compareWithSaved,
  type Dictionary,
  type Failure,
  type GroupComparison,
  type Input,
  type Inputs,
  type Inspection,
  type MethodComparison,
  type MethodsText,
  methodsText,
  type Result,
  readSaved,
  type Saved,
  type Settings,
  type Simulation,
  type Table,
  type Trace,
  Zedc,
  ZedcError,
} from "zedc";

function refusalOf(work: () => void): Failure | undefined {
  try {
    work();
  } catch (error) {
    if (!(error instanceof ZedcError)) throw error;
    const { code, message, setting, line, column } = error;
    return { ...error.toJSON(), code, message, setting, line, column };
  }
  return undefined;
}

export async function use(columns: Columns) {
  const zedc: Zedc = await Zedc.load();
  const dictionary: Dictionary = zedc.dictionary;
  const settings: Settings = { align: "off", treatment: "ensemble", exclude_beats: [1], area: null };
  const content: Content = columns;
  const table: Table = zedc.read(content, settings);
  const input: Input = table;
  const inputs: Inputs = [input] as const;
  const result: Result = zedc.analyze(inputs, settings);
  const inspection: Inspection = zedc.inspect(input, settings);

  const analysis: Analysis = zedc.open(input, settings);
  const trace: Trace = analysis.trace("pressure", 0, 1, 100);
  const drawn: Float64Array[] = [trace.time_s, trace.values];
  const again: Result = analysis.result;
  analysis.dispose();
  table.dispose();

  const text = `time,pressure\n${Array.from({ length: 50 }, (_, i) => `${i},80`).join("\n")}`;
  const bytes = new TextEncoder().encode(text);
  const streamed: Table = await zedc.readPieces([bytes], bytes.length, {});
  const fingerprint: string = streamed.sha256;
  for (const each of [streamed, zedc.read(text), zedc.read(bytes), zedc.read(bytes.buffer)]) each.dispose();

  const [saved]: Saved[] = readSaved(JSON.stringify(result), dictionary);
  const kept: [string, Settings, string[], string | undefined] = [
    saved.version,
    saved.settings,
    saved.fingerprints,
    saved.row?.group,
  ];
  const compared: Result = compareWithSaved(again, saved);
  const methods: MethodsText = methodsText(compared);
  const simulation: Simulation = zedc.simulate({ preset: "dog", beats: 2 });
  const groups: GroupComparison = zedc.compareGroups([[1, 2, null], new Float64Array([3, 5])]);
  const agreement: MethodComparison = zedc.compareMethods([1, 2, 4], [1, 3, 4]);
  const memory: number = zedc.memoryBytes.valueOf();
  return {
    resistance: result.impedance?.resistance,
    refusal: refusalOf(() => zedc.checkSettings({ rate: -1 })),
    others: [inspection, drawn, fingerprint, kept, methods, simulation, groups, agreement, memory],
  };
}
