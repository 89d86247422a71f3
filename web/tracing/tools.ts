/** The three ways to correct a proposal: the curve's points, the ends of the beats, and the region that is searched. */
import type { Region } from "../../wasm/library/index.ts";
import { type Beat, type Edit, replaced, UNCORRECTED } from "./draft.ts";
import type { Grip } from "./grips.ts";
import { type Point, within } from "./stage.ts";

/** In pixels of the picture. */
const LEAST_POINT_GAP = 0.5;
const SAME_POINT = 3;
const LEAST_WIDTH = 8;

export const pointKey = (index: number): string => `point ${index}`;

/** The points with one more, in place of any that it would all but meet, and its index. */
export function withPoint(points: Point[], point: Point): [Point[], number] {
  const before = points.filter(({ x }) => x < point.x - SAME_POINT);
  return [[...before, point, ...points.filter(({ x }) => x > point.x + SAME_POINT)], before.length];
}

export interface Chosen {
  index: number;
  /** It has the focus already. */
  notice(index: number): void;
  goTo(index: number): void;
  remove(): void;
}

/** The points are one stop of the Tab key, since there may be hundreds. */
export function pointGrips(points: Point[], spoken: (x: number) => string, chosen: Chosen, edit: Edit): Grip[] {
  return points.map((at, i) => {
    const [previous, next] = [points[i - 1], points[i + 1]];
    const go = (index: number) => (): void => chosen.goTo(within(index, 0, points.length - 1));
    const add = (): void => {
      if (!next || next.x - at.x < 2 * LEAST_POINT_GAP) return;
      edit({ handles: replaced(points, i, at, { x: (at.x + next.x) / 2, y: (at.y + next.y) / 2 }) });
      chosen.goTo(i + 1);
    };
    return {
      key: pointKey(i),
      shape: "point",
      looks: i === chosen.index ? "chosen" : undefined,
      label: `Point ${i + 1} of ${points.length}`,
      at,
      reading: i === chosen.index ? spoken(at.x) : undefined,
      skipped: i !== chosen.index,
      onFocus: () => chosen.notice(i),
      move({ x, y }) {
        const between = within(
          x,
          (previous?.x ?? -Infinity) + LEAST_POINT_GAP,
          (next?.x ?? Infinity) - LEAST_POINT_GAP,
        );
        edit({ handles: replaced(points, i, { x: between, y }) });
      },
      keys: {
        n: go(i + 1),
        p: go(i - 1),
        pagedown: go(i + 10),
        pageup: go(i - 10),
        home: go(0),
        end: go(Infinity),
        a: add,
        delete: chosen.remove,
        backspace: chosen.remove,
      },
    };
  });
}

/** Where one beat ends and the next begins, one line moves both. */
export function beatGrips(beats: Beat[], y: number, edit: Edit): Grip[] {
  const edges = [...new Set(beats.flatMap((beat) => [beat.from_x, beat.to_x]))].sort((a, b) => a - b);
  return edges.map((x, i) => {
    const starts = beats.findIndex((beat) => beat.from_x === x);
    return {
      key: `edge ${i}`,
      shape: "upright",
      looks: "edge",
      label:
        starts < 0 ? `End of beat ${beats.findIndex((beat) => beat.to_x === x) + 1}` : `Start of beat ${starts + 1}`,
      caption: "↔",
      at: { x, y },
      move(to) {
        const stop = within(to.x, (edges[i - 1] ?? -Infinity) + LEAST_WIDTH, (edges[i + 1] ?? Infinity) - LEAST_WIDTH);
        const moved = (edge: number): number => (edge === x ? stop : edge);
        edit({ beats: beats.map((beat) => ({ ...beat, from_x: moved(beat.from_x), to_x: moved(beat.to_x) })) });
      },
    };
  });
}

/** The beats with one more in the widest stretch that has none. Where there is no room, the longest is halved. */
export function withAnotherBeat(beats: Beat[], region: Region): Beat[] {
  const width = (beat: Beat): number => beat.to_x - beat.from_x;
  const widest = (list: Beat[]): Beat => list.reduce((a, b) => (width(b) > width(a) ? b : a));
  const ends = [region.x0, ...beats.map((beat) => beat.to_x)];
  const gap = widest(ends.map((from_x, i) => ({ from_x, to_x: beats[i]?.from_x ?? region.x1, picked: true })));
  const longest = beats.length > 0 ? widest(beats) : undefined;
  if (!longest || width(gap) > width(longest) / 2) return [...beats, gap].sort((a, b) => a.from_x - b.from_x);
  const middle = (longest.from_x + longest.to_x) / 2;
  return replaced(beats, beats.indexOf(longest), { ...longest, to_x: middle }, { ...longest, from_x: middle });
}

export function regionGrips(region: Region, edit: Edit): Grip[] {
  const { x0, y0, x1, y1 } = region;
  const middle = { x: (x0 + x1) / 2, y: (y0 + y1) / 2 };
  const sides = [
    ["x0", "Left", 0, x1 - LEAST_WIDTH],
    ["x1", "Right", x0 + LEAST_WIDTH, Infinity],
    ["y0", "Top", 0, y1 - LEAST_WIDTH],
    ["y1", "Bottom", y0 + LEAST_WIDTH, Infinity],
  ] as const;
  return sides.map(([key, caption, low, high]) => {
    const axis = key.startsWith("x") ? "x" : "y";
    return {
      key,
      shape: axis === "x" ? "upright" : "level",
      looks: key.endsWith("1") ? "second" : undefined,
      label: `${caption} edge of the region`,
      caption,
      at: { ...middle, [axis]: region[key] },
      move: (to) => edit({ region: { ...region, [key]: Math.round(within(to[axis], low, high)) }, ...UNCORRECTED }),
    };
  });
}
