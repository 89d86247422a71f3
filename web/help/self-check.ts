/** Runs Milnor's aortic beat, and sets what this copy computes beside what it must. */
import { toFailure } from "../../wasm/library/error.ts";
import { formatNumber, lookUp } from "../../wasm/library/format.ts";
import { Engine } from "../engine/engine.ts";
import { EXAMPLES } from "../state/sources.ts";
import { button, card, fill, h, scroller, table } from "../ui/dom.ts";

const FROM_TABLE = "Worked out from Table A1";
const PRINTED = "Printed in Table 2";
/** The tables are those of Qureshi 2018. The tolerance is the rounding of the expected value. */
const EXPECTED: [label: string, path: string, value: number, tolerance: number, source: string][] = [
  ["Mean pressure (mmHg)", "summary.mean_pressure", 85, 1e-4, "Printed in Table A1"],
  ["Resistance (mmHg·s/mL)", "impedance.resistance", 0.77273, 1e-5, FROM_TABLE],
  ["Modulus at harmonic 1 (mmHg·s/mL)", "impedance.modulus.1", 0.092079, 1e-6, FROM_TABLE],
  ["Phase at harmonic 1 (rad)", "impedance.phase_rad.1", -0.89, 1e-5, FROM_TABLE],
  ["Zc, harmonics 3–10 (mmHg·s/mL)", "zc.methods.h_3_10.value", 0.0371305, 1e-6, FROM_TABLE],
  ["Zc, time domain (mmHg·s/mL)", "zc.time_domain.mean", 0.047, 5e-4, PRINTED],
  ["Steady power (mW)", "energy.steady_power", 1246.6, 0.1, FROM_TABLE],
];

async function check(): Promise<HTMLElement[]> {
  const engine = new Engine();
  const source = EXAMPLES["milnor-aorta"]?.source();
  const { result, failure } = source
    ? await engine.call("analyze", source, { align: "off" }).finally(() => engine.stop())
    : {};
  if (!result) throw new Error(failure?.message);
  const rows = EXPECTED.map(([label, path, expected, tolerance, origin]) => {
    const computed = Number(lookUp(result, path).value);
    return [
      label,
      formatNumber(computed, 5),
      String(expected),
      Math.abs(computed - expected) <= tolerance ? "Agrees" : "Differs",
      origin,
    ];
  });
  const sound = rows.every((row) => row.includes("Agrees"));
  return [
    h(
      "p",
      { class: sound ? undefined : "failure" },
      h(
        "b",
        {},
        sound
          ? `All ${rows.length} values agree.`
          : "This copy gives wrong values. Do not use it: download it again, or try another browser.",
      ),
    ),
    scroller("Computed and expected values", table(["Quantity", "Computed", "Expected", "Check", "Source"], rows)),
  ];
}

export function selfCheck(): HTMLElement {
  const outcome = h("div", { role: "status", class: "stack figures-list" });
  const run = async (): Promise<void> =>
    fill(
      outcome,
      ...(await check().catch((error: unknown) => [
        h("p", { class: "failure" }, `The check could not run. ${toFailure(error).message}`),
      ])),
    );
  return card(
    "Does this copy compute correctly?",
    "Runs Milnor's aortic beat from Qureshi 2018 here, on this computer.",
    button("Check this copy", run),
    outcome,
  );
}
