import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { runCli, temporaryFile, zedc } from "../../support/check.mjs";
import { folderOf } from "../../support/folders.mjs";
import { toCsv } from "../../support/synthetic.mjs";

const dog = (subject) => zedc.simulate({ preset: "dog", subject, beats: 16, rate: 250 }).columns;
const [first, second] = [toCsv(dog(1)), toCsv(dog(2))];
const { time_s, pressure_mmHg, flow_mL_s } = dog(3);
const apart = [toCsv({ time_s, pressure_mmHg }), toCsv({ time_s, flow_mL_s })];
const folder = folderOf("lab", [
  ["d1/rec.csv", first],
  ["d2/rec.csv", second],
  ["d3/p.csv", apart[0]],
  ["d3/q.csv", apart[1]],
]);
const [one, two] = [join(folder, "d1/rec.csv"), join(folder, "d2/rec.csv")];
const design = join(folder, "design.csv");

function batch(table, ...words) {
  writeFileSync(design, table);
  return runCli("batch", "--json", "--design", design, ...(words.length > 0 ? words : [folder]));
}
const labels = (rows) => rows.map((row) => [row.subject, row.group, row.condition, row.error?.code].join("|"));
const alone = (input, settings) => JSON.parse(JSON.stringify(zedc.analyze(input, settings))).summary;

test("a recording with segments gives a row for each, named as its condition, and all of one subject", () => {
  const words = ["batch", one, two, "--segment", "rest=0:4", "--segment", "drug=4:8", "--segment", "late=900:990"];
  const rows = runCli(...words, "--json").json();
  assert.deepEqual(
    rows.map(({ subject, condition, segment, error }) => [subject, condition, segment, Boolean(error)]),
    ["d1/rec", "d2/rec"].flatMap((name) => ["rest", "drug", "late"].map((part) => [name, part, part, part === "late"])),
  );
  assert.deepEqual(rows[4].result.summary, alone(second, { start: 4, end: 8 }));
  assert.match(runCli(...words).stdout, /^file,group,subject,condition,segment,error,warnings,/);
});

test("a plain batch has the columns and keys of release 0.1.0", () => {
  assert.match(runCli("batch", one).stdout, /^file,group,error,warnings,.*,doubtful,settings,version,sha256\n/);
  assert.deepEqual(Object.keys(runCli("batch", one, "--json").json()[0]), ["file", "group", "result"]);
});

const FULL = `file,flow_file,subject,condition,segment,start,end,align,exclude_beats
d2/rec.csv,,B,rest,,0,4,,
d2/rec.csv,,B,drug,,4,8,2.5,2 3
d1/rec.csv,,A,,rest,0,4,,
d1/rec.csv,,A,,drug,4,8,2.5,2 3
d3/p.csv,d3/q.csv,C,rest,,,,,
`;

test("a design gives ranges, segments and pairs their labels and settings, in its own order", () => {
  const { status, stderr, json, stdout } = batch(FULL, folder, "--align", "1");
  assert.deepEqual([status, stderr], [0, ""]);
  const rows = json();
  assert.deepEqual(labels(rows), ["B||rest|", "B||drug|", "A||rest|", "A||drug|", "C||rest|"]);
  const [rest, drug] = [
    { start: 0, end: 4, align: 1 },
    { start: 4, end: 8, align: 2.5, exclude_beats: [2, 3] },
  ];
  assert.deepEqual(
    rows.map(({ result }) => result.summary),
    [alone(second, rest), alone(second, drug), alone(first, rest), alone(first, drug), alone(apart, { align: 1 })],
  );
  assert.deepEqual(
    rows.map(({ result }) => result.beats.lag_removed_ms),
    [1, 2.5, 1, 2.5, 1],
  );
  assert.equal(batch(FULL, folder, "--align", "1", "--jobs", "3").stdout, stdout);

  const again = runCli("batch", folder, "--json", "--settings", temporaryFile("study.json", stdout));
  const sorted = (list) => list.map((row) => JSON.stringify([labels([row]), row.result.zc])).sort();
  assert.deepEqual(sorted(again.json()), sorted(rows));
  assert.match(again.stderr, /design.csv is a design table, not a recording/);
});

test("a design is read as people type it and spreadsheets save it", () => {
  const german =
    'sep=;\r\nHunde 2024;;;\r\n\r\nRecording;Animal;CONDITION;--flow-filter;Start (s)\r\n;;;;\r\n"D1\\rec.csv";Bär;"a; ""b""";30 Hz;1,5\r\n';
  const tabs = 'Path\tSubject\tState\tFlow filter\tstart_s\n C:\\data\\d1\\rec.csv \tBär\ta; "b"\t30\t1.5\n';
  for (const table of [
    german,
    `\uFEFF${german}`,
    Buffer.from(german, "latin1"),
    Buffer.from(`\uFEFF${tabs}`, "utf16le"),
    Buffer.from(tabs, "utf16le").swap16(),
    'filename,id,condition,flow_filter,from\rrec,Bär,"a; ""b""",30,"1,5"',
  ]) {
    const [{ subject, condition, result }] = batch(table, one).json();
    assert.deepEqual(
      [subject, condition, result.settings.flow_filter, result.settings.start],
      ["Bär", 'a; "b"', 30, 1.5],
    );
  }
  for (const head of ["pressure_file,flow_file", "Pressure,Flow"])
    assert.deepEqual(batch(`${head}\np.csv,q.csv`, join(folder, "d3")).json()[0].result.summary, alone(apart, {}));
});

test("a cell opens no file that was not given; unknown, ambiguous and unlisted files are named", () => {
  const outside = temporaryFile("outside.csv", first);
  const table = `file,subject\n${outside},a\n../outside.csv,b\nd3/p.csv,c\nrec.csv,d\nd9/rec.csv,e\nd1/rec.csv,f\n`;
  const { json, stderr } = batch(table, one, two);
  assert.deepEqual(
    json().map(({ subject, error, result }) => [subject, error?.code, error?.line, Boolean(result)]),
    [
      ["a", "unknown_file", 2, false],
      ["b", "unknown_file", 3, false],
      ["c", "unknown_file", 4, false],
      ["d", "ambiguous_file", 5, false],
      ["e", "unknown_file", 6, false],
      ["f", undefined, undefined, true],
      [undefined, undefined, undefined, true],
    ],
  );
  assert.match(stderr, /does not list .*d2.rec.csv/);
  assert.match(stderr, /Line 5 .*"rec.csv" fits .*d1.*d2.*Write more of its path/);
});

test("a segment is picked by its name, and one that is not there is an error of its row", () => {
  const table = "file,segment,condition,align\nrec.csv,a,control,\nrec.csv,b,drug,3\nrec.csv,c,washout,\n";
  const rows = batch(table, one, "--segment", "a=0:4", "--segment", "b=4:8").json();
  assert.deepEqual(labels(rows), ["rec||control|", "rec||drug|", "rec||washout|unknown_segment"]);
  assert.deepEqual([rows[0].result.settings.align, rows[1].result.settings.align], ["auto", 3]);
  assert.match(rows[2].error.message, /"c".*It has a, b/);
});

test("a faulty design is refused with the line and the cure", () => {
  for (const [table, message] of [
    ["subject,condition\na,b", /Line 1: No column names the files/],
    ["file,subject\n", /Line 1: No row follows/],
    ["file,flow_fliter\nrec.csv,30", /Line 1: There is no column "flow_fliter". Write "flow_filter"/],
    ["file,subject,animal\nrec.csv,a,b", /"subject" and "animal" both give the subject/],
    ["file,start (min)\nrec.csv,1", /"start \(min\)" must be in s/],
    ["file,site\n\nrec.csv,arm\n,aorta", /Line 3: In the column "site".*aorta, pulmonary.*\nLine 4: It names no file/],
    ["file,start\nrec.csv,1,5", /Line 2: It has more cells than there are headings/],
    ["file;flow_filter\nrec.csv;10.000", /Line 2:.*two ways. Write 10000 or 10,000/],
    ["file,treatment\nrec.csv,saline", /call it "condition" or "group"/],
    ["file,segment,start\nrec.csv,a,3", /Line 2: The segment "a" has a start but no end/],
    ["file,condition\nrec.csv,a\nd1/rec.csv,b", /Line 3: It repeats line 2/],
    ["PK\x03\x04", /Save its sheet as CSV/],
  ]) {
    const { status, json } = batch(table, one);
    assert.deepEqual([status, json().error?.code], [1, "bad_design"], table);
    assert.match(json().error.message, message);
  }
});

test("what is odd in a design is told, and does not stop it", () => {
  const table = "file,subject,condition,weight,notes\nd1/rec.csv,a,Drug,20,x\nd2/rec.csv,b,drug,21,y\n";
  const { status, stderr } = batch(table, one, two);
  assert.equal(status, 0);
  assert.match(stderr, /^zedc: .*"weight" is not used.*\nzedc: "Drug" and "drug" count as different conditions.*\n$/);
});

test("a recording with a column or a heading of file names is still a recording", () => {
  const clocked = first.replace(/^\d[^,]*/gm, (seconds) => new Date(1000 * seconds).toISOString());
  const [headed] = runCli("batch", temporaryFile("headed.csv", `Recording,Dog\n${clocked}`), "--json").json();
  assert.equal(headed.result.recording.sample_rate_hz.toFixed(), "250");
  const tidy = first
    .trim()
    .split("\n")
    .map((line, i) => `${i === 0 ? "file" : "dog.txt"},${line}`);
  const [row] = runCli("batch", temporaryFile("tidy.csv", tidy.join("\n")), "--json").json();
  assert.deepEqual(row.result.summary, alone(first, {}));
});
