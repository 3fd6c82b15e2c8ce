import { InputError, quote } from "../base/input-error.js";
import { flagOf } from "../base/option-names.js";

export const MOST_JOBS = 1_000_000;

/** Part `index` of `count`, from 1. */
export type Shard = readonly [index: number, count: number];

/** What is run other than as a game. A model is one of which a property is asked, or whose constants are given. */
export const SORTS = ["cube", "lcp", "model"] as const;
export type Sort = (typeof SORTS)[number];

/** Exactly one of these. */
export type Method = Pick<BatchJob, "rule" | "algorithm" | "method">;

/** Games times seeds times methods. */
export interface Plan {
  readonly files: readonly string[];
  readonly families: readonly string[];
  readonly sizes: readonly number[];
  readonly seeds: readonly number[];
  /** Names, or paths of modules. */
  readonly rules: readonly string[];
  readonly algorithms: readonly string[];
  /** Those of `pivot`. */
  readonly methods?: readonly string[];
  /** Of each file and family that is no game. */
  readonly sorts?: Readonly<Record<string, Sort>>;
  /** What runs on those, in the place of the three lists above. */
  readonly methodsOfSort?: Readonly<Partial<Record<Sort, readonly Method[]>>>;
  /** Each model is run with each of these, such as "N=3,p=0.1". */
  readonly constants?: readonly string[];
  /** Further rules, each for one family only. */
  readonly defeated?: Readonly<Record<string, readonly string[]>>;
  /** The start of each game file that runs from its folder's. */
  readonly starts?: Readonly<Record<string, string>>;
  /** The orders of edges of each game file that has its folder's. */
  readonly orders?: Readonly<Record<string, string>>;
  /** The other flags that a result depends on. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** Of each game, family, rule, start and order that comes from a file. */
  readonly digests: Readonly<Record<string, string>>;
  readonly jobTimeout?: number;
  readonly maxIterations?: number;
  readonly shard?: Shard;
}

/** A game is a family if it has a size, and a file otherwise. A job has a rule, an algorithm or a method. */
export interface BatchJob {
  readonly game: string;
  readonly size?: number;
  readonly rule?: string;
  readonly algorithm?: string;
  readonly method?: string;
  readonly constants?: string;
  readonly seed: number;
}

export function jobKey({ game, size, rule, algorithm, method, constants, seed }: BatchJob): string {
  return JSON.stringify([game, size, rule, algorithm, method, constants, seed]);
}

export function methodName({ rule, algorithm, method }: BatchJob): string {
  return rule ?? (method === undefined ? `solve:${algorithm}` : `pivot:${method}`);
}

/** A model with other constants is another game. */
export function gameName({ game, constants }: BatchJob): string {
  return constants === undefined ? game : `${game} ${constants}`;
}

export function describeJob(job: BatchJob): string {
  const size = job.size === undefined ? "" : ` of size ${job.size}`;
  return `${quote(methodName(job))} on ${quote(gameName(job))}${size} with seed ${job.seed}`;
}

/** A plan's entry for a game. A file may be called "constructor". */
export function entryOf<Entry>(table: Readonly<Record<string, Entry>> | undefined, game: string): Entry | undefined {
  return table !== undefined && Object.hasOwn(table, game) ? table[game] : undefined;
}

function methodsOf(plan: Plan, game: string, isFamily: boolean): readonly Method[] {
  const sort = entryOf(plan.sorts, game);
  if (sort !== undefined) return plan.methodsOfSort?.[sort] ?? [];
  const rules = new Set([...plan.rules, ...((isFamily && entryOf(plan.defeated, game)) || [])]);
  return [
    ...Array.from(rules, (rule) => ({ rule })),
    ...plan.algorithms.map((algorithm) => ({ algorithm })),
    ...(plan.methods ?? []).map((method) => ({ method })),
  ];
}

function constantsOf({ sorts, constants }: Plan, file: string): readonly (string | undefined)[] {
  return (entryOf(sorts, file) === "model" && constants) || [undefined];
}

export function countJobs(plan: Plan): number {
  const { files, families, sizes, seeds } = plan;
  const ofFiles = files.reduce(
    (sum, file) => sum + constantsOf(plan, file).length * methodsOf(plan, file, false).length,
    0,
  );
  const ofFamilies = families.reduce((sum, family) => sum + methodsOf(plan, family, true).length, 0);
  return (ofFiles + sizes.length * ofFamilies) * seeds.length;
}

/** The jobs of all shards. Those of one game are neighbours, so that a worker seldom has to load another. */
export function allJobs(plan: Plan): BatchJob[] {
  const { files, families, sizes, seeds } = plan;
  const jobsOf = (subject: Pick<BatchJob, "game" | "size" | "constants">): BatchJob[] => {
    const methods = methodsOf(plan, subject.game, subject.size !== undefined);
    return seeds.flatMap((seed) => methods.map((method) => ({ ...subject, ...method, seed })));
  };
  return [
    ...files.flatMap((game) => constantsOf(plan, game).flatMap((constants) => jobsOf({ game, constants }))),
    ...families.flatMap((game) => sizes.flatMap((size) => jobsOf({ game, size }))),
  ];
}

/** Each round deals one job to each shard. It begins at a scattered one, or a slow rule could fall to one shard alone. */
export function shardOf(position: number, count: number): number {
  const scatter = Math.imul(Math.floor(position / count), 0x9e3779b9) >>> 0;
  return 1 + ((position + Math.floor((scatter / 2 ** 32) * count)) % count);
}

export function ownJobs(plan: Plan): BatchJob[] {
  const [index, count] = plan.shard ?? [1, 1];
  return allJobs(plan).filter((_, position) => shardOf(position, count) === index);
}

/** Refuses to mix plans under which one job would mean two things. */
export function checkAgreement(known: Plan, plan: Plan, file: string, advice: string): void {
  for (const name of Object.keys({ ...known.settings, ...plan.settings })) {
    const [before, now] = [known, plan].map(({ settings }) => JSON.stringify(settings[name]) ?? "none");
    if (before === now) continue;
    throw new InputError(`the batches differ in ${flagOf(name)}: ${before} and ${now}; ${advice}`, { file });
  }
  for (const [path, digest] of Object.entries(plan.digests)) {
    if (!Object.hasOwn(known.digests, path) || known.digests[path] === digest) continue;
    throw new InputError(`the batches read different contents of ${quote(path)}; ${advice}`, { file });
  }
  const knownFiles = new Set(known.files);
  for (const game of plan.files.filter((path) => knownFiles.has(path))) {
    for (const part of ["starts", "orders"] as const) {
      const [before, now] = [known, plan].map((one) => entryOf(one[part], game));
      if (before === now) continue;
      throw new InputError(`only one of the batches reads ${quote(before ?? now ?? "")}; ${advice}`, { file });
    }
  }
}
