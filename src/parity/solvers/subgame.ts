import type { Job } from "../../base/job.js";
import { inSlicesOf } from "../../base/slices.js";
import { EVEN, NONE } from "../../game/arena.js";
import { SCATTERED_SLICE } from "../../game/arena-slices.js";
import { ComponentSearch } from "../../game/components.js";
import type { PartialSolution } from "./partial-solution.js";

/** The place of a vertex that is not in the row. Places count from 1, so that fresh memory needs no filling. */
export const NO_PLACE = 0;
export const FIRST_PLACE = 1;

/** What a binary search costs. */
const STEPS_OF_A_SEARCH = 32;

/** On a larger row, an attractor loads ahead for a batch of vertices at a time. */
const MOST_VERTICES_CACHED = 100_000;
const BATCH = 64;
const SMALLEST_BATCH = 8;

/** What strategy improvement has done, where a solver uses it. */
export interface Tally {
  iterations: number;
  switches: number;
}

/** Is told each vertex of an attractor that it watches, with its place, and may take more. */
export interface Visitor {
  watches(vertex: number): boolean;
  visit(vertex: number, place: number): void;
}

/**
 * Vertices in a row, of which the places from `low` up to `high` are the current subgame. An attractor takes vertices
 * out of it by swapping them to its ends: Even's to the low end, and Odd's to the high end. So each enclosing subgame
 * is still a range of places, and going back to it costs nothing.
 */
export class Subgame {
  readonly partial: PartialSolution;
  readonly vertexAt: Int32Array;
  readonly placeOf: Int32Array;
  /** The move with which each vertex was last taken. */
  readonly moves: Int32Array;
  low = FIRST_PLACE;
  high = FIRST_PLACE;
  /** The vertices and edges looked at so far. Unlike time, it is the same on every run. */
  work = 0;
  /** The work at which the job next yields. */
  nextBreak = 0;
  readonly progress: Tally;
  private search: ComponentSearch | undefined;
  /** The place at which an unfinished attractor goes on. */
  private head = NO_PLACE;
  /** How far an unfinished `layOut` has come. */
  private laidOut = 0;
  private endOfRow = FIRST_PLACE;
  /** Within one attractor: the opponent's ways out of it by vertex, or 0 if they have not been counted. */
  private readonly exits: Int32Array;
  private readonly counted: Int32Array;
  private countedCount = 0;

  constructor(partial: PartialSolution, progress: Tally) {
    const { vertexCount } = partial.arena;
    this.partial = partial;
    this.progress = progress;
    this.vertexAt = new Int32Array(FIRST_PLACE + vertexCount);
    this.placeOf = new Int32Array(vertexCount);
    this.moves = new Int32Array(vertexCount);
    this.exits = new Int32Array(vertexCount);
    this.counted = new Int32Array(vertexCount);
  }

  /** Whether it is time to yield. */
  get isDue(): boolean {
    return this.work >= this.nextBreak;
  }

  get components(): ComponentSearch {
    this.search ??= new ComponentSearch(this.partial.arena);
    return this.search;
  }

  /**
   * Makes these unsolved vertices the row, and the subgame. Their edges must lead to no other unsolved ones.
   * Returns false for a break, and must then be called again.
   */
  layOut(vertices: Int32Array): boolean {
    const { vertexAt, placeOf, endOfRow, laidOut } = this;
    const kept = Math.max(FIRST_PLACE, endOfRow - 4 * SCATTERED_SLICE);
    for (let place = kept; place < endOfRow; place++) placeOf[vertexAt[place]] = NO_PLACE;
    this.endOfRow = kept;
    if (kept > FIRST_PLACE) return false;
    const end = Math.min(vertices.length, laidOut + 4 * SCATTERED_SLICE);
    for (let index = laidOut; index < end; index++) placeOf[vertices[index]] = FIRST_PLACE + index;
    this.laidOut = end;
    if (end < vertices.length) return false;
    vertexAt.set(vertices, FIRST_PLACE);
    this.laidOut = 0;
    this.low = FIRST_PLACE;
    this.high = this.endOfRow = FIRST_PLACE + vertices.length;
    this.work += vertices.length;
    return true;
  }

  /** Makes the whole row the subgame again. */
  reopen(): void {
    this.low = FIRST_PLACE;
    this.high = this.endOfRow;
  }

  has(vertex: number): boolean {
    const place = this.placeOf[vertex];
    return place >= this.low && place < this.high;
  }

  /** The place that a player's next vertex will get. */
  frontOf(player: number): number {
    return player === EVEN ? this.low : this.high - 1;
  }

  /** Moves a vertex of the subgame to a player's end. `move` is NONE where the player has none to make. */
  take(vertex: number, player: number, move: number): void {
    const { vertexAt, placeOf } = this;
    const to = player === EVEN ? this.low++ : --this.high;
    const from = placeOf[vertex];
    const displaced = vertexAt[to];
    vertexAt[from] = displaced;
    placeOf[displaced] = from;
    vertexAt[to] = vertex;
    placeOf[vertex] = to;
    this.moves[vertex] = move;
  }

  /**
   * The index of the subgame's highest vertex in a list by rising priority, from `floor` up to `index`. There must be one.
   * A subgame can be far smaller than the gaps between its vertices there, and then its own places show the priority.
   */
  findTop(rising: Int32Array, index: number, floor: number = 0): number {
    const limit = index - (this.high - this.low) - STEPS_OF_A_SEARCH;
    let found = index;
    while (found > limit && !this.has(rising[found])) found--;
    this.work += index - found;
    if (found > limit) return found;
    const start = this.lastUpTo(this.highestLevel(), rising, floor, found);
    for (found = start; !this.has(rising[found]); ) found--;
    this.work += start - found;
    return found;
  }

  /**
   * Takes the highest vertices, from the one at `index` down to the first of the other parity, and returns the index
   * at which to go on. This compresses the priorities afresh in each subgame.
   */
  takeTops(rising: Int32Array, index: number, player: number, floor: number = 0): number {
    const { levels } = this.partial;
    let next = index;
    for (; this.low < this.high; next--) {
      if (!this.has(rising[next])) next = this.findTop(rising, next, floor);
      if ((levels[rising[next]] & 1) !== player) break;
      this.take(rising[next], player, NONE);
      this.work++;
    }
    return next;
  }

  /**
   * Takes all that a player can force to the vertices taken since the front was at `start`.
   * Returns false when a break is due, and must then be called again.
   */
  attract(player: number, start: number, visitor?: Visitor): boolean {
    const { exits, counted } = this;
    const step = player === EVEN ? 1 : -1;
    let head = this.head === NO_PLACE ? start : this.head;
    while (head !== this.frontOf(player) && this.low < this.high) {
      if (this.isDue) {
        this.head = head;
        return false;
      }
      const end = this.endOfRow > MOST_VERTICES_CACHED ? this.warmCache(head, player) : head + step * BATCH;
      head = this.attractTo(player, head, end, visitor);
    }
    while (this.countedCount > 0) exits[counted[--this.countedCount]] = 0;
    this.head = NO_PLACE;
    return true;
  }

  /** Looks at the predecessors of the taken vertices from `start` up to `end`, and returns where it stopped. */
  private attractTo(player: number, start: number, end: number, visitor: Visitor | undefined): number {
    const { vertexAt, placeOf, moves } = this;
    const { choices } = this.partial;
    const { first, sources } = this.partial.predecessors;
    const step = player === EVEN ? 1 : -1;
    // The subgame is the `size` places from `low` on. With `take` spelt out, both stay in registers.
    let { low } = this;
    let size = this.high - low;
    let work = 0;
    let head = start;
    for (; head !== end && size > 0 && (head - low) >>> 0 >= size && work < SCATTERED_SLICE; head += step) {
      const vertex = vertexAt[head];
      const last = first[vertex + 1];
      work += 1 + last - first[vertex];
      for (let entry = first[vertex]; entry < last; entry++) {
        const source = sources[entry];
        const place = placeOf[source];
        if ((place - low) >>> 0 >= size) continue;
        const choice = choices[source];
        let move = vertex;
        if ((choice & 1) !== player) {
          move = NONE;
          if (choice >= 0) {
            const other = (choice >> 1) ^ vertex;
            if (other !== source && (placeOf[other] - low) >>> 0 < size) continue;
          } else if (!this.closeExit(source, player === EVEN ? head : low, player === EVEN ? low + size : head + 1)) {
            continue;
          }
        }
        size--;
        const to = player === EVEN ? low++ : low + size;
        const displaced = vertexAt[to];
        vertexAt[place] = displaced;
        placeOf[displaced] = place;
        vertexAt[to] = source;
        placeOf[source] = to;
        moves[source] = move;
      }
      if (visitor === undefined || !visitor.watches(vertex)) continue;
      this.low = low;
      this.high = low + size;
      visitor.visit(vertex, head);
      low = this.low;
      size = this.high - low;
    }
    this.low = low;
    this.high = low + size;
    this.work += work;
    return head;
  }

  /** Awards the vertices at a range of places, with their moves. */
  award(low: number, high: number, winner: number): Job<void> {
    const { partial, vertexAt, moves } = this;
    return inSlicesOf(low, high, (from, to) => {
      for (let place = from; place < to; place++) partial.award(vertexAt[place], winner, moves[vertexAt[place]]);
    });
  }

  /** A successor other than the vertex itself with a place from `low` up to `high`, or NONE. */
  successorWithin(vertex: number, low: number, high: number): number {
    const { firstEdge, targets } = this.partial.arena;
    this.work += firstEdge[vertex + 1] - firstEdge[vertex];
    for (let edge = firstEdge[vertex]; edge < firstEdge[vertex + 1]; edge++) {
      const place = this.placeOf[targets[edge]];
      if (place >= low && place < high && targets[edge] !== vertex) return targets[edge];
    }
    return NONE;
  }

  /**
   * Loads what an attractor will need for the vertices that wait from `head` on, and returns the place to go up to.
   * Loops without stores, or branches on what they load, let the processor wait for many misses at once.
   */
  private warmCache(head: number, player: number): number {
    const { vertexAt, placeOf } = this;
    const { choices } = this.partial;
    const { first, sources } = this.partial.predecessors;
    const step = player === EVEN ? 1 : -1;
    const count = Math.min(BATCH, step * (this.frontOf(player) - head));
    const end = head + step * count;
    if (count < SMALLEST_BATCH) return head + step * SMALLEST_BATCH;
    const last = sources.length - 1;
    let warmed = 0;
    for (let place = head; place !== end; place += step) warmed ^= sources[Math.min(first[vertexAt[place]], last)];
    for (let place = head; place !== end; place += step) {
      // Most vertices have few predecessors, and a loop over them would end at a branch that cannot be foreseen.
      const entry = first[vertexAt[place]];
      const one = sources[Math.min(entry, last)];
      const other = sources[Math.min(entry + 1, last)];
      warmed ^= placeOf[one] ^ choices[one] ^ placeOf[other] ^ choices[other];
    }
    this.partial.warmed = warmed & 1;
    return end;
  }

  private highestLevel(): number {
    const { vertexAt, low, high } = this;
    const { levels } = this.partial;
    let highest = 0;
    for (let place = low; place < high; place++) highest = Math.max(highest, levels[vertexAt[place]]);
    this.work += high - low;
    return highest;
  }

  /** The last index from `floor` up to `ceiling` whose vertex has at most this level. */
  private lastUpTo(level: number, rising: Int32Array, floor: number, ceiling: number): number {
    let low = floor;
    for (let high = ceiling; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.partial.levels[rising[middle]] <= level) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /**
   * Notes that an edge of the opponent's leads to the attractor's head, and says if it was the last exit. Exits lead to
   * the places from `low` up to `high`: the subgame, and the vertices that wait, since their turns will close them.
   */
  private closeExit(vertex: number, low: number, high: number): boolean {
    const { exits, placeOf } = this;
    let count = exits[vertex];
    if (count === 0) {
      const { firstEdge, targets } = this.partial.arena;
      const end = firstEdge[vertex + 1];
      for (let edge = firstEdge[vertex]; edge < end; edge++) {
        const place = placeOf[targets[edge]];
        if (place >= low && place < high && targets[edge] !== vertex) count++;
      }
      this.work += end - firstEdge[vertex];
      if (count > 1) this.counted[this.countedCount++] = vertex;
    }
    exits[vertex] = count - 1;
    return count === 1;
  }
}
