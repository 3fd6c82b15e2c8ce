import type { Job } from "../../base/job.js";
import { inSlices } from "../../base/slices.js";
import { SCATTERED_SLICE } from "../../game/arena-slices.js";
import { DISTANCE, RECORD, recordTop, TOP, UP } from "./forest-records.js";

/** Small enough that the records of one block stay in the first-level cache. */
const BLOCK = 128;

/**
 * Computes all records of a play forest in near-linear time. Large games are bound by cache misses, so the loops
 * are short and avoid branching on data: that lets the processor wait for many misses at once.
 */
export class ForestBuilder {
  /** The sum of the loads that only warm the cache. Keeping it stops the compiler from dropping them. */
  warmed = 0;
  private readonly next: Int32Array;
  private readonly records: Int32Array;
  private readonly queue: Int32Array;
  private readonly successors: Int32Array;
  private readonly scratch: Int32Array;
  private tail = 0;

  constructor(next: Int32Array, records: Int32Array) {
    this.next = next;
    this.records = records;
    this.queue = new Int32Array(next.length + 1);
    this.successors = new Int32Array(next.length);
    this.scratch = new Int32Array(next.length);
  }

  *build(): Job<void> {
    const vertexCount = this.next.length;
    // Queues the vertices that lie on no cycle, each before its successor. That leaves `scratch` nonzero on the cycles.
    this.scratch.fill(0);
    this.tail = 0;
    yield* inSlices(vertexCount, (from, to) => this.countInDegrees(from, to));
    yield* inSlices(vertexCount, (from, to) => this.queueLeaves(from, to));
    for (let head = this.peelTrees(0); head < this.tail; head = this.peelTrees(head)) yield;
    const treeCount = this.tail;

    // The cycles follow in the queue. Going downwards, the first vertex met on each is its top.
    const cursor = { top: vertexCount, vertex: vertexCount };
    while (!this.queueCycles(cursor)) yield;
    const { tail } = this;
    yield* inSlices(tail - treeCount, (from, to) => this.recordCycles(tail - to, tail - from));

    yield* inSlices(treeCount, (from, to) => {
      const start = treeCount - to;
      for (let end = treeCount - from; end > start; end -= BLOCK) this.recordTrees(Math.max(start, end - BLOCK), end);
    });
    yield* inSlices(vertexCount, (from, to) => this.linkRelevantVertices(from, to));
  }

  private readonly countInDegrees = (from: number, to: number): void => {
    const { next, scratch: inDegree } = this;
    for (let vertex = from; vertex < to; vertex++) inDegree[next[vertex]]++;
  };

  private readonly queueLeaves = (from: number, to: number): void => {
    const { queue, scratch: inDegree } = this;
    let { tail } = this;
    for (let vertex = from; vertex < to; vertex++) {
      queue[tail] = vertex;
      tail += (inDegree[vertex] - 1) >>> 31;
    }
    this.tail = tail;
  };

  /** Works off a slice of the queue, and returns the new head. */
  private readonly peelTrees = (start: number): number => {
    const { next, queue, successors, scratch: inDegree } = this;
    const limit = start + SCATTERED_SLICE;
    let { tail } = this;
    let head = start;
    while (head < tail && head < limit) {
      const end = Math.min(tail, limit);
      for (let index = head; index < end; index++) successors[index] = next[queue[index]];
      for (; head < end; head++) {
        const successor = successors[head];
        queue[tail] = successor;
        tail += (--inDegree[successor] - 1) >>> 31;
      }
    }
    this.tail = tail;
    return head;
  };

  /** Records the tops, and queues the other vertices of a slice of the cycles. Returns true once all are done. */
  private queueCycles(cursor: { top: number; vertex: number }): boolean {
    const { next, queue, records, scratch: isOnCycle } = this;
    let { top, vertex } = cursor;
    let { tail } = this;
    for (let steps = 0; steps < SCATTERED_SLICE; steps++) {
      if (vertex !== top) {
        isOnCycle[vertex] = 0;
        queue[tail++] = vertex;
        vertex = next[vertex];
        continue;
      }
      do top--;
      while (top >= 0 && isOnCycle[top] === 0);
      if (top < 0) break;
      recordTop(records, top, next.length);
      vertex = next[top];
    }
    this.tail = tail;
    cursor.top = top;
    cursor.vertex = vertex;
    return top < 0;
  }

  private recordCycles(start: number, end: number): void {
    const { next, queue, records } = this;
    for (let index = end - 1; index >= start; index--) {
      const vertex = queue[index];
      records[RECORD * vertex + TOP] = records[RECORD * next[vertex] + TOP];
      records[RECORD * vertex + UP] = next.length;
      records[RECORD * vertex + DISTANCE] = records[RECORD * next[vertex] + DISTANCE] + 1;
    }
  }

  /** Handles one block of the queue. For now, UP is the next relevant vertex for the relevant vertices too. */
  private readonly recordTrees = (start: number, end: number): void => {
    const { queue, successors, records } = this;
    let warmed = 0;
    for (let index = start; index < end; index++) {
      warmed ^= records[RECORD * successors[index] + UP] ^ records[RECORD * queue[index] + UP];
    }
    this.warmed = warmed & 1;
    for (let index = end - 1; index >= start; index--) {
      const vertex = queue[index];
      const successor = successors[index];
      const top = records[RECORD * successor + TOP];
      // All ones where true, to select without a branch.
      const successorIsRelevant = (top - successor) >> 31;
      const isBelowTop = (vertex - top) >> 31;
      const up = (successor & successorIsRelevant) | (records[RECORD * successor + UP] & ~successorIsRelevant);
      const distance = (records[RECORD * successor + DISTANCE] + 1) & isBelowTop;
      records[RECORD * vertex + TOP] = top;
      records[RECORD * vertex + UP] = up;
      records[RECORD * vertex + DISTANCE] = distance;
    }
  };

  /** Moves each relevant vertex's UP on to the first higher vertex: union-find, in rising order, with path halving. */
  private readonly linkRelevantVertices = (from: number, to: number): void => {
    const { records, scratch: link } = this;
    for (let vertex = from; vertex < to; vertex++) {
      if (vertex <= records[RECORD * vertex + TOP]) continue;
      let up = records[RECORD * vertex + UP];
      while (up < vertex) {
        const parent = link[up];
        const further = parent < vertex ? link[parent] : parent;
        link[up] = further;
        up = further;
      }
      link[vertex] = up;
      records[RECORD * vertex + UP] = up;
    }
  };
}
