/** Flow that was traced in ejection alone. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { methodsText } from "../../../dist/index.js";
import { close, codes, near, needsShared, range, refusal, shared, warns, zedc } from "../../support/check.mjs";
import { clicks, SHAPES } from "../../support/clinic.mjs";
import { random, toCsv, windkesselImpedance, windkesselRecord } from "../../support/synthetic.mjs";

const PERIOD = 0.8;
const EJECTION = 0.32 * Math.sqrt(PERIOD);
const PEAK = 400;
const long = windkesselRecord({ backflow: 0 }).columns;
const oneBeat = (columns, samples) =>
  Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values.slice(0, samples)]));
const beat = oneBeat(long, 400);
const pressureOf = ({ time_s, pressure_mmHg }) => ({ time_s, pressure_mmHg });
const flowOf = ({ time_s, flow_mL_s }) => ({ time_s, flow_mL_s });
const volumeOf = (shape) => PEAK * shape.mean * EJECTION;
const traced = (shape, shares, { start = 0, length = EJECTION, size = PEAK } = {}) => ({
  time_s: shares.map((x) => start + x * length),
  flow_mL_s: shares.map((x) => (x > 0 && x < 1 ? size * shape.at(x) : 0)),
});
const joined = (pieces) => ({
  time_s: pieces.flatMap((piece) => piece.time_s),
  flow_mL_s: pieces.flatMap((piece) => piece.flow_mL_s),
});

function isEjection(result, volume, what) {
  assert.equal(result.recording.flow_extent, "ejection", what);
  warns(result, "ejection_alone");
  close(result.summary.stroke_volume, volume, 0.03, what);
}

test("a human beat cut at 0.33 s has its 93 mL", needsShared, () => {
  const result = zedc.analyze(["pressure", "flow"].map((name) => shared(`faults/systole_only_${name}.csv`)));
  isEjection(result, 93);
  assert.ok(!codes(result).some((code) => /differ|mistimed/.test(code)));
});

test("two dozen points give their own volume, however they were clicked", () => {
  const dice = random(1);
  for (const [name, shape] of Object.entries(SHAPES))
    for (const scatter of [0, 0.2, 0.49])
      for (const onBaseline of [true, false])
        for (const pressure of [beat, long]) {
          const size = dice.pick([PEAK, -PEAK]);
          const flow = traced(shape, clicks({ dice, scatter, onBaseline }), { start: dice.uniform(-1, 5), size });
          const result = zedc.analyze([pressureOf(pressure), flow]);
          isEjection(result, volumeOf(shape), `${name}, ${scatter}, ${onBaseline}`);
          assert.ok(!codes(result).some((code) => /differ|mistimed|inverted/.test(code)), codes(result).join());
          assert.equal(result.recording.flow_heart_rate_bpm, undefined);
        }
});

test("clicks may crowd on the upstroke, run along the baseline, or follow the backflow", () => {
  const crowded = range(0, 23).map((i) => (i / 23) ** 2);
  const padded = range(0, 23).map((i) => -0.15 + (1.3 * i) / 23);
  for (const shares of [crowded, padded, [-0.6, ...crowded, 2.1]])
    isEjection(zedc.analyze([pressureOf(beat), traced(SHAPES.sine, shares)]), volumeOf(SHAPES.sine));
  const backflow = traced(SHAPES.sine, [0.25, 0.5, 0.75, 1], { start: EJECTION, length: 0.04, size: -80 });
  const flow = joined([traced(SHAPES.sine, clicks({})), backflow]);
  isEjection(zedc.analyze([pressureOf(beat), flow]), volumeOf(SHAPES.sine) - 80 * 0.04 * SHAPES.sine.mean);
});

test("a velocity below the baseline gives its peak, integral and ejection time", () => {
  const { time_s, flow_mL_s } = traced(SHAPES.sine, clicks({}), { size: -100 });
  const result = zedc.analyze([pressureOf(long), { time_s, "velocity (cm/s)": flow_mL_s }], { vessel_diameter: 20 });
  const vti = 100 * SHAPES.sine.mean * EJECTION;
  isEjection(result, vti * Math.PI);
  close(result.summary.vti_cm, vti, 0.01);
  close(result.summary.peak_velocity, 1, 0.01);
  close(result.summary.ejection_time_ms, 1000 * EJECTION, 0.04);
  assert.match(methodsText(result).paragraph, /ejection alone.*zero in diastole/);
});

test("a flow column that is empty in diastole gives the Windkessel's impedance", () => {
  for (const columns of [beat, long]) {
    const flow_mL_s = columns.flow_mL_s.map((value) => (value > 10 ? value : NaN));
    for (const input of [toCsv({ ...columns, flow_mL_s }), [pressureOf(columns), flowOf({ ...columns, flow_mL_s })]]) {
      const result = zedc.analyze(input);
      isEjection(result, zedc.analyze(columns).summary.stroke_volume);
      close(result.impedance.z1, windkesselImpedance(1 / PERIOD).modulus, 0.02);
      close(result.impedance.z2, windkesselImpedance(2 / PERIOD).modulus, 0.02);
    }
  }
});

test("a beat whose ejection was not traced is set aside, not taken as empty", () => {
  const untraced = (i) => long.time_s[i] > 3.2 && long.time_s[i] < 4;
  const flow_mL_s = long.flow_mL_s.map((value, i) => (value > 10 && !untraced(i) ? value : NaN));
  const result = zedc.analyze({ ...long, flow_mL_s });
  isEjection(result, zedc.analyze(long).summary.stroke_volume);
  assert.ok(result.beats.set_aside.some(({ code }) => code === "gap"));
});

test("several ejections are averaged, even where a beat was passed over or the picture's edge cut one", () => {
  const dice = random(2);
  for (const scatter of [0, 0.4]) {
    const piece = (number, size) =>
      traced(SHAPES.early, clicks({ dice, scatter, onBaseline: false }), { start: 1 + 0.83 * number, size });
    const cut = traced(SHAPES.early, clicks({}).slice(0, 9), { start: 1 + 0.83 * 4 });
    const result = zedc.analyze([pressureOf(long), joined([piece(0, 360), piece(1, 400), piece(3, 440), cut])]);
    isEjection(result, volumeOf(SHAPES.early));
    assert.equal(result.recording.traced_ejections, 3);
    near(result.recording.flow_heart_rate_bpm, 60 / 0.83, 0.5);
  }
});

test("whole beats are not mistaken for it: of a fast heart, with zeros in diastole, or of a carotid", () => {
  const whole = (bpm) => oneBeat(windkesselRecord({ bpm, rate: 20 * bpm, backflow: 0 }).columns, 1200);
  const coarse = ({ time_s, flow_mL_s }) => ({
    time_s: time_s.filter((_, i) => i % 10 === 0),
    flow_mL_s: flow_mL_s.filter((_, i) => i % 10 === 0),
  });
  const carotid = zedc.simulate({ preset: "carotid", beats: 1 }).columns;
  const pairs = [75, 150, 550].map((bpm) => [whole(bpm), coarse(whole(bpm))]);
  for (const [pressure, flow] of [...pairs, [beat, coarse(whole(130))], [long, carotid]])
    assert.equal(zedc.analyze([pressureOf(pressure), flowOf(flow)]).recording.flow_extent, "beat");
});

test("a wrong sweep speed or unit of time is told", () => {
  const at = (speed, settings) =>
    zedc.analyze([pressureOf(beat), traced(SHAPES.sine, clicks({}), { length: speed * EJECTION })], settings);
  // This pressure has no notch, so only what is far from the usual ejection time can be told.
  for (const speed of [0.7, 1.5]) warns(at(speed), "ejection_times_differ");
  for (const speed of [0.1, 0.5, 2, 2.5]) {
    warns(at(speed), "ejection_mistimed");
    assert.equal(at(speed).quality.verdict, "unreliable");
  }
  assert.match(refusal(() => at(4), "not_ejection_alone").message, /sweep speed/);
});

test("the user can overrule it either way", () => {
  const flow = traced(SHAPES.sine, clicks({}));
  assert.equal(zedc.analyze([pressureOf(beat), flow], { flow_extent: "beat" }).recording.flow_extent, "beat");
  const padded = traced(
    SHAPES.sine,
    range(0, 59).map((i) => i / 25 - 0.5),
  );
  isEjection(zedc.analyze([pressureOf(beat), padded], { flow_extent: "ejection" }), volumeOf(SHAPES.sine));
  refusal(() => zedc.analyze(long, { flow_extent: "ejection" }), "not_ejection_alone");
});
