/** The line that keeps a simulation from passing for a measurement. */
import type { Source } from "../engine/protocol.ts";
import { h } from "../ui/dom.ts";

/** How `simulationCsv` begins a file. */
const FIRST_LINE = /^# Simulated .*, made by Zedc\./;
const FIRST_LINE_BYTES = 200;

export function simulatedLine(source: Source | undefined): HTMLElement {
  const line = h(
    "p",
    { hidden: !source?.simulation },
    h("b", {}, "Simulated recording:"),
    " not of a person or an animal.",
  );
  const reveal = (head: string): void => {
    if (FIRST_LINE.test(head)) line.hidden = false;
  };
  // A file that has been moved since it was opened can no longer tell.
  for (const file of source?.files ?? [])
    file
      .slice(0, FIRST_LINE_BYTES)
      .text()
      .then(reveal, () => {});
  return line;
}
