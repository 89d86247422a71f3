// Analyzes arrays, and then the file named on the command line: node analyze.mjs recording.csv
import { readFileSync } from "node:fs";
import { Zedc } from "zedc";

const zedc = await Zedc.load();

// One beat in a tube without reflections, whose Zc is 0.05 mmHg·s/mL.
const time_s = Array.from({ length: 400 }, (_, i) => i / 500);
const flow_mL_s = time_s.map((t) => (t < 0.3 ? 400 * Math.sin((Math.PI * t) / 0.3) : 0));
const pressure_mmHg = flow_mL_s.map((flow) => 80 + 0.05 * flow);
const tube = zedc.analyze({ time_s, pressure_mmHg, flow_mL_s }, { single_beat: true });
console.log(`Tube: Zc ${tube.zc?.methods.h_3_10?.value?.toFixed(4)} mmHg·s/mL`);

for (const path of process.argv.slice(2)) {
  const { zc, impedance, warnings } = zedc.analyze(readFileSync(path));
  console.log(`${path}: Zc ${zc?.methods.h_3_10?.value?.toFixed(4)} ${impedance?.unit}`);
  for (const warning of warnings) console.log(`  ${warning.message}`);
}
