/** A pressure trace, and flows whose volumes are known in closed form. */
import { textFile } from "../../support/browser.mjs";
import { toCsv, windkesselRecord } from "../../support/synthetic.mjs";

const { time_s, pressure_mmHg } = windkesselRecord({ variation: 0.02, noise: 50, backflow: 0 }).columns;
export const pressureCsv = toCsv({ time_s, pressure_mmHg });
export const pressure = textFile("pressure.csv", pressureCsv);

export const EJECTION_S = 0.3;
const halfSine = (time, peak) => (time < EJECTION_S ? peak * Math.sin((Math.PI * time) / EJECTION_S) : 0);
export const areaUnder = (peak) => (2 / Math.PI) * peak * EJECTION_S;
const steps = (count, step) => Array.from({ length: count }, (_, i) => i * step);

function halfSineCsv(times, column, peak) {
  return toCsv({ time_s: times, [column]: times.map((time) => halfSine(time, peak)) });
}

/** One beat of 0.8 s. */
export const flowCsv = (peak = 400, column = "flow_mL_s") => halfSineCsv(steps(160, 0.005), column, peak);
export const flow = textFile("flow.csv", flowCsv());
/** Two dozen points of ejection alone, with a peak of 100 cm/s. */
export const tracing = textFile("tracing.csv", halfSineCsv(steps(24, EJECTION_S / 23), "velocity (cm/s)", 100));
/** 32 frames at 75 a minute. */
export const frames = textFile(
  "mri.csv",
  toCsv({ Frame: steps(32, 1).map((i) => i + 1), flow_mL_s: steps(32, 0.025).map((time) => halfSine(time, 400)) }),
);

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const titled = (page, name) => page.getByRole("heading", { name, exact: true }).waitFor();

export async function chooseWith(page, name, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, name)]);
  await chooser.setFiles(file);
}

export async function enter(page, label, text) {
  await page.getByRole("textbox", { name: label }).fill(text);
  await page.keyboard.press("Enter");
}

/** Waits until the page shows a quantity within a share of this value. */
export function showsAbout(page, path, value, share = 0.03) {
  return page.waitForFunction(
    ([selector, wanted, slack]) => Math.abs(document.querySelector(selector)?.textContent / wanted - 1) < slack,
    [`[data-quantity="${path}"] b`, value, share],
  );
}
