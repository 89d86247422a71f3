/** Stated and unstated sensors, against closed forms and simulated faults. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { diceFor } from "../../../scripts/validation/arteries/dice.mjs";
import { BUILT_FAMILIES } from "../../../scripts/validation/arteries/families.mjs";
import { complex, harmonicsOf, inverse, samplesOf, times } from "../../../scripts/validation/arteries/phasors.mjs";
import { sensorTrials } from "../../../scripts/validation/sensors.mjs";
import { summarize } from "../../../scripts/validation/zc.mjs";
import { close, codes, near, needsShared, range, refusal, shared, warns, zedc } from "../../support/check.mjs";
import { tubeBeat, WINDKESSEL } from "../../support/synthetic.mjs";

const RATE = 500;
const PERIOD = 0.8;
const { pressure_mmHg: PRESSURE, flow_mL_s: FLOW } = tubeBeat({ rate: RATE, period: PERIOD });

const line = (natural, damping) => (f) => inverse(complex(1 - (f / natural) ** 2, (2 * damping * f) / natural));
const secondOrder = (cutoff) => line(cutoff, Math.SQRT1_2);
const fourthOrder = (cutoff) => (f) =>
  times(line(cutoff, Math.cos(Math.PI / 8))(f), line(cutoff, Math.sin(Math.PI / 8))(f));
const frame = (seconds) => (f) => complex(f > 0 ? Math.sin(Math.PI * f * seconds) / (Math.PI * f * seconds) : 1);

function through(beat, response) {
  const harmonics = harmonicsOf(beat, beat.length).map((x, k) => times(x, response(k / PERIOD)));
  return samplesOf(harmonics, beat.length);
}

function recorded({ pressure, flow }, beats = 1) {
  const repeated = (beat, response) =>
    Array(beats)
      .fill(response ? through(beat, response) : beat)
      .flat();
  return { pressure_mmHg: repeated(PRESSURE, pressure), flow_mL_s: repeated(FLOW, flow) };
}

const analyze = (columns, settings) => zedc.analyze(columns, { rate: RATE, ...settings });
const cureOf = (result, code) => result.warnings.find((warning) => warning.code === code)?.setting;
const CATHETER = [{ pressure: line(18, 0.2) }, { catheter_frequency: 18, catheter_damping: 0.2 }];
const CASES = [
  CATHETER,
  [{ pressure: line(12, 1.2) }, { catheter_frequency: 12, catheter_damping: 1.2 }],
  [{ flow: secondOrder(10) }, { flow_filter: 10 }],
  [{ flow: fourthOrder(15) }, { flow_filter: 15, flow_filter_order: 4 }],
  [{ flow: frame(0.03) }, { flow_frame: 30 }],
];

test("a stated response is undone, in modulus and phase, under every treatment of the beats", () => {
  const truth = analyze(recorded({}), { align: "off" }).impedance;
  for (const [sensors, stated] of CASES)
    for (const [beats, treatment] of [
      [1, "ensemble"],
      [8, "ensemble"],
      [8, "beat-by-beat"],
      [8, "multi-beat"],
    ]) {
      const { impedance, zc } = analyze(recorded(sensors, beats), { ...stated, treatment, align: "off" });
      const [what, share] = [`${JSON.stringify(stated)}, ${beats} beats, ${treatment}`, beats > 1 ? 0.01 : 1e-9];
      for (const k of range(0, 10)) {
        close(impedance.modulus[k], truth.modulus[k], share, `${what}: modulus ${k}`);
        near(impedance.phase_rad[k], truth.phase_rad[k], share, `${what}: phase ${k}`);
      }
      close(zc.recommended.value, WINDKESSEL.zc, 0.05, what);
      assert.equal(zc.recommended.seen, undefined, what);
      for (const k of range(0, 9)) near(zc.recommended.response_modulus[k], 1, 0.05, `${what}: response ${k}`);
    }
});

test("the wavelet method, the lag and pressure alone get the corrected signals", () => {
  const [truth, corrected] = [analyze(recorded({}, 8)), analyze(recorded(CATHETER[0], 8), CATHETER[1])];
  close(corrected.wavelet.surface_zc, truth.wavelet.surface_zc, 0.02);
  near(corrected.beats.lag_ms, 0, 0.5);
  const alone = (sensors, settings) => analyze({ pressure_mmHg: recorded(sensors).pressure_mmHg }, settings);
  const damped = CASES[1];
  close(alone(...damped).summary.pulse_pressure, Math.max(...PRESSURE) - Math.min(...PRESSURE), 0.02);
  close(alone(...CATHETER).mgd.zc_normalized, alone({}).mgd.zc_normalized, 0.02);
  assert.equal(alone({}, { flow_filter: 10 }).sensors.flow.response, "not_undone");
});

test("the gain is bounded, harmonics beyond the bound count as weak, and noise at most doubles", () => {
  const result = analyze(recorded({ flow: secondOrder(10) }), { flow_filter: 10 });
  const { undone_up_to_hz, largest_gain, kind, response } = result.sensors.flow;
  assert.deepEqual([kind, response], ["flowmeter", "undone"]);
  assert.ok(largest_gain <= 6);
  close(largest_gain, Math.hypot(1, (undone_up_to_hz / 10) ** 2), 1e-9);
  assert.ok(result.impedance.weak_harmonics.includes(Math.ceil(undone_up_to_hz * PERIOD)));
  for (const [sensors, stated] of [...CASES, [{ flow: secondOrder(100) }, { flow_filter: 100 }]]) {
    const [dice, clean, signal] = [diceFor("noise"), recorded(sensors, 30), sensors.flow ? "flow" : "pressure"];
    const column = sensors.flow ? "flow_mL_s" : "pressure_mmHg";
    const noisy = { ...clean, [column]: clean[column].map((x) => x + dice.normal(0.1)) };
    const sd = analyze(noisy, stated).average_beat[`${signal}_sd`];
    assert.ok(sd.toSorted((a, b) => a - b)[sd.length >> 1] < 0.2, JSON.stringify(stated));
  }
});

test("gaps and clipping are still found under a correction, and spoil no other beat", () => {
  const columns = recorded(CATHETER[0], 12);
  columns.pressure_mmHg.fill(Number.NaN, 1700, 1850);
  const [start, top] = [columns.pressure_mmHg[3200], Math.max(...PRESSURE)];
  for (const i of range(3200, 3599))
    columns.pressure_mmHg[i] = Math.min(2 * columns.pressure_mmHg[i] - start, top + 12);
  const result = analyze(columns, { ...CATHETER[1], align: "off" });
  const faults = (each) => each.beats.set_aside.map(({ code }) => code).filter((code) => code !== "cut_off");
  assert.ok(faults(result).includes("gap") && faults(result).includes("clipped"), `${faults(result)}`);
  const truth = analyze(recorded({}), { align: "off" });
  for (const k of range(1, 8)) close(result.impedance.modulus[k], truth.impedance.modulus[k], 0.02, `modulus ${k}`);
});

test("a site, a kind or half a response leaves every published method as it is", () => {
  const columns = recorded(CATHETER[0], 6);
  const plain = analyze(columns);
  for (const stated of [{ site: "aorta", flow_sensor: "mri" }, { catheter_frequency: 18 }, { catheter_damping: 0.2 }]) {
    const result = analyze(columns, stated);
    assert.deepEqual(
      [result.zc.methods, result.impedance, result.beats],
      [plain.zc.methods, plain.impedance, plain.beats],
    );
    assert.deepEqual(
      [result.sensors.pressure.kind, result.sensors.pressure.response],
      [stated.site ? "unknown" : "catheter", "not_undone"],
    );
    close(result.zc.recommended.value, WINDKESSEL.zc, 0.1);
  }
});

test("an unstated response is seen, measured and drawn, and its warning names the cure", () => {
  const ringing = analyze(recorded(CATHETER[0]));
  close(ringing.zc.recommended.seen_catheter_frequency_hz, 18, 0.1);
  close(ringing.zc.recommended.seen_catheter_damping, 0.2, 0.3);
  assert.equal(cureOf(ringing, "response_seen"), "catheter_frequency");

  const filtered = analyze(recorded({ flow: secondOrder(12) }), { align: "off" });
  const { seen, seen_flow_filter_hz, frequency_hz, response_modulus, response_phase_rad } = filtered.zc.recommended;
  assert.match(seen, /^Flow looks low-pass filtered near 1[123] Hz\.$/);
  close(seen_flow_filter_hz, 12, 0.1);
  assert.equal(cureOf(filtered, "response_seen"), "flow_filter");
  for (const i of range(0, 12)) {
    const { re, im } = inverse(secondOrder(12)(frequency_hz[i]));
    close(response_modulus[i], Math.hypot(re, im), 0.15, `modulus ${i}`);
    near(response_phase_rad[i], Math.atan2(im, re), 0.15, `phase ${i}`);
  }

  const faithful = analyze(recorded({}));
  assert.ok(faithful.zc.recommended.response_modulus.every((modulus) => modulus === 1));
  assert.ok(!codes(faithful).some((code) => code.startsWith("response")));
});

test("a statement that the data contradict is flagged, and does not drag the recommended Zc along", () => {
  for (const [sensors, stated, setting] of [
    [CATHETER[0], { pressure_sensor: "tip" }, "pressure_sensor"],
    [{}, CATHETER[1], "catheter_frequency"],
    [{}, { flow_filter: 10, pressure_sensor: "tip" }, "flow_filter"],
  ]) {
    const result = analyze(recorded(sensors), stated);
    assert.equal(cureOf(result, "response_contradicted"), setting);
    close(result.zc.recommended.value, WINDKESSEL.zc, 0.1, setting);
  }
});

test("settings that contradict each other are refused", () => {
  for (const [stated, setting] of [
    [{ pressure_sensor: "tip", catheter_damping: 0.3 }, "pressure_sensor"],
    [{ flow_sensor: "doppler", flow_frame: 30 }, "flow_sensor"],
    [{ flow_sensor: "mri", flow_filter: 30 }, "flow_filter"],
    [{ flow_frame: 30, flow_filter: 30 }, "flow_filter"],
  ])
    assert.equal(refusal(() => analyze(recorded({}), stated), "bad_setting").setting, setting);
});

test("on arteries of other builds, through every instrument, it stays close and its interval holds", () => {
  const trials = sensorTrials(zedc, BUILT_FAMILIES, 2, 1).filter(({ instrument }) => instrument !== "MRI, sampled");
  for (const [stated, allowed] of Object.entries({ Responses: 0.06, Kinds: 0.09, Nothing: 0.1 })) {
    const { error, coverage } = summarize(trials.filter((trial) => trial.stated === stated));
    assert.ok(error < allowed && coverage >= 0.85, `${stated}: ${error}, ${coverage}`);
  }
});

test("the interval holds the truth of three faulty recordings, with their sensors stated or not", needsShared, () => {
  for (const [name, zc, stated, warning] of [
    ["catheter_25Hz", 0.0507, { catheter_frequency: 25, catheter_damping: 0.2 }, "response_seen"],
    ["catheter_overdamped", 0.0507, { catheter_frequency: 10, catheter_damping: 1.5 }, "pressure_overdamped"],
    ["flow_filter_30Hz", 0.0695, { flow_filter: 30 }],
  ]) {
    const [unstated, known] = [{}, stated].map((settings) => zedc.analyze(shared(`faults/${name}.csv`), settings));
    for (const { low, high } of [unstated.zc.recommended, known.zc.recommended]) assert.ok(low < zc && zc < high, name);
    if (warning) warns(unstated, warning);
    // The damped line leaves nothing above 20 Hz, and so a wider doubt.
    close(known.zc.recommended.value, zc, name.includes("overdamped") ? 0.15 : 0.05, name);
    assert.ok(!codes(known).some((code) => /response|overdamped/.test(code)), name);
  }
});
