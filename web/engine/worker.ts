/** All computing happens here, off the page's thread. */
import { toFailure } from "../../wasm/library/error.ts";
import {
  type Analysis,
  compareWithSaved,
  type Inspection,
  type Settings,
  type Table,
  Zedc,
} from "../../wasm/library/index.ts";
import type { Calls, Outcome, Reply, Request, Source } from "./protocol.ts";
import { fingerprintOf, TableCache } from "./tables.ts";

type Handlers = {
  [Name in keyof Calls]: (
    ...words: Parameters<Calls[Name]>
  ) => ReturnType<Calls[Name]> | Promise<ReturnType<Calls[Name]>>;
};

function send(reply: Reply): void {
  self.postMessage(reply);
}

/** Groups of settings that have no bearing on how a file is read. */
const AFTER_READING = ["loop", "spectrum", "methods", "waves", "wavelet", "mgd", "perturb"];

let currentId = 0;

function createHandlers(zedc: Zedc): Handlers {
  const cache = new TableCache(zedc);
  let shown: { key: string; analysis: Analysis } | undefined;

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
    const key = TableCache.keyOf(source, settings);
    let inspections: Inspection[] = [];
    try {
      cache.keepOnly(key, shown?.key ?? key);
      const { tables, truth } = await cache.get(source, settings, (progress) => send({ id: currentId, progress }));
      const reading = JSON.stringify([
        key,
        Object.entries(settings).filter(
          ([name]) => !AFTER_READING.includes(zedc.dictionary.settings[name as keyof Settings]?.group),
        ),
      ]);
      if (inspected?.reading !== reading)
        inspected = { reading, inspections: tables.map((table) => inspect(table, settings)) };
      inspections = inspected.inspections;
      const analysis = zedc.open(tables, settings);
      shown?.analysis.dispose();
      shown = { key, analysis };
      cache.keepOnly(key);
      return {
        inspections,
        result: source.saved ? compareWithSaved(analysis.result, source.saved) : analysis.result,
        truth,
      };
    } catch (error) {
      return { inspections, failure: toFailure(error) };
    }
  }

  return {
    analyze,
    checkSettings: (settings) => zedc.checkSettings(settings),
    fingerprints: (source) => Promise.all(source.files.map(fingerprintOf)),
    compareGroups: (groups) => zedc.compareGroups(groups),
    compareMethods: (x, y) => zedc.compareMethods(x, y),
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
