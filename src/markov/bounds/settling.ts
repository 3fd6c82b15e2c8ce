import { finishJob, type Job } from "../../base/job.js";
import { inSlices, sortInSlices, tabulate } from "../../base/slices.js";
import { CHANCE, MAX } from "../../game/arena.js";
import type { RoundedGame } from "../floats/float-game.js";
import type { Tally } from "../floats/float-improvement.js";
import { orderOutwards } from "../floats/outward-order.js";
import type { Part } from "../floats/parts.js";
import { IntervalSweeps } from "./interval-sweeps.js";
import type { Bounds, Range } from "./rounding.js";
import { distanceFromZero, type Width } from "./width.js";

const SMALLEST_PART = 2000;
const SMALLEST_WINDOW = 1024;
const SWEEPS_A_BATCH = 16;
/** Progress is the fall in the logarithm of a gap. A window that makes less than this a sweep is too narrow. */
const WANTED_PROGRESS = 0.04;
/** What strategy improvement would cost instead, in sweeps: to set up, and for each unit of progress. */
const FIRST_SWEEPS = 16;
const SWEEPS_FOR_PROGRESS = 60;
/** Earlier progress buys the vertices that are left no more than this. */
const MOST_SWEEPS_SAVED = 1000;
/** Shares of the precision: the gap that the first vertex may keep, and the last. The rest is for other methods. */
const [FIRST_SHARE, LAST_SHARE] = [1 / 32, 1 / 4];

/**
 * Settles the vertices of deep parts by interval iteration. Each evaluation of a strategy takes as many passes as a part
 * is deep, and near-ties can cause dozens of them. But where play can be steered to the best way out, a window that moves
 * outwards from there finds bounds of the wanted width in linear time. It gives up once its progress no longer pays.
 */
export class Settling {
  /** Gaps add up along a play, so the more vertices are settled, the wider the next one's bounds may be. */
  settledCount = 0;

  constructor(
    private readonly game: RoundedGame,
    private readonly width: Width,
    private readonly tally: Tally,
  ) {}

  /** Tightens a part's bounds and improves its edges. Returns the unsettled vertices, or undefined if it did not try. */
  *settle(part: Part, bounds: Bounds, range: Range, edges: Int32Array): Job<Int32Array | undefined> {
    const isFit = part.members.length >= SMALLEST_PART && Number.isFinite(range[1] - range[0]);
    const order = isFit ? yield* this.findOrder(part, bounds, range) : undefined;
    if (order === undefined) return undefined;
    const sweeps = yield* IntervalSweeps.of(this.game, part, order, bounds, range, edges);
    let isHandedOver = false;
    try {
      const open = yield* this.moveWindow(sweeps, order.length);
      const switches = yield* sweeps.countSwitches(edges);
      if (switches > 0) yield* this.tally(switches);
      yield* sweeps.handOver(bounds, edges);
      isHandedOver = true;
      const rest = yield* sortInSlices(yield* tabulate(open, (index) => order[open[index]]));
      return yield* tabulate(rest, (index) => part.members[rest[index]]);
    } finally {
      // A stop shows the bounds so far.
      if (!isHandedOver) finishJob(sweeps.handOver(bounds, undefined));
    }
  }

  /** Outwards from the best ways out for the player who chooses more. Undefined if none does, or the part is shallow. */
  private *findOrder({ game, members, origins }: Part, bounds: Bounds, range: Range): Job<Int32Array | undefined> {
    const { firstEdge, owners } = game;
    const choices = [0, 0];
    yield* inSlices(members.length, (from, to) => {
      for (let vertex = from; vertex < to; vertex++) {
        if (owners[vertex] !== CHANCE) choices[owners[vertex]] += firstEdge[vertex + 1] - firstEdge[vertex] - 1;
      }
    });
    const most = Math.max(...choices);
    if (most === 0) return undefined;
    const [worths, best] = choices[MAX] === most ? [bounds.upper, range[1]] : [bounds.lower, range[0]];
    const isBest = (edge: number): boolean =>
      Math.abs(worths[this.game.targets[origins[edge]]] - best) <= this.width.precision * (range[1] - range[0]);
    const { order, depth } = yield* orderOutwards(game, isBest);
    return order.length === members.length && depth * depth >= members.length ? order : undefined;
  }

  /** Returns the places that stay unsettled. */
  private *moveWindow(sweeps: IntervalSweeps, size: number): Job<Int32Array> {
    let open: Int32Array = yield* tabulate(new Int32Array(size), (place) => place);
    let length = SMALLEST_WINDOW;
    for (let allowance = FIRST_SWEEPS * size; allowance > 0 && open.length > 0; ) {
      const window = open.subarray(0, length);
      const share = FIRST_SHARE + ((LAST_SHARE - FIRST_SHARE) * this.settledCount) / this.game.vertexCount;
      const allowed = share * this.width.precision;
      const before = yield* this.sumLogarithms(sweeps, window, allowed);
      for (let sweep = 0; sweep < SWEEPS_A_BATCH; sweep++) {
        yield* inSlices(window.length, (from, to) => sweeps.sweep(window, from, to));
      }
      const progress = before - (yield* this.sumLogarithms(sweeps, window, allowed));
      const work = SWEEPS_A_BATCH * window.length;
      length = progress < WANTED_PROGRESS * work ? 1.25 * window.length : length / 1.1;
      length = Math.max(SMALLEST_WINDOW, Math.ceil(length));
      const settled = yield* this.dropSettled(sweeps, window, allowed);
      this.settledCount += settled;
      open = open.subarray(settled);
      allowance = Math.min(allowance - work + SWEEPS_FOR_PROGRESS * progress, MOST_SWEEPS_SAVED * open.length);
      yield;
    }
    return open;
  }

  private gapAt({ bounds }: IntervalSweeps, place: number): number {
    const [lower, upper] = [bounds[2 * place], bounds[2 * place + 1]];
    if (!this.width.isRelative || lower === upper) return upper - lower;
    return (upper - lower) / Math.max(upper - lower, distanceFromZero(lower, upper));
  }

  private *sumLogarithms(sweeps: IntervalSweeps, window: Int32Array, least: number): Job<number> {
    let sum = 0;
    yield* inSlices(window.length, (from, to) => {
      for (let index = from; index < to; index++) sum += Math.log(Math.max(least, this.gapAt(sweeps, window[index])));
    });
    return sum;
  }

  /** Moves the unsettled places to the window's end, and returns the number of the others. */
  private *dropSettled(sweeps: IntervalSweeps, window: Int32Array, allowed: number): Job<number> {
    let first = window.length;
    yield* inSlices(window.length, (from, to) => {
      for (let index = window.length - 1 - from; index >= window.length - to; index--) {
        if (this.gapAt(sweeps, window[index]) > allowed) window[--first] = window[index];
      }
    });
    return first;
  }
}
