/** The layouts that laboratory systems write, filled with a simulated recording. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { close, codes, near, range, refusal, warns, zedc } from "../../support/check.mjs";
import { milnorBeat } from "../../support/milnor.mjs";
import { random, rowsOf, toCsv, windkesselRecord } from "../../support/synthetic.mjs";

const { columns } = windkesselRecord({ beats: 6, rate: 200, variation: 0.02, noise: 45 });
const rows = rowsOf(columns);
const expected = zedc.analyze(columns);
const lines = (...parts) => parts.flat().join("\r\n");
const roles = (input, settings) => zedc.inspect(input, settings).columns.map((column) => column.role);

function same(input, settings) {
  const result = zedc.analyze(input, settings);
  near(result.recording.sample_rate_hz, 200, 1e-6);
  assert.equal(result.recording.samples, rows.length);
  close(result.zc.methods.h_3_10.value, expected.zc.methods.h_3_10.value, 1e-6);
  close(result.summary.mean_pressure, expected.summary.mean_pressure, 1e-6);
  return result;
}

function labChartBlock(samples, { date = false, time = true } = {}) {
  const header = [
    "Interval=\t0.005 s",
    "ExcelDateTime=\t4.53e+04\t02/28/24 10:00:00.5",
    "TimeFormat=\tStartOfBlock",
    "DateFormat=\t",
    "ChannelTitle=\tAoP\tAoF\tPaw",
    "Range=\t10.000 V\t30.00 L/min\t2.000 V",
    "UnitName=\tmmHg\t*\tcmH2O",
    "TopValue=\t250\t*\t40",
    "BottomValue=\t-250\t*\t-40",
  ];
  const row = ([t, p, q], i) =>
    [
      ...(time ? [t + 100] : []),
      ...(date ? ["2/28/2024"] : []),
      p,
      q * 0.06,
      5,
      ...(i % 97 === 2 ? ["#* dose 5 mg "] : []),
    ].join("\t");
  return [...header, ...samples.map(row)];
}

test("LabChart text: blocks, comments, a date column, or no time column", () => {
  for (const options of [{}, { date: true }, { time: false }]) {
    const text = lines(
      labChartBlock(rows.slice(0, 500), options),
      labChartBlock(rows, options),
      labChartBlock(rows.slice(0, 4), options),
    );
    assert.deepEqual(
      zedc.inspect(text).blocks.map((block) => block.rows),
      [500, rows.length, 4],
    );
    warns(same(text), "block_chosen");
    assert.deepEqual(codes(same(text, { block: 2, airway: "none" })), codes(expected));
    assert.equal(zedc.analyze(text, { block: 1 }).recording.samples, 500);
    refusal(() => zedc.analyze(text, { block: 4 }), "no_such_block");
  }
});

test("AcqKnowledge text, with or without its time column and row of counts", () => {
  const header = [
    "pig.acq",
    "5 msec/sample",
    "3 channels",
    "Aortic Pressure",
    "mmHg",
    "Marker",
    "",
    "Aortic Flow",
    "L/min",
  ];
  const count = `${rows.length}\t`.repeat(3);
  same(
    lines(
      header,
      "min\tCH1\tCH2\tCH3\t",
      `\t${count}`,
      rows.map(([t, p, q]) => `${(t / 60).toPrecision(6)}\t${p}\t0\t${q * 0.06}\t`),
    ),
  );
  same(
    lines(
      header,
      "CH1\tCH2\tCH3\t",
      count,
      rows.map(([, p, q]) => `${p}\t0\t${q * 0.06}\t`),
    ),
  );
  same(
    lines(
      header,
      "milliSec,CH1,CH2,CH3,",
      rows.map(([t, p, q]) => `${t * 1000},${p},0,${q * 0.06},`),
    ),
  );
});

test("a monitor's preamble, units row and clock with hundredths", () => {
  const beat = rowsOf(windkesselRecord({ rate: 100 }).columns);
  const clock = (t) =>
    `09:20:${String(Math.floor(t + 1e-6)).padStart(2, "0")}:${String(Math.round(t * 100) % 100).padStart(2, "0")}`;
  const text = lines(
    "Patient Name: none",
    "Sampling Rate: 100.00Hz",
    "Time\tSample\tMCA L\tMCA R\tABP\tETCO2",
    "HH:mm:ss:ms\tN\tcm/s\tcm/s\tmmHg\tmmHg",
    beat.map(([t, p, q], i) => `${clock(t)}\t${i}\t${q / 5}\t${q / 4}\t${p}\t38\t`),
  );
  assert.deepEqual(roles(text), ["time", null, "velocity", null, "pressure", null]);
  const [left, right] = [zedc.analyze(text), zedc.analyze(text, { velocity: "mca r" })];
  warns(left, "column_chosen");
  assert.equal(left.impedance.unit, "mmHg·s/m");
  close(right.zc.methods.h_3_10.value / left.zc.methods.h_3_10.value, 0.8, 1e-9);
});

test("without a time column the rate is asked for, unless a remark states it", () => {
  const body = ["Pao (mmHg)\tQao (mL/s)", ...rows.map(([, p, q]) => `${p}\t${q}`)];
  assert.equal(refusal(() => zedc.analyze(lines(`${rows.length}`, "200", "2", body)), "rate_needed").setting, "rate");
  same(lines(`${rows.length}`, "200", "2", body), { rate: 200 });
  for (const remark of ["# Fs = 200", "Sample rate (Hz)\t200", "Sampling interval: 5 ms", "% sampled at 0.2 kHz"])
    same(lines(remark, body));
  refusal(() => zedc.analyze(lines("Heart rate: 75", body)), "rate_needed");
});

test("without a header, roles and units are assumed aloud, or given by number", () => {
  const text = lines(rows.map(([t, p, q]) => `${t} ${q} ${p}`));
  assert.deepEqual(codes(same(text)).filter((code) => code.endsWith("assumed")).length, 5);
  const settings = { time: 1, pressure: 3, flow: 2, time_unit: "s", pressure_unit: "mmHg", flow_unit: "mL/s" };
  assert.deepEqual(codes(same(text, settings)), codes(expected));
  refusal(() => zedc.analyze(lines(rows.map(([t, p]) => `${t},${p},${p + 5}`))), "pressure_needed");
});

test("tables from R, pandas and NumPy, with labels, footers and repeated headers", () => {
  const header = "time_s,pressure_mmHg,flow_mL_s";
  const body = rows.map((row) => row.join(","));
  same(
    lines(
      header,
      body.map((line, i) => `"${i + 1}",${line}`),
    ),
  );
  same(
    lines(
      `,${header}`,
      body.map((line, i) => `${i},${line}`),
    ),
  );
  same(lines(`# ${header}`, body));
  same(
    lines(
      `animal,state,${header},note`,
      body.map((line, i) => `pig 1,rest,${line},${i === 50 ? "cough" : ""}`),
    ),
  );
  same(lines(header, body, "", "Mean,85,90"));
  same(lines(header, body.slice(0, 300), "", header, body.slice(300)));
  same(lines('"Time\n(s)","Pressure\n(mmHg)","Flow\n(mL/s)"', body));
  same(lines(header, body.toReversed()));
  same(lines(header, body.slice(0, 300), body.slice(299)));
  assert.deepEqual(
    zedc.inspect(lines(header, body.slice(0, 300), body)).blocks.map((block) => block.rows),
    [300, rows.length],
  );
});

test("channels are told apart by name, unit and site", () => {
  const named = (...names) =>
    lines(
      names.join(","),
      rows.map(([t, p]) => [t, ...names.slice(1).map(() => p)].join(",")),
    );
  assert.deepEqual(roles(named("t", "LVP", "CVP (mmHg)", "ABP", "Airway flow (L/min)", "Paw", "IPV", "EKG")), [
    "time",
    null,
    null,
    "pressure",
    null,
    "airway",
    "velocity",
    "ecg",
  ]);
  assert.deepEqual(roles(named("Time", "AoP", "PAP", "PA flow")), ["time", null, "pressure", "flow"]);
  assert.deepEqual(roles(named("Time", "P", "Flow (cm/s)", "Dao")), ["time", "pressure", "velocity", "diameter"]);
  assert.equal(zedc.inspect(named("Time", "Pressure PA")).columns[1].unit, "mmHg");
});

test("velocity gives flow with an area, a diameter or a diameter column, and impedance alone", () => {
  const { flow_mL_s: flow, ...rest } = columns;
  const velocity = { ...rest, "U (cm/s)": flow.map((q) => q / Math.PI) };
  same(velocity, { area: Math.PI });
  same(velocity, { vessel_diameter: 20 });
  same({ ...velocity, "Diameter (mm)": flow.map(() => 20) });
  const alone = zedc.analyze(velocity);
  close(alone.zc.methods.h_3_10.value, expected.zc.methods.h_3_10.value * Math.PI * 100, 1e-9);
  assert.equal(alone.summary.stroke_volume, null);
  assert.match(alone.summary.reason, /area/);
});

test("each column of a ragged table is usable", () => {
  const beat = milnorBeat("aorta", { rate: 200 }).pressure_mmHg;
  const text = lines(
    "Signal \t Pulse ",
    rows.map(([, p], i) => (i < beat.length ? `${p}\t${beat[i]}` : `${p}`)),
  );
  refusal(() => zedc.analyze(text, { rate: 200 }), "pressure_needed");
  assert.equal(zedc.analyze(text, { rate: 200, pressure: "Signal" }).beats.found, 6);
  near(zedc.analyze(text, { rate: 200, pressure: "Pulse" }).summary.mean_pressure, 85, 1e-9);
});

test("traced points that are uneven and out of order give the curve's own spectrum", () => {
  const dice = random(3);
  const at = (time) => milnorBeat("aorta", { start: time, seconds: 0.001 });
  const trace = (name) => {
    const times = [0, 0.797, ...range(1, 130).map((i) => (0.797 * (i + dice.uniform(-0.9, 0.9))) / 131)];
    return times
      .map((time) => [dice.uniform(), `${time}, ${at(time)[name][0]}`])
      .sort(([a], [b]) => a - b)
      .map(([, line]) => line);
  };
  const [pressure, flow] = [trace("pressure_mmHg"), trace("flow_mL_s")];
  const both = lines(
    "Pressure,,Flow,",
    "X,Y,X,Y",
    pressure.map((line, i) => `${line},${flow[i]}`),
  );
  for (const input of [[lines(pressure), lines(flow)], both]) {
    const result = zedc.analyze(input);
    warns(result, "resampled");
    close(result.zc.methods.h_3_10.value, 0.0371305, 0.04);
  }
});

test("what is ambiguous is asked, and what is wrong is located", () => {
  const text = toCsv(columns).split("\n");
  const broken = (line, replacement) => ["# note", "", ...text.with(line - 3, replacement)].join("\n");
  const cell = refusal(() => zedc.analyze(broken(700, "3.48,8O.2,0")), "not_a_number");
  assert.deepEqual([cell.line, cell.column], [700, 2]);
  assert.match(cell.message, /Line 700, column 2.*8O\.2/);
  assert.equal(refusal(() => zedc.analyze(broken(4, "ca. 0,80,0")), "not_a_number").line, 4);
  for (const time of ["", "#DIV/0!", "#REF!", '"#N/A"'])
    warns(zedc.analyze(broken(4, `${time},80,0`)), "rows_without_time");
  warns(zedc.analyze(broken(4, "0,,0")), "ends_trimmed");
  const extra = refusal(() => zedc.analyze(broken(40, "0.18,80,2,0")), "too_many_cells");
  assert.deepEqual([extra.line, extra.column], [40, 4]);
  refusal(() => zedc.analyze(toCsv(columns).replaceAll(".", ",")), "too_many_cells");
  refusal(() => zedc.analyze(toCsv(columns).replace("mmHg", "(V)")), "unit_needed");
  refusal(() => zedc.analyze(toCsv(columns).replace("_mL_s", " (mL/min/kg)")), "unit_needed");
  refusal(
    () =>
      zedc.analyze(
        lines(
          "time,pressure_mmHg",
          rows.map(([, p], i) => `${i},${p}`),
        ),
      ),
    "time_unit_needed",
  );
  const commas = lines(
    "pressure_mmHg;other",
    rows.map(([, p]) => `${p.toFixed(3).replace(".", ",")};1`),
  );
  refusal(() => zedc.analyze(commas, { rate: 200 }), "ambiguous_decimal");
  close(
    zedc.analyze(commas, { rate: 200, decimal: "comma" }).summary.mean_pressure,
    expected.summary.mean_pressure,
    1e-5,
  );
});

test("files that hold no waveform are refused with the cause", () => {
  const dice = random(1);
  const padded = (signature) => Buffer.concat([Buffer.from(signature, "latin1"), Buffer.alloc(500)]);
  refusal(() => zedc.analyze(""), "empty_file");
  refusal(() => zedc.analyze(" \r\n\n"), "empty_file");
  refusal(() => zedc.analyze("time,pressure,flow\n"), "no_numbers");
  refusal(() => zedc.analyze("time,pressure,flow\n0,80,0\n"), "too_short");
  refusal(() => zedc.analyze(Uint8Array.from(range(1, 3000), () => dice.uniform(0, 256))), "binary_file");
  assert.match(refusal(() => zedc.analyze(padded("PK\x03\x04")), "binary_file").message, /spreadsheet.*Save As > CSV/);
  assert.match(refusal(() => zedc.analyze(padded("MATLAB 5.0")), "binary_file").message, /writetable/);
  for (const name of ["pressure_mmHg", "flow_mL_s"])
    refusal(() => zedc.analyze({ ...columns, [name]: rows.map(() => 80) }), "flat_signal");
  refusal(
    () =>
      zedc.analyze(
        lines(
          "Time(sec);SV(ml);SYS(mmHg)",
          range(1, 60).map((i) => `${(0.8 * i + dice.uniform(0, 0.05)).toFixed(3)};70;120`),
        ),
      ),
    "not_a_waveform",
  );
});

test("a column that is named flow outranks one that only has its unit", () => {
  const { time_s, pressure_mmHg, flow_mL_s } = columns;
  const { channels } = zedc.analyze({
    time_s,
    pressure_mmHg,
    "Pump (mL/s)": flow_mL_s,
    "Flow (mL/s)": flow_mL_s,
  }).recording;
  assert.equal(channels.flow.column, 4);
});
