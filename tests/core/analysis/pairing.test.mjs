/** Pressure and flow from two devices. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { close, codes, near, range, warns, zedc } from "../../support/check.mjs";
import { milnorBeat } from "../../support/milnor.mjs";
import { windkesselImpedance, windkesselRecord } from "../../support/synthetic.mjs";

const pressureOf = ({ time_s, pressure_mmHg }) => ({ time_s, pressure_mmHg });
const flowOf = ({ time_s, flow_mL_s }) => ({ time_s, flow_mL_s });

function logger(columns, name, unit, from, every) {
  const stamp = (time) => new Date(Date.UTC(2024, 0, 1, 12) + Math.round(time * 1000)).toISOString().slice(11, 23);
  const rows = columns.time_s.flatMap((time, i) =>
    i >= from && i % every === 0 ? [`${stamp(time)},${columns[name][i]}`] : [],
  );
  return [`#output name: AD1; unit: ${unit}; start: 2024-01-01 11:59:58.2`, "timestamp,vb.va", ...rows].join("\n");
}

function matchesWindkessel(result, share) {
  for (const k of range(1, 5))
    close(
      result.impedance.modulus[k],
      windkesselImpedance(result.impedance.frequency_hz[k]).modulus,
      share,
      `modulus ${k}`,
    );
}

test("files that share a clock are paired by time, in either order and at different rates and starts", () => {
  const { columns } = windkesselRecord({ rate: 1000, variation: 0.04, lag: 0.008 });
  const files = [logger(columns, "pressure_mmHg", "mmHg", 0, 4), logger(columns, "flow_mL_s", "mL/s", 1300, 2)];
  for (const result of [zedc.analyze(files), zedc.analyze(files.toReversed())]) {
    assert.equal(result.recording.pairing, "time");
    assert.ok(!codes(result).some((code) => code.endsWith("assumed")));
    near(result.beats.lag_ms, 8, 1);
    matchesWindkessel(result, 0.015);
  }
});

test("records made at different times are averaged apart, and systole keeps its length", () => {
  const first = windkesselRecord({ rate: 500, variation: 0.02, seed: 1 }).columns;
  const second = windkesselRecord({ rate: 200, variation: 0.02, seed: 2, beats: 9 }).columns;
  const result = zedc.analyze([pressureOf(first), flowOf(second)]);
  assert.equal(result.recording.pairing, "beats");
  assert.ok(!codes(result).includes("heart_rates_differ"));
  matchesWindkessel(result, 0.03);

  const faster = windkesselRecord({ bpm: 90 }).columns;
  const mixed = zedc.analyze([pressureOf(first), flowOf(faster)]);
  warns(mixed, "heart_rates_differ");
  near(mixed.beats.heart_rate_bpm, 75, 1);
  const { time_s: time, flow } = mixed.average_beat;
  // The backflow is deepest at 1.06 of the ejection time of the faster beat.
  near(time[flow.indexOf(Math.min(...flow))], 1.06 * 0.32 * Math.sqrt(60 / 90), 0.005);
  close(mixed.summary.stroke_volume, zedc.analyze(faster).summary.stroke_volume, 0.002);
});

test("single beats at other rates and starts are aligned at their feet", () => {
  const whole = zedc.analyze(milnorBeat("aorta"));
  const result = zedc.analyze([
    pressureOf(milnorBeat("aorta", { rate: 500, start: 0.3 })),
    flowOf(milnorBeat("aorta", { rate: 250, start: 0.61 })),
  ]);
  close(result.zc.methods.h_3_10.value, 0.0371305, 1e-3);
  close(result.zc.time_domain.mean, whole.zc.time_domain.mean, 0.02);
});

test("two bare columns need a rate, and are then one recording", () => {
  const beat = milnorBeat("aorta");
  const files = [beat.flow_mL_s.join("\n"), beat.pressure_mmHg.join("\n")];
  assert.throws(() => zedc.analyze(files), { code: "rate_needed" });
  const result = zedc.analyze(files, { rate: 1000, align: "off" });
  warns(result, "role_assumed");
  near(result.impedance.phase_rad[1], -0.89, 1e-9);
});

test("two whole recordings do not pass for a pair without a warning", () => {
  const [aorta, lung] = [milnorBeat("aorta"), milnorBeat("pulmonary")];
  warns(zedc.analyze([aorta, lung]), "two_recordings");
  assert.ok(!codes(zedc.analyze([aorta, flowOf(aorta)])).includes("two_recordings"));
});

test("a treatment or a flow column that two files leave unused is reported", () => {
  const [first, faster] = [75, 90].map((bpm) => windkesselRecord({ bpm }).columns);
  warns(zedc.analyze([pressureOf(first), flowOf(faster)], { treatment: "beat-by-beat" }), "treatment_not_applied");
  const velocity = { time_s: first.time_s, "velocity (cm/s)": first.flow_mL_s.map((value) => value / 5) };
  warns(zedc.analyze([first, velocity]), "column_not_used");
});
