/** A simulated dog under three conditions, as a file with comments, and ways to work on it in the page. */
import { openTab, pickFiles, saved, textFile } from "../../support/browser.mjs";
import { zedc } from "../../support/check.mjs";

const DURATION_S = 75;
export const STATES = { control: [1, 21], methoxamine: [29, 46], nitroprusside: [54, 74] };
export const ZC = "zc.recommended.value";

const { columns, markers } = zedc.simulate({ preset: "dog", subject: 2, protocol: "drugs", noise: 42, rate: 500 });

/** With comments at the ends of rows, as LabChart writes them. */
export function recordingWith(comments) {
  const lists = Object.values(columns);
  const rows = lists[0].map((_, row) => lists.map((values) => values[row].toPrecision(7)).join("\t"));
  for (const { time_s, text } of comments) rows[Math.round(500 * time_s)] += `\t#* ${text}`;
  return [Object.keys(columns).join("\t"), ...rows].join("\n");
}

export const recording = recordingWith(markers);

/** What `--start` and `--end` give, which is what a segment must equal. */
export const alone = ([start, end], settings) => zedc.analyze(recording, { start, end, ...settings });

export const savedResult = async (page) => JSON.parse(await saved(page, "Save result"));
export const choice = (page, name) =>
  page.getByRole("group", { name: "Shown" }).getByRole("button", { name, exact: true });

export async function opened(page, text = recording) {
  await pickFiles(page, textFile("dog.txt", text));
  await openTab(page, "Segments and trends");
  return page;
}

/** The place on the page of a time on the whole trace, whose margins are those of every lane. */
export async function pointAt(page, time) {
  const trace = page.getByRole("img", { name: "The whole recording" });
  await trace.and(page.locator("[style*=width]")).scrollIntoViewIfNeeded();
  const { x, y, width, height } = await trace.boundingBox();
  return { x: x + 52 + ((width - 68) * time) / DURATION_S, y: y + height / 2 };
}

export async function drag(page, from, to) {
  const [start, end] = [await pointAt(page, from), await pointAt(page, to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 3 });
  await page.mouse.up();
}

export async function divided(page) {
  await opened(page);
  for (const [name, range] of Object.entries(STATES)) {
    await drag(page, ...range);
    await choice(page, name).waitFor();
  }
  return page;
}
