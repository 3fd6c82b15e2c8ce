import type { Job } from "../../base/job.js";
import { inSlices, tabulate } from "../../base/slices.js";
import type { IntervalSweeps } from "./interval-sweeps.js";
import { distanceFromZero } from "./width.js";

const SMALLEST_LENGTH = 1024;
const SWEEPS_A_BATCH = 16;
/** Progress is the fall in the logarithm of a gap. A window that makes less than this a sweep is too narrow. */
const WANTED_PROGRESS = 0.04;
/** What strategy improvement would cost instead, in sweeps: to set up, and for each unit of progress. */
const FIRST_SWEEPS = 16;
const SWEEPS_FOR_PROGRESS = 60;
/** Earlier progress buys the vertices that are left no more than this. */
const MOST_SWEEPS_SAVED = 1000;
const SWEEPS_AFTER_HELP = 300;
const MOST_SLOW_BATCHES = 12;

/** The first unsettled places of a part, which are swept until their bounds are close. */
export class Window {
  private length = SMALLEST_LENGTH;
  /** Since a good share of the window was last settled. */
  private slowBatches = 0;
  private recentlySettled = 0;
  /** How many more updates of a vertex the progress so far has paid for. */
  private allowance: number;

  private constructor(
    private readonly sweeps: IntervalSweeps,
    private readonly isRelative: boolean,
    /** All unsettled places, in order. */
    public open: Int32Array,
  ) {
    this.allowance = FIRST_SWEEPS * open.length;
  }

  static *over(sweeps: IntervalSweeps, size: number, isRelative: boolean): Job<Window> {
    return new Window(sweeps, isRelative, yield* tabulate(new Int32Array(size), (place) => place));
  }

  get isWorthMoving(): boolean {
    return this.allowance > 0;
  }

  get isStuck(): boolean {
    return this.slowBatches >= MOST_SLOW_BATCHES;
  }

  /** Begins anew, after the first so many places have been helped. */
  restart(length: number): void {
    this.length = length;
    this.slowBatches = 0;
    this.allowance = Math.max(this.allowance, SWEEPS_AFTER_HELP * length);
  }

  /** Makes a batch of sweeps. Returns the number of places whose gaps are then within what is allowed. */
  *move(allowed: number): Job<number> {
    const places = this.open.subarray(0, this.length);
    const before = yield* this.sumLogarithms(places, allowed);
    for (let sweep = 0; sweep < SWEEPS_A_BATCH; sweep++) {
      yield* inSlices(places.length, (from, to) => this.sweeps.sweep(places, from, to));
    }
    const progress = before - (yield* this.sumLogarithms(places, allowed));
    const work = SWEEPS_A_BATCH * places.length;
    const length = progress < WANTED_PROGRESS * work ? 1.25 * places.length : this.length / 1.1;
    this.length = Math.max(SMALLEST_LENGTH, Math.ceil(length));
    const settled = yield* this.dropSettled(places, allowed);
    this.open = this.open.subarray(settled);
    this.slowBatches++;
    this.recentlySettled += settled;
    if (4 * this.recentlySettled > places.length) [this.slowBatches, this.recentlySettled] = [0, 0];
    const earned = this.allowance - work + SWEEPS_FOR_PROGRESS * progress;
    this.allowance = Math.min(earned, MOST_SWEEPS_SAVED * this.open.length);
    return settled;
  }

  private gapAt(place: number): number {
    const lower = this.sweeps.bounds[2 * place];
    const upper = this.sweeps.bounds[2 * place + 1];
    if (!this.isRelative || lower === upper) return upper - lower;
    return (upper - lower) / Math.max(upper - lower, distanceFromZero(lower, upper));
  }

  private *sumLogarithms(places: Int32Array, least: number): Job<number> {
    let sum = 0;
    yield* inSlices(places.length, (from, to) => {
      let part = 0;
      for (let index = from; index < to; index++) part += Math.log(Math.max(least, this.gapAt(places[index])));
      sum += part;
    });
    return sum;
  }

  /** Moves the unsettled places to the end, and returns the number of the others. */
  private *dropSettled(places: Int32Array, allowed: number): Job<number> {
    let first = places.length;
    yield* inSlices(places.length, (from, to) => {
      for (let index = places.length - 1 - from; index >= places.length - to; index--) {
        if (this.gapAt(places[index]) > allowed) places[--first] = places[index];
      }
    });
    return first;
  }
}
