/** Reads files in the worker, and keeps their tables while they are in use. */
import { simulationCsv } from "../../wasm/library/csv.ts";
import { hexOf, startFingerprint } from "../../wasm/library/fingerprint.ts";
import { type Settings, type Table, type Truth, type Zedc, ZedcError } from "../../wasm/library/index.ts";
import { settingsFor, signatureFor } from "../../wasm/library/stages.ts";
import type { Source } from "./protocol.ts";

const PIECE = 1 << 22;

async function* piecesOf(file: File, report: (share: number) => void): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += PIECE) {
    if (at > 0) report(at / file.size);
    const bytes = await file
      .slice(at, at + PIECE)
      .arrayBuffer()
      .catch(() => {
        throw new ZedcError({
          code: "unreadable_file",
          message: `${file.name} could not be read. If it is a folder, or was moved or changed, open the file again.`,
        });
      });
    yield new Uint8Array(bytes);
  }
}

export async function fingerprintOf(file: File): Promise<string> {
  const fingerprint = startFingerprint();
  for await (const piece of piecesOf(file, () => {})) fingerprint.update(piece);
  return hexOf(fingerprint);
}

export interface Loaded {
  tables: Table[];
  truth?: Truth;
}

export class TableCache {
  private readonly loaded = new Map<string, Loaded>();

  constructor(private readonly zedc: Zedc) {}

  keyOf(source: Source, settings: Settings): string {
    return `${source.id} ${signatureFor("table", settings, this.zedc.dictionary)}`;
  }

  async get(source: Source, settings: Settings, report: (share: number) => void): Promise<Loaded> {
    const key = this.keyOf(source, settings);
    const entry = this.loaded.get(key) ?? { tables: [] };
    this.loaded.set(key, entry);
    if (source.simulation && !entry.truth) {
      const simulation = this.zedc.simulate(source.simulation);
      // Only a file has markers.
      const content = simulation.markers.length > 0 ? simulationCsv(simulation) : simulation.columns;
      Object.assign(entry, { tables: [this.zedc.read(content)], truth: simulation.truth });
    }
    const reading = settingsFor("table", settings, this.zedc.dictionary);
    for (const file of source.files.slice(entry.tables.length))
      entry.tables.push((await this.zedc.readPieces(piecesOf(file, report), file.size, reading)).setName(file.name));
    return entry;
  }

  keepOnly(...keys: string[]): void {
    for (const [key, { tables }] of this.loaded) {
      if (keys.includes(key)) continue;
      for (const table of tables) table.dispose();
      this.loaded.delete(key);
    }
  }
}
