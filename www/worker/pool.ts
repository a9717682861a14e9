// The workers that all figures on a page share: at most one a core.
import { type Remote, wrap } from "comlink";
import { engine } from "./engine.js";
import type { WorkerApi } from "./worker.js";
import InlineWorker from "./worker.js?worker&inline";

export const POOL_SIZE: number = Math.min(navigator.hardwareConcurrency || 2, 8);
/** An unused worker is ended rather than kept if it holds this much memory, or has been busy this long. */
const HEAVY_BYTES = 200e6;
const BUSY_MILLISECONDS = 250;

const BLOCKED =
  "This figure needs web workers, which are blocked here. A content security policy must allow worker-src blob:.";
const DIED =
  "A worker stopped or ran out of memory. Your settings and data are kept: run again, perhaps with a smaller problem.";

const threads = new Set<Thread>();
let lastJob = 0;

class Thread {
  jobs = 0;
  #worker: Worker | undefined;
  readonly #ready: Promise<Remote<WorkerApi>>;
  #hasStarted = false;
  #death: Error | undefined;
  /** How to fail each call under way, and when it began. */
  #calls = new Map<(error: Error) => void, number>();

  constructor() {
    threads.add(this);
    this.#ready = this.#start();
    // Whoever calls next hears of a failure.
    this.#ready.catch(() => {});
  }

  async #start(): Promise<Remote<WorkerApi>> {
    const lost = (): void => this.#end(this.#hasStarted ? DIED : BLOCKED);
    try {
      this.#worker = new InlineWorker();
      this.#worker.onerror = (event) => {
        event.preventDefault();
        lost();
      };
      const [api, lock] = [wrap<WorkerApi>(this.#worker), `adabbnc-${Math.random()}`];
      const watch = (isLocked: boolean): void => {
        this.#hasStarted = true;
        if (isLocked) navigator.locks.request(lock, lost).catch(() => {});
      };
      // Messages arrive in order, so the first job need not wait for this answer.
      api.start(await engine(), lock).then(watch, lost);
      return api;
    } catch {
      lost();
      throw this.#death;
    }
  }

  #end(message: string): void {
    threads.delete(this);
    this.#worker?.terminate();
    this.#death ??= new Error(message);
    for (const fail of this.#calls.keys()) fail(this.#death);
  }

  call<Result>(action: (api: Remote<WorkerApi>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#death) return reject(this.#death);
      this.#calls.set(reject, Infinity);
      // A trap leaves the module's memory in an unknown state, so the worker goes with it.
      const fail = (error: Error): void => (/^(Runtime|Range)Error/.test(error.name) ? this.#end(DIED) : reject(error));
      const answer = this.#ready.then((api) => {
        this.#calls.set(reject, performance.now());
        return action(api);
      });
      answer.catch(fail).then((result) => {
        this.#calls.delete(reject);
        resolve(result as Result);
      });
    });
  }

  release(id: number): void {
    this.jobs -= 1;
    const isStuck = [...this.#calls.values()].some((began) => performance.now() - began > BUSY_MILLISECONDS);
    const retireIf = (isWasteful: boolean): void => {
      if (isWasteful && this.jobs === 0) this.#end(DIED);
    };
    retireIf(isStuck);
    this.call((api) => api.release(id)).then(
      (bytes) => retireIf(bytes > HEAVY_BYTES),
      () => {},
    );
  }
}

/** A worker cannot start while the main thread lays out and draws, so the first ones start while it compiles. */
export function warmUp(): void {
  engine().catch(() => {});
  for (let count = threads.size; count < Math.min(POOL_SIZE, 2); count++) new Thread();
}

/** A place on the least busy worker, where state stays between calls until it is released. */
export class Job {
  readonly #id = ++lastJob;
  #thread: Thread;
  #isReleased = false;

  constructor() {
    const [idlest] = [...threads].sort((a, b) => a.jobs - b.jobs);
    this.#thread = idlest && (idlest.jobs === 0 || threads.size >= POOL_SIZE) ? idlest : new Thread();
    this.#thread.jobs += 1;
  }

  call<Result>(action: (api: Remote<WorkerApi>, id: number) => Promise<Result>): Promise<Result> {
    return this.#thread.call((api) => action(api, this.#id));
  }

  release(): void {
    if (!this.#isReleased) this.#thread.release(this.#id);
    this.#isReleased = true;
  }
}
