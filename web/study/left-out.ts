/** Says which unreliable recordings the statistics leave out, and takes them back. */
import { button, h } from "../ui/dom.ts";
import { counted } from "../verdict/warnings.ts";
import { isLeftOut, isUnreliable, type Row, type Study } from "./study.ts";

const MOST_NAMED = 12;

/** In words alone, also for a saved table. Empty when no recording is unreliable. */
export function leftOutText(study: Study): string {
  const names = study.names();
  const sentence = (rows: Row[], fate: string): string[] => {
    const named = rows.slice(0, MOST_NAMED).map((row) => names.get(row));
    const more = rows.length > MOST_NAMED ? " and more" : "";
    return rows.length > 0
      ? [
          `${counted(rows.length, "unreliable recording")} ${rows.length === 1 ? "is" : "are"} ${fate}: ${named.join(", ")}${more}.`,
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
