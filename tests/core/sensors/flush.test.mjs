import assert from "node:assert/strict";
import { test } from "node:test";
import { methodsText } from "../../../dist/index.js";
import { close, needsShared, refusal, shared, zedc } from "../../support/check.mjs";
import { flushedRecord } from "../../support/flush.mjs";
import { random } from "../../support/synthetic.mjs";

const MARK = { flush_start: 1.9, flush_end: 2.6 };

test("the frequency and damping of a line are read from its ringing, wherever in the beat the flush ends", () => {
  const dice = random(4);
  for (let trial = 0; trial < 12; trial++) {
    const line = {
      hertz: dice.uniform(10, 35),
      damping: dice.uniform(0.12, 0.4),
      release: dice.uniform(1.6, 2.4),
      ceiling: dice.pick([250, 400]),
    };
    const marked = { flush_start: line.release - 0.1, flush_end: line.release + 0.6, start: 3.2 };
    const { pressure } = zedc.analyze(flushedRecord(line), marked).sensors;
    close(pressure.frequency_hz, line.hertz, 0.03, JSON.stringify(line));
    close(pressure.damping, line.damping, 0.1, JSON.stringify(line));
  }
});

test("what was read is undone, and the methods paragraph says so", () => {
  const modulus = (result) => result.zc.methods.h_3_10.value;
  const [ringing, faithful] = [flushedRecord({ hertz: 14, damping: 0.2 }), flushedRecord({ hertz: 300, damping: 0.7 })];
  const truth = modulus(zedc.analyze(faithful, { start: 3 }));
  assert.ok(modulus(zedc.analyze(ringing, { start: 3 })) > 1.3 * truth);
  const result = zedc.analyze(ringing, { ...MARK, start: 3 });
  close(modulus(result), truth, 0.02);
  assert.match(methodsText(result).paragraph, /fluid-filled catheter.*fast flush\) was undone before every method/);
});

test("what is no readable flush is refused", () => {
  const record = flushedRecord({ hertz: 14, damping: 0.2 });
  for (const flush_start of [4, 4.2, 4.4, 4.6])
    refusal(() => zedc.analyze(record, { flush_start, flush_end: flush_start + 0.7 }), "no_flush");
  assert.match(
    refusal(() => zedc.analyze(flushedRecord({ hertz: 10, damping: 1.2 }), MARK), "flush_unreadable").message,
    /does not ring/,
  );
  refusal(() => zedc.analyze(record, { ...MARK, flush_end: 2.03 }), "flush_unreadable");
  for (const settings of [
    { flush_start: 1.9 },
    { flush_start: 90, flush_end: 91 },
    { ...MARK, catheter_damping: 0.3 },
    { ...MARK, pressure_sensor: "tip" },
  ])
    refusal(() => zedc.analyze(record, settings), "bad_setting");
});

test("flushes of an intensive-care line agree with Gardner's reading of their peaks", needsShared, () => {
  // The third of three interleaved 8-bit channels, with the gain and baseline of its header.
  const pressure_mmHg = Array.from(
    shared("native/3975656_0013.dat").filter((_, i) => i % 3 === 2),
    (byte) => (byte - 28) / 0.833333,
  );
  const read = (release) =>
    zedc.analyze(
      { pressure_mmHg },
      { rate: 125, flush_start: release - 0.1, flush_end: release + 0.5, start: 30, end: 60 },
    ).sensors.pressure;
  // The first ends in diastole. About a level of 67 mmHg, it swings to 12 and then to 90, with troughs 8 samples apart.
  const decrement = Math.log((67 - 12) / (90 - 67));
  const damping = decrement / Math.hypot(Math.PI, decrement);
  for (const release of [1, 4.4, 23.5]) {
    close(read(release).frequency_hz, 125 / 8 / Math.sqrt(1 - damping ** 2), 0.07);
    close(read(release).damping, damping, 0.15);
  }
});
