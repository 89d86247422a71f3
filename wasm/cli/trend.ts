/** What `zedc trend` prints. */
import type { Saved, Settings, Zedc } from "../library/index.ts";
import { analyzeWithTrend, trendAlone, trendCsv } from "../library/trend.ts";
import { analyzeFiles } from "./analyze.ts";
import type { Invocation } from "./arguments.ts";
import { hintFor } from "./text.ts";

/** A trend is the cure for these. */
const ABOUT_CHANGE = ["several_states", "unsteady"];

export async function printedTrend(
  zedc: Zedc,
  { files, json }: Invocation,
  flags: Settings,
  saved: Saved[],
): Promise<string> {
  const result = await analyzeFiles(zedc, files, flags, saved, (...what) => analyzeWithTrend(zedc, ...what));
  const trend = trendAlone(result, zedc.dictionary);
  if (json) return JSON.stringify(trend);
  // The table has no place for warnings.
  for (const { code, severity, message, setting } of trend.warnings)
    if (severity !== "note" && !ABOUT_CHANGE.includes(code))
      console.error(`zedc: ${message}${hintFor(setting, zedc.dictionary)}`);
  return trendCsv(trend).slice(0, -1);
}
