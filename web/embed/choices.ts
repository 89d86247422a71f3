/** The attributes of <zedc-view>, which are also the parameters of embed.html. */
import { ZedcError } from "../../wasm/library/error.ts";
import type { Source } from "../engine/protocol.ts";
import { EXAMPLES, sourceOfFiles } from "../state/sources.ts";

export const ATTRIBUTES = [
  "example",
  "src",
  "view",
  "controls",
  "settings",
  "units",
  "theme",
  "case",
  "artery",
  "simulation",
] as const;
export type Choices = Partial<Record<(typeof ATTRIBUTES)[number], string>>;

function refusal(message: string): ZedcError {
  return new ZedcError({ code: "bad_attribute", message });
}

export function oneOf<Name extends string>(attribute: string, value: string, known: readonly Name[]): Name {
  if (known.includes(value as Name)) return value as Name;
  throw refusal(`"${value}" is not a known ${attribute}. Choose one of: ${known.join(", ")}.`);
}

export function objectOf(attribute: string, json = "{}"): object {
  try {
    const value: unknown = JSON.parse(json);
    if (value && typeof value === "object" && !Array.isArray(value)) return value;
  } catch {
    // The refusal below covers this too.
  }
  throw refusal(`"${attribute}" must be a JSON object, such as {"align": "off"}.`);
}

export async function sourceOf({
  src,
  example = "milnor-aorta",
}: Choices): Promise<{ source: Source; settings?: object }> {
  const known = src === undefined && EXAMPLES[oneOf("example", example, Object.keys(EXAMPLES))];
  if (known) return { source: known.source(), settings: known.settings };
  const response = await fetch(src ?? "").catch(() => undefined);
  if (!response?.ok)
    throw new ZedcError({
      code: "unreadable_file",
      message: `${src} could not be loaded${response ? ` (status ${response.status})` : ""}. Check the address. From another site, or in a sandboxed frame, its server must send Access-Control-Allow-Origin.`,
    });
  return {
    source: sourceOfFiles([
      new File(
        [await response.blob()],
        src
          ?.replace(/[?#].*/, "")
          .split("/")
          .at(-1) ?? "",
      ),
    ]),
  };
}

/** Besides these, the name of any setting or slider shows that one control. */
const GROUPS = ["all", "none", "views", "units", "settings", "cases", "export"];

export function controlsOf(
  { controls = "settings cases export" }: Choices,
  names: string[],
): (name: string) => boolean {
  const listed = controls
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((name) => oneOf("control", name, [...GROUPS, ...names]));
  return (name) => listed.includes(name) || listed.includes("all");
}
