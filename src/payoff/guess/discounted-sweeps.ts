import type { Job } from "../../base/job.js";
import { inSlices } from "../../base/slices.js";
import { tabulate } from "../../exact/vectors.js";
import { NONE } from "../../game/arena.js";
import { SCATTERED_SLICE } from "../../game/arena-slices.js";
import { SweptGraph, worth } from "./swept-graph.js";

const ON_PATH = 1;
const LISTED = 2;
const LONG_AGO = -(2 ** 30);
const BLOCK = 256;
/** Above this, prefetching repays the second look at each edge. */
const MOST_VERTICES_CACHED = 200_000;

/**
 * Gauss-Seidel value iteration with a discount, in floats. The sweep goes through the trees of the
 * chosen edges in preorder. So it carries a value along a whole play, and finds a chosen successor in the cache.
 */
export class DiscountedSweeps {
  readonly size: number;
  graph: SweptGraph;
  private spare: SweptGraph;
  horizon: number;
  /** Whether the last `aim` left some cycle short of the value that it would have if it lasted. */
  isDrifting = false;
  /** By the last `aim`. Each flaw then stays near its cause and needs sweeps there, so a kernel is of no use. */
  hasManyCycles = false;
  private hasNewCycle = false;
  private sweeps = 0;
  private readonly parents: Int32Array;
  private readonly order: Int32Array;
  private readonly sizes: Int32Array;
  private readonly placeOf: Int32Array;

  constructor(graph: SweptGraph, horizon: number) {
    const vertexCount = graph.vertices.length;
    this.size = vertexCount;
    this.graph = graph;
    this.horizon = horizon;
    this.spare = new SweptGraph(vertexCount, graph.edges.length);
    this.parents = new Int32Array(vertexCount);
    this.order = new Int32Array(vertexCount);
    this.sizes = new Int32Array(vertexCount);
    this.placeOf = new Int32Array(vertexCount);
  }

  /** Goes on from edges and values that were found elsewhere. */
  startAnew(horizon: number): void {
    this.horizon = horizon;
    this.sweeps = 0;
    this.graph.changedAt.fill(0);
  }

  /** Whether all cycles are as they were at the start. */
  *keepsCycles(): Job<boolean> {
    yield* this.aim(this.horizon, 0);
    return !this.hasNewCycle;
  }

  /** Moves each value this share of the way to that of its best edge. Returns how many vertices changed their edge. */
  *sweep(share: number): Job<number> {
    this.sweeps++;
    let changes = 0;
    yield* inSlices(
      this.order.length,
      (from, to) => {
        changes += this.sweepBlocks(from, to, share);
      },
      SCATTERED_SLICE,
    );
    return changes;
  }

  private sweepBlocks(start: number, end: number, share: number): number {
    let changes = 0;
    for (let from = start; from < end; from += BLOCK) {
      const to = Math.min(end, from + BLOCK);
      if (this.order.length > MOST_VERTICES_CACHED) this.graph.prefetch(from, to);
      changes += this.sweepBlock(from, to, share);
    }
    return changes;
  }

  private sweepBlock(from: number, to: number, share: number): number {
    const { graph, horizon } = this;
    const { firstEdge, targets, weights, lengths, signs, values, changedAt } = graph;
    let changes = 0;
    for (let place = from, first = firstEdge[from]; place < to; place++) {
      const end = firstEdge[place + 1];
      let value = worth(weights[first], lengths[first], values[targets[first]], horizon);
      for (let edge = first + 1; edge < end; edge++) {
        const edgeValue = worth(weights[edge], lengths[edge], values[targets[edge]], horizon);
        if (signs[place] * (edgeValue - value) <= 0) continue;
        value = edgeValue;
        graph.swapEdges(first, edge);
        changedAt[place] = this.sweeps;
        changes++;
      }
      values[place] = share === 1 ? value : value + (1 - share) * (values[place] - value);
      first = end;
    }
    return changes;
  }

  /**
   * Orders the sweep by the present edges, and changes the horizon. A value is about horizon · gain + bias, and a sweep
   * moves it by only one turn of its cycle. So each tree is shifted as a whole, which keeps the biases.
   */
  *aim(horizon: number, trust: number = 1): Job<void> {
    const { graph, spare, order, placeOf } = this;
    const roots = yield* this.listParentsFirst();
    const ends = yield* this.numberInPreorder();
    this.isDrifting = false;
    this.hasManyCycles = roots.length ** 2 > this.size;
    this.hasNewCycle = false;

    const shifts = yield* tabulate(roots.length, (tree) => this.shiftOfCycle(roots[tree], horizon, trust));
    yield* spare.copy(graph, order, placeOf);
    shiftTrees(spare.values, roots, ends, shifts);
    [this.graph, this.spare] = [spare, graph];
    this.horizon = horizon;
  }

  /** Fills `parents` and `order`. Each cycle is cut at one vertex, and those roots are returned. */
  private *listParentsFirst(): Job<number[]> {
    const count = this.order.length;
    const states = new Uint8Array(count);
    const roots: number[] = [];
    yield* inSlices(count, (from, to) => this.readParents(from, to));
    let listed = 0;
    yield* inSlices(count, (from, to) => {
      listed = this.listPaths(states, roots, listed, from, to);
    });
    return roots;
  }

  private readParents(from: number, to: number): void {
    const { parents } = this;
    const { firstEdge, targets } = this.graph;
    for (let place = from; place < to; place++) parents[place] = targets[firstEdge[place]];
  }

  /** Lists the paths from some starts, and returns how many vertices are listed now. */
  private listPaths(states: Uint8Array, roots: number[], listed: number, from: number, to: number): number {
    const { parents, order } = this;
    const count = order.length;
    for (let start = from; start < to; start++) {
      // The path waits at the far end of `order`, where it cannot meet the listed vertices.
      let top = count;
      let reached = start;
      for (; states[reached] === 0; reached = parents[reached]) {
        states[reached] = ON_PATH;
        order[--top] = reached;
      }
      if (states[reached] === ON_PATH) {
        roots.push(order[top]);
        parents[order[top]] = NONE;
      }
      for (; top < count; top++) {
        states[order[top]] = LISTED;
        order[listed++] = order[top];
      }
    }
    return listed;
  }

  /** Fills `placeOf` and makes `order` its inverse. Returns the new place at which each vertex's subtree ends. */
  private *numberInPreorder(): Job<Int32Array> {
    const count = this.order.length;
    this.sizes.fill(1);
    yield* inSlices(count, (from, to) => this.addUpSizes(count - to, count - from));
    let filled = 0;
    yield* inSlices(count, (from, to) => {
      filled = this.givePlaces(filled, from, to);
    });
    yield* inSlices(count, (from, to) => this.invertPlaces(from, to));
    return this.sizes;
  }

  private addUpSizes(from: number, to: number): void {
    const { parents, order, sizes } = this;
    for (let index = to - 1; index >= from; index--) {
      const vertex = order[index];
      if (parents[vertex] !== NONE) sizes[parents[vertex]] += sizes[vertex];
    }
  }

  /** Once a vertex has its place, its size gives way to the next free place in its subtree. Returns that after all trees. */
  private givePlaces(filled: number, from: number, to: number): number {
    const { parents, order, sizes, sizes: nextFree, placeOf } = this;
    for (let index = from; index < to; index++) {
      const vertex = order[index];
      const parent = parents[vertex];
      const place = parent === NONE ? filled : nextFree[parent];
      if (parent === NONE) filled += sizes[vertex];
      else nextFree[parent] += sizes[vertex];
      placeOf[vertex] = place;
      nextFree[vertex] = place + 1;
    }
    return filled;
  }

  private invertPlaces(from: number, to: number): void {
    const { order, placeOf } = this;
    for (let vertex = from; vertex < to; vertex++) order[placeOf[vertex]] = vertex;
  }

  /**
   * Most new cycles are broken at once, so a cycle is trusted for only `trust` times as many turns as it has lasted.
   * Those turns then count as lasted.
   */
  private shiftOfCycle(root: number, horizon: number, trust: number): number {
    const { values } = this.graph;
    const { mean, value, loss, changedAt } = this.graph.cycleAt(root, this.horizon);
    const turns = trust * (this.sweeps - changedAt);
    const error = (values[root] - value) * Math.max(0, 1 - turns * loss);
    this.isDrifting ||= turns * loss < 1;
    this.hasNewCycle ||= changedAt > 0;
    this.graph.dateCycle(root, Math.max(LONG_AGO, changedAt - turns));
    const growth = horizon / this.horizon;
    return value + growth * error + (horizon - this.horizon) * mean - values[root];
  }
}

function shiftTrees(values: Float64Array, roots: readonly number[], ends: Int32Array, shifts: Float64Array): void {
  for (let tree = 0, place = 0; tree < roots.length; tree++) {
    for (const end = ends[roots[tree]]; place < end; place++) values[place] += shifts[tree];
  }
}
