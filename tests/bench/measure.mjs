import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findPython } from "../../scripts/needs.mjs";
import { range, temporaryFile, zedc } from "../support/check.mjs";

/** The shortest of several runs, in seconds: the one least disturbed by other work. */
export function bestOf(times, work) {
  let best = Number.POSITIVE_INFINITY;
  for (let i = 0; i < times; i++) {
    const start = performance.now();
    work();
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return best;
}

export function baseline(words, input) {
  const options = { input: JSON.stringify(input ?? ""), env: { ...process.env, OPENBLAS_NUM_THREADS: "1" } };
  return JSON.parse(execFileSync(findPython(), [join(import.meta.dirname, "baselines.py"), ...words], options));
}

export const shown = (seconds) =>
  seconds < 1 ? `${(1000 * seconds).toPrecision(3)} ms` : `${seconds.toPrecision(3)} s`;
export const times = (ratio) => `${Number(ratio.toPrecision(2))}×`;
export const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;

/** A simulated recording at 1 kHz in three columns, written as loggers do. `gainAt` scales each second's pressure. */
export function recordingFile(seconds, gainAt = () => 1) {
  const { columns } = zedc.simulate({ preset: "old", beats: 300, noise: 40, lag: 4, rate: 1000 });
  const path = temporaryFile(`${seconds}.csv`, "time_s,pressure_mmHg,flow_mL_s\n");
  for (let second = 0; second < seconds; second++) {
    const rows = range(0, 999).map((i) => {
      const at = (1000 * second + i) % columns.time_s.length;
      const cells = [second + i / 1000, gainAt(second) * columns.pressure_mmHg[at], columns.flow_mL_s[at]];
      return `${cells.map((cell) => cell.toFixed(3)).join(",")}\n`;
    });
    appendFileSync(path, rows.join(""));
  }
  return path;
}

export function studyFiles() {
  const recording = readFileSync(recordingFile(30));
  return range(1, 300).map((subject) => temporaryFile(`subject${subject}.csv`, recording));
}

export function twoAgainstOne(work, two, one) {
  return [
    `${work}, on two threads`,
    shown(two),
    `One, ${shown(one)}`,
    `${(one / two).toFixed(2)}× faster`,
    "1.6×",
    one >= 1.6 * two,
  ];
}
