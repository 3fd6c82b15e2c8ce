import type { MessagePort } from "node:worker_threads";
import { type RunResult, run } from "../../../api/improve.js";
import { solve } from "../../../api/solve.js";
import { finishJob } from "../../../base/job.js";
import type { BatchJob, Plan, Sort } from "../../../batch/plan.js";
import type { GameFacts, Outcome } from "../../../batch/results.js";
import type { CubeRule } from "../../../cube/rule-walk.js";
import type { Generated } from "../../../generate/definition.js";
import type { Start } from "../../../improve/start.js";
import type { Algorithm } from "../../../parity/solve.js";
import type { GameFlags } from "../../flags/game-flags.js";
import { hasProperties } from "../../flags/property-flags.js";
import { builtInFamily, type FamilyFlags, familyGame, reduceGenerated } from "../../input/family-game.js";
import { makeMember, requestMember } from "../../input/family-module.js";
import { kindOfFolder, partsBeside } from "../../input/game-folder.js";
import { forbidExit, letModuleSettle } from "../../input/load-module.js";
import { loadRule } from "../../input/load-rule.js";
import { readGame, readStart } from "../../input/read-game.js";
import { readOrders } from "../../input/read-orders.js";
import { type Driver, throwOnStop } from "../../running/supervisor.js";
import { OWN_START } from "./folder-parts.js";
import { type PreparedJob, pivoting, prepareCheck, prepareCubeOrLcp } from "./other-jobs.js";

/** Where a worker thread finds this module, in whichever file the bundler puts it. */
export const address: string = import.meta.url;

export type JobSettings = GameFlags & FamilyFlags & { readonly start?: string };

export interface Task extends Pick<Plan, "jobTimeout" | "maxIterations"> {
  readonly job: BatchJob;
  readonly sort?: Sort;
  readonly settings: JobSettings;
  /** The files of the game's folder that the job reads. */
  readonly parts: { readonly start?: string; readonly orders?: string };
  /** Is sent the game's facts when the clock starts, and nothing when it starts for a family's module. */
  readonly port: MessagePort;
}

const NEVER = new AbortController().signal;
let latest: { readonly key: string; readonly loaded: Generated } | undefined;
let jobCount = 0;

/** A thread hears no signals, and reading a file does not count against a job's time. */
function driverWithin(timeout?: number): Driver {
  return {
    signal: NEVER,
    drive: async (work) => finishJob(work, { timeout }),
    complete: async (work) => finishJob(throwOnStop(work), { timeout }),
  };
}

async function load(task: Task, settings: JobSettings): Promise<Generated> {
  const { game, size, seed } = task.job;
  const isRandom = size !== undefined && (builtInFamily(game)?.options.includes("seed") ?? true);
  const key = JSON.stringify([game, size, isRandom && seed, settings.valuation, settings.constants]);
  if (latest?.key !== key) {
    // Lets go of one game before the next takes its room.
    latest = undefined;
    latest = { key, loaded: await make(task, { ...settings, seed }) };
  }
  return latest.loaded;
}

async function make({ job: { game, size }, jobTimeout, port }: Task, settings: JobSettings): Promise<Generated> {
  const maker = driverWithin(jobTimeout);
  if (size === undefined) {
    const kind = settings.kind ?? (hasProperties(settings) ? undefined : kindOfFolder({ game, ...partsBeside(game) }));
    return { game: await readGame(game, { ...settings, kind }, driverWithin(), maker) };
  }
  if (builtInFamily(game) !== undefined) return maker.complete(familyGame(game, size, settings));
  port.postMessage(undefined);
  const member = await makeMember(requestMember(game, size, settings), `?job=${++jobCount}`);
  return maker.complete(reduceGenerated(member, settings.kind, { isTrusted: false }));
}

export async function work(task: Task): Promise<Outcome> {
  forbidExit();
  const prepared = await prepare(task).catch((error) => {
    // The making of an automaton's game has a job's time too.
    if (error !== "timeout") throw error;
  });
  if (prepared === undefined) return { status: "interrupted", reason: "timeout", seconds: task.jobTimeout };
  task.port.postMessage(prepared.facts);
  const begun = performance.now();
  const outcome = prepared.play();
  const seconds = Math.round(1000 * (performance.now() - begun)) / 1e6;
  await letModuleSettle();
  return { ...prepared.facts, ...outcome, seconds };
}

async function prepare(task: Task): Promise<PreparedJob> {
  const { job, sort, jobTimeout, maxIterations } = task;
  // A valuation may add retreats to the game, which a solver must not see.
  const valuation = job.rule === undefined ? undefined : task.settings.valuation;
  const settings = { ...task.settings, valuation, constants: job.constants };
  if (sort === "cube" || sort === "lcp") {
    const rule = job.rule === undefined ? undefined : ((await loadRule(job.rule, `?job=${++jobCount}`)) as CubeRule);
    return prepareCubeOrLcp(sort, job, { rule, start: settings.start, jobTimeout, maxIterations }, driverWithin());
  }
  if (sort === "model" && job.algorithm !== undefined && hasProperties(settings)) {
    return prepareCheck(job.game, settings, task, driverWithin());
  }
  const loaded = await load(task, settings);
  const { game, start: ownStart } = loaded;
  const facts: GameFacts = { kind: game.kind, vertices: game.vertexCount, edges: game.edgeCount };
  if (job.method !== undefined) return { facts, play: pivoting(game, job.method, task) };
  const named = settings.start === OWN_START ? task.parts.start : settings.start;
  const start = named === undefined ? ownStart : await readStart(named, game, driverWithin());
  const play = job.rule === undefined ? solver(loaded, start, task) : await runner(loaded, start, job.rule, task);
  return { facts, play: () => outcomeOf(play()) };
}

function outcomeOf(result: RunResult): Outcome {
  const { status, iterations, switches, rounds } = result;
  const reason = status === "interrupted" ? result.reason : undefined;
  const wonByEven = "solution" in result ? (result.solution as { wonByEven?: number }).wonByEven : undefined;
  return { status, reason, iterations, switches, rounds, wonByEven };
}

async function runner(loaded: Generated, start: Start | undefined, name: string, task: Task): Promise<() => RunResult> {
  const { job, settings, jobTimeout: timeout, maxIterations } = task;
  const { game } = loaded;
  const orders = loaded.orders ?? (await readOrders(task.parts.orders, { game, rule: name, signal: NEVER }));
  // A module's variables must not carry over from whichever job this thread ran before.
  const rule = await loadRule(name, `?job=${++jobCount}`);
  const retreat = settings.retreat?.flatMap((text) => text.split(","));
  return () =>
    run(game, { rule, start, orders, seed: job.seed, valuation: settings.valuation, retreat, timeout, maxIterations });
}

function solver({ game }: Generated, start: Start | undefined, task: Task): () => RunResult {
  const { job, jobTimeout: timeout, maxIterations } = task;
  // The other kinds have one solver each, which has no name.
  const algorithm = game.kind !== "parity" && job.algorithm === "auto" ? undefined : (job.algorithm as Algorithm);
  const ofRun = algorithm === "all-switches" && { start, seed: job.seed, maxIterations };
  return () => solve(game, { algorithm, timeout, ...ofRun });
}
