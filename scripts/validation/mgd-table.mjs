/** Finds the best (N, n) for each Murgo type in simulated carotids. */
import { builtLibrary, markdownTable } from "../dictionary.mjs";

import { percent, quantile } from "./common.mjs";
import { agreement, mgdOf, virtualCarotids } from "./mgd.mjs";

/** Fewer than eight leave a fit error above the paper's; more than ten only cost time. */
const CANDIDATES = [8, 9, 10].flatMap((all) => [1, 2, 3].map((ofFlow) => ({ all, ofFlow })));

export async function deriveTable() {
  const zedc = await (await builtLibrary()).Zedc.load();
  const beats = virtualCarotids(zedc, 1, 600).map((beat) => ({ beat, type: mgdOf(zedc, beat).type }));
  const rows = ["A", "B", "C"].map((type) => {
    const own = beats.filter((each) => each.type === type);
    const scored = CANDIDATES.map(({ all, ofFlow }) => {
      const fits = own.map(({ beat }) => mgdOf(zedc, beat, { gaussians: all, flow_gaussians: ofFlow }));
      const { bias, high } = agreement(fits.map((fit) => [fit.zc_normalized, fit.zc_normalized_measured]));
      return {
        type,
        count: own.length,
        all,
        ofFlow,
        error: Math.abs(bias) + (high - bias) / 1.96,
        peak: quantile(
          fits.map((fit) => fit.flow_peak_s),
          0.5,
        ),
      };
    });
    // The paper's G1 peaks at 0.07 ± 0.02 s.
    return scored
      .filter(({ peak }) => Math.abs(peak - 0.07) <= 0.02)
      .reduce((best, other) => (other.error < best.error ? other : best));
  });
  console.log(
    markdownTable(
      ["Type", "Beats", "N", "n", "Bias plus SD of Zc"],
      rows.map(({ type, count, all, ofFlow, error }) => [type, `${count}`, `${all}`, `${ofFlow}`, percent(error)]),
    ),
  );
}
