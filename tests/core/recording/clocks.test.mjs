/** Time as loggers and programs write it. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { close, near, refusal, warns, zedc } from "../../support/check.mjs";
import { mapColumns, random, toCsv, windkesselRecord } from "../../support/synthetic.mjs";

const { columns } = windkesselRecord({ beats: 24, rate: 200, variation: 0.02, noise: 50 });
const { time_s: time, ...signals } = columns;
const expected = zedc.analyze(columns);
const clock = (t) => new Date(1000 * t + 0.5).toISOString().slice(11, 23);

function same(input, share = 1e-6) {
  const result = zedc.analyze(input);
  close(result.recording.sample_rate_hz, 200, share, "rate");
  close(result.beats.heart_rate_bpm, expected.beats.heart_rate_bpm, share, "heart rate");
  close(result.zc.methods.h_3_10.value, expected.zc.methods.h_3_10.value, share, "Zc");
  return result;
}

test("durations of MATLAB and pandas, PhysioNet's clock, and milliseconds in a column of their own", () => {
  for (const stamp of [(t) => `${t} sec`, (t) => `0 days ${clock(t)}`, (t) => `'[${clock(t + 3595)} 01/03/2024]'`])
    same(toCsv({ Time: time.map(stamp), ...signals }));
  const stamps = time.map((t) => clock(t + 3595).split("."));
  same(toCsv({ time: stamps.map(([whole]) => whole), ms: stamps.map(([, part]) => Number(part)), ...signals }));
});

test("rows that are stamped a packet at a time are evenly spaced", () => {
  const dice = random(5);
  const arrivals = time.map(() => dice.uniform(0, 0.01));
  const stamps = time.map((_, i) => (i - (i % 20)) / 200 + arrivals[i - (i % 20)] + (i % 20) * 2e-5);
  assert.equal(same({ time_s: stamps, ...signals }, 1e-3).recording.samples, time.length);
});

test("lost rows show as a gap, also on a clock that is coarser than the samples", () => {
  const kept = mapColumns(columns, (values) => values.filter((_, i) => i < 1000 || i >= 1090));
  for (const tick of [0.01, 0.1, 1]) {
    const stamps = kept.time_s.map((t) => tick * Math.floor(t / tick + 1e-9));
    const { beats } = same({ ...kept, time_s: stamps }, 0.01);
    assert.ok(
      beats.set_aside.some(({ code }) => code === "gap"),
      `tick ${tick}`,
    );
  }
});

test("time that goes back over itself begins a block, and stretches out of order are sorted", () => {
  for (const stamp of [(t) => (t + 3) % 12, (t) => (t < 9 ? t : t - 2)]) {
    const input = toCsv({ time_s: time.map((t) => stamp(t).toFixed(3)), ...signals });
    assert.equal(zedc.inspect(input).blocks.length, 2);
    near(zedc.analyze(input).recording.sample_rate_hz, 200, 1e-6);
  }
  warns(same(toCsv(mapColumns(columns, (values) => [...values.slice(2000), ...values.slice(0, 2000)]))), "rows_sorted");
});

test("a header that suggests two rates is a question", () => {
  const under = (header) => `${header}\n${toCsv(signals)}`;
  for (const header of [
    "# ECG sampling rate: 500 Hz\n# Pressure sampling rate: 200 Hz",
    "# Original sampling rate: 1000 Hz, downsampled to 200 Hz",
    "# Sampling rate: 1000 Hz\n# Decimated by 5",
    "# Decimated by 5\n# Sampling rate: 1000 Hz",
  ])
    assert.match(refusal(() => zedc.analyze(under(header)), "rate_needed").message, /more than one/);
  for (const header of [
    "# Sampling rate: 200 Hz, low-pass filter at 40 Hz",
    "# Frame rate: 30 Hz\n# Sampling rate: 200 Hz\n# Interval: 5 ms",
    "# Samples: 3800 rate 200 Hz",
  ])
    same(under(header));
});

test("points that may group thousands are a question", () => {
  const grouped = (value) => Math.round(value).toLocaleString("de");
  const text = toCsv(
    {
      "Zeit [ms]": time.map((t) => grouped(1000 * t)),
      "Druck [mmHg]": signals.pressure_mmHg.map(grouped),
      "Fluss [ml/min]": signals.flow_mL_s.map((value) => grouped(60 * value)),
    },
    ";",
  );
  refusal(() => zedc.analyze(text), "ambiguous_decimal");
  close(zedc.analyze(text, { decimal: "comma" }).summary.mean_flow, expected.summary.mean_flow, 1e-3);
});

test("times that cannot be read are located, and a rate stands in for them", () => {
  const text = toCsv({ time: time.map((t) => `T+${t}`), ...signals });
  const { line, column, message } = refusal(() => zedc.analyze(text), "rate_needed");
  assert.deepEqual([line, column, message.includes('"T+0"')], [2, 1, true]);
  assert.equal(zedc.analyze(text, { rate: 200 }).beats.found, expected.beats.found);
});
