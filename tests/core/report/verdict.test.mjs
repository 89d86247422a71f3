import assert from "node:assert/strict";
import { test } from "node:test";
import {
  codes,
  needsShared,
  range,
  refusal,
  runCli,
  shared,
  sharedNames,
  temporaryFile,
  warns,
  zedc,
} from "../../support/check.mjs";
import { toCsv } from "../../support/synthetic.mjs";

const { columns } = zedc.simulate({ beats: 8, noise: 40, rate: 250 });
const { time_s, pressure_mmHg, flow_mL_s } = columns;
const bare = (values) => time_s.map((time, i) => `${time},${values[i]}`).join("\n");

test("the verdict follows the most severe warning, and gives it as the reason", () => {
  assert.deepEqual(zedc.analyze(columns).quality, { verdict: "good" });
  for (const [settings, verdict, code, severity] of [
    [{ align: 12 }, "caution", "lag_remains", "caution"],
    [{ perturb_noise: 60, invert_flow: true }, "unreliable", "flow_inverted", "serious"],
  ]) {
    const { quality, warnings } = zedc.analyze(columns, settings);
    const warning = warnings.find((each) => each.code === code);
    assert.deepEqual(
      [quality.verdict, quality.code, quality.reason, warning.severity],
      [verdict, code, warning.message, severity],
    );
  }
});

test("a warning about the Gaussians decides the verdict only where they are the answer", () => {
  const [withFlow, aorta, carotid] = [{}, { flow: "none", site: "aorta" }, { flow: "none", site: "carotid" }].map(
    (settings) => zedc.analyze(columns, { ...settings, gaussians: 3 }),
  );
  warns(withFlow, "poor_fit");
  assert.deepEqual(
    [withFlow.quality.verdict, aorta.quality.verdict, carotid.quality.code],
    ["good", "good", "poor_fit"],
  );
});

test("at least 90% of clean simulated records with stated sensors are good", () => {
  const verdicts = zedc.dictionary.simulation.settings.preset.choices.flatMap((preset) =>
    range(101, 104).map((subject) => {
      const speed = preset === "mouse" ? 6 : 1;
      const sensors = [
        { flow_filter: 100 * speed },
        { flow_filter: 30 * speed },
        { flow_filter: 100 * speed, catheter_frequency: 20 * speed, catheter_damping: 0.25 },
        { flow_frame: 35 / speed },
      ][subject % 4];
      const record = zedc.simulate({ preset, subject, seed: subject, noise: 35, lag: 4 / speed, ...sensors }).columns;
      const site = preset === "carotid" || preset === "pulmonary" ? preset : "aorta";
      return zedc.analyze(record, {
        site,
        pressure_sensor: sensors.catheter_frequency ? "catheter" : "tip",
        ...sensors,
      }).quality.verdict;
    }),
  );
  assert.ok(verdicts.filter((verdict) => verdict === "good").length >= 0.9 * verdicts.length, String(verdicts));
});

test("setting each guess to its value leaves no guess, and the same numbers", () => {
  const files = [bare(pressure_mmHg), bare(flow_mL_s)];
  const guessed = zedc.analyze(files);
  const guesses = guessed.warnings.filter(({ guess }) => guess);
  assert.deepEqual([guessed.quality.verdict, guesses.length], ["caution", 6]);
  const confirmed = zedc.analyze(files, Object.fromEntries(guesses.map(({ setting, guess }) => [setting, guess])));
  assert.deepEqual([confirmed.quality.verdict, confirmed.zc], ["good", guessed.zc]);
});

test("a file's name tells what its column holds, where the shape agrees", () => {
  const analyze = (...names) =>
    runCli(
      "analyze",
      temporaryFile(names[0], bare(pressure_mmHg)),
      temporaryFile(names[1], bare(flow_mL_s.map((flow) => 0.06 * flow))),
      "--json",
    ).json();
  const named = analyze("dog 3 pressure.csv", "flow_L_min.csv");
  assert.ok(!codes(named).includes("role_assumed"));
  assert.deepEqual(
    [named.recording.channels.flow.unit, named.recording.channels.flow.unit_source],
    ["L/min", "stated"],
  );
  warns(analyze("flow.csv", "pressure.csv"), "role_assumed");
});

test("a guessed unit that gives an implausible size is a question, and a stated one a warning", () => {
  const litres = {
    time_s,
    pressure_mmHg,
    flow: flow_mL_s.map((flow) => 0.06 * flow),
    diameter_mm: pressure_mmHg.map((p) => 27 + p / 50),
  };
  assert.equal(refusal(() => zedc.analyze(litres), "unit_needed").setting, "flow_unit");
  assert.equal(zedc.analyze(litres, { flow_unit: "L/min" }).quality.verdict, "good");
  for (const flow_unit of ["mL/min", "mL/s"])
    assert.equal(zedc.analyze(litres, { flow_unit }).quality.code, "implausible_flow");
  const pascals = { time_s, pressure: pressure_mmHg.map((p) => 133.3 * p), flow_mL_s };
  assert.equal(zedc.analyze(pascals, { flow: "none" }).quality.code, "implausible_pressure");
  assert.equal(refusal(() => zedc.analyze(pascals), "unit_needed").setting, "pressure_unit");
});

test("LabChart's titles are placed only when it is clear which columns have none", () => {
  const labchart = (cells) =>
    [
      "Interval=\t0.004 s",
      "ChannelTitle=\tPressure\tFlow",
      "Range=\t200 mmHg\t900 mL/s",
      ...time_s.map((time, i) =>
        cells(time.toFixed(3), pressure_mmHg[i].toFixed(2), flow_mL_s[i].toFixed(2)).join("\t"),
      ),
    ].join("\n");
  const expected = zedc.analyze(labchart((t, p, q) => [t, p, q])).summary;
  for (const cells of [(t, p, q) => [t, "1/14/2020", p, q], (_, p, q) => [p, q]])
    assert.deepEqual(zedc.analyze(labchart(cells)).summary, expected);
  for (const [cells, pressure] of [
    [(t, p, q) => [t, p, q, 0], 2],
    [(t, p, q) => [t, 1, p, q], 3],
    [(_, p, q) => [p, q, 0], 1],
  ]) {
    assert.match(
      refusal(() => zedc.analyze(labchart(cells)), "pressure_needed").message,
      /more columns than.*"Pressure", "Flow"/,
    );
    refusal(() => zedc.analyze(labchart(cells), { pressure }), "flow_needed");
    assert.deepEqual(zedc.analyze(labchart(cells), { pressure, flow: pressure + 1 }).summary, expected);
  }
});

test("the command line and the CSV give the verdict", () => {
  const path = temporaryFile("verdict.csv", toCsv(columns));
  assert.match(runCli("analyze", path, "--invert-flow").stdout, /Verdict: unreliable\n {2}Flow runs backward/);
  const [head, row] = runCli("batch", path)
    .stdout.split("\n")
    .map((line) => line.split(","));
  assert.equal(row[head.indexOf("quality.verdict")], "good");
});

test("public recordings get the verdict that their faults call for", needsShared, () => {
  const verdict = (name) => zedc.analyze(shared(name)).quality.verdict;
  assert.deepEqual(
    ["faults/catheter_overdamped.csv", "cohort/hypertensive/h23.csv", "faults/damped.csv"].map(verdict),
    ["unreliable", "unreliable", "caution"],
  );
  assert.deepEqual([...new Set(sharedNames("virtual/aorta").map(verdict))], ["good"]);
  assert.match(
    refusal(() => zedc.analyze(shared("exports/spanish_no_time.txt"), { rate: 250 }), "unit_needed").message,
    /1\.9 mL/,
  );
});
