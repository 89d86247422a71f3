/** Prints the validation tables, and with --write also puts them in docs/validation.md. */
import { builtLibrary } from "../dictionary.mjs";
import { hasPublicData, publicFile, publicNames, quantile, writeBetweenMarks } from "./common.mjs";
import {
  agreementTable,
  databaseCarotids,
  FIRST_UNSEEN,
  mgdOf,
  reflectionText,
  stabilityText,
  virtualCarotids,
} from "./mgd.mjs";
import { pressureOnlyTable } from "./pressure-only.mjs";
import { allFamilies, familyTable, instrumentTable, sensorTrials } from "./sensors.mjs";
import { AORTAS, cohortRatios, methodTable, solverTrials, summaryTable, virtualTrials } from "./zc.mjs";

/** @param {boolean} write */
export async function validate(write) {
  const zedc = await (await builtLibrary()).Zedc.load();
  const aortas = virtualTrials(zedc, AORTAS, 400);
  const families = allFamilies(zedc);
  const steady = sensorTrials(zedc, families, 30, 12);
  /** @type {(stated: boolean) => string} */
  const virtualTable = (stated) =>
    summaryTable({
      "Human aortas, 12 beats": stated ? virtualTrials(zedc, AORTAS, 400, { stated }) : aortas,
      "Human aortas, one beat": virtualTrials(zedc, AORTAS, 200, { beats: 1, stated }),
      "Human aortas, no noise": virtualTrials(zedc, AORTAS, 200, { beats: 1, noise: null, stated }),
      "Pulmonary arteries": virtualTrials(zedc, ["pulmonary"], 100, { stated }),
      "Carotid arteries": virtualTrials(zedc, ["carotid"], 100, { stated }),
      "Dog aortas": virtualTrials(zedc, ["dog"], 100, { stated }),
      "Mouse aortas": virtualTrials(zedc, ["mouse"], 100, { stated }),
    });
  /** @type {Record<string, string>} */
  const tables = {
    instruments: instrumentTable(steady),
    families: familyTable(steady),
    single: instrumentTable(sensorTrials(zedc, families, 12, 1)),
    summary: virtualTable(false),
    stated: virtualTable(true),
    aortas: methodTable(aortas),
    "pressure-only": pressureOnlyTable(zedc),
  };
  const carotids = virtualCarotids(zedc, FIRST_UNSEEN, 300);
  /** @type {Record<string, import("../../wasm/library/index.ts").Mgd[]>} */
  const flowModels = {
    "Virtual carotids (simulated)": carotids.map((beat) => mgdOf(zedc, beat)),
  };
  if (hasPublicData) {
    const solver = solverTrials(zedc);
    const ratios = cohortRatios(zedc);
    tables.solver = `${summaryTable({ "openBF sites": solver })}\n\n${methodTable(solver)}`;
    tables.cohort = `The recommended Zc is within a factor of two of \`peak_derivative\` in ${ratios.filter((ratio) => ratio > 0.5 && ratio < 2).length} of ${ratios.length} people. The median ratio is ${quantile(ratios, 0.5).toFixed(2)}.`;
    /** @type {(names: string[]) => import("../../wasm/library/index.ts").Mgd[]} */
    const fit = (names) => names.map((name) => mgdOf(zedc, publicFile(name)));
    flowModels["openBF carotids (simulated)"] = fit(
      publicNames("known-wave-speed").filter((name) => name.includes("carotid")),
    );
    flowModels["Human aortas (measured)"] = fit(publicNames("cohort/hypertensive", "cohort/normotensive"));
    tables.stability = stabilityText(databaseCarotids(zedc));
  } else {
    console.error("../shared/data is absent, so the tables on public data are left out.");
  }
  tables.agreement = `${agreementTable(flowModels)}\n\n${reflectionText(zedc, carotids)}`;
  for (const [name, table] of Object.entries(tables)) console.log(`\n## ${name}\n\n${table}`);
  if (write) writeBetweenMarks("docs/validation.md", tables);
}
