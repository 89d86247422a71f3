/** All that was guessed about a file, as one line that one click confirms. */
import type { Result, Settings, Warning } from "../../wasm/library/index.ts";
import type { Context } from "../state/context.ts";
import { button, type Child } from "../ui/dom.ts";
import { cureButton } from "./cures.ts";

function phraseOf({ setting = "", guess }: Warning, { recording }: Result): string {
  if (setting === "block") return `block ${guess} is meant`;
  if (setting.endsWith("_unit")) return `${setting.replace("_unit", "")} is in ${guess}`;
  const source = Object.entries(recording.channels).find(([role]) => role === setting)?.[1];
  const column = source?.name ? `“${source.name}”` : `column ${guess}`;
  return `${setting} is ${column}${recording.pairing ? ` of file ${source?.file}` : ""}`;
}

/** Two files can need two values of one setting, such as the unit of time. That guess then cannot be confirmed. */
function confirmationOf(guesses: Warning[]): Settings {
  const agreed = guesses.filter((one) =>
    guesses.every((other) => other.setting !== one.setting || other.guess === one.guess),
  );
  return Object.fromEntries(agreed.map(({ setting, guess }) => [setting, Number(guess) || guess]));
}

export function guessLine(context: Context, result: Result, guesses: Warning[]): Child[] {
  const [first] = guesses;
  if (!first) return [];
  const phrases = [...new Set(guesses.map((guess) => phraseOf(guess, result)))];
  const patch = confirmationOf(guesses);
  // Nothing changes by it, so the beats keep their numbers and the user's choices among them.
  const confirm = (): void => {
    const job = context.session.recording;
    if (job) context.session.open(job.source, { ...job.settings, ...patch });
  };
  return [
    `Zedc guessed that ${new Intl.ListFormat("en").format(phrases)}. `,
    Object.keys(patch).length > 0 && button("Yes, that is right", confirm),
    " ",
    cureButton(context, first),
  ];
}
