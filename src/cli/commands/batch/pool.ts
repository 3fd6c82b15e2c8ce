import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { Tinypool } from "tinypool";
import { optionsAsFlags } from "../../../base/option-names.js";
import { type BatchJob, entryOf, type Plan } from "../../../batch/plan.js";
import type { GameFacts, Outcome, Row } from "../../../batch/results.js";
import type { Task } from "./worker.js";

/** A job looks at the clock between rounds. One that overstays by this much is in a module that does not return. */
const GRACE_SECONDS = 1;
const LONGEST_TIMER = 2 ** 31 - 1;

export interface PoolOptions {
  readonly workers: number;
  /** Drops the jobs that are under way. */
  readonly signal: AbortSignal;
  readonly onRow: (row: Row) => void;
}

export async function runJobs(jobs: readonly BatchJob[], plan: Plan, options: PoolOptions): Promise<void> {
  const { signal, onRow } = options;
  const threads = Math.min(options.workers, jobs.length);
  if (threads === 0 || signal.aborted) return;
  const { address } = await import("./worker.js");
  const pool = new Tinypool({ filename: address, minThreads: threads, maxThreads: threads, useAtomics: false });
  // A thread that dies between jobs is replaced, and has cost nothing.
  pool.on("error", () => {});
  let next = 0;
  let isOver = false;
  const lane = async (): Promise<void> => {
    while (next < jobs.length && !isOver) {
      const job = jobs[next++];
      const outcome = await runJob(pool, job, plan);
      if (!isOver) onRow({ ...job, ...outcome });
    }
  };
  try {
    const stopped = new Promise((resolve) => (signal.aborted ? resolve(0) : signal.addEventListener("abort", resolve)));
    await Promise.race([Promise.all(Array.from({ length: threads }, lane)), stopped]);
  } finally {
    isOver = true;
    await pool.destroy();
  }
}

async function runJob(pool: Tinypool, job: BatchJob, plan: Plan): Promise<Outcome> {
  const { settings, jobTimeout, maxIterations } = plan;
  const { port1: listener, port2: port } = new MessageChannel();
  const watchdog = new AbortController();
  let facts: GameFacts | undefined;
  let timer: NodeJS.Timeout | undefined;
  listener.on("message", (message: GameFacts | undefined) => {
    facts = message;
    clearTimeout(timer);
    const patience = 1000 * ((jobTimeout ?? Infinity) + GRACE_SECONDS);
    if (patience < LONGEST_TIMER) timer = setTimeout(() => watchdog.abort(), patience).unref();
  });
  try {
    const parts =
      job.size === undefined ? { start: entryOf(plan.starts, job.game), orders: entryOf(plan.orders, job.game) } : {};
    const task: Task = { job, sort: entryOf(plan.sorts, job.game), settings, parts, jobTimeout, maxIterations, port };
    return await pool.run(task, { name: "work", transferList: [port] as never, signal: watchdog.signal });
  } catch (error) {
    for (let last = receiveMessageOnPort(listener); last; last = receiveMessageOnPort(listener)) facts = last.message;
    if (watchdog.signal.aborted) return { ...facts, status: "interrupted", reason: "timeout", seconds: jobTimeout };
    return {
      ...facts,
      status: "failed",
      error: error instanceof Error ? optionsAsFlags(error.message) : String(error),
    };
  } finally {
    clearTimeout(timer);
    listener.removeAllListeners().close();
  }
}
