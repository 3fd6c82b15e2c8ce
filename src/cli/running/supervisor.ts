import type { SingleBar } from "cli-progress";
import { type Job, NO_PROGRESS, type Progress, type StopReason, updateProgress } from "../../base/job.js";
import { checkHeap } from "./heap.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const MILLISECONDS_BETWEEN_BREAKS = 30;
/** A small heap can fill between two breaks. */
const MILLISECONDS_BETWEEN_HEAP_CHECKS = 4;
const MILLISECONDS_BEFORE_PROGRESS = 500;
const LONGEST_TIMER = 2 ** 31 - 1;

/** In milliseconds since the process began. The first use of `performance` would cost two of them. */
function now(): number {
  return 1000 * process.uptime();
}

/** What long work needs in order to be stopped. */
export type Driver = Pick<Supervisor, "signal" | "drive" | "complete">;

/** Stops a command cleanly at a signal, its timeout or a nearly full heap, and shows progress on a terminal. */
export class Supervisor {
  private readonly controller = new AbortController();
  /** In milliseconds since the process began. */
  private readonly deadline: number;
  private bar: SingleBar | undefined;

  constructor(timeout: number = Infinity) {
    this.deadline = 1000 * timeout;
    for (const signal of SIGNALS) process.on(signal, () => this.stop("aborted"));
    // For the wait on a pipe. While a job runs, `drive` reads the clock itself.
    if (this.deadline < LONGEST_TIMER) {
      setTimeout(() => this.stop("timeout"), Math.max(1, this.deadline - now())).unref();
    }
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  get reason(): StopReason | undefined {
    return this.signal.reason;
  }

  stop(reason: StopReason): void {
    this.controller.abort(reason);
  }

  /** For a job with no partial result: drops it and throws `reason` if the command is told to stop. */
  complete<Result>(job: Job<Result>): Promise<Result> {
    return this.drive(throwOnStop(job));
  }

  /** For a job that heeds a reason to stop, and then returns what it has. */
  async drive<Result>(job: Job<Result>): Promise<Result> {
    try {
      let progress = NO_PROGRESS;
      let lastBreak = now();
      let lastHeapCheck = lastBreak;
      let state = job.next();
      while (!state.done) {
        progress = updateProgress(progress, state.value);
        if (now() - lastHeapCheck >= MILLISECONDS_BETWEEN_HEAP_CHECKS) {
          checkHeap();
          lastHeapCheck = now();
        }
        if (now() - lastBreak >= MILLISECONDS_BETWEEN_BREAKS) {
          await this.showProgress(progress);
          await this.letSignalsIn();
          lastBreak = now();
        }
        if (now() >= this.deadline) this.stop("timeout");
        state = job.next(this.reason);
      }
      return state.value;
    } finally {
      this.bar?.stop();
      this.bar = undefined;
    }
  }

  /** For work that is no job: throws `reason` if the command has been told to stop. */
  async throwIfStopped(): Promise<void> {
    await this.letSignalsIn();
    this.signal.throwIfAborted();
  }

  /** Signals arrive when the event loop polls, and only the second of two breaks is sure to come after a poll. */
  private async letSignalsIn(): Promise<void> {
    await new Promise(setImmediate);
    await new Promise(setImmediate);
  }

  private async showProgress(progress: Progress): Promise<void> {
    if (now() < MILLISECONDS_BEFORE_PROGRESS || !process.stderr.isTTY) return;
    const line = `${describeActivity(progress)}, ${(now() / 1000).toFixed(1)} s (Ctrl-C stops)`;
    if (this.bar === undefined) {
      const { SingleBar } = (await import("cli-progress")).default;
      this.bar = new SingleBar({
        format: (_options, _bar, { line }: { line: string }) => line,
        clearOnComplete: true,
        linewrap: true,
        gracefulExit: false,
      });
      this.bar.start(1, 0, { line });
    }
    this.bar.update({ line });
  }
}

/** Throws the reason to stop, which `withSession` turns into a message and exit code 3. */
export function* throwOnStop<Result>(job: Job<Result>): Job<Result> {
  for (let state = job.next(); ; state = job.next()) {
    if (state.done) return state.value;
    const reason = yield state.value;
    if (reason !== undefined) throw reason;
  }
}

function describeActivity({ phase, iterations, switches, done, total }: Progress): string {
  if (done !== undefined) return `${phase}, ${total ? `${Math.floor((100 * done) / total)}%` : `${done} so far`}`;
  return iterations > 0 ? `iteration ${iterations}, ${switches} switches` : phase;
}

export function describeStop(reason: StopReason): string {
  return { "max-iterations": "stopped at the iteration limit", timeout: "out of time", aborted: "interrupted" }[reason];
}
