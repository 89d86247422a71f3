import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import Ajv from "ajv";
import { formatSegment, methodsText, parseSegment } from "../../../dist/index.js";
import { close, codes, near, refusal, runCli, temporaryFile, warns, zedc } from "../../support/check.mjs";
import { columns, path } from "../../support/record.mjs";
import { toCsv, WINDKESSEL, windkesselImpedance, windkesselRecord } from "../../support/synthetic.mjs";

const names = ({ segments }) => segments.map(({ name }) => name);
const dog = zedc.simulate({ preset: "dog", protocol: "drugs", noise: 45 });
const PHASES = ["control=1:21", "methoxamine=29:46", "nitroprusside=54:74"];

test("a segment equals the same range given by start and end", () => {
  for (const settings of [
    {},
    { flow: "none" },
    { treatment: "beat-by-beat", catheter_frequency: 30, catheter_damping: 0.4 },
  ]) {
    const whole = zedc.analyze(columns, { ...settings, segment: ["early=0:6.5", "late=5.25:1000"] });
    assert.deepEqual(names(whole), ["early", "late"]);
    for (const { start_s: start, end_s: end, result } of whole.segments)
      assert.deepEqual(result, zedc.analyze(columns, { ...settings, start, end }));
    const plain = zedc.analyze(columns, settings);
    assert.deepEqual({ ...whole, segments: [], settings: plain.settings }, plain);
  }
});

test("so does one of pressure and flow in two files, paired either way", () => {
  const { time_s, pressure_mmHg, flow_mL_s } = columns;
  const files = [
    { time_s, pressure_mmHg },
    { time_s, flow_mL_s },
  ];
  for (const pairing of ["time", "beats"])
    assert.deepEqual(
      zedc.analyze(files, { pairing, segment: ["a=2:9"] }).segments[0].result,
      zedc.analyze(files, { pairing, start: 2, end: 9 }),
    );
});

test("and on the command line, where saved settings repeat it", () => {
  const whole = runCli(
    "analyze",
    path,
    "--json",
    "--segment",
    "a, at rest=1:8;align=3;exclude_beats=2,3",
    "--segment",
    "b=8:15",
  );
  const [first, second] = whole.json().segments;
  assert.deepEqual(
    first.result,
    runCli("analyze", path, "--json", "--start", "1", "--end", "8", "--align", "3", "--exclude-beats", "2,3").json(),
  );
  assert.deepEqual([first.name, second.name, second.result.settings.align], ["a, at rest", "b", "auto"]);
  assert.equal(
    runCli("analyze", path, "--json", "--settings", temporaryFile("saved.json", whole.stdout)).stdout,
    whole.stdout,
  );
  const schema = JSON.parse(readFileSync(new URL("../../../docs/result.schema.json", import.meta.url), "utf8"));
  const check = new Ajv({ strict: false }).compile(schema);
  assert.ok(check(whole.json()), JSON.stringify(check.errors));
});

test("a segment inherits what holds for the recording, and not what goes by the beat's number", () => {
  const whole = { exclude_beats: [2], exclude_harmonics: [4], remove_beats: [3.1, 12], landmark_notch: 300, start: 1 };
  const [inherits, undoes] = zedc.analyze(columns, {
    ...whole,
    segment: ["a=0:8", "b=0:8;exclude_harmonics="],
  }).segments;
  assert.deepEqual(
    inherits.result,
    zedc.analyze(columns, { exclude_harmonics: [4], remove_beats: [3.1], start: 0, end: 8 }),
  );
  assert.deepEqual(undoes.result.settings.exclude_harmonics, []);
});

test("an open analysis follows segments that are corrected, moved, reordered and removed", () => {
  const analysis = zedc.open(columns);
  for (const settings of [
    { segment: ["a=0:6", "b=6:14"] },
    { segment: ["a=0:6;align=2", "b=6:14"] },
    { segment: ["b=6:14", "same=6:14;invert_flow", "a=0:7"] },
    { segment: ["a=0:7"], pressure_unit: "cmH2O" },
    { segment: ["a=0:7;pressure_unit=mmHg"], pressure_unit: "cmH2O" },
    {},
  ])
    assert.deepEqual(analysis.update(settings), zedc.analyze(columns, settings));
  analysis.dispose();
});

test("a segment that cannot be analyzed says why, and the others keep their results", () => {
  const { status, stderr, json } = runCli(
    "analyze",
    path,
    "--json",
    "--segment",
    "a=0:8",
    "--segment",
    "beyond=90:120",
  );
  const [sound, beyond] = json().segments;
  assert.deepEqual(
    [status, sound.result.beats.used > 0, beyond.result, beyond.error.code],
    [0, true, null, "empty_range"],
  );
  assert.match(stderr, /segment beyond: .*between 0 and/);
});

test("a segment that makes no sense is refused with the cure", () => {
  for (const [segment, cure] of [
    ["0:10", /baseline=0:30/],
    ["=0:10", /short name/],
    ["a=1,5:10", /decimal point/],
    ["a=10:5", /later end/],
    ["a=-1:5", /from 0 on/],
    ["a=0:5,b=5:9", /several segments/],
    [["a=0:5", "a=5:9"], /name of its own/],
    ["a=0:5;algin=3", /no setting named "algin"/],
    ["a=0:5;align=soon", /Lag removed cannot be/],
    ["a=0:5;rate=100", /whole recording/],
    ["a=0:5;segment=b=0:1", /whole recording/],
    [Array.from({ length: 101 }, (_, i) => `s${i}=0:5`), /limit/],
  ])
    assert.match(refusal(() => zedc.checkSettings({ segment }), "bad_setting").message, cure);
});

test("any name and any correction survive the text of a segment", () => {
  const settings = { align: -2.5, exclude_beats: [3], invert_flow: false, fit_start: null, custom_methods: ["h_2_7"] };
  for (const name of ["PE 1:1000", "dose=1:1000", "a=b; c, d", "=SUM(A1)", "Kontrolle ä <b>"]) {
    const plan = { name, start_s: 0.5, end_s: 7, settings };
    assert.deepEqual(parseSegment(formatSegment(plan), zedc.dictionary), plan);
    assert.deepEqual(names(zedc.analyze(columns, { segment: [formatSegment(plan)] })), [name]);
  }
  const awkward = formatSegment({ name: "dose=1:10; slow,\nthen=2:3, fast", start_s: 0, end_s: 7 });
  assert.deepEqual(names(zedc.analyze(columns, { segment: [awkward] })), ["dose=1:10 slow, then=2:3 fast"]);
});

test("each state of the simulated experiment has its own true Zc", () => {
  const { segments } = zedc.analyze(dog.columns, { segment: PHASES, site: "aorta" });
  assert.deepEqual(
    dog.markers.map(({ text }) => text),
    segments.map(({ name }) => name),
  );
  // Zc goes with the square root of stiffness, and pressure with resistance times output.
  for (const [i, [stiffness, pressure]] of [
    [1, 1],
    [1.35, 1.65 * 0.85],
    [0.8, 0.65 * 1.08],
  ].entries()) {
    close(dog.truth.zc_by_state[i], dog.truth.zc * Math.sqrt(stiffness), 1e-9);
    close(segments[i].result.zc.recommended.value, dog.truth.zc_by_state[i], 0.06);
    close(segments[i].result.summary.mean_pressure, 102 * pressure, 0.02);
  }
});

test("the terminal and the methods paragraph show the segments", () => {
  const file = temporaryFile("dog.csv", toCsv(dog.columns));
  const { stdout } = runCli("analyze", file, ...PHASES.flatMap((phase) => ["--segment", phase]));
  assert.match(stdout, /control +methoxamine +nitroprusside/);
  assert.match(stdout, /Mean pressure +mmHg +10\d\.\d +14\d\.\d \(\+(39|40|41)\.\d%\) +7\d\.\d+ \(-(29|30)\.\d%\)/);
  assert.match(methodsText(zedc.analyze(columns, { segment: ["a=0:8"] })).paragraph, /analyzed alone: a \(0 to 8 s\)/);
});

test("segments that are each scaled to one cuff reading are warned of", () => {
  const cuff = { cuff_systolic: 120, cuff_diastolic: 80 };
  warns(zedc.analyze(columns, { ...cuff, segment: ["a=0:7", "b=7:14"] }), "segments_scaled_apart");
  const own = zedc.analyze(columns, { ...cuff, segment: ["a=0:7", "b=7:14;cuff_systolic=150"] });
  assert.ok(!codes(own).includes("segments_scaled_apart"));
});

test("Γ at the first harmonic is (Z − Zc)/(Z + Zc) of the Windkessel", () => {
  const { separation, impedance } = zedc.analyze(windkesselRecord({}).columns, {
    align: "off",
    separation_zc: WINDKESSEL.zc,
  });
  const { modulus, phase } = windkesselImpedance(impedance.frequency_hz[1]);
  const [re, im] = [modulus * Math.cos(phase), modulus * Math.sin(phase)];
  close(separation.gamma1_modulus, Math.hypot(re - WINDKESSEL.zc, im) / Math.hypot(re + WINDKESSEL.zc, im), 1e-3);
  near(separation.gamma1_phase_rad, Math.atan2(im, re - WINDKESSEL.zc) - Math.atan2(im, re + WINDKESSEL.zc), 1e-3);
});
