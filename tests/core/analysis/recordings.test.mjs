/** Public recordings, against what their README says is right. */
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import {
  close,
  codes,
  near,
  needsShared,
  range,
  refusal,
  shared,
  sharedNames,
  warns,
  zedc,
} from "../../support/check.mjs";

const analyze = (names, settings) => zedc.analyze([names].flat().map(shared), settings);

describe("public recordings", needsShared, () => {
  test("Milnor's beats equal the independent calculation", () => {
    for (const [site, expected] of Object.entries(JSON.parse(shared("milnor/expected.json")))) {
      const { impedance, zc, summary } = analyze(`milnor/${site}.csv`, { align: "off" });
      for (const k of range(0, 10)) {
        close(impedance.modulus[k], expected.modulus[k], 1e-5);
        near(impedance.phase_rad[k], expected.phase_rad[k], 1e-5);
      }
      for (const [id, value] of Object.entries(expected.zc))
        value === null ? assert.equal(zc.methods[id].value, null) : close(zc.methods[id].value, value, 1e-5, id);
      near(impedance.critical_frequency_hz, expected.critical_frequency_hz, 1e-9);
      close(summary.pulse_pressure, expected.pulse_pressure, 1e-5);
      close(zc.methods.peak_derivative.value, expected.peak_derivative, 1e-3);
    }
  });

  test("a virtual aorta gives the values of its source's own code", () => {
    const { methods } = analyze("virtual/aorta/s01.csv", { single_beat: true, keep_weak_harmonics: true }).zc;
    assert.deepEqual(
      ["h_1_8", "h_2_10", "h_3_10", "h_4_10", "h_6_8"].map((id) => methods[id].value.toFixed(5)),
      ["0.03671", "0.03372", "0.03342", "0.03350", "0.03046"],
    );
  });

  test("the pig's beats are found, and single beats are recognized", () => {
    const pig = analyze("aorta/pig_20_beats.csv");
    assert.ok(pig.beats.found === 20 && pig.beats.used >= 18);
    warns(pig, "flow_offset");
    assert.equal(analyze("aorta/human_beat.csv").beats.onset, "single");
    near(analyze("awkward/mouse_pulmonary_beat.csv").beats.heart_rate_bpm, 545.5, 1);
  });

  test("all 100 beats of the cohort and the virtual aortas are analyzed with no settings", () => {
    const names = ["cohort/hypertensive", "cohort/normotensive", "virtual/aorta"].flatMap(sharedNames);
    assert.equal(names.length, 100);
    for (const name of names) {
      const { beats, zc } = analyze(name);
      assert.ok(beats.onset === "single" && zc.frequency_domain.mean > 0 && zc.time_domain.mean > 0, name);
    }
  });

  const AWKWARD = {
    pulmonary_unsteady: [31, "unsteady", "unit_assumed", "pressure_offset", "beats_set_aside"],
    coronary_85_bpm: [8, "flow_not_ejection"],
    coronary_220_bpm: [18, "flow_not_ejection"],
    cerebral_velocity: [117, "large_lag", "beats_set_aside"],
    ventilated_pressure_only: [126],
  };
  for (const [name, [beats, ...warnings]] of Object.entries(AWKWARD))
    test(`${name} has about ${beats} beats`, () => {
      const result = analyze(`awkward/${name}.csv`);
      near(result.beats.found, beats, 1 + 0.01 * beats);
      for (const code of warnings) warns(result, code);
      assert.equal(result.impedance === null, name === "ventilated_pressure_only");
    });

  test("the flat stretch and the artifact cost their own beats", () => {
    for (const [name, time] of [
      ["cerebral_velocity", 30.3],
      ["pulmonary_unsteady", 14],
    ]) {
      const { beats } = analyze(`awkward/${name}.csv`);
      assert.ok(
        beats.set_aside.some(({ beat }) => beats.start_s[beat - 1] <= time && time < beats.end_s[beat - 1]),
        name,
      );
      assert.ok(beats.used > 0.8 * beats.found);
    }
  });

  test("exports in two files equal the recordings that they came from", () => {
    const pairs = [
      [["exports/logger_a.csv", "exports/logger_b.csv"], {}, "aorta/pig_20_beats.csv", { end: 4.215 }],
      [["exports/digitized_pressure.csv", "exports/digitized_flow.csv"], {}, "aorta/human_beat.csv", {}],
      [
        ["exports/bare_pressure.dat", "exports/bare_flow.dat"],
        { rate: 9309.09 },
        "awkward/mouse_pulmonary_beat.csv",
        {},
      ],
    ];
    for (const [names, settings, whole, range] of pairs)
      for (const domain of ["frequency_domain", "time_domain"])
        close(analyze(names, settings).zc[domain].mean, analyze(whole, range).zc[domain].mean, 1e-4, names[0]);
    assert.ok(!codes(analyze(pairs[0][0])).includes("unit_assumed"));
    refusal(() => analyze(pairs[2][0]), "rate_needed");
  });

  test("the other exports are read as their README says", () => {
    refusal(() => analyze("exports/spanish_no_time.txt"), "rate_needed");
    const spanish = analyze("exports/spanish_no_time.txt", { rate: 250, flow_unit: "L/min" });
    assert.deepEqual([spanish.beats.found, spanish.beats.onset], [31, "ecg"]);
    assert.deepEqual(
      range(1, 4).map((pressure) => analyze("exports/tonometer_ragged.txt", { rate: 128, pressure }).beats.onset),
      ["foot", "foot", "single", "single"],
    );
    const doppler = analyze("exports/doppler_monitor.dat");
    assert.deepEqual([doppler.recording.sample_rate_hz, doppler.beats.found], [100, 67]);
    warns(doppler, "column_chosen");
    const blocks = zedc.inspect(shared("exports/labchart_blocks.txt"));
    assert.deepEqual(
      [blocks.sample_rate_hz, ...blocks.blocks.map(({ rows }) => rows)],
      [100, 400, 400, 400, 400, 400, 400],
    );
    for (const block of range(1, 6))
      assert.throws(() => analyze("exports/labchart_blocks.txt", { block }), { name: "ZedcError" });
    const dated = zedc.inspect(shared("exports/labchart_time_of_day.txt"));
    assert.deepEqual(
      [
        dated.sample_rate_hz,
        dated.blocks.length,
        dated.columns.filter(({ name }) => name.startsWith("Channel")).length,
      ],
      [80, 3, 3],
    );
    refusal(() => analyze("exports/beat_table_not_a_waveform.csv"), "not_a_waveform");
  });
});
