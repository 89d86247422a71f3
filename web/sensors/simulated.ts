/** What there is to state about a simulated recording. */
import type { Settings, SimulationSettings } from "../../wasm/library/index.ts";

/** The setting's own way to say that flow passed through no filter. */
const NO_FILTER_HZ = 10000;
const USUAL_DAMPING = 0.25;

export function truthfulAnswer(simulation: SimulationSettings): Settings {
  const { preset, catheter_frequency, catheter_damping, flow_filter, flow_filter_order, flow_frame } = simulation;
  return {
    site: preset === "carotid" || preset === "pulmonary" ? preset : "aorta",
    ...(catheter_frequency
      ? { pressure_sensor: "catheter", catheter_frequency, catheter_damping: catheter_damping ?? USUAL_DAMPING }
      : { pressure_sensor: "tip" }),
    ...(flow_frame
      ? { flow_sensor: "mri", flow_frame }
      : { flow_sensor: "flowmeter", flow_filter: flow_filter ?? NO_FILTER_HZ, flow_filter_order }),
  };
}
