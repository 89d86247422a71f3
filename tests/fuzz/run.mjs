/** Runs the fuzzers: a short seeded pass, or for the given number of seconds. Past findings are tried first. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/shell.mjs";
import { zedc } from "../support/check.mjs";

const seconds = Number(process.argv[2] ?? 0);
function simulated(beats, rate) {
  const { columns } = zedc.simulate({ preset: "pulmonary", beats, rate: 100, noise: 40, breath_rate: 18 });
  return Object.fromEntries(
    Object.entries(columns).map(([name, values]) => [name, values.filter((_, i) => i % (100 / rate) === 0)]),
  );
}
const { time_s, pressure_mmHg, flow_mL_s } = simulated(1, 50);
const rows = (mark, time = (t) => t.toFixed(3)) =>
  time_s.map((t, i) => [time(t), pressure_mmHg[i].toFixed(1), flow_mL_s[i].toFixed(1)].join(mark)).join("\n");
const texts = [
  `time_s,pressure_mmHg,flow_mL_s\n${rows(",")}`,
  `# flow in L/min\r\n"Time";"AoP";"Q"\r\ns;kPa;\r\n${rows(";").replaceAll(".", ",")}\n;NaN;#N/A\n${rows(";")}`,
  `Interval=\t0.02 s\nChannelTitle=\tPressure\tFlow\nUnitName=\tmmHg\tml/min\nRange=\t10 V\t10 V\n${rows("\t")}\t#* note`,
  `a.acq\n20 msec/sample\n2 channels\nPressure\nmmHg\nFlow\nL/min\nsec\tCH1\tCH2\n\t41\t41\n${rows("\t")}`,
  `Pressure,,Flow,\nX,Y,X,Y\n${rows(",").replace(/^([^,]*),([^,]*)/gm, "$1,$2,$1")}`,
  `Sampling rate: 50 Hz\ntime|ABP|CBFV\n${rows("|", (t) => `2020-01-02T23:59:5${t.toFixed(3)}`)}`,
  Buffer.from(`\uFEFF${rows(" ")}`, "utf16le"),
].map((text) => Buffer.from(text));

/** In the layout that analysis.c reads. */
function samples(form, beats, rate) {
  const columns = simulated(beats, rate);
  const third = form[5] ? columns.airway_pressure_cmH2O : columns.ecg_mV;
  const bytes = columns.time_s.flatMap((_, i) => [
    8 * columns.pressure_mmHg[i],
    40 + columns.flow_mL_s[i] / 2.5,
    50 + (form[5] ? 8 : 100) * (third?.[i] ?? 0),
  ]);
  return Buffer.from([
    ...form,
    ...Array(24).fill(0),
    ...bytes.map((value) => Math.max(0, Math.min(254, Math.round(value)))),
  ]);
}

/** In the layout that picture.c reads: three pulses, filled for a spectrum (kind 0) or as a line (kind 1). */
function pulses(kind) {
  const pixels = Array.from({ length: 100 * 40 }, (_, i) => {
    const under = Math.floor(i / 100) - 34 + 28 * Math.max(0, Math.sin(((i % 100) - 8) / 5));
    return i < 3500 && under >= 0 && (kind === 0 || under < 6) ? 200 : 0;
  });
  return Buffer.from([99, 70, 10, 100, 0, 100, 120, kind, 0, 0, 0, 0, ...pixels]);
}

const SEEDS = {
  picture: [pulses(0), pulses(1)],
  reader: texts,
  analysis: [
    samples([0, 1, 0, 0, 0, 0, 0, 0], 1, 100),
    samples([0, 1, 0, 0, 0, 2, 1, 3], 1, 100),
    samples([0, 0, 0, 0, 0, 0, 0, 0], 6, 50),
    samples([1, 0, 0, 0, 0, 0, 0, 8], 6, 50),
    samples([0, 0, 0, 0, 0, 1, 0, 3], 8, 50),
    samples([0, 1, 0, 0, 0, 0, 2, 0], 1, 100),
    ...texts.map((text) => Buffer.concat([Buffer.from([3, ...Array(31).fill(0)]), text])),
  ],
};

async function fuzz([name, seeds]) {
  const corpus = join(root, "build/fuzz", seconds ? "corpus" : "seeds", name);
  const findings = join(import.meta.dirname, "findings", name);
  if (!seconds) rmSync(corpus, { recursive: true, force: true });
  for (const folder of [corpus, findings]) mkdirSync(folder, { recursive: true });
  for (const [i, seed] of seeds.entries()) writeFileSync(join(corpus, `seed-${i}`), seed);
  const length = seconds ? [`-max_total_time=${seconds}`] : ["-seed=1", `-runs=${name === "reader" ? 5000 : 1000}`];
  const child = spawn(join(root, `build/fuzz/tests/fuzz/fuzz_${name}`), [
    corpus,
    findings,
    "-max_len=4096",
    "-timeout=20",
    `-artifact_prefix=${findings}/`,
    ...length,
  ]);
  const log = [];
  child.stderr.on("data", (piece) => log.push(piece));
  const [status] = await once(child, "close");
  const lines = String(Buffer.concat(log))
    .split("\n")
    .filter((line) => !/^(#\d+\s+(NEW|REDUCE|pulse)|\s*NEW_FUNC|")/.test(line.trim()) && line.length < 300);
  console.log(`${name}:\n${(status ? lines : lines.filter((line) => /DONE|^Done/.test(line))).join("\n")}`);
  if (status !== 0) process.exitCode = 1;
}

await Promise.all(Object.entries(SEEDS).map(fuzz));
