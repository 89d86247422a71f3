/** What the oldest admitted browsers have beyond ES2022. TypeScript's ES2023 would also allow `with` and `toSorted`. */
interface ReadonlyArray<T> {
  findLast(matches: (value: T, index: number) => unknown): T | undefined;
  findLastIndex(matches: (value: T, index: number) => unknown): number;
}

interface Array<T> {
  findLast(matches: (value: T, index: number) => unknown): T | undefined;
  findLastIndex(matches: (value: T, index: number) => unknown): number;
}
