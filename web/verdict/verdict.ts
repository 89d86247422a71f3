/** Whether to trust a result, with the one reason that matters most. */
import type { Quality, Result, Warning } from "../../wasm/library/index.ts";
import type { Context } from "../state/context.ts";
import { h } from "../ui/dom.ts";
import { cureButton } from "./cures.ts";
import { guessLine } from "./guesses.ts";
import { counted, folded, withoutRepeats } from "./warnings.ts";

const WORDS: Record<Quality["verdict"], string> = { good: "Good", caution: "Caution", unreliable: "Unreliable" };
/** Notes of the other topics stand on the card or tab that they concern. */
const GENERAL_TOPICS = ["all", "recording", "summary", "zc"];

export const NO_FAULT = "No check found a fault. None can see a wrong calibration.";

export function badge(verdict: Quality["verdict"]): HTMLElement {
  return h("span", { class: `badge ${verdict}` }, WORDS[verdict]);
}

/** Those that count toward the verdict, without the one that is its reason. */
export function otherWarnings({ quality, warnings }: Result): Warning[] {
  return withoutRepeats(warnings).filter(({ severity, message }) => severity !== "note" && message !== quality.reason);
}

function foldLabel(others: Warning[]): string {
  const notes = others.filter(({ severity }) => severity === "note").length;
  const parts = [
    others.length > notes && counted(others.length - notes, "more warning"),
    notes > 0 && counted(notes, "note"),
  ];
  return parts.filter(Boolean).join(" and ");
}

export function verdictBox(context: Context, result: Result): HTMLElement {
  const { quality } = result;
  const warnings = withoutRepeats(result.warnings);
  const guesses = warnings.filter(({ guess }) => guess !== undefined);
  const reason = result.warnings.find((warning) => warning.message === quality.reason && !guesses.includes(warning));
  const main = !reason || warnings.includes(reason) ? reason : warnings.find(({ code }) => code === "several_states");
  const others = warnings.filter(
    (warning) =>
      warning !== main &&
      !guesses.includes(warning) &&
      (warning.severity !== "note" || GENERAL_TOPICS.includes(warning.topic)),
  );
  return h(
    "div",
    { class: `verdict ${quality.verdict}`, "data-verdict": quality.verdict },
    badge(quality.verdict),
    h(
      "div",
      {},
      main && h("p", { "data-code": main.code }, main.message, " ", cureButton(context, main)),
      guesses.length > 0 && h("p", { class: "guesses" }, ...guessLine(context, result, guesses)),
      quality.verdict === "good" && h("p", {}, NO_FAULT),
      folded(context, foldLabel(others), "verdict", others),
    ),
  );
}

/** For a view without the answer, where a good verdict need not be repeated. */
export function doubtsBox(context: Context, result: Result): HTMLElement | false {
  return result.quality.verdict !== "good" && verdictBox(context, result);
}
