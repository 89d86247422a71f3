/** Starts workers. They come from a blob, so that they also run from a file or another origin. */

/** What a page's first script leaves for its second, which is built without the worker's source. */
interface Launched {
  address: string;
  /** Already loading, and not yet anybody's. */
  spare?: Worker;
}

declare global {
  var zedcHeadStart: Launched | undefined;
}

let launched: Launched | undefined;

function prepare(): Launched {
  if (WORKER_SOURCE === "" && globalThis.zedcHeadStart) return globalThis.zedcHeadStart;
  return { address: URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" })) };
}

/** Lets the first worker load while the browser still reads the rest of the page. */
export function giveHeadStart(): void {
  const early = prepare();
  early.spare = new Worker(early.address);
  // Nobody is listening yet. The worker that is started in its place fails in turn, and is heard.
  early.spare.onerror = (): void => {
    early.spare = undefined;
  };
  globalThis.zedcHeadStart = early;
}

export function launchWorker(): Worker {
  launched ??= prepare();
  const worker = launched.spare ?? new Worker(launched.address);
  launched.spare = undefined;
  return worker;
}
