/** Recordings whose reports differ, each opened with its settings as a saved result would be. */

import { openTab, pickFiles, textFile } from "../../support/browser.mjs";
import { zedc } from "../../support/check.mjs";
import { experimentRecord, stepAt } from "../../support/experiment.mjs";
import { milnorBeat } from "../../support/milnor.mjs";
import { toCsv } from "../../support/synthetic.mjs";

const simulated = (preset) => zedc.simulate({ preset, beats: 9, noise: 45 }).columns;
const { time_s, pressure_mmHg, flow_mL_s } = simulated("old");
const velocity = { time_s, pressure_mmHg, "velocity (cm/s)": flow_mL_s.map((flow) => flow / 4) };
const carotid = simulated("carotid");
const DOPPLER = { site: "aorta", pressure_sensor: "tonometer", flow_sensor: "doppler" };

/** The widest letter, where a name is the user's. */
export const wide = (count) => "W".repeat(count);

function worstColumns() {
  const { columns } = experimentRecord({ seconds: 60, changes: { resistance: stepAt(30, 1.6) } });
  return {
    time_s: columns.time_s,
    [`pressure ${wide(90)}`]: columns.pressure_mmHg,
    [`flow ${wide(90)}`]: columns.flow_mL_s.map((flow) => 30 * flow),
  };
}

export const CASES = {
  flow: { columns: milnorBeat("aorta"), settings: { site: "aorta", pressure_sensor: "tip", flow_sensor: "flowmeter" } },
  "scaled velocity": { columns: velocity, settings: { ...DOPPLER, vessel_diameter: 22 } },
  "velocity alone": { columns: velocity, settings: DOPPLER },
  "aortic pressure": { columns: { time_s, pressure_mmHg }, settings: { site: "aorta", stroke_volume: 70 } },
  "carotid pressure": {
    columns: { time_s: carotid.time_s, pressure_mmHg: carotid.pressure_mmHg },
    settings: { site: "carotid", pressure_sensor: "tonometer" },
  },
  "pressure without a site": { columns: { time_s, pressure_mmHg }, settings: {} },
  unreliable: { columns: { time_s, pressure_mmHg: pressure_mmHg.map((each) => 4 * each), flow_mL_s } },
  segments: {
    columns: experimentRecord({ seconds: 30, changes: { zc: stepAt(15, 1.5) } }).columns,
    settings: {
      segment: ["before=0:14", "after=16:30"],
      custom_methods: ["hz_4_11", "h_2_7", "upslope_60"],
      separation_zc: "h_3_10",
      intensity_speed: "sum_of_squares",
      triangle_peak: "thirty_percent",
    },
  },
  worst: {
    name: `${wide(240)}.csv`,
    label: wide(200),
    columns: worstColumns(),
    settings: {
      site: "aorta",
      segment: Array.from({ length: 12 }, (_, i) => `${i}${wide(38)}=${5 * i}:${5 * i + 5}`),
      catheter_frequency: 12,
      catheter_damping: 0.2,
      flow_filter: 15,
      cuff_systolic: 390,
      cuff_diastolic: 5,
      perturb_lag: 60,
      perturb_noise: 25,
      align: "off",
      flow_unit: "mL/s",
      vessel_diameter: 22,
    },
  },
};

/** Gives the result that the page should be showing. */
export async function openReport(page, { name = "recording.csv", label, columns, settings = {} }) {
  const text = toCsv(columns);
  const result = zedc.analyze(text, settings);
  await pickFiles(page, textFile(name, text), textFile("settings.json", JSON.stringify(result)));
  await page.getByRole("heading", { name, exact: true }).waitFor();
  await openTab(page, "Report");
  await page.locator(".report svg").first().waitFor();
  if (label) await page.getByLabel("Subject label").fill(label);
  return result;
}
