/** Getting a recording into the core. */

import type { Pointer } from "../boundary/module.ts";
import type { Bridge } from "./bridge.ts";
import { badArgument } from "./error.ts";
import { type Fingerprint, hexOf, startFingerprint } from "./fingerprint.ts";
import type { Settings } from "./settings.ts";

/** Arrays of equal length, named like a file's columns: `{ time_s, pressure_mmHg, flow_mL_s }`. NaN or null is a gap. */
export type Columns = Record<string, ArrayLike<number | null>>;
/** The text or bytes of a file, or arrays. */
export type Content = string | Uint8Array | ArrayBuffer | Columns;

const PIECE = 1 << 18;

/** A recording that has been read once and can be analyzed many times. Dispose of it to free its memory. */
export class Table {
  private holders = 1;
  private disposed = false;

  /** @internal */
  constructor(
    private readonly bridge: Bridge,
    private readonly pointer: Pointer,
    readonly sha256: string,
  ) {}

  /** Before it is analyzed. A name such as "flow_L_min.csv" may say what a lone, unnamed column holds. */
  setName(fileName: string): this {
    const { bridge } = this;
    const pointer = this.hold(bridge);
    try {
      bridge.scope(() =>
        bridge.check((error) => bridge.core.zedc_table_set_name(pointer, bridge.putText(fileName), error)),
      );
    } finally {
      this.release();
    }
    return this;
  }

  dispose(): void {
    if (!this.disposed) this.release();
    this.disposed = true;
  }

  /** @internal Keeps the memory until the matching release, even if the table is disposed of. */
  hold(bridge: Bridge): Pointer {
    if (this.disposed || bridge !== this.bridge)
      throw badArgument("This table was disposed of, or belongs to another Zedc instance.");
    this.holders++;
    return this.pointer;
  }

  /** @internal */
  release(): void {
    if (--this.holders === 0) this.bridge.core.zedc_table_free(this.pointer);
  }
}

class Reader {
  private readonly fingerprint: Fingerprint = startFingerprint();
  private readonly pointer: Pointer;

  constructor(
    private readonly bridge: Bridge,
    settings: Settings,
    size: number,
  ) {
    const expected = Math.min(size, 2 ** 31 - 1);
    this.pointer = bridge.scope(() =>
      bridge.present(bridge.core.zedc_reader_create(bridge.putSettings(settings), expected)),
    );
  }

  feed(bytes: Uint8Array): void {
    const { bridge } = this;
    if (!(bytes instanceof Uint8Array)) throw badArgument("Each piece of a file must be a Uint8Array.");
    for (let at = 0; at < bytes.length; at += PIECE) {
      const piece = bytes.subarray(at, at + PIECE);
      bridge.scope(() =>
        bridge.check((error) =>
          bridge.core.zedc_reader_feed(this.pointer, bridge.putBytes(piece), piece.length, error),
        ),
      );
      this.fingerprint.update(piece);
    }
  }

  finish(): Table {
    return new Table(
      this.bridge,
      this.bridge.make((table, error) => this.bridge.core.zedc_reader_finish(this.pointer, table, error)),
      hexOf(this.fingerprint),
    );
  }

  free(): void {
    this.bridge.core.zedc_reader_free(this.pointer);
  }
}

export function putColumn(bridge: Bridge, name: string, values: ArrayLike<number | null>, rows: number): Pointer {
  if (typeof values !== "object" || values?.length !== rows)
    throw badArgument(`"${name}" must be an array as long as the others.`);
  const pointer = bridge.allocate(8 * rows);
  const target = bridge.doubles(pointer, rows);
  for (let row = 0; row < rows; row++) {
    const value = values[row] ?? Number.NaN;
    if (typeof value !== "number") throw badArgument(`Value ${row + 1} of "${name}" is not a number.`);
    target[row] = value;
  }
  return pointer;
}

function fromColumns(bridge: Bridge, columns: Columns): Table {
  const entries = Object.entries(columns);
  const rows = entries[0]?.[1]?.length ?? 0;
  return bridge.scope(() => {
    const names = bridge.putPointers(entries.map(([name]) => bridge.putText(name)));
    const fingerprint = startFingerprint();
    const values = bridge.putPointers(
      entries.map(([name, column]) => {
        const pointer = putColumn(bridge, name, column, rows);
        fingerprint.update(new TextEncoder().encode(`${name}\n`));
        fingerprint.update(new Uint8Array(bridge.core.memory.buffer, pointer, 8 * rows));
        return pointer;
      }),
    );
    return new Table(
      bridge,
      bridge.make((table, error) =>
        bridge.core.zedc_table_from_columns(names, values, entries.length, rows, table, error),
      ),
      hexOf(fingerprint),
    );
  });
}

export function readContent(bridge: Bridge, content: Content, settings: Settings): Table {
  const bytes =
    typeof content === "string"
      ? new TextEncoder().encode(content)
      : content instanceof ArrayBuffer
        ? new Uint8Array(content)
        : content;
  if (
    typeof bytes !== "object" ||
    bytes === null ||
    Array.isArray(bytes) ||
    (ArrayBuffer.isView(bytes) && !(bytes instanceof Uint8Array))
  )
    throw badArgument("A recording is the text or bytes of a file, or an object of named arrays.");
  if (!(bytes instanceof Uint8Array)) return fromColumns(bridge, bytes);
  const reader = new Reader(bridge, settings, bytes.length);
  try {
    reader.feed(bytes);
    return reader.finish();
  } finally {
    reader.free();
  }
}

export async function readPieces(
  bridge: Bridge,
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  size: number,
  settings: Settings,
): Promise<Table> {
  if (!(size >= 0)) throw badArgument("The size must be a number of bytes, or 0 when it is unknown.");
  const reader = new Reader(bridge, settings, size);
  try {
    for await (const piece of pieces) reader.feed(piece);
    return reader.finish();
  } finally {
    reader.free();
  }
}
