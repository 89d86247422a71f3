/** A methods paragraph for a study, which covers only the quantities and tests that it reports. */
import type { Comparison, DesignComparison } from "./comparison.ts";
import {
  type Cite,
  isScaledByVolume,
  type MethodsText,
  modelSentences,
  paragraphOf,
  type Sentences,
  sensorSentences,
  waveSentences,
} from "./methods-text.ts";
import type { Result } from "./result.ts";

export type StudyExtra = "ranks" | "spectra" | "agreement";

export interface StudyAccount {
  /** Of the recordings or segments that are in the statistics. */
  results: Result[];
  /** How many others were unreliable, and how many could not be analyzed. */
  leftOut: number;
  failed: number;
  /** How many of the results are of simulated recordings. */
  simulated?: number;
  /** Of the reported quantities, as in the dictionary. */
  paths: string[];
  compared: DesignComparison[];
  spread: "sd" | "sem";
  byMurgoType: boolean;
  extras: StudyExtra[];
}

const distinct = <T>(items: T[]): T[] => [...new Set(items)];
const given = (value: unknown): boolean => value !== null && value !== undefined;

function extent(values: number[]): string {
  const sorted = values.map((value) => Number(value.toPrecision(4))).sort((a, b) => a - b);
  return distinct([sorted[0], sorted.at(-1)]).join(" to ");
}

/** Each sentence once; one that holds for some results only says for how many. */
function pooled(results: Result[], sentencesOf: (result: Result) => Sentences): string[] {
  const all = results.flatMap((result) => sentencesOf(result).filter(Boolean).map(String));
  return distinct(all).map((sentence) => {
    const count = all.filter((each) => each === sentence).length;
    return count === results.length ? sentence : sentence.replace(/\.$/, ` (${count} of ${results.length} analyses).`);
  });
}

function preparation(result: Result): Sentences {
  const { beats, settings, recording, average_beat: beat } = result;
  const marks = [settings.exclude_beats, settings.include_beats, settings.add_beats, settings.remove_beats];
  return [
    recording.pairing === "time" && "Pressure and flow were recorded separately and joined by their times.",
    recording.pairing === "beats" && "Pressure and flow shared no clock, and were averaged separately.",
    Object.values(recording.channels).some(({ unit_source }) => unit_source === "assumed") && "Units were assumed.",
    given(settings.cuff_diastolic) && "Pressure was calibrated to a cuff.",
    recording.flow_extent === "ejection" && "Flow was traced in ejection alone, and taken as zero in diastole.",
    recording.flow_frames && "Flow was one beat of frames, joined by cubics.",
    isScaledByVolume(result)
      ? `Flow was scaled to the given ${recording.flow_scaled_by?.replace("_", " ")}.`
      : !recording.channels.flow && beat.flow_unit === "mL/s" && "Flow was derived from velocity and the lumen's size.",
    beat.flow && settings.invert_flow && "The sign of flow was reversed.",
    beat.flow && settings.remove_flow_offset && "The diastolic level of flow was subtracted.",
    (settings.perturb_lag !== 0 || given(settings.perturb_noise) || settings.perturb_backflow !== 100) &&
      "The signals were deliberately disturbed.",
    beats.onset === "single"
      ? "One beat was taken as exactly one period."
      : `Beats were detected at ${beats.onset === "ecg" ? "the R wave" : "the foot of the pressure wave"} and averaged.`,
    beats.rhythm && beats.rhythm !== "regular" && `The rhythm was classed as ${beats.rhythm.replace("_", " ")}.`,
    beats.set_aside.some(({ code }) => code !== "user") && "Unsound beats were left out automatically.",
    marks.some((list) => list?.length) && "The user corrected the choice of beats.",
    beats.lag_removed_ms &&
      `${settings.align === "auto" ? "An estimated" : "A user-set"} lag between pressure and flow was removed.`,
  ];
}

const TREATMENTS = {
  ensemble: "of the average beat",
  "beat-by-beat": "of each beat, averaged over the beats",
  "multi-beat": "of the longest run of sound beats",
};

function quantitySentences(result: Result, uses: (...starts: string[]) => boolean, cite: Cite): Sentences {
  const { impedance, separation, intensity, energy, wavelet, zc, mgd, settings, beats, recording } = result;
  const separates = uses("separation.", "energy.forward", "energy.reflected", "intensity.") && separation;
  const usesZc = (kind: string): boolean => uses(`zc.${kind}`) || Boolean(separates && separates.zc_method === kind);
  const published = usesZc("frequency_domain") || usesZc("time_domain") || uses("zc.methods");
  const spectral = impedance && (uses("impedance.", "zc.") || separates);
  const used = {
    ...result,
    separation: separates || null,
    intensity: uses("intensity.") ? intensity : null,
    energy: uses("energy.") ? energy : null,
    wavelet: uses("wavelet.") ? wavelet : null,
  };
  const models = modelSentences(result, cite);
  const model = uses("pressure_only.") && result.pressure_only?.model;
  return [
    spectral &&
      `Input impedance was the ratio of the Fourier coefficients ${TREATMENTS[beats.used > 1 && recording.pairing !== "beats" ? settings.treatment : "ensemble"]}.`,
    spectral && settings.exclude_harmonics.length > 0 && "The user left out harmonics.",
    zc &&
      usesZc("recommended") &&
      "The recommended characteristic impedance (Zc) came from Zedc's own fit of Zc, lag, echoes and any unstated response of the sensors to the harmonics.",
    zc &&
      published &&
      `Zc was estimated by published methods, averaged within the frequency or the time domain (${cite("qureshi")}).`,
    zc && published && zc.band_scale !== 1 && "Their frequency bands were scaled.",
    ...waveSentences(used, cite),
    separation &&
      uses("separation.gamma") &&
      "The reflection coefficient Γ was (Z − Zc)/(Z + Zc), where Z is the input impedance at a harmonic.",
    model && models[model](),
    mgd &&
      (uses("mgd.") || model === "gaussians") &&
      `For estimates from pressure alone, the beat was fitted with N Gaussians, of which the first n modelled flow (${cite("manoj")}). ${models.counts()}`,
    mgd && uses("mgd.triangle") && models.triangle(),
  ];
}

function testSentence({ of, test, anova_test, correction }: Comparison): string {
  const compared = { conditions: "Conditions", groups: "Groups", changes: "The groups' changes from baseline" }[of];
  const anovas = {
    one_way: "one-way ANOVA",
    repeated: "repeated-measures ANOVA with the Greenhouse-Geisser correction",
    mixed: "the interaction of a mixed ANOVA with the Greenhouse-Geisser correction",
  };
  const tests = { paired_t: "paired t tests", welch: "Welch's t tests", tukey: "Tukey-Kramer tests" };
  return `${compared} were compared by ${anova_test ? `${anovas[anova_test]}, and by ` : ""}${tests[test]}${correction === "holm" ? " with Holm's correction" : ""}.`;
}

const NOTES: Record<string, string> = {
  averaged: "Repeated values of a subject in one condition were averaged.",
  missing_condition: "A subject without a value in some condition was left out of the tests that needed it.",
  unwrapped: "Phases were unwrapped about their circular mean.",
};

function statisticsSentences({ compared, spread, byMurgoType, extras }: StudyAccount): Sentences {
  const comparisons = compared.flatMap((each) => each.comparisons);
  const ranks = distinct(comparisons.flatMap(({ effects }) => effects.map((effect) => effect.ranks.test)));
  const conditions = distinct(compared[0]?.cells.map(({ condition }) => condition) ?? []);
  return [
    byMurgoType &&
      `Subjects were grouped by the Murgo type of their pressure wave${conditions.length > 1 ? " in their earliest condition" : ""}.`,
    `Values are mean ± ${spread.toUpperCase()}.`,
    ...distinct(compared.flatMap(({ notes }) => notes.map(({ code }) => NOTES[code]))),
    ...distinct(comparisons.map(testSentence)),
    extras.includes("ranks") &&
      ranks.length > 0 &&
      `Pairs were also compared by ${ranks.map((test) => (test === "wilcoxon" ? "Wilcoxon signed-rank" : "Mann-Whitney")).join(" and ")} tests${comparisons.some(({ effects }) => effects.length > 1) ? " with Holm's correction" : ""}.`,
    comparisons.length > 0 &&
      "Tests were two-sided, with p < 0.05 taken as significant and no correction for the number of quantities; effects are given with 95% confidence intervals.",
    extras.includes("spectra") &&
      "Spectra were averaged over subjects harmonic by harmonic, without doubtful harmonics.",
    extras.includes("agreement") &&
      "Methods were compared by linear regression and by Bland and Altman's limits of agreement.",
  ];
}

export function studyText(account: StudyAccount): MethodsText {
  const { results, leftOut, failed, simulated, extras } = account;
  if (results.length === 0) return { paragraph: "No recording is in the statistics.", references: [] };
  const paths = [...account.paths, ...(extras.includes("spectra") ? ["separation.gamma_modulus"] : [])];
  const uses = (...starts: string[]): boolean => paths.some((path) => starts.some((start) => path.startsWith(start)));
  const signals = results.some(({ average_beat }) => average_beat.flow) ? "Pressure and flow were" : "Pressure was";
  const beats = extent(results.map((result) => result.beats.used));
  return paragraphOf((cite) => [
    `${signals} analyzed with Zedc ${distinct(results.map(({ version }) => version)).join(" and ")} (${results.length} ${results.length === 1 ? "analysis" : "analyses"} of ${beats} ${beats === "1" ? "beat" : "beats"}, sampled at ${extent(results.map(({ recording }) => recording.sample_rate_hz))} Hz).`,
    simulated && `${simulated === results.length ? "All" : `Of these, ${simulated}`} came from simulated recordings.`,
    leftOut > 0 && `Another ${leftOut} failed Zedc's checks of quality and ${leftOut === 1 ? "was" : "were"} left out.`,
    failed > 0 && `Another ${failed} could not be analyzed.`,
    ...pooled(results, (result) => [
      result.quality?.verdict === "unreliable" && "Results that Zedc judged unreliable were kept by the user.",
      ...sensorSentences(result),
      ...preparation(result),
    ]),
    ...pooled(results, (result) => quantitySentences(result, uses, cite)),
    ...statisticsSentences(account),
  ]);
}
