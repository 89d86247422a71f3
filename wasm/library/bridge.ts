/** Moves values in and out of the core's memory. This is the one place where C errors become exceptions. */

import type { Core, Pointer } from "../boundary/module.ts";
import { badArgument, ZedcError } from "./error.ts";

/** The values of zedc_kind. */
const Kind = { flag: 1, number: 2, text: 3, numbers: 4, list: 5, object: 6 } as const;
const LARGEST_ALLOCATION = 2 ** 31 - 1;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export class Bridge {
  private readonly error: Pointer;
  private readonly output: Pointer;
  /** What to undo when the innermost scope ends. */
  private cleanups: (() => void)[] = [];

  constructor(readonly core: Core) {
    this.error = core.malloc(core.zedc_error_size());
    this.output = core.malloc(4);
  }

  /** Runs `work`, then frees all that it allocated through this bridge. */
  scope<T>(work: () => T): T {
    const outer = this.cleanups;
    this.cleanups = [];
    try {
      return work();
    } finally {
      for (const cleanup of this.cleanups) cleanup();
      this.cleanups = outer;
    }
  }

  /** Throws for the null pointer with which C reports a lack of memory. */
  present(pointer: Pointer): Pointer {
    if (pointer !== 0) return pointer;
    throw new ZedcError({
      code: "out_of_memory",
      message: "There is not enough memory for this recording. Export a shorter stretch or fewer channels.",
    });
  }

  allocate(size: number): Pointer {
    const pointer = this.present(size > LARGEST_ALLOCATION ? 0 : this.core.malloc(Math.max(size, 1)));
    this.cleanups.push(() => this.core.free(pointer));
    return pointer;
  }

  putBytes(bytes: Uint8Array, spare = 0): Pointer {
    const pointer = this.allocate(bytes.length + spare);
    const target = new Uint8Array(this.core.memory.buffer, pointer, bytes.length + spare);
    target.set(bytes);
    target.fill(0, bytes.length);
    return pointer;
  }

  putText(text: string): Pointer {
    return this.putBytes(encoder.encode(text), 1);
  }

  putPointers(pointers: Pointer[]): Pointer {
    return this.putBytes(new Uint8Array(Uint32Array.from(pointers).buffer));
  }

  /** A view, which dies when the memory next grows. */
  doubles(pointer: Pointer, count: number): Float64Array {
    return new Float64Array(this.core.memory.buffer, pointer, count);
  }

  text(pointer: Pointer): string {
    const bytes = new Uint8Array(this.core.memory.buffer, pointer);
    return decoder.decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  /** Calls a C function that fills an error, and throws that error if it fails. */
  check(call: (error: Pointer) => number): void {
    if (call(this.error) === 0) return;
    const { core, error } = this;
    throw new ZedcError({
      code: this.text(core.zedc_error_code(error)),
      message: this.text(core.zedc_error_message(error)),
      setting: this.text(core.zedc_error_setting(error)) || undefined,
      line: core.zedc_error_line(error) || undefined,
      column: core.zedc_error_column(error) || undefined,
    });
  }

  /** The same for a function that makes an object, which the caller then owns. */
  make(call: (output: Pointer, error: Pointer) => number): Pointer {
    this.check((error) => call(this.output, error));
    return new DataView(this.core.memory.buffer).getUint32(this.output, true);
  }

  putSettings(values: object, create = this.core.zedc_settings_create): Pointer {
    if (typeof values !== "object" || values === null || Array.isArray(values))
      throw badArgument("Settings must be an object.");
    const { core } = this;
    const settings = this.present(create());
    this.cleanups.push(() => core.zedc_settings_free(settings));
    for (const [name, value] of Object.entries(values)) {
      const key = this.putText(name);
      if (typeof value === "number") this.check((error) => core.zedc_settings_set_number(settings, key, value, error));
      else this.check((error) => core.zedc_settings_set(settings, key, this.putText(textOf(name, value)), error));
    }
    return settings;
  }

  /** A report's tree as plain objects and arrays, exactly as its JSON would parse. */
  readReport<T>(report: Pointer): T {
    return this.readValue(this.core.zedc_report_root(report)) as T;
  }

  /** Makes a report, reads it and frees it. */
  report<T>(call: (output: Pointer, error: Pointer) => number): T {
    return this.scope(() => {
      const report = this.make(call);
      this.cleanups.push(() => this.core.zedc_report_free(report));
      return this.readReport<T>(report);
    });
  }

  private readValue(value: Pointer): unknown {
    const { core } = this;
    switch (core.zedc_value_kind(value)) {
      case Kind.flag:
        return core.zedc_value_number(value) !== 0;
      case Kind.number:
        return core.zedc_value_number(value);
      case Kind.text:
        return this.text(core.zedc_value_text(value));
      case Kind.numbers:
        return plainNumbers(this.doubles(core.zedc_value_numbers(value), core.zedc_value_count(value)));
      case Kind.list:
        return this.children(value).map((child) => this.readValue(child));
      case Kind.object:
        return Object.fromEntries(
          this.children(value).map((child) => [this.text(core.zedc_value_key(child)), this.readValue(child)]),
        );
      default:
        return null;
    }
  }

  private children(value: Pointer): Pointer[] {
    const children: Pointer[] = [];
    for (let child = this.core.zedc_value_first(value); child !== 0; child = this.core.zedc_value_next(child))
      children.push(child);
    return children;
  }
}

/** A segment's name and corrections may hold commas, so segments stand one a line. */
function textOf(setting: string, value: unknown): string {
  return setting === "segment" && Array.isArray(value) ? value.join("\n") : String(value ?? "");
}

function plainNumbers(view: Float64Array): (number | null)[] {
  const numbers: (number | null)[] = [];
  for (const value of view) numbers.push(Number.isNaN(value) ? null : value);
  return numbers;
}
