import assert from "node:assert/strict";
import { test } from "node:test";
import { trendCsv, trendOf } from "../../../dist/index.js";
import { runCli, temporaryFile, warns, zedc } from "../../support/check.mjs";
import { experimentRecord, stepAt } from "../../support/experiment.mjs";
import { toCsv } from "../../support/synthetic.mjs";

const { columns, onsets } = experimentRecord({ seconds: 30, changes: { zc: stepAt(15, 1.2) } });
const { time_s, pressure_mmHg, flow_mL_s } = columns;
const path = temporaryFile("step.csv", toCsv(columns));

test("zedc trend prints one row a beat, with units, and the same numbers as its JSON", () => {
  const { stdout, stderr } = runCli("trend", path);
  const [head, ...rows] = stdout
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  const printed = runCli("trend", path, "--json").json();
  assert.equal(stderr, "");
  assert.ok(Math.abs(rows.length - onsets.length) <= 1);
  assert.deepEqual(
    rows.map((row) => row[head.indexOf("zc (mmHg*s/mL)")]),
    printed.trend.zc.map((zc) => String(zc ?? "")),
  );
  assert.equal(printed.version, zedc.dictionary.version);
  warns(printed, "several_states");
  assert.equal(trendCsv(trendOf(zedc, toCsv(columns))), stdout);
});

test("its JSON serves as settings", () => {
  const first = runCli("trend", path, "--trend-window", "5", "--json");
  assert.equal(first.json().settings.trend_window, 5);
  assert.equal(
    runCli("trend", path, "--settings", temporaryFile("trend.json", first.stdout), "--json").stdout,
    first.stdout,
  );
});

test("velocity changes the units, and a guess is told beside the table", () => {
  const doppler = toCsv({ time_s, pressure: pressure_mmHg, velocity_m_s: flow_mL_s.map((flow) => flow / 500) });
  const { stdout, stderr } = runCli("trend", temporaryFile("doppler.csv", doppler));
  assert.match(stdout, /^time_s \(s\),.*mean_flow \(m\/s\).*zc \(mmHg\*s\/m\)/);
  assert.match(stderr, /mmHg/);
});
