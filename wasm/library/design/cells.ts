/** A cell of a design table as the value of a setting. What cannot be read goes on as text, for the core to explain. */
import type { SettingEntry } from "../dictionary.ts";
import { badArgument } from "../error.ts";

const NOT_GIVEN = /^(|-|–|na|n\/a|#n\/a|nan|null)$/i;
const [YES, NO] = [/^(true|yes|y|x|on|1)$/i, /^(false|no|n|off|0)$/i];

export type DecimalMark = "." | ",";

function numberOf(cell: string, unit: string, mark: DecimalMark): number | string {
  const text = unit && cell.toLowerCase().endsWith(unit.toLowerCase()) ? cell.slice(0, -unit.length).trim() : cell;
  const [, separator] = text.match(/^[1-9]\d{0,2}([.,])\d{3}$/) ?? [];
  if (separator && separator !== mark)
    throw badArgument(
      `"${cell}" can be read in two ways. Write ${text.replace(separator, "")} or ${text.replace(separator, mark)}.`,
    );
  const plain = text
    .normalize("NFKC")
    .replace(/(\d) (?=\d{3}\b)/g, "$1")
    .replace(",", ".")
    .replace("−", "-");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : cell.toLowerCase();
}

/** Null where the cell gives nothing. */
export function settingOfCell(cell: string, { type, unit }: SettingEntry, mark: DecimalMark): unknown {
  if (NOT_GIVEN.test(cell)) return null;
  const commaIsDecimal = type === "numbers" && mark === "," && !cell.includes(".");
  const items = cell.split(commaIsDecimal ? /,? |;/ : /[ ,;]/).filter(Boolean);
  switch (type) {
    case "flag":
      return YES.test(cell) || (NO.test(cell) ? false : cell);
    case "number":
    case "integer":
    case "zc":
      return numberOf(cell, unit, mark);
    case "integers":
    case "numbers":
      return items.map((item) => numberOf(item, unit, commaIsDecimal ? "," : "."));
    case "methods":
      return items;
    case "choice":
      return cell.toLowerCase();
    default:
      return cell;
  }
}
