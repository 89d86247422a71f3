/** The tests of one comparison, on the page and as rows of a CSV. */
import type { Cell } from "../../wasm/library/csv.ts";
import type { Comparison, DesignComparison, Effect } from "../../wasm/library/index.ts";
import { type Child, h, scroller, table } from "../ui/dom.ts";
import type { Chosen } from "./cohort.ts";
import { figure, probability } from "./figures.ts";
import {
  ALPHA,
  anovaName,
  anovaResult,
  cellName,
  comparisonTitle,
  degrees,
  distinct,
  effectName,
  isSignificant,
  testName,
} from "./wording.ts";

const sizes = ({ count, versus_count }: Effect): string =>
  versus_count === undefined ? `${count}` : `${count}, ${versus_count}`;
const rankName = ({ ranks }: Effect): string => (ranks.test === "wilcoxon" ? "Wilcoxon" : "Mann-Whitney");

function tooFewForRanks({ effects }: Comparison): string {
  const bounds = effects.flatMap(({ rank_least_p_adjusted: least }) => least ?? []).filter((least) => least >= ALPHA);
  if (bounds.length === 0) return "";
  const which = bounds.length < effects.length ? "some of the rank tests" : "a rank test";
  return `There are too few subjects for ${which} ever to reach ${ALPHA}: the least possible p is ${probability(Math.min(...bounds))}${effects.length > 1 ? " after Holm's correction" : ""}.`;
}

/** The statistics of the t tests, and the rank tests. */
function deeper(comparison: Comparison, key: string): HTMLElement {
  const { effects, correction } = comparison;
  const [first] = effects;
  const several = effects.length > 1;
  const holm = correction === "holm";
  const rows = effects.map((effect) => [
    effectName(comparison, effect),
    figure(effect.t),
    degrees(effect.df),
    ...(holm ? [probability(effect.p)] : []),
    String(effect.ranks.statistic ?? "none"),
    probability(effect.ranks.p),
    ...(several ? [probability(effect.rank_p_adjusted)] : []),
  ]);
  const ranks = first?.ranks.test === "wilcoxon" ? "Wilcoxon W" : "Mann-Whitney U";
  const head = [
    "Effect",
    "t",
    "df",
    ...(holm ? ["Uncorrected p"] : []),
    ranks,
    "Its p",
    ...(several ? ["After Holm"] : []),
  ];
  const notes = [
    tooFewForRanks(comparison),
    ...distinct(effects.map((effect) => effect.ranks.reason)),
    "Rank tests do not assume a normal distribution. Decide on one kind of test before you look at its p.",
  ];
  return h(
    "details",
    { "data-fold": key },
    h("summary", {}, "Rank tests and details"),
    scroller(`Rank tests: ${comparisonTitle(comparison)}`, table(head, rows)),
    h("p", { class: "note" }, notes.filter(Boolean).join(" ")),
  );
}

export function effectsSection(comparison: Comparison, chosen: Chosen, titled: boolean): HTMLElement {
  const { effects, why, anova_test, correction } = comparison;
  const title = comparisonTitle(comparison);
  const rows = effects.map((effect): Child[] => [
    effectName(comparison, effect),
    figure(effect.difference),
    effect.low === null ? "none" : `${figure(effect.low)} to ${figure(effect.high)}`,
    h(isSignificant(effect) ? "b" : "span", {}, probability(effect.p_adjusted)),
    sizes(effect),
  ]);
  const shown = table(
    ["Effect", h("span", {}, "Difference", h("small", {}, chosen.shownIn.name)), "95% interval", "p", "n"],
    rows,
  );
  shown.dataset.test = "effects";
  const notes = [
    ...distinct(effects.map((effect) => effect.reasons?.p ?? (effect.p === null && effect.reason))),
    correction === "holm" && `Each p allows for the other tests of this table; the intervals do not.`,
    correction === "tukey" && "The tests assume a similar spread in all groups.",
  ].filter(Boolean);
  return h(
    "section",
    { class: "effects" },
    titled && h("h3", {}, title),
    h("p", { "data-test": "test" }, h("b", {}, `${testName(comparison)}. `), why),
    scroller(title, shown),
    anova_test && h("p", { "data-test": "anova" }, `${anovaName(comparison)}: ${anovaResult(comparison)}`),
    notes.length > 0 && h("p", { class: "note" }, notes.join(" ")),
    deeper(comparison, title),
  );
}

const COLUMNS = [
  "quantity",
  "unit",
  "comparison",
  "of",
  "test",
  "n",
  "n_other",
  "mean",
  "sd",
  "sem",
  "median",
  "difference",
  "low_95",
  "high_95",
  "statistic",
  "df",
  "df_within",
  "epsilon",
  "p",
  "p_corrected",
] as const;
type Line = Partial<Record<(typeof COLUMNS)[number], Cell>>;

function linesOf(comparison: Comparison): Line[] {
  const { f, df_between, df_within, epsilon, p, count } = comparison.overall;
  const lines = comparison.effects.flatMap((effect): Line[] => {
    const { difference, low, high, t, df, ranks } = effect;
    const common = { of: effectName(comparison, effect), n: effect.count, n_other: effect.versus_count };
    return [
      {
        ...common,
        test: testName(comparison),
        difference,
        low_95: low,
        high_95: high,
        statistic: t,
        df,
        p: effect.p,
        p_corrected: effect.p_adjusted,
      },
      {
        ...common,
        test: rankName(effect),
        statistic: ranks.statistic,
        p: ranks.p,
        p_corrected: effect.rank_p_adjusted,
      },
    ];
  });
  if (comparison.anova_test)
    lines.unshift({ test: anovaName(comparison), n: count, statistic: f, df: df_between, df_within, epsilon, p });
  return lines.map((line) => ({ ...line, comparison: comparisonTitle(comparison) }));
}

/** One line for each cell and each test of each quantity. */
export function figureRows(found: [Chosen, DesignComparison][]): Cell[][] {
  const rows = found.flatMap(([{ path, shownIn }, { cells, comparisons }]) =>
    [
      ...cells.map((cell): Line => ({ ...cell, of: cellName(cell), n: cell.count })),
      ...comparisons.flatMap(linesOf),
    ].map((line): Line => ({ ...line, quantity: path, unit: shownIn.name })),
  );
  return [[...COLUMNS], ...rows.map((line) => COLUMNS.map((key) => line[key]))];
}
