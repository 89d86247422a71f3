/** A methods paragraph that says what was done to one recording, and only that. */
import { formatNumber, formatRanges } from "./format.ts";
import type { Beats } from "./generated.ts";
import type { Result } from "./result.ts";

const REFERENCES = {
  qureshi: [
    "Qureshi et al. 2018",
    "Qureshi MU, Colebank MJ, Schreier DA, et al. Characteristic impedance: frequency or time domain approach? Physiol Meas 2018;39:014004.",
  ],
  hughes: [
    "Hughes and Parker 2009",
    "Hughes AD, Parker KH. Forward and backward waves in the arterial system: impedance or wave intensity analysis? Med Biol Eng Comput 2009;47:207–210.",
  ],
  kaya: [
    "Kaya et al. 2019",
    "Kaya M, Balasubramanian V, Ge Y, Li JK-J. Energetically wasteful wave reflections due to impedance mismatching in hypertension and their reversal with vasodilator. Comput Biol Med 2019. doi:10.1016/j.compbiomed.2018.11.014.",
  ],
  li: [
    "Li et al. 1995",
    "Li Z, Grant BJB, Lieber BB. Time-varying pulmonary arterial input impedance via wavelet decomposition. J Appl Physiol 1995;78:2309–2319.",
  ],
  manoj: [
    "Manoj et al. 2022",
    "Manoj R, Raj Kiran V, Nabeel PM, Sivaprakasam M, Joseph J. Estimation of characteristic impedance using multi-Gaussian modelled flow velocity waveform: a virtual subjects study. 2022.",
  ],
  kips: [
    "Kips et al. 2009",
    "Kips JG, Rietzschel ER, De Buyzere ML, et al. Evaluation of noninvasive methods to assess wave reflection and pulse transit time from the pressure waveform alone. Hypertension 2009;53:142–149.",
  ],
  westerhof: [
    "Westerhof et al. 2006",
    "Westerhof BE, et al. Quantification of wave reflection in the human aorta from pressure alone: a proof of principle. Hypertension 2006;48:595–601.",
  ],
} as const;

export interface MethodsText {
  paragraph: string;
  references: string[];
}

export type Cite = (key: keyof typeof REFERENCES) => string;
/** A falsy one does not apply. */
export type Sentences = unknown[];

const given = (value: unknown): boolean => value !== null && value !== undefined;

function recordingSentences({ recording, settings, version, average_beat: beat }: Result): Sentences {
  const { channels } = recording;
  const signals = !beat.flow ? "Pressure was" : `Pressure and ${channels.flow ? "flow" : "velocity"} were`;
  const assumed = Object.entries(channels).filter(([, source]) => source.unit_source === "assumed");
  return [
    `${signals} analyzed with Zedc ${version} (${formatNumber(recording.duration_s)} s at ${Number(recording.sample_rate_hz.toPrecision(6))} Hz).`,
    (given(settings.start) || given(settings.end)) &&
      `The analysis was limited to the stretch from ${settings.start ?? "the start"}${given(settings.start) ? " s" : ""} to ${given(settings.end) ? `${settings.end} s` : "the end"}.`,
    recording.pairing === "time" && "The two signals were recorded separately and joined by their times.",
    recording.pairing === "beats" &&
      "The two signals shared no clock, so each was averaged on its own and the beats were brought to one length.",
    assumed.length > 0 && `Units were assumed: ${assumed.map(([role, { unit }]) => `${unit} for ${role}`).join(", ")}.`,
    given(settings.cuff_diastolic) &&
      `The pressure waveform was calibrated linearly to a diastolic ${settings.cuff_diastolic} mmHg and a ${given(settings.cuff_mean) ? `mean of ${settings.cuff_mean}` : `systolic ${settings.cuff_systolic}`} mmHg.`,
    beat.flow && settings.invert_flow && "The sign of flow was reversed.",
    beat.flow && settings.remove_flow_offset && "The diastolic level of flow was subtracted.",
    (settings.perturb_lag !== 0 || given(settings.perturb_noise) || settings.perturb_backflow !== 100) &&
      "The signals were deliberately disturbed; see the settings.",
  ];
}

export const isScaledByVolume = ({ recording }: Result): boolean =>
  recording.flow_scaled_by === "stroke_volume" || recording.flow_scaled_by === "cardiac_output";

const givenVolume = ({ settings }: Result): string | false =>
  given(settings.stroke_volume)
    ? `a stroke volume of ${settings.stroke_volume} mL`
    : given(settings.cardiac_output) && `a cardiac output of ${settings.cardiac_output} L/min`;

function scaleSentence(result: Result): string | false {
  const { recording, settings, average_beat: beat } = result;
  if (isScaledByVolume(result)) {
    const stretch = given(settings.volume_start) || given(settings.volume_end);
    const when = ` from ${settings.volume_start ?? 0} s to ${given(settings.volume_end) ? `${settings.volume_end} s` : "the end"}`;
    return `${recording.channels.flow ? "Flow" : "Velocity"} was scaled to ${givenVolume(result)}${stretch && recording.pairing !== "beats" ? when : ""}.`;
  }
  const lumen = settings.area
    ? `an area of ${settings.area} cm²`
    : settings.vessel_diameter
      ? `a diameter of ${settings.vessel_diameter} mm`
      : "the recorded lumen size";
  return !recording.channels.flow && beat.flow_unit === "mL/s" && `Flow was derived from velocity and ${lumen}.`;
}

function flowSentences(result: Result): Sentences {
  const { recording, settings, warnings } = result;
  const { traced_ejections: ejections = 0, flow_frames: frames } = recording;
  const warned = (code: string): boolean => warnings.some((warning) => warning.code === code);
  const timing = warned("frames_untimed")
    ? ", spread over the period of pressure"
    : warned("frames_timed") || warned("frames_end_early")
      ? ` at a heart rate of ${settings.heart_rate} per minute`
      : "";
  return [
    ejections > 0 &&
      `Flow was traced in ejection alone (${ejections > 1 ? `${ejections} ejections` : "one ejection"}), continued to the baseline at both ends, and taken as zero in diastole.`,
    frames && `Flow was one beat of ${frames} frames${timing}, joined by cubics.`,
    warned("frames_end_early") && "The end of diastole, which the frames missed, was filled by a straight line.",
    scaleSentence(result),
  ];
}

/** A result that was saved before there were segments has none. */
function segmentSentences({ segments = [], settings }: Result): Sentences {
  const listed = segments.map(({ name, start_s, end_s }) => `${name} (${start_s} to ${end_s} s)`).join(", ");
  const chosen = settings.segment?.length ? "chosen by the user" : "found as the steady stretches";
  return [listed && `Segments, ${chosen}, were each analyzed alone: ${listed}.`];
}

const SITES: Record<string, string> = {
  aorta: "the aorta",
  pulmonary: "the pulmonary artery",
  carotid: "the carotid artery",
};
const SENSORS: Record<string, string> = {
  tip: "a catheter-tip sensor",
  tonometer: "a tonometer",
  catheter: "a fluid-filled catheter",
  flowmeter: "a flowmeter",
  doppler: "Doppler ultrasound",
  mri: "MRI",
};

/** A result that was saved before there were sensors has none. */
export function sensorSentences({ sensors, average_beat: beat }: Result): Sentences {
  if (!sensors) return [];
  const { site, pressure, flow } = sensors;
  const plain = (value = 0): number => Number(value.toPrecision(3));
  const undone = (response: string, { undone_up_to_hz, largest_gain }: typeof pressure | typeof flow): string =>
    `${response} was undone before every method, up to ${plain(undone_up_to_hz)} Hz and with a gain of at most ${plain(largest_gain)}.`;
  const sources = [
    SENSORS[pressure.kind] && `pressure from ${SENSORS[pressure.kind]}`,
    beat.flow && SENSORS[flow.kind] && `flow from ${SENSORS[flow.kind]}`,
  ].filter(Boolean);
  return [
    SITES[site] && `The site was ${SITES[site]}.`,
    sources.length > 0 && `The recording was of ${sources.join(" and ")}.`,
    pressure.response === "undone" &&
      undone(
        `The catheter's second-order response (natural frequency ${plain(pressure.frequency_hz)} Hz, damping ratio ${plain(pressure.damping)}${pressure.flush_fitted ? ", fitted to the ringing after a fast flush" : ""})`,
        pressure,
      ),
    flow.response === "undone" &&
      undone(
        flow.frame_ms
          ? `The averaging of flow over frames of ${plain(flow.frame_ms)} ms`
          : `The Butterworth low-pass on flow (${flow.filter_hz} Hz, order ${flow.filter_order})`,
        flow,
      ),
  ];
}

const RHYTHM_SENTENCES = {
  regular: "",
  irregular: "The rhythm was irregular, so beats of about the median length were averaged.",
  fibrillation:
    "The rhythm was irregular with no pattern, as in atrial fibrillation. Beats of about the median length were averaged, and scaled to the heart rate and the means of all beats.",
  bigeminy:
    "The rhythm was bigeminy. The pair of beats was taken as the period; heart rate, stroke volume and work are means over both beats.",
  balloon_pump: "The pressure showed a balloon pump, whose waves are included in the results.",
};

function beatSentences({ beats, settings, warnings }: Result): Sentences {
  const byUser = beats.set_aside.filter(({ code }) => code === "user").map(({ beat }) => beat);
  const causes = new Set(
    beats.set_aside.map(({ code }) => code.replaceAll("_", " ")).filter((code) => code !== "user"),
  );
  const lag = (value: number): string => `${formatNumber(value, 2)} ms`;
  return [
    beats.onset === "single"
      ? `One beat was taken as exactly one period (${formatNumber(beats.heart_rate_bpm)} per minute).`
      : `Beats were detected at ${beats.onset === "ecg" ? "the R wave" : "the foot of the pressure wave"}, and ${beats.used} of ${beats.found} were averaged (${formatNumber(beats.heart_rate_bpm)} per minute).`,
    RHYTHM_SENTENCES[beats.rhythm ?? "regular"],
    given(settings.heart_rate) && !warnings.some(({ code }) => code === "frames_timed" || code === "frames_end_early")
      ? `The user gave an approximate heart rate of ${settings.heart_rate} per minute.`
      : beats.other_heart_rate_bpm &&
        `The beats could also be read as ${formatNumber(beats.other_heart_rate_bpm)} per minute.`,
    settings.add_beats?.length && `The user added marks of beats at ${settings.add_beats.join(", ")} s.`,
    settings.remove_beats?.length && `The user removed marks of beats at ${settings.remove_beats.join(", ")} s.`,
    causes.size > 0 && `Left out automatically: ${beats.set_aside.length - byUser.length} (${[...causes].join(", ")}).`,
    byUser.length > 0 && `Left out by the user: beat${byUser.length > 1 ? "s" : ""} ${formatRanges(byUser)}.`,
    settings.include_beats.length > 0 &&
      `The user asked to keep beat${settings.include_beats.length > 1 ? "s" : ""} ${formatRanges(settings.include_beats)}.`,
    beats.lag_removed_ms
      ? `${settings.align === "auto" ? "An estimated" : "A user-set"} lag of pressure behind flow, ${lag(beats.lag_removed_ms)}, was removed.`
      : beats.lag_ms && `An estimated lag of pressure behind flow, ${lag(beats.lag_ms)}, was not removed.`,
  ];
}

function longestRun({ found, set_aside }: Beats): number {
  const breaks = [0, ...set_aside.map(({ beat }) => beat), found + 1];
  return breaks.reduce((longest, beat, i) => Math.max(longest, beat - (breaks[i - 1] ?? 0) - 1), 0);
}

function impedanceSentences({ impedance, zc, settings, beats, recording, sensors }: Result, cite: Cite): Sentences {
  if (!impedance || !zc) return [];
  const treatments = {
    ensemble: "of the average beat",
    "beat-by-beat": "of each beat, averaged over the beats",
    "multi-beat": `of the longest run of sound beats (${longestRun(beats)} beats)`,
  };
  const methods = Object.values(zc.methods);
  const leftOut = [...new Set(methods.flatMap((method) => method.left_out ?? []))]
    .filter((k) => !settings.exclude_harmonics.includes(k))
    .sort((a, b) => a - b);
  const counts = [
    zc.frequency_domain.count > 0 && `${zc.frequency_domain.count} frequency-domain`,
    zc.time_domain.count > 0 && `${zc.time_domain.count} time-domain`,
  ].filter(Boolean);
  return [
    `Input impedance was the ratio of the Fourier coefficients ${treatments[beats.used > 1 && recording.pairing !== "beats" ? settings.treatment : "ensemble"]}.`,
    settings.keep_weak_harmonics
      ? "Weak harmonics were kept."
      : leftOut.length > 0 &&
        `Harmonics that were too weak or outlying (${formatRanges(leftOut)}) were left out of the means.`,
    settings.exclude_harmonics.length > 0 &&
      `The user left out harmonic${settings.exclude_harmonics.length > 1 ? "s" : ""} ${formatRanges(settings.exclude_harmonics)}.`,
    counts.length > 0 &&
      `Characteristic impedance (Zc) was estimated by ${counts.join(" and ")} methods, averaged within each domain (${cite("qureshi")}).`,
    zc.band_scale !== 1 && `Frequency bands were multiplied by ${zc.band_scale}.`,
    settings.custom_methods.length > 0 && `User-defined estimates were added (${settings.custom_methods.join(", ")}).`,
    // A result of 0.1.0 has no `sensors`, and its fit took them as faithful.
    zc.recommended.value !== null &&
      `The recommended Zc and its 95% interval come from Zedc's own fit of Zc, lag${sensors ? ", echoes and any unstated response of the sensors" : " and echoes"} to harmonics ${formatRanges(zc.recommended.harmonics ?? [])}.`,
    zc.recommended.seen && `${zc.recommended.seen} Only the recommended Zc allows for that.`,
  ];
}

export function waveSentences(
  { separation, intensity, energy, wavelet, impedance, zc, settings }: Result,
  cite: Cite,
): Sentences {
  const named: Record<string, string> = {
    recommended: "the recommended Zc",
    frequency_domain: "the frequency-domain mean of Zc",
    time_domain: "the time-domain mean of Zc",
  };
  const method = separation?.zc_method ?? "";
  const usedZc =
    named[method] ??
    (zc?.methods[method]
      ? `the Zc of the method "${zc.methods[method].label}"`
      : `a user-set Zc of ${separation?.zc} ${impedance?.unit}`);
  const speeds: Record<string, string> = {
    from_zc: "Zc",
    pu_loop: "the pressure-velocity loop",
    sum_of_squares: "the sum of squares",
    from_distensibility: "distensibility",
  };
  return [
    separation && `Forward and backward waves were separated with ${usedZc} (${cite("hughes")}).`,
    intensity &&
      (intensity.velocity
        ? `Wave intensity used derivatives over ${formatNumber(intensity.window_ms, 2)} ms${intensity.forward ? `, and was separated with a blood density of ${settings.density} kg/m³ and the wave speed from ${speeds[intensity.speed_method] ?? "Zc"}` : ""}.`
        : `Wave power was the product of the derivatives of pressure and flow over ${formatNumber(intensity.window_ms, 2)} ms${intensity.forward ? ", separated with the same Zc" : ""}.`),
    energy && `Hydraulic power was pressure times flow, without kinetic energy (${cite("kaya")}).`,
    wavelet &&
      `Wavelet impedance (${cite("li")}) was computed ${wavelet.phases.length > 1 ? `in ${wavelet.phases.length} phases of the breath, timed by ${wavelet.breath_source === "airway" ? "airway pressure" : "a given rate"}` : "over all beats together"}, with ${wavelet.tail === "paper" ? "the paper's diastolic tail" : "a fitted diastolic tail"}.`,
  ];
}

/** What each flow model is, in words that hold for any recording with these settings. */
export function modelSentences({ settings }: Result, cite: Cite) {
  const peak =
    settings.triangle_peak === "inflection"
      ? "the inflection point of pressure, but in a type C beat at the peak of pressure"
      : "30% of ejection";
  return {
    rounded: () =>
      `From pressure alone, aortic flow was modelled as a rounded curve between the foot and the notch, which peaks at a third of ejection. The curve is Zedc's own, after the idea of ${cite("kips")}. Zc was nine tenths of the slope of pressure against that flow in the first quarter of ejection.`,
    gaussians: () => "From pressure alone, carotid flow was modelled by Gaussians.",
    counts: () =>
      `These numbers (N, n) are ${given(settings.gaussians) || given(settings.flow_gaussians) ? "the user's" : "Zedc's own"} choice, and not the paper's.`,
    triangle: () => `A triangular flow was also tried (${cite("westerhof")}), peaking at ${peak}.`,
  };
}

function pressureSentences(result: Result, cite: Cite): Sentences {
  const { mgd, pressure_only: answer, settings } = result;
  if (!mgd) return [];
  const moved = (["foot", "inflection", "peak", "notch"] as const).filter((name) =>
    given(settings[`landmark_${name}`]),
  );
  const models = modelSentences(result, cite);
  const opening = { rounded: "For comparison, the", gaussians: "The", none: "For estimates from pressure alone, the" };
  const scale = given(settings.peak_flow) ? `a peak of ${settings.peak_flow} mL/s` : givenVolume(result);
  return [
    answer && models[answer.model](),
    `${opening[answer?.model ?? "none"]} beat (Murgo type ${mgd.type}${settings.wave_type === "auto" ? "" : ", set by the user"}) was fitted with ${mgd.gaussians} Gaussians, of which the first ${mgd.flow_gaussians} modelled flow (${cite("manoj")}; fit error ${formatNumber(mgd.rmse, 2)} mmHg).`,
    models.counts(),
    models.triangle(),
    moved.length > 0 && `The user placed these landmarks: ${moved.join(", ")}.`,
    scale &&
      `Modelled flow${given(settings.peak_flow) ? "" : ", other than that of the Gaussians,"} was scaled to ${scale}.`,
  ];
}

/** The references are those that the sentences cite. */
export function paragraphOf(write: (cite: Cite) => Sentences): MethodsText {
  const references = new Set<string>();
  const sentences = write((key) => {
    references.add(REFERENCES[key][1]);
    return REFERENCES[key][0];
  });
  return { paragraph: sentences.filter(Boolean).join(" "), references: [...references] };
}

export function methodsText(result: Result): MethodsText {
  const parts = [
    recordingSentences,
    flowSentences,
    sensorSentences,
    beatSentences,
    impedanceSentences,
    waveSentences,
    pressureSentences,
    segmentSentences,
  ];
  return paragraphOf((cite) => parts.flatMap((part) => part(result, cite)));
}
