/** The page's side of the worker. */
import { ZedcError } from "../../wasm/library/error.ts";
import { launchWorker } from "./launch.ts";
import type { Calls, Reply } from "./protocol.ts";

interface Waiting {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

export class Engine {
  /** Hears what share of a long file has been read. */
  onProgress: (share: number) => void = () => {};
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, Waiting>();
  private lastId = 0;

  call<Name extends keyof Calls>(name: Name, ...words: Parameters<Calls[Name]>): Promise<ReturnType<Calls[Name]>> {
    return new Promise((resolve, reject) => {
      this.worker ??= this.start();
      this.waiting.set(++this.lastId, { resolve, reject });
      this.worker.postMessage({ id: this.lastId, name, words });
    });
  }

  /** Starts the worker before it is needed, and waits until it runs. A failure is left for the first real call. */
  warmUp(): Promise<void> {
    return this.call("checkSettings", {}).catch(() => {});
  }

  /** Ends all work at once. The next call starts a new worker. */
  stop(reason = new ZedcError({ code: "cancelled", message: "Cancelled." })): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }

  private start(): Worker {
    const worker = launchWorker();
    worker.onmessage = (event: MessageEvent<Reply>): void => this.receive(event.data);
    worker.onerror = (): void =>
      this.stop(
        new ZedcError({
          code: "worker_failed",
          message: "The browser stopped Zedc's computing thread. Reload the page and try again.",
        }),
      );
    return worker;
  }

  private receive(reply: Reply): void {
    if ("progress" in reply) {
      this.onProgress(reply.progress);
      return;
    }
    const waiting = this.waiting.get(reply.id);
    this.waiting.delete(reply.id);
    if ("failure" in reply) waiting?.reject(new ZedcError(reply.failure));
    else waiting?.resolve(reply.value);
  }
}
