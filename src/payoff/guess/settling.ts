import type { Job } from "../../base/job.js";
import type { DiscountedSweeps } from "./discounted-sweeps.js";

/** Up to this size, hundreds of rounds cost little. So a graph comes to rest at each long horizon. */
const MOST_VERTICES_SOLVED = 8000;
const LEAST_LONG_HORIZON = 1024;
const SWEEPS_A_BATCH = 10;
const MOST_SWEEPS_A_HORIZON = 60;
/** The edges have settled once a sweep changes one vertex in this many. Short horizons can do with less. */
const SETTLED_AT_ONE_IN = 20_000;
/** Full steps can swing for ever, so this sweep of each batch takes a half step. */
const DAMPED_SWEEP = 7;
const MOST_BATCHES_TO_REST = 20;
/** After a batch in which the edges came to rest. One in which none changed counts twice. */
const TRUST_GROWTH = 4;
const MOST_EVALUATIONS = 1000;

/** Brings a graph to a longer horizon by sweeps of its own, and with `mustRest` until no edge changes, if it can. */
export function* sweepToHorizon(sweeps: DiscountedSweeps, goal: number, mustRest: boolean): Job<void> {
  const isSmall = sweeps.size <= MOST_VERTICES_SOLVED;
  for (let { horizon } = sweeps; ; ) {
    const fewChanges = sweeps.size / Math.min(SETTLED_AT_ONE_IN, 10 * horizon);
    const done = yield* sweepAt(sweeps, horizon, MOST_SWEEPS_A_HORIZON, fewChanges);
    const isSolved = isSmall && horizon >= LEAST_LONG_HORIZON;
    if (isSolved && !(done < MOST_SWEEPS_A_HORIZON && (yield* settleCycles(sweeps)))) yield* improveInTurns(sweeps);
    // A horizon longer than any play changes too little to repay sweeps of a large graph.
    if (horizon === goal || (!isSmall && horizon > sweeps.size)) break;
    horizon = Math.min(goal, horizon * (isSolved || done === 1 ? 4 : 2));
  }
  if (mustRest && !isSmall) yield* settleCycles(sweeps);
}

/** Sweeps until few edges change, and returns the number of sweeps. */
export function* sweepAt(sweeps: DiscountedSweeps, horizon: number, most: number, fewChanges: number): Job<number> {
  for (let done = 0; done < most; done++) {
    if (done % SWEEPS_A_BATCH === 0) yield* sweeps.aim(horizon);
    if ((yield* sweeps.sweep(done % SWEEPS_A_BATCH === DAMPED_SWEEP ? 0.5 : 1)) <= fewChanges) return done + 1;
  }
  return most;
}

/**
 * A short cycle that one player can leave only at a price looks settled, since a sweep moves its value by one turn.
 * Exact improvement would spread that flaw over the whole game. So each time that no edge changes, the cycles are
 * trusted further, until all have their own values. Going there at once would lead all plays into a false one.
 */
function* settleCycles(sweeps: DiscountedSweeps): Job<boolean> {
  for (let batch = 0, trust = 1; batch < MOST_BATCHES_TO_REST; batch++) {
    yield* sweeps.aim(sweeps.horizon, trust);
    let done = 0;
    while (done < SWEEPS_A_BATCH && (yield* sweeps.sweep(done === DAMPED_SWEEP ? 0.5 : 1)) > 0) done++;
    if (done === 0 && !sweeps.isDrifting) return true;
    trust = done === SWEEPS_A_BATCH ? 1 : trust * (done === 0 ? TRUST_GROWTH ** 2 : TRUST_GROWTH);
  }
  return false;
}

/**
 * Strategy improvement: Max switches only when Min has nothing to gain. It takes many rounds, but it also ends where
 * sweeps do not, as when all values are too high by the same amount and the cycles keep changing.
 */
function* improveInTurns(sweeps: DiscountedSweeps): Job<void> {
  for (let round = 0; round < MOST_EVALUATIONS; round++) {
    yield* sweeps.aim(sweeps.horizon);
    const { graph, horizon } = sweeps;
    yield* graph.evaluate(horizon);
    if ((yield* graph.improve(-1, horizon)) === 0 && (yield* graph.improve(1, horizon)) === 0) return;
  }
}
