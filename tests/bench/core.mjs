/** The WebAssembly build in Node. Each function gives rows of [work, Zedc, baseline, ratio, target, met]. */
import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { inferSchema, initParser } from "udsv";
import { Zedc } from "../../dist/index.js";
import { root } from "../../scripts/shell.mjs";
import { virtualCarotids } from "../../scripts/validation/mgd.mjs";
import { median, range, runCli, temporaryFile, zedc } from "../support/check.mjs";
import { toCsv } from "../support/synthetic.mjs";
import { baseline, bestOf, megabytes, recordingFile, shown, studyFiles, times, twoAgainstOne } from "./measure.mjs";

export async function reading() {
  const path = recordingFile(4450);
  const bytes = readFileSync(path);
  const own = await Zedc.load();
  const seconds = bestOf(3, () => own.read(bytes).dispose());
  const text = bytes.toString();
  const udsv = bestOf(2, () => initParser(inferSchema(text)).typedCols(text));
  const numpy = baseline(["read", path]);
  const ours = `${shown(seconds)}, ${megabytes(own.memoryBytes)}`;
  return [
    [
      `Reading and hashing ${megabytes(bytes.length)}`,
      ours,
      `udsv ${shown(udsv)}`,
      `${times(udsv / seconds)} faster`,
      "5×",
      udsv / seconds >= 5,
    ],
    [
      "The same",
      ours,
      `numpy.loadtxt ${shown(numpy.seconds)}, ${megabytes(numpy.bytes)}`,
      `${times(numpy.seconds / seconds)} faster`,
    ],
  ];
}

/** The best time and the peak memory of a command, and its JSON. */
function timedCommand(...words) {
  const probe = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  const command = [process.execPath, "--import", probe, join(root, "dist/cli.js"), ...words, "--json"];
  let [peak, printed] = [0, ""];
  const seconds = bestOf(3, () => {
    // Through a shell that stays, since a process inherits the peak of the one that it replaces.
    const { stdout, stderr } = spawnSync("sh", ["-c", '"$@"; exit', "sh", ...command], { maxBuffer: 1 << 28 });
    printed = stdout;
    peak = Math.max(peak, 1024 * Number(stderr));
  });
  const result = JSON.parse(printed);
  // The answer from pressure alone waits for a site, which these runs do not state.
  if (Object.keys(result.skipped).some((key) => key !== "pressure_only")) throw new Error("A method was skipped.");
  return { seconds, peak, result };
}

function compared(work, ours, what, theirs, target) {
  return [work, shown(ours), `${what} ${shown(theirs)}`, times(ours / theirs), `${target}×`, ours <= target * theirs];
}

export function oneHour() {
  const path = recordingFile(3600);
  const { seconds, peak } = timedCommand("analyze", path);
  const numpy = baseline(["read", path]).seconds;
  const { size } = statSync(path);
  const segments = range(0, 9).flatMap((i) => ["--segment", `part${i}=${360 * i}:${360 * (i + 1)}`]);
  const parts = timedCommand("analyze", path, ...segments);
  if (parts.result.segments.filter(({ result }) => result).length < 10) throw new Error("A segment has no result.");
  return [
    compared("`zedc analyze`, one hour at 1 kHz", seconds, "numpy.loadtxt", numpy, 1),
    ["Its peak memory", megabytes(peak), `The file, ${megabytes(size)}`, times(peak / size), "3×", peak <= 3 * size],
    compared("The same with ten segments that cover it", parts.seconds, "Without,", seconds, 2),
  ];
}

/** With a drug and its washout, the trend fits three states besides the whole. */
export function trend() {
  const drug = (second) => (second >= 1200 && second < 2400 ? 1.2 : 1);
  return [
    ["steady", undefined],
    ["in three states", drug],
  ].map(([kind, gainAt]) => {
    const path = recordingFile(3600, gainAt);
    const { seconds, result } = timedCommand("trend", path);
    if (result.trend.zc.filter(Boolean).length < 3000) throw new Error("The trend lacks beats.");
    const numpy = baseline(["read", path]).seconds;
    return compared(`\`zedc trend\`, one hour at 1 kHz, ${kind}`, seconds, "numpy.loadtxt", numpy, 3);
  });
}

/** Every step has a lag of its own, so that none finds its stages ready. */
export function lagStep() {
  const table = zedc.read(readFileSync(recordingFile(30)));
  const analysis = zedc.open(table);
  let step = 0;
  const next = () => ({ align: ++step / 50 });
  const whole = bestOf(100, () => zedc.analyze(table, next()));
  const row = (what, work) => {
    const seconds = bestOf(100, work);
    return [
      `A lag step on 30 s, computing ${what}`,
      shown(seconds),
      `The whole analysis, ${shown(whole)}`,
      times(seconds / whole),
      "0.2×",
      seconds <= whole / 5,
    ];
  };
  const inSight = ["recording", "beats", "average_beat", "summary", "impedance", "zc"];
  return [
    row("the sections that the slider shows", () => analysis.preview(next(), inSight)),
    row("every section", () => analysis.update(next())),
  ];
}

export function batch() {
  const files = studyFiles();
  const printed = new Set();
  const withJobs = (jobs) => bestOf(3, () => printed.add(runCli("batch", ...files, "--jobs", jobs).stdout));
  const row = twoAgainstOne(`\`zedc batch\` of ${files.length} files of 30 s`, withJobs("2"), withJobs("1"));
  if (printed.size > 1 || [...printed][0].split("\n").length < files.length)
    throw new Error("The tables differ or lack rows.");
  return [row];
}

export function gaussians() {
  const beats = virtualCarotids(zedc, 1, 15).map(({ time_s, pressure_mmHg }) => zedc.read({ time_s, pressure_mmHg }));
  const results = beats.map((beat) => zedc.analyze(beat));
  const seconds = median(beats.map((beat) => bestOf(20, () => zedc.analyze(beat))));
  const problems = results.map(({ average_beat: { time_s, pressure }, mgd }) => {
    const first = time_s.findIndex((time) => time >= -0.01);
    const turned = [...pressure.slice(first), ...pressure.slice(0, first)].map((value) => value - mgd.baseline);
    return {
      time: time_s.map((time) => time - time_s[0]),
      pressure: turned,
      gaussians: mgd.gaussians,
      notch: mgd.landmarks.notch.time_ms / 1000,
    };
  });
  const fits = baseline(["fit"], problems);
  const scipy = median(fits.map((fit) => fit.seconds));
  const [error, theirs] = [results.map(({ mgd }) => mgd), fits].map((each) => median(each.map(({ rmse }) => rmse)));
  return [
    [
      "One MGD fit, with all the analysis around it",
      shown(seconds),
      `SciPy ${shown(scipy)}`,
      `${times(scipy / seconds)} faster`,
      "20×",
      scipy >= 20 * seconds,
    ],
    [
      "Its residual",
      `${error.toFixed(3)} mmHg`,
      `${theirs.toFixed(3)} mmHg`,
      times(error / theirs),
      "1×",
      error <= theirs,
    ],
  ];
}

function against(work, slow, quick, what, target) {
  return compared(work, bestOf(5, slow), `${what},`, bestOf(5, quick), target);
}

function analysisOf(columns, settings) {
  const table = zedc.read(columns);
  return () => zedc.analyze(table, settings);
}

export function scaling() {
  const beat = (samples) => analysisOf(zedc.simulate({ beats: 1, heart_rate: 60, rate: samples }).columns);
  const { columns } = zedc.simulate({ beats: 110, noise: 40, rate: 1000 });
  const record = (rows) =>
    analysisOf(Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values.slice(0, rows)])), {
      treatment: "multi-beat",
    });
  const [short, long] = [180, 1800].map((seconds) => readFileSync(recordingFile(seconds)));
  const files = range(1, 300).map((subject) =>
    temporaryFile(`s${subject}.csv`, toCsv(zedc.simulate({ subject, beats: 1 }).columns)),
  );
  return [
    against("A beat of 4,001 samples", beat(4001), beat(4000), "4,000", 3),
    against("A record of 65,537 samples", record(65537), record(65536), "65,536", 3),
    against(
      "30 minutes of beats",
      () => zedc.analyze(long),
      () => zedc.analyze(short),
      "3 minutes",
      12,
    ),
    against(
      "`zedc batch`, 300 files",
      () => runCli("batch", ...files),
      () => runCli("batch", ...files.slice(0, 30)),
      "30 files",
      12,
    ),
  ];
}
