import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { agreement, databaseCarotids, FIRST_UNSEEN, mgdOf, virtualCarotids } from "../../../scripts/validation/mgd.mjs";
import {
  close,
  codes,
  mean,
  median,
  near,
  needsShared,
  range,
  refusal,
  shared,
  sum,
  warns,
  zedc,
} from "../../support/check.mjs";

const time_s = range(0, 399).map((i) => i / 500);
const bump = (time, height, centre, width) => height * Math.exp(-0.5 * ((time - centre) / width) ** 2);
/** An incident wave, a reflected one of the given height, and a dicrotic one. */
const beatWith = (reflected) => ({
  time_s,
  pressure_mmHg: time_s.map(
    (t) => 80 + bump(t, 30, 0.18, 0.04) + bump(t, reflected, 0.29, 0.05) + bump(t, 14, 0.47, 0.055),
  ),
});
const carotid = zedc.simulate({ preset: "carotid", beats: 1 }).columns;
const { flow_mL_s: _flow, ...pressureOnly } = carotid;

function amplitude(values, k) {
  const part = (turn) => sum(values.map((value, i) => value * turn((2 * Math.PI * k * i) / values.length)));
  return Math.hypot(part(Math.cos), part(Math.sin));
}

test("the Murgo type follows the size of the reflected wave, and the landmarks sit where the curve has them", () => {
  assert.deepEqual(
    [45, 33, 18].map((reflected) => mgdOf(zedc, beatWith(reflected)).type),
    ["A", "B", "C"],
  );
  const { pressure_mmHg: pressure } = beatWith(45);
  const { landmarks } = mgdOf(zedc, beatWith(45));
  const [peak, notch] = [
    pressure.indexOf(Math.max(...pressure)),
    pressure.indexOf(Math.min(...pressure.slice(175, 235))),
  ];
  near(landmarks.notch.time_ms - landmarks.peak.time_ms, 2 * (notch - peak), 15);
  near(landmarks.peak.pressure, pressure[peak], 0.3);
  assert.ok(
    landmarks.foot.time_ms < landmarks.inflection.time_ms && landmarks.inflection.time_ms < landmarks.peak.time_ms,
  );
});

test("pressure alone gives a decomposition whose parts add up, and a Zc by the paper's formula", () => {
  const result = zedc.analyze(pressureOnly, { keep_weak_harmonics: true, peak_flow: 10 });
  const { mgd, average_beat: beat } = result;
  assert.deepEqual([result.impedance, result.zc, mgd.zc_normalized_measured, codes(result)], [null, null, null, []]);
  for (const [i, time] of beat.time_s.entries()) {
    near(mgd.baseline + mgd.g1[i] + mgd.g2[i] + mgd.residual[i], beat.pressure[i], 1e-9);
    if (time > 0)
      near(
        mgd.g1[i],
        sum(
          mgd.components
            .slice(0, mgd.flow_gaussians)
            .map((part) => bump(time, part.amplitude, part.position_s, part.width_s)),
        ),
        1e-9,
      );
  }
  for (const model of [mgd, mgd.triangle]) {
    close(
      model.zc_normalized,
      mean(range(4, 10).map((k) => amplitude(beat.pressure, k) / amplitude(model.flow, k))),
      1e-9,
    );
    close(model.zc, model.zc_normalized / 10, 1e-12);
    near(model.forward_pressure[60] - model.backward_pressure[60], model.zc_normalized * model.flow[60], 1e-9);
  }
  warns(zedc.analyze(pressureOnly, { stroke_volume: 2 }), "scaled_by_volume");
  const byVolume = mgdOf(zedc, pressureOnly, { stroke_volume: 2 });
  assert.equal(byVolume.zc, null);
  assert.match(byVolume.reasons.zc, /Give the peak flow/);
  const { triangle } = byVolume;
  close((triangle.zc_normalized / triangle.zc) * (sum(triangle.flow) / 500), 2, 1e-9);
  assert.deepEqual(mgdOf(zedc, pressureOnly), mgdOf(zedc, pressureOnly));
});

test("landmarks, type, N and n can be overridden", () => {
  const moved = mgdOf(zedc, pressureOnly, {
    landmark_inflection: 70,
    landmark_notch: 320,
    wave_type: "C",
    gaussians: 6,
    flow_gaussians: 1,
  });
  assert.deepEqual([moved.type, moved.components.length, moved.flow_gaussians], ["C", 6, 1]);
  const { time_s: time } = zedc.analyze(pressureOnly).average_beat;
  near(time[moved.triangle.flow.indexOf(1)], 0.07, 0.002);
  near(time[moved.triangle.flow.findLastIndex((flow) => flow > 0)], 0.32, 0.002);
  const thirty = mgdOf(zedc, pressureOnly, { landmark_foot: 0, landmark_notch: 320, triangle_peak: "thirty_percent" });
  near(time[thirty.triangle.flow.indexOf(1)], 0.096, 0.002);
  warns(zedc.analyze(pressureOnly, { flow_gaussians: 9 }), "fewer_flow_gaussians");
  warns(zedc.analyze(pressureOnly, { gaussians: 3 }), "poor_fit");
  refusal(() => zedc.analyze(pressureOnly, { landmark_notch: 20 }), "landmarks_out_of_order");
});

test("a beat with no notch gives a result and a warning", () => {
  const result = zedc.analyze({
    time_s,
    pressure_mmHg: time_s.map((t) => 75 + 80 * (t / 0.08) ** 2 * Math.exp(-t / 0.08)),
  });
  warns(result, "no_notch");
  assert.ok(result.mgd.zc_normalized > 0);
});

test("a diameter or a raw trace is calibrated by two cuff pressures", () => {
  const pressure = pressureOnly.pressure_mmHg;
  const [cuff_diastolic, cuff_systolic] = [Math.min(...pressure), Math.max(...pressure)];
  const diameter = { time_s: carotid.time_s, "Diameter (mm)": pressure.map((value) => 6 + value / 90) };
  const raw = { time_s: carotid.time_s, "Pressure (V)": pressure.map((value) => 1 + value / 50) };
  assert.equal(refusal(() => zedc.analyze(diameter), "cuff_needed").setting, "cuff_diastolic");
  for (const [input, cuff] of [
    [diameter, { cuff_systolic }],
    [diameter, { cuff_mean: mean(pressure) }],
    [raw, { cuff_systolic }],
  ]) {
    const result = zedc.analyze(input, { cuff_diastolic, ...cuff });
    warns(result, "cuff_calibrated");
    close(result.mgd.zc_normalized, mgdOf(zedc, pressureOnly).zc_normalized, 1e-6);
  }
});

test("on virtual carotids that the table was not derived from, it beats the paper's r and bias", () => {
  const fits = virtualCarotids(zedc, FIRST_UNSEEN, 300).map((beat) => mgdOf(zedc, beat));
  const { r, bias } = agreement(fits.map((fit) => [fit.zc_normalized, fit.zc_normalized_measured]));
  assert.ok(r > 0.708 && Math.abs(bias) < 0.047, `r ${r}, bias ${bias}`);
  assert.ok(fits.every((fit) => fit.stop_reason !== "iteration_limit"));
  assert.ok(median(fits.map((fit) => fit.spectrum_correlation)) > 0.7);
});

describe("public recordings", needsShared, () => {
  test("the database's carotids are fitted closely, and stably", () => {
    const { fits, stability } = databaseCarotids(zedc);
    const peak = median(fits.map((fit) => fit.flow_peak_s));
    assert.ok(median(fits.map((fit) => fit.rmse)) < 0.35 && peak > 0.05 && peak < 0.1);
    assert.ok(fits.every((fit) => fit.stop_reason !== "iteration_limit"));
    for (const { name, sameType, move } of stability) assert.ok(sameType >= 0.9 && move < 0.05, name);
  });

  test("every file of pressure alone is analyzed", () => {
    const files = [
      ["awkward/ventilated_pressure_only.csv"],
      ["exports/logger_a.csv"],
      ["exports/digitized_pressure.csv"],
      ["exports/bare_pressure.dat", { rate: 9309.09 }],
    ];
    for (const pressure of range(1, 4)) files.push(["exports/tonometer_ragged.txt", { rate: 128, pressure }]);
    for (const [name, settings] of files) {
      const mgd = mgdOf(zedc, shared(name), settings);
      assert.ok(mgd.zc_normalized > 0 && mgd.stop_reason !== "iteration_limit", name);
    }
  });
});
