/** Loads the compiled core, and types the functions that exports.txt lists. */
import binary from "zedc.wasm";

/** An address in the module's memory; 0 is null. */
export type Pointer = number;
type Status = number;

export interface Core {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(size: number): Pointer;
  free(pointer: Pointer): void;
  zedc_settings_create(): Pointer;
  zedc_simulation_settings_create(): Pointer;
  zedc_settings_free(settings: Pointer): void;
  zedc_settings_set(settings: Pointer, key: Pointer, text: Pointer, error: Pointer): Status;
  zedc_settings_set_number(settings: Pointer, key: Pointer, value: number, error: Pointer): Status;
  zedc_reader_create(settings: Pointer, expectedSize: number): Pointer;
  zedc_reader_feed(reader: Pointer, bytes: Pointer, size: number, error: Pointer): Status;
  zedc_reader_finish(reader: Pointer, table: Pointer, error: Pointer): Status;
  zedc_reader_free(reader: Pointer): void;
  zedc_table_from_columns(
    names: Pointer,
    columns: Pointer,
    width: number,
    rows: number,
    table: Pointer,
    error: Pointer,
  ): Status;
  zedc_table_set_name(table: Pointer, name: Pointer, error: Pointer): Status;
  zedc_table_free(table: Pointer): void;
  zedc_analyze(table: Pointer, second: Pointer, settings: Pointer, report: Pointer, error: Pointer): Status;
  zedc_analysis_create(table: Pointer, second: Pointer): Pointer;
  zedc_analysis_report(
    analysis: Pointer,
    settings: Pointer,
    sections: Pointer,
    report: Pointer,
    error: Pointer,
  ): Status;
  zedc_analysis_stage_run(analysis: Pointer, index: number): Pointer;
  zedc_analysis_free(analysis: Pointer): void;
  zedc_inspect(table: Pointer, settings: Pointer, report: Pointer, error: Pointer): Status;
  zedc_simulate(settings: Pointer, report: Pointer, error: Pointer): Status;
  zedc_compare_groups(values: Pointer, sizes: Pointer, count: number, report: Pointer, error: Pointer): Status;
  zedc_compare_methods(x: Pointer, y: Pointer, count: number, report: Pointer, error: Pointer): Status;
  zedc_compare_with_baseline(x: Pointer, y: Pointer, count: number, report: Pointer, error: Pointer): Status;
  zedc_compare_paired(x: Pointer, y: Pointer, count: number, report: Pointer, error: Pointer): Status;
  zedc_compare_unpaired(x: Pointer, inX: number, y: Pointer, inY: number, report: Pointer, error: Pointer): Status;
  zedc_compare_repeated(values: Pointer, subjects: number, conditions: number, report: Pointer, error: Pointer): Status;
  zedc_adjust_holm(p: Pointer, count: number, report: Pointer, error: Pointer): Status;
  zedc_compare_design(design: Pointer, values: Pointer, report: Pointer, error: Pointer): Status;
  zedc_average_curves(design: Pointer, values: Pointer, length: number, report: Pointer, error: Pointer): Status;
  zedc_design_size(): number;
  zedc_design_set(
    design: Pointer,
    count: number,
    subjects: Pointer,
    groups: Pointer,
    conditions: Pointer,
    order: Pointer,
    orderCount: number,
    turn: number,
  ): void;
  zedc_trace_picture(
    rgba: Pointer,
    width: number,
    height: number,
    marks: Pointer,
    region: Pointer,
    kind: number,
    side: number,
    extent: number,
    report: Pointer,
    error: Pointer,
  ): Status;
  zedc_measure_trace(
    x: Pointer,
    y: Pointer,
    count: number,
    marks: Pointer,
    beats: Pointer,
    beatCount: number,
    kind: number,
    report: Pointer,
    error: Pointer,
  ): Status;
  zedc_curve_handles(x: Pointer, y: Pointer, count: number, tolerance: number, report: Pointer, error: Pointer): Status;
  zedc_curve_through(
    x: Pointer,
    y: Pointer,
    count: number,
    at: Pointer,
    atCount: number,
    report: Pointer,
    error: Pointer,
  ): Status;
  zedc_describe(report: Pointer, error: Pointer): Status;
  zedc_report_root(report: Pointer): Pointer;
  zedc_report_trace(
    report: Pointer,
    channel: Pointer,
    from: number,
    to: number,
    time: Pointer,
    values: Pointer,
    capacity: number,
  ): number;
  zedc_report_free(report: Pointer): void;
  zedc_value_kind(value: Pointer): number;
  zedc_value_number(value: Pointer): number;
  zedc_value_text(value: Pointer): Pointer;
  zedc_value_numbers(value: Pointer): Pointer;
  zedc_value_count(value: Pointer): number;
  zedc_value_first(value: Pointer): Pointer;
  zedc_value_next(value: Pointer): Pointer;
  zedc_value_key(value: Pointer): Pointer;
  zedc_error_size(): number;
  zedc_error_line(error: Pointer): number;
  zedc_error_column(error: Pointer): number;
  zedc_error_code(error: Pointer): Pointer;
  zedc_error_setting(error: Pointer): Pointer;
  zedc_error_message(error: Pointer): Pointer;
}

/** The page carries the module gzipped, which keeps its single file small. */
async function unpacked(): Promise<BufferSource> {
  if (binary[0] === 0) return binary;
  // A Blob would take a detour through the browser's main process.
  return new Response(new Response(binary).body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export async function instantiateCore(): Promise<Core> {
  // Views of the memory are made anew for each use, so growth needs no handling.
  const { instance } = await WebAssembly.instantiate(await unpacked(), {
    env: { emscripten_notify_memory_growth: (): void => {} },
  });
  const core = instance.exports as unknown as Core;
  core._initialize();
  return core;
}
