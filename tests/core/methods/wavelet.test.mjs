import assert from "node:assert/strict";
import { test } from "node:test";
import { close, codes, median, near, needsShared, range, shared, warns, zedc } from "../../support/check.mjs";
import {
  tubeBeat,
  tubeImpedance,
  WINDKESSEL,
  windkesselImpedance,
  windkesselRecord,
} from "../../support/synthetic.mjs";

/** Of each frequency up to 20 Hz. */
function errorsOf({ frequency_hz: frequencies, phases: [phase] }, exact) {
  const bins = range(
    0,
    frequencies.findLastIndex((hertz) => hertz <= 20),
  );
  return {
    modulus: bins.map((k) => Math.abs(phase.modulus[k] / exact(frequencies[k]).modulus - 1)),
    phase: bins.map((k) => Math.abs(phase.phase_rad[k] - exact(frequencies[k]).phase)),
  };
}

const MODELS = {
  "a Windkessel": [windkesselRecord({ rate: 1000 }).columns, windkesselImpedance],
  "one beat of a Windkessel": [tubeBeat({ transit: 0 }), windkesselImpedance],
  "a tube with a load": [tubeBeat(), tubeImpedance],
};
for (const [name, [columns, exact]] of Object.entries(MODELS))
  for (const align of ["off", "auto"])
    test(`${name}, alignment ${align}: within 2% and 0.05 rad from 0 to 20 Hz`, (t) => {
      const { wavelet } = zedc.analyze(columns, { align });
      const { modulus, phase } = errorsOf(wavelet, exact);
      t.diagnostic(
        `${name}, ${align}: largest errors ${Math.max(...modulus).toFixed(4)} and ${Math.max(...phase).toFixed(4)} rad`,
      );
      assert.ok(modulus.length > 150 && Math.max(...modulus) < 0.02 && Math.max(...phase) < 0.05);
      assert.ok(wavelet.check.rebuild_error < 1e-6 && wavelet.check.explained_variance > 0.99);
      near(wavelet.check.gain, 1, 0.02);
      near(wavelet.check.phase_rad, 0, 0.02);
    });

test("with 3% variation of beat length and 40 dB noise, the median error stays under 3%", (t) => {
  const { wavelet } = zedc.analyze(windkesselRecord({ beats: 30, variation: 0.03, noise: 40 }).columns);
  const error = median(errorsOf(wavelet, windkesselImpedance).modulus);
  t.diagnostic(`median error ${error.toFixed(4)}`);
  assert.ok(error < 0.03);
  close(wavelet.tau_s, WINDKESSEL.tau, 0.02);
});

test("the paper's tail is right at the harmonics and wrong between them", () => {
  const { wavelet } = zedc.analyze(tubeBeat({ transit: 0, period: 0.8 }), { wavelet_tail: "paper" });
  const { modulus } = errorsOf(wavelet, windkesselImpedance);
  const harmonics = wavelet.frequency_hz.flatMap((hertz, k) =>
    Math.abs(hertz / 1.25 - Math.round(hertz / 1.25)) < 1e-9 && hertz <= 20 ? [k] : [],
  );
  assert.equal(harmonics.length, 17);
  assert.ok(harmonics.every((k) => modulus[k] < 1e-6) && Math.max(...modulus) > 0.03);
  close(wavelet.tau_s, 0.8 / Math.LN2, 1e-9);
});

test("a Zc that swings by 25% with the breath shows in the map, and one that does not leaves it flat", (t) => {
  const breath = 60 / 13.7;
  const record = (swing) =>
    windkesselRecord({
      beats: 120,
      rate: 250,
      variation: 0.02,
      noise: 45,
      zcAt: (time) => WINDKESSEL.zc * (1 + swing * Math.sin((2 * Math.PI * time) / breath)),
    }).columns;
  const swinging = record(0.25);
  const channel = (shape) => swinging.time_s.map((time) => shape((time / breath) % 1));
  const sources = {
    airway: [{ ...swinging, "Paw (cmH2O)": channel((place) => (place < 0.4 ? 9 + 25 * place : 5)) }],
    trigger: [{ ...swinging, "Vent trigger (V)": channel((place) => (place < 0.005 ? 5 : 0)) }],
    rate: [swinging, { breath_rate: 13.7 }],
  };
  for (const [name, input] of Object.entries(sources)) {
    const { wavelet } = zedc.analyze(...input);
    t.diagnostic(`${name}: swing ${wavelet.swing.toFixed(3)}`);
    assert.ok(wavelet.phases.length === 8 && wavelet.swing > 0.19 && wavelet.swing < 0.28);
    near(wavelet.breath_rate_bpm, 13.7, 0.15);
    const bands = wavelet.phases.map((phase) => phase.band_modulus);
    assert.ok([1, 2].includes(bands.indexOf(Math.max(...bands))), "Zc peaks a quarter of the way through the breath");
  }
  assert.ok(zedc.analyze(record(0), { breath_rate: 13.7 }).wavelet.swing < 0.01);
});

test("the surface values are those of the exact modulus over 2 to 25 Hz", () => {
  const { wavelet } = zedc.analyze(tubeBeat({ transit: 0 }), { min_coherence: 0 });
  const exact = wavelet.frequency_hz
    .filter((hertz) => hertz >= 2)
    .map((hertz) => windkesselImpedance(hertz).modulus / 1.05);
  const average = exact.reduce((total, value) => total + value) / exact.length;
  close(wavelet.surface_normalized_mean, average, 0.005);
  close(wavelet.surface_zc, 1.05 * average, 0.005);
  close(
    wavelet.surface_normalized_variance,
    exact.reduce((total, value) => total + (value - average) ** 2, 0) / exact.length,
    0.05,
  );
});

test("what the method assumes is checked", () => {
  const beat = tubeBeat();
  assert.deepEqual(
    codes(zedc.analyze(beat)).filter((code) => code !== "weak_harmonics"),
    [],
  );
  warns(zedc.analyze({ ...beat, flow_mL_s: beat.flow_mL_s.map((flow) => flow + 40) }), "flow_not_zero_in_diastole");
  const level = zedc.analyze(tubeBeat({ reflection: 0, level: 70 }));
  warns(level, "tail_not_fitted");
  assert.equal(level.wavelet.tail, "paper");
});

test(
  "on the pig, predicted pressure explains 90% of the variance once each beat's mean is removed",
  needsShared,
  (t) => {
    const { check } = zedc.analyze(shared("aorta/pig_20_beats.csv")).wavelet;
    t.diagnostic(
      `explained ${check.explained_variance.toFixed(3)}, with the means ${check.explained_variance_with_means.toFixed(3)}`,
    );
    assert.ok(check.explained_variance >= 0.9);
  },
);
