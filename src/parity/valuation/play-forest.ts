import type { Job } from "../../base/job.js";
import { GROUPS } from "../../game/reverse-edges.js";
import { Bystanders } from "./bystanders.js";
import { ChainJumps } from "./chain-jumps.js";
import { Changes, Shift } from "./changes.js";
import { ForestBuilder } from "./forest-builder.js";
import { DISTANCE, RECORD, recordTop, TOP, UP } from "./forest-records.js";
import type { RankedArena } from "./ranked-arena.js";
import { Ranking } from "./ranking.js";

/** About what a move costs at the least. It tells beforehand that a large round will not fit the allowance. */
const STEPS_A_MOVE = 16;
/** While mending succeeds, the allowance grows to this multiple of the least, but not beyond a short break's worth. */
const MOST_ALLOWANCES_SAVED = 6;
const MOST_STEPS_SAVED = 2_000_000;
/** Reading this many records in a row costs about as much as mending one. */
const RECORDS_READ_A_MENDING = 8;

/** Sizes that affect only the speed. Tests shrink them, to reach on small games what serves large ones. */
export interface ForestTuning {
  /** Mending takes turns with the search for bystanders, after this many vertices each time. */
  readonly turn?: number;
  readonly blockBits?: number;
}

/**
 * The plays under one pair of strategies, on the records that forest-records.ts describes. Vertices are ranks.
 *
 * The highest vertex that lies on only one of two paths also lies on only one of their chains of UP, since every
 * higher vertex is on both paths. So the chains decide a comparison. A record describes only the start of a path,
 * and so most moves change few of them. Where a round of moves takes more steps than the allowance, it gives way
 * to a full pass, which keeps every round near-linear.
 */
export class PlayForest {
  /** The successor that each vertex moves to. */
  readonly next: Int32Array;
  readonly changes: Changes;
  /** Steps left until `places` would have been the cheaper way. `compare` counts it down, and so may its callers. */
  allowance: number;
  /** Roughly how many vertices and edges all rounds so far have looked at. */
  work = 0;
  private fullAllowance: number;
  private readonly leastAllowance: number;
  private readonly mostAllowance: number;
  private readonly arena: RankedArena;
  private readonly records: Int32Array;
  private readonly queue: Int32Array;
  private readonly builder: ForestBuilder;
  private readonly ranking: Ranking;
  private readonly jumps: ChainJumps;
  private readonly bystanders: Bystanders;
  private readonly turn: number;
  /** The vertices in `queue`, from `head` up to `tail`, are mended, and those that move to them are not yet. */
  private head = 0;
  private tail = 0;
  private isBuilt = false;
  private isRanked = false;

  constructor(arena: RankedArena, allowance: number, { turn = 32, blockBits }: ForestTuning = {}) {
    const { vertexCount } = arena;
    this.arena = arena;
    this.allowance = this.fullAllowance = this.leastAllowance = allowance;
    this.mostAllowance = Math.max(allowance, Math.min(MOST_ALLOWANCES_SAVED * allowance, MOST_STEPS_SAVED));
    this.next = new Int32Array(vertexCount);
    this.changes = new Changes(vertexCount);
    this.records = new Int32Array(RECORD * vertexCount);
    this.queue = new Int32Array(vertexCount);
    this.builder = new ForestBuilder(this.next, this.records);
    this.ranking = new Ranking(arena, this.records);
    this.jumps = new ChainJumps(this.records, blockBits);
    this.bystanders = new Bystanders(arena, this.next);
    this.turn = turn;
  }

  renewAllowance(): void {
    this.work += this.fullAllowance - this.allowance;
    this.allowance = this.fullAllowance;
  }

  /** Announces `count` calls of `move`. Nothing may be asked until `finishMoves`. */
  beginMoves(count: number): void {
    this.renewAllowance();
    this.isRanked = false;
    if (count * STEPS_A_MOVE > this.leastAllowance || this.changes.isFull) this.isBuilt = false;
  }

  readonly move = (vertex: number, successor: number): void => {
    if (this.isBuilt) this.redirect(vertex, successor);
    else this.next[vertex] = successor;
    if (this.allowance < 0) this.isBuilt = false;
  };

  /** Returns false if `changes` was not kept, so that any comparison may have changed and `rebuild` must follow. */
  finishMoves(): boolean {
    // Where most rounds need a full pass, giving up early wastes least. Where few do, mending on is the better bet.
    const { fullAllowance, leastAllowance, mostAllowance } = this;
    this.fullAllowance = this.isBuilt
      ? Math.min(fullAllowance + leastAllowance, mostAllowance)
      : Math.max(fullAllowance >> 1, leastAllowance);
    this.allowance += this.fullAllowance - fullAllowance;
    return this.isBuilt;
  }

  *rebuild(): Job<void> {
    yield* this.builder.build();
    this.jumps.forgetAll();
    this.changes.clear();
    this.work += 4 * this.arena.vertexCount + this.arena.targets.length;
    this.isBuilt = true;
  }

  /** The highest vertex of the cycle in which the play from `vertex` ends. */
  topOf(vertex: number): number {
    return this.records[RECORD * vertex + TOP];
  }

  /** Positive if the first vertex's valuation is better for Even, negative if the second's, and 0 if they are equal. */
  readonly compare = (first: number, second: number): number => {
    const { records } = this;
    const { signs } = this.arena;
    const top = records[RECORD * first + TOP];
    const otherTop = records[RECORD * second + TOP];
    if (top !== otherTop) return top > otherTop ? signs[top] : -signs[otherTop];
    const firstAnchor = this.anchor(first, top);
    const secondAnchor = this.anchor(second, top);
    if (firstAnchor === secondAnchor) {
      const shorterBy = records[RECORD * second + DISTANCE] - records[RECORD * first + DISTANCE];
      return signs[top] > 0 ? shorterBy : 0 - shorterBy;
    }
    const decider = this.highestDifference(firstAnchor, secondAnchor);
    return decider >= 0 ? signs[decider] : -signs[~decider];
  };

  /** A number for each vertex that is higher where the valuation is better for Even, and equal where it is equal. */
  *places(): Job<Int32Array> {
    if (!this.isRanked) yield* this.ranking.rank();
    this.isRanked = true;
    return this.ranking.places;
  }

  /** Moves one vertex and mends the records that this changes, as far as the allowance goes. */
  private readonly redirect = (vertex: number, successor: number): void => {
    const { records } = this;
    const { signs, vertexCount } = this.arena;
    const top = this.topOf(vertex);
    const newTop = this.topOf(successor);
    const oldUp = records[RECORD * vertex + UP];
    const up = this.upVia(vertex, successor, newTop);
    this.next[vertex] = successor;
    // Nothing changes at or behind a vertex that is higher than all that the old and the new path differ in.
    if (newTop === top && vertex > top && up === oldUp) return;

    let ceiling = vertexCount;
    let shift = Shift.Any;
    if (newTop === top) {
      let lead = signs[top] * (records[RECORD * vertex + DISTANCE] - records[RECORD * successor + DISTANCE] - 1);
      ceiling = top;
      if (up !== oldUp) {
        const decider = this.highestDifference(up, oldUp);
        ceiling = decider >= 0 ? decider : ~decider;
        lead = decider >= 0 ? signs[ceiling] : -signs[ceiling];
      }
      shift = lead > 0 ? Shift.Rise : Shift.Fall;
    }

    const { bystanders, turn } = this;
    const hasTwoSides = newTop === top && top < vertex && vertex < ceiling;
    const above = hasTwoSides ? records[RECORD * ceiling + UP] : top;
    this.record(vertex, successor, newTop, up);
    this.beginMending(vertex);
    const lead = hasTwoSides ? turn + (((ceiling - vertex) / RECORDS_READ_A_MENDING) | 0) : vertexCount;
    let isOnCycle = this.mendBehind(newTop, ceiling, lead);
    if (this.isMending) {
      // Whichever side is found whole first is the one that counts as changed.
      bystanders.begin(vertex, ceiling, above === vertexCount ? top : above);
      let areFound = false;
      while (!areFound && !isOnCycle && this.isMending) {
        areFound = bystanders.advance(2 * turn);
        this.allowance -= bystanders.steps;
        if (!areFound) isOnCycle = this.mendBehind(top, ceiling, turn);
      }
      if (areFound && bystanders.found.has(successor)) {
        this.relinkBehind(vertex, oldUp, ceiling);
        this.changes.add(bystanders.found.members, bystanders.found.count, Shift.Any ^ shift);
        return;
      }
      isOnCycle = this.mendBehind(top, ceiling, vertexCount) || isOnCycle;
    }
    if (isOnCycle) this.mendCycleThrough(vertex);
    else this.changes.add(this.queue, this.tail, shift);
  };

  /**
   * Mends the records behind a relevant vertex without visiting the others there. Those that change point past it, so
   * they lie between it and the ceiling, point into its old chain, and are no bystanders.
   */
  private relinkBehind(moved: number, firstOldUp: number, ceiling: number): void {
    const { records, jumps } = this;
    const { found } = this.bystanders;
    const top = records[RECORD * moved + TOP];
    let oldUp = firstOldUp;
    let newUp = records[RECORD * moved + UP];
    for (let vertex = moved + 1; vertex < ceiling; vertex++) {
      if (oldUp === vertex) oldUp = records[RECORD * vertex + UP];
      if (newUp === vertex) newUp = records[RECORD * vertex + UP];
      if (records[RECORD * vertex + UP] !== oldUp || records[RECORD * vertex + TOP] !== top || found.has(vertex))
        continue;
      records[RECORD * vertex + UP] = newUp;
      jumps.forget(vertex);
    }
    this.allowance -= ((ceiling - moved) / RECORDS_READ_A_MENDING) | 0;
  }

  /** The first relevant vertex on the path from `vertex`, itself included. */
  private anchor(vertex: number, top: number): number {
    return vertex > top ? vertex : this.records[RECORD * vertex + UP];
  }

  /** The highest vertex on only one of two distinct chains: itself if on the first, and its complement if not. */
  private readonly highestDifference = (firstStart: number, secondStart: number): number => {
    let first = firstStart;
    let second = secondStart;
    let decider = 0;
    let steps = 0;
    for (; first !== second; steps++) {
      if (first < second) {
        decider = this.jump(first, second);
        first = this.records[RECORD * decider + UP];
      } else {
        decider = ~this.jump(second, first);
        second = this.records[RECORD * ~decider + UP];
      }
    }
    this.allowance -= steps;
    return decider;
  };

  /** A vertex on the chain from `vertex` that is below `bound`: the last in its block, where that saves steps. */
  private jump(vertex: number, bound: number): number {
    const { bits } = this.jumps;
    const block = vertex >> bits;
    const saves = bound >> bits !== block && this.records[RECORD * vertex + UP] >> bits === block;
    return saves ? this.jumps.lastInBlock(vertex) : vertex;
  }

  /** The UP of a vertex that is not a top, if it moves to this successor. */
  private readonly upVia = (vertex: number, successor: number, top: number): number => {
    const { records } = this;
    let up = this.anchor(successor, top);
    let steps = 0;
    for (; up < vertex; steps++) up = records[RECORD * this.jump(up, vertex) + UP];
    this.allowance -= steps;
    return up;
  };

  private record(vertex: number, successor: number, top: number, up: number): void {
    const { records } = this;
    if (records[RECORD * vertex + UP] !== up) this.jumps.forget(vertex);
    records[RECORD * vertex + TOP] = top;
    records[RECORD * vertex + UP] = up;
    records[RECORD * vertex + DISTANCE] = vertex > top ? 0 : records[RECORD * successor + DISTANCE] + 1;
  }

  private beginMending(root: number): void {
    this.queue[0] = root;
    this.head = 0;
    this.tail = 1;
  }

  private get isMending(): boolean {
    return this.head < this.tail && this.allowance >= 0;
  }

  /**
   * Goes on, for `most` vertices, mending those that reach the root without passing one above `ceiling`. Returns whether
   * it meets the root among them.
   */
  private readonly mendBehind = (top: number, ceiling: number, most: number): boolean => {
    const { next, queue } = this;
    const root = queue[0];
    const { first, sources } = this.arena.reverse;
    let isOnCycle = false;
    let { head, tail } = this;
    for (const stop = head + most; head < tail && head < stop && this.allowance >= 0; head++) {
      const vertex = queue[head];
      const start = first[GROUPS * vertex];
      const end = first[GROUPS * (vertex + 1)];
      this.allowance -= 1 + end - start;
      for (let entry = start; entry < end; entry++) {
        const source = sources[entry];
        if (source > ceiling || next[source] !== vertex) continue;
        if (source === root) {
          isOnCycle = true;
          continue;
        }
        this.record(source, vertex, top, this.upVia(source, vertex, top));
        queue[tail++] = source;
      }
    }
    this.head = head;
    this.tail = tail;
    return isOnCycle;
  };

  private mendCycleThrough(vertex: number): void {
    const { next } = this;
    let top = vertex;
    for (let other = next[vertex]; other !== vertex; other = next[other]) top = Math.max(top, other);
    recordTop(this.records, top, this.arena.vertexCount);
    this.jumps.forget(top);
    this.beginMending(top);
    this.mendBehind(top, this.arena.vertexCount, this.arena.vertexCount);
    this.changes.add(this.queue, this.tail, Shift.Any);
  }
}
