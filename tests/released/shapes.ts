/** Compiles only while every released type is exported, with every member, and none has become harder to use. */
import type * as Now from "zedc";
import type * as Then from "./types-0.1.0.js";

type Plain = string | number | boolean;
type Widened<T> = T extends string ? string : T;

/** The paths at which `New` breaks a program for `Old`. A choice may gain values, and an object may gain members. */
type Breaks<Old, New, Path extends string> =
  | (0 extends 1 & New ? `${Path} is any` : never)
  | (null extends New ? (null extends Old ? never : `${Path} may now be null`) : never)
  | (undefined extends New ? (undefined extends Old ? never : `${Path} may now be absent`) : never)
  | Within<NonNullable<Old>, NonNullable<New>, Path>;

type Within<Old, New, Path extends string> = [Old] extends [Plain]
  ? [Old, New] extends [New, Widened<Old>]
    ? never
    : `${Path} has another type`
  : [Old] extends [(infer OldItem)[]]
    ? [New] extends [(infer NewItem)[]]
      ? Breaks<OldItem, NewItem, `${Path}[]`>
      : `${Path} is no array`
    : {
        [Key in keyof Old & string]: Key extends keyof New
          ? Breaks<Old[Key], New[Key], `${Path}.${Key}`>
          : `${Path}.${Key} is gone`;
      }[keyof Old & string];

/** The compiler's error spells out each path. */
type None<Paths extends never> = Paths;

// @ts-expect-error: a member that became nullable
export type Nullable = None<Breaks<{ a: { b: number }[] }, { a: { b: number | null }[] }, "">>;
// @ts-expect-error: an optional member that is gone
export type Gone = None<Breaks<{ a?: number; b: number }, { b: number }, "">>;
// @ts-expect-error: a choice that is gone
export type Narrowed = None<Breaks<{ a: "x" | "y" }, { a: "x" }, "">>;

export type Kept = [
  None<Breaks<Then.Quantity, Now.Quantity, "Quantity">>,
  None<Breaks<Then.Explained, Now.Explained, "Explained">>,
  None<Breaks<Then.Warning, Now.Warning, "Warning">>,
  None<Breaks<Then.Channel, Now.Channel, "Channel">>,
  None<Breaks<Then.ChannelSource, Now.ChannelSource, "ChannelSource">>,
  None<Breaks<Then.Recording, Now.Recording, "Recording">>,
  None<Breaks<Then.Beats, Now.Beats, "Beats">>,
  None<Breaks<Then.Summary, Now.Summary, "Summary">>,
  None<Breaks<Then.Impedance, Now.Impedance, "Impedance">>,
  None<Breaks<Then.ZcMethod, Now.ZcMethod, "ZcMethod">>,
  None<Breaks<Then.GroupMean, Now.GroupMean, "GroupMean">>,
  None<Breaks<Then.Recommended, Now.Recommended, "Recommended">>,
  None<Breaks<Then.Zc, Now.Zc, "Zc">>,
  None<Breaks<Then.AverageBeat, Now.AverageBeat, "AverageBeat">>,
  None<Breaks<Then.Result, Now.Result, "Result">>,
  None<Breaks<Then.InspectedColumn, Now.InspectedColumn, "InspectedColumn">>,
  None<Breaks<Then.Inspection, Now.Inspection, "Inspection">>,
  None<Breaks<Then.Truth, Now.Truth, "Truth">>,
  None<Breaks<Then.Simulation, Now.Simulation, "Simulation">>,
  None<Breaks<Then.Separation, Now.Separation, "Separation">>,
  None<Breaks<Then.WaveName, Now.WaveName, "WaveName">>,
  None<Breaks<Then.Intensity, Now.Intensity, "Intensity">>,
  None<Breaks<Then.Powers, Now.Powers, "Powers">>,
  None<Breaks<Then.Energy, Now.Energy, "Energy">>,
  None<Breaks<Then.WaveletPhase, Now.WaveletPhase, "WaveletPhase">>,
  None<Breaks<Then.WaveletCheck, Now.WaveletCheck, "WaveletCheck">>,
  None<Breaks<Then.Wavelet, Now.Wavelet, "Wavelet">>,
  None<Breaks<Then.FlowModel, Now.FlowModel, "FlowModel">>,
  None<Breaks<Then.LandmarkName, Now.LandmarkName, "LandmarkName">>,
  None<Breaks<Then.Mgd, Now.Mgd, "Mgd">>,
  None<Breaks<Then.Column, Now.Column, "Column">>,
  None<Breaks<Then.AllSettings, Now.AllSettings, "AllSettings">>,
  None<Breaks<Then.AllSimulationSettings, Now.AllSimulationSettings, "AllSimulationSettings">>,
  None<Breaks<Then.Settings, Now.Settings, "Settings">>,
  None<Breaks<Then.SimulationSettings, Now.SimulationSettings, "SimulationSettings">>,
  None<Breaks<Then.SettingEntry, Now.SettingEntry, "SettingEntry">>,
  None<Breaks<Then.QuantityEntry, Now.QuantityEntry, "QuantityEntry">>,
  None<Breaks<Then.Dictionary, Now.Dictionary, "Dictionary">>,
  None<Breaks<Then.Failure, Now.Failure, "Failure">>,
  None<Breaks<Then.MethodsText, Now.MethodsText, "MethodsText">>,
  None<Breaks<Then.Sample, Now.Sample, "Sample">>,
  None<Breaks<Then.GroupComparison, Now.GroupComparison, "GroupComparison">>,
  None<Breaks<Then.MethodComparison, Now.MethodComparison, "MethodComparison">>,
];

/** What a program passed in must still be taken. */
export const settings = (old: Then.Settings): Now.Settings => old;
export const simulationSettings = (old: Then.SimulationSettings): Now.SimulationSettings => old;
export const sample = (old: Then.Sample): Now.Sample => old;
