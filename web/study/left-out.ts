/** Says which unreliable recordings the statistics leave out, and takes them back. */
import { listed } from "../../wasm/library/batch.ts";
import { button, h } from "../ui/dom.ts";
import { counted } from "../verdict/warnings.ts";
import { isLeftOut, isUnreliable, type Row, type Study } from "./study.ts";

/** In words alone, also for a saved table. Empty when no recording is unreliable. */
export function leftOutText(study: Study): string {
  const sentence = (rows: Row[], fate: string): string[] => {
    return rows.length > 0
      ? [
          `${counted(rows.length, "unreliable recording")} ${rows.length === 1 ? "is" : "are"} ${fate}: ${listed(rows.map(({ name }) => name))}.`,
        ]
      : [];
  };
  const unreliable = study.rows.filter(isUnreliable);
  return [
    ...sentence(unreliable.filter(isLeftOut), "left out"),
    ...sentence(
      unreliable.filter((row) => !isLeftOut(row)),
      "taken back",
    ),
  ].join(" ");
}

export function leftOutNote(study: Study): HTMLElement | false {
  const unreliable = study.rows.filter(isUnreliable);
  const anyOut = unreliable.some(isLeftOut);
  return (
    unreliable.length > 0 &&
    h(
      "p",
      { class: "notice" },
      leftOutText(study),
      " ",
      button(anyOut ? "Take them back" : "Leave them out", () => study.takeBack(unreliable, anyOut), { class: "link" }),
    )
  );
}
