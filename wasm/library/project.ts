/**
 * A project file: a zip file of the recordings, byte for byte, and of a description that holds all the work on them.
 * It holds settings and no results, which are computed again.
 */
import { strFromU8, strToU8, unzipSync, Zip, ZipDeflate } from "fflate";
import { baseName } from "./batch.ts";
import { ZedcError } from "./error.ts";
import { hexOf, startFingerprint } from "./fingerprint.ts";
import {
  type DescribedFile,
  type DescribedPlan,
  type Description,
  isDescription,
  type Project,
  type ProjectFile,
  type ProjectPlan,
} from "./project-contents.ts";
import { isObject } from "./saved.ts";

const FORMAT = "zedc-project";
const FORMAT_VERSION = 1;
const DESCRIPTION = "zedc-project.json";
const CHECKSUM = "zedc-project.sha256";
/** The first entry, so that the first bytes tell a project from other zip files, whatever it has been renamed to. */
const NOTICE = "zedc-project.txt";
const NOTICE_TEXT = `This is a Zedc project. Drop it on Zedc's page, or give it to "zedc batch".
It holds the recordings themselves: share it only with those who may see them.
`;
/** Where a zip file has the name of its first entry. */
const FIRST_NAME_AT = 30;
export const PROJECT_GLIMPSE = FIRST_NAME_AT + NOTICE.length;

/** Of all recordings, inflated. It keeps within what a browser holds, and what a zip file without extensions can. */
const MOST_BYTES = 2e9;
const MOST_DESCRIPTION_BYTES = 2e8;
const MOST_ENTRIES = 60_000;
/** Text of numbers gains little from more effort. */
const DEFLATE_LEVEL = 3;

/** What is read piece by piece as it is written. */
export interface Readable {
  size: number;
  pieces(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export function isProject(name: string, head: Uint8Array): boolean {
  return /\.zedc$/i.test(name) || (isZip(head) && strFromU8(head.subarray(FIRST_NAME_AT, PROJECT_GLIMPSE)) === NOTICE);
}

function isZip(bytes: Uint8Array): boolean {
  return strFromU8(bytes.subarray(0, 4), true) === "PK\x03\x04";
}

function sha256Of(bytes: Uint8Array): string {
  const fingerprint = startFingerprint();
  fingerprint.update(bytes);
  return hexOf(fingerprint);
}

function tooLarge(cure: string): ZedcError {
  return new ZedcError({
    code: "project_too_large",
    message: `A project holds at most ${MOST_BYTES / 1e9} GB in ${MOST_ENTRIES} files, and this one has more. ${cure}`,
  });
}

/** Hands the zip file to `write`, piece by piece. */
export async function writeProject(project: Project<Readable>, write: (piece: Uint8Array) => void): Promise<void> {
  const { study, single, ...rest } = project;
  const files = [...new Set([...study, single].flatMap((plan) => plan?.files ?? []))];
  const size = files.reduce((sum, { content }) => sum + (content?.size ?? 0), 0);
  if (size > MOST_BYTES || files.length > MOST_ENTRIES)
    throw tooLarge("Save the study as JSON instead, and keep it with the recordings.");
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    write(piece);
  });
  async function add(name: string, pieces: ReturnType<Readable["pieces"]>): Promise<string> {
    const [entry, fingerprint] = [new ZipDeflate(name, { level: DEFLATE_LEVEL }), startFingerprint()];
    zip.add(entry);
    for await (const piece of pieces) {
      fingerprint.update(piece);
      entry.push(piece);
    }
    entry.push(new Uint8Array(), true);
    return hexOf(fingerprint);
  }
  await add(NOTICE, [strToU8(NOTICE_TEXT)]);
  const described: DescribedFile[] = [];
  for (const { path, content, simulation, sha256 } of files) {
    const entry = `recordings/${described.length + 1}-${baseName(path).replace(/[^\p{L}\p{N}._-]/gu, "_")}`;
    described.push(
      content ? { path, entry, sha256: await add(entry, content.pieces()) } : { path, simulation, sha256 },
    );
  }
  const numbers = new Map(files.map((file, i) => [file, i]));
  const describe = (plan: ProjectPlan<ProjectFile<Readable>>): DescribedPlan => ({
    files: plan.files.flatMap((file) => numbers.get(file) ?? []),
    settings: plan.settings,
    labels: plan.labels,
    line: plan.line,
    rows: plan.rows,
    report_label: plan.report_label,
  });
  const description: Description = {
    format: FORMAT,
    format_version: FORMAT_VERSION,
    ...rest,
    files: described,
    study: study.map(describe),
    single: single && describe(single),
  };
  const json = strToU8(JSON.stringify(description));
  if (json.length > MOST_DESCRIPTION_BYTES) throw tooLarge("Add the recordings of the saved rows, and save again.");
  await add(CHECKSUM, [strToU8(`${await add(DESCRIPTION, [json])}  ${DESCRIPTION}\n`)]);
  zip.end();
}

function damaged(cause: string): ZedcError {
  return new ZedcError({
    code: "damaged_project",
    message: `This project is damaged: ${cause}. Open another copy of it, or the recordings themselves.`,
  });
}

function foreign(what: string): ZedcError {
  return new ZedcError({
    code: "not_a_project",
    message: `This is not a Zedc project: ${what}. Open a file that was made with "Save project".`,
  });
}

/** The inflated size of each entry, as the zip file states it. None is ever given more room than that. */
function listEntries(bytes: Uint8Array): Map<string, number> {
  if (bytes.length === 0) throw damaged("the file is empty");
  if (!isZip(bytes)) throw foreign("it is no zip file");
  const sizes = new Map<string, number>();
  let count = 0;
  try {
    unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        if (++count > MOST_ENTRIES + 3 || sizes.has(name)) throw new RangeError();
        sizes.set(name, Math.max(size, originalSize));
        return false;
      },
    });
  } catch {
    throw damaged("its list of contents cannot be read, as when a copy or a download is cut short");
  }
  const total = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  if (total > MOST_BYTES + MOST_DESCRIPTION_BYTES || (sizes.get(DESCRIPTION) ?? 0) > MOST_DESCRIPTION_BYTES)
    throw tooLarge("Zedc writes none such, so it is damaged. Open another copy of it.");
  return sizes;
}

function inflateEntry(bytes: Uint8Array, entry: string, called: string): Uint8Array {
  let content: Uint8Array | undefined;
  try {
    [content] = Object.values(unzipSync(bytes, { filter: ({ name }) => name === entry }));
  } catch {
    throw damaged(`${called} cannot be unpacked`);
  }
  if (!content) throw damaged(`${called} is missing from it`);
  return content;
}

function parsed(json: Uint8Array): unknown {
  try {
    return JSON.parse(strFromU8(json));
  } catch {
    return undefined;
  }
}

function readDescription(bytes: Uint8Array): Description {
  const entries = listEntries(bytes);
  if (![DESCRIPTION, CHECKSUM, NOTICE].some((name) => entries.has(name)))
    throw foreign(`it is a zip file without ${DESCRIPTION}. If it holds recordings, unpack it first`);
  const json = inflateEntry(bytes, DESCRIPTION, DESCRIPTION);
  const description = parsed(json);
  if (!isObject(description)) throw damaged(`${DESCRIPTION} cannot be read`);
  // Before the checksum, which a later format may keep in another way.
  if (Number(description.format_version) > FORMAT_VERSION)
    throw new ZedcError({
      code: "newer_version",
      message: `This project is from a newer Zedc (version ${description.version}, format ${description.format_version}); this one reads format ${FORMAT_VERSION}. Update Zedc to open it.`,
    });
  if (!strFromU8(inflateEntry(bytes, CHECKSUM, CHECKSUM)).startsWith(sha256Of(json)))
    throw damaged("its settings and labels have changed since it was saved (their SHA-256 differs)");
  if (description.format !== FORMAT || !isDescription(description))
    throw damaged(`${DESCRIPTION} does not describe a project`);
  return description;
}

/** Every recording is checked before any is given out. `keep` turns each into what the caller holds, and may let a page redraw. */
export async function readProject<Content>(
  bytes: Uint8Array,
  keep: (content: Uint8Array, path: string) => Content | Promise<Content>,
): Promise<Project<Content>> {
  const { files: described, study, single, version, units, shared, conditions, open } = readDescription(bytes);
  const entries = described.flatMap(({ entry }) => entry ?? []);
  if (new Set(entries).size < entries.length) throw damaged("it lists a recording twice");
  const files: ProjectFile<Content>[] = [];
  for (const { path, entry, sha256, simulation } of described) {
    const content = entry === undefined ? undefined : inflateEntry(bytes, entry, `the recording ${path}`);
    if (content && sha256Of(content) !== sha256)
      throw damaged(`the recording ${path} has changed since it was saved (its SHA-256 differs)`);
    files.push({ path, sha256, simulation, content: content && (await keep(content, path)) });
  }
  const planOf = (plan: DescribedPlan): ProjectPlan<ProjectFile<Content>> => ({
    ...plan,
    files: plan.files.flatMap((index) => files[index] ?? []),
  });
  return { version, units, shared, conditions, open, study: study.map(planOf), single: single && planOf(single) };
}

/** Empty for a project of this release. */
export function versionNote({ version }: Pick<Project<unknown>, "version">, current: string): string[] {
  return version === current
    ? []
    : [
        `This project was saved with Zedc ${version}, and is computed again with ${current}. Where a method differs between the two, so do the numbers.`,
      ];
}
