import type { Job } from "../../base/job.js";
import { DiscountedSweeps } from "./discounted-sweeps.js";
import { Kernel } from "./kernel.js";
import { sweepToHorizon } from "./settling.js";

const SMALLEST_CONTRACTED = 3000;
/** A kernel starts with this many edges for each vertex besides the chosen one, and is wider after each stall. */
const EXTRA_EDGES = 0.48;
const WIDENING = 1.2;
const MOST_STALLS = 5;
/** A kernel with a larger share of the edges does not repay its making. */
const LARGEST_SHARE = 0.5;
const SWEEPS_BETWEEN_KERNELS = 3;
const SWEEPS_TO_REST = 10;
/** No more sweeps are made after one that changes only one vertex in this many. */
const CALM_AT_ONE_IN = 500;

/** From this horizon on, so many changes show that a kernel has misled. */
const LEAST_HORIZON_UNDONE = 4096;
const MISLED_AT_ONE_IN = 64;

/** How far one kernel takes the horizon. The longer it is, the fewer edges are still to change. */
type Stride = (horizon: number) => number;
const OUTER_STRIDE: Stride = (horizon) => horizon * Math.max(8, horizon / 128);
const INNER_STRIDE: Stride = (horizon) => horizon * Math.max(2, horizon / 1024);

/**
 * Brings a graph to a longer horizon, and with `mustRest` until no edge changes. Most sweeps are left to its kernel,
 * which leaves most to its own kernel, and so on. After each kernel a few sweeps find the edges that it lacked.
 */
export function* reachHorizon(
  sweeps: DiscountedSweeps,
  goal: number,
  mustRest: boolean,
  stride: Stride = OUTER_STRIDE,
): Job<void> {
  const { size } = sweeps;
  const guarded = new Set<number>();
  let [stalls, lastMissed, mayGrow, longest] = [0, Infinity, true, goal];
  while (size > SMALLEST_CONTRACTED && stalls < MOST_STALLS) {
    yield* sweeps.aim(sweeps.horizon);
    if (sweeps.hasManyCycles) break;
    const start = { horizon: sweeps.horizon, values: sweeps.graph.values.slice() };
    const horizon = mayGrow ? Math.min(longest, stride(start.horizon)) : start.horizon;
    const isLast = mustRest && horizon === goal;
    if (horizon > start.horizon) lastMissed = Infinity;
    const kernel = new Kernel(sweeps.graph, start.horizon, guarded);
    if ((yield* kernel.select(EXTRA_EDGES * WIDENING ** stalls)) > LARGEST_SHARE * sweeps.graph.edges.length) break;
    const inner = new DiscountedSweeps(yield* kernel.contract(), start.horizon);
    yield* reachHorizon(inner, horizon, isLast, INNER_STRIDE);
    yield* inner.aim(horizon, 0);
    yield* kernel.expand(inner.graph, horizon);
    sweeps.startAnew(horizon);

    const missed = yield* sweeps.sweep(1);
    const [mostSweeps, fewChanges] = isLast ? [SWEEPS_TO_REST, 0] : [SWEEPS_BETWEEN_KERNELS, size / CALM_AT_ONE_IN];
    let changes = missed;
    for (let done = 1; done < mostSweeps && changes > fewChanges; done++) changes = yield* sweeps.sweep(1);
    if (horizon >= LEAST_HORIZON_UNDONE && horizon > 2 * start.horizon && changes > size / MISLED_AT_ONE_IN) {
      // All plays have joined a cycle that the opponent can leave. That cycle is guarded now.
      sweeps.graph.values.set(start.values);
      sweeps.startAnew(start.horizon);
      yield* sweeps.sweep(1);
      longest = 2 * start.horizon;
      stalls++;
      continue;
    }
    longest = goal;
    // Errors grow with the horizon.
    mayGrow = changes <= size / Math.min(Math.max(20, horizon / 64), 200);
    if (isLast ? changes === 0 && (yield* sweeps.keepsCycles()) : mayGrow && horizon === goal) return;
    if (missed > lastMissed / 2) stalls++;
    lastMissed = missed;
  }
  yield* sweepToHorizon(sweeps, goal, mustRest);
}
