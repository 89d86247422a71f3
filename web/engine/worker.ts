/** All computing happens here, off the page's thread. */
import { badArgument, toFailure } from "../../wasm/library/error.ts";
import {
  type Analysis,
  compareWithSaved,
  type Inspection,
  type Result,
  type SectionKey,
  type Settings,
  type Table,
  Zedc,
} from "../../wasm/library/index.ts";
import { signatureFor } from "../../wasm/library/stages.ts";
import { pictureCalls } from "./pictures.ts";
import type { Calls, Outcome, Reply, Request, Source } from "./protocol.ts";
import { statisticsCalls } from "./statistics.ts";
import { fingerprintOf, TableCache } from "./tables.ts";

type Handlers = {
  [Name in keyof Calls]: (
    ...words: Parameters<Calls[Name]>
  ) => ReturnType<Calls[Name]> | Promise<ReturnType<Calls[Name]>>;
};

interface Open {
  key: string;
  tables: Table[];
  analysis: Analysis;
  /** For previews of a segment. Made when the first is asked for. */
  segment?: Analysis;
}

function send(reply: Reply): void {
  self.postMessage(reply);
}

let currentId = 0;

function createHandlers(zedc: Zedc): Handlers {
  const cache = new TableCache(zedc);
  let shown: Open | undefined;

  let inspected: { reading: string; inspections: Inspection[] } | undefined;

  /** A setting that the analysis refuses must not take the preview away. */
  function inspect(table: Table, settings: Settings): Inspection {
    try {
      return zedc.inspect(table, settings);
    } catch {
      return zedc.inspect(table);
    }
  }

  async function analyze(source: Source, settings: Settings): Promise<Outcome> {
    const key = cache.keyOf(source, settings);
    let inspections: Inspection[] = [];
    try {
      cache.keepOnly(key, shown?.key ?? key);
      const { tables, truth } = await cache.get(source, settings, (progress) => send({ id: currentId, progress }));
      const reading = `${key} ${signatureFor("channels", settings, zedc.dictionary)}`;
      if (inspected?.reading !== reading)
        inspected = { reading, inspections: tables.map((table) => inspect(table, settings)) };
      inspections = inspected.inspections;
      if (shown?.key === key) shown.analysis.update(settings);
      else {
        const analysis = zedc.open(tables, settings);
        shown?.analysis.dispose();
        shown?.segment?.dispose();
        shown = { key, tables, analysis };
      }
      cache.keepOnly(key);
      const { result } = shown.analysis;
      return { inspections, result: source.saved ? compareWithSaved(result, source.saved) : result, truth };
    } catch (error) {
      return { inspections, failure: toFailure(error) };
    }
  }

  function opened(source: Source, settings: Settings): Open {
    if (shown?.key !== cache.keyOf(source, settings)) throw badArgument("This recording has not been analyzed yet.");
    return shown;
  }

  function preview(source: Source, settings: Settings, sections: SectionKey[]): Result {
    const result = opened(source, settings).analysis.preview(settings, sections);
    return source.saved ? compareWithSaved(result, source.saved) : result;
  }

  function previewSegment(source: Source, settings: Settings, sections: SectionKey[]): Result {
    const open = opened(source, settings);
    open.segment ??= zedc.open(open.tables, settings);
    return open.segment.preview(settings, sections);
  }

  return {
    analyze,
    preview,
    previewSegment,
    checkSettings: (settings) => zedc.checkSettings(settings),
    fingerprints: (source) => Promise.all(source.files.map(fingerprintOf)),
    ...statisticsCalls(zedc),
    ...pictureCalls(zedc),
    traces: (channels, from, to, points) =>
      channels.flatMap((channel) => shown?.analysis.trace(channel, from, to, points) ?? []),
  };
}

const handlers = Zedc.load().then(createHandlers);
let queue: Promise<void> = Promise.resolve();

async function answer({ id, name, words }: Request): Promise<void> {
  currentId = id;
  try {
    const handler = (await handlers)[name] as (...words: unknown[]) => unknown;
    send({ id, value: await handler(...words) });
  } catch (error) {
    send({ id, failure: toFailure(error) });
  }
}

// Requests are answered in order, also while one waits for a file.
self.onmessage = (event: MessageEvent<Request>): void => {
  queue = queue.then(() => answer(event.data));
};
