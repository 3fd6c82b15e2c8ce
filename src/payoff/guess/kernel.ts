import type { Job } from "../../base/job.js";
import { inRowSlices, STEPS_A_SLICE } from "../../base/slices.js";
import { NONE } from "../../game/arena.js";
import { gather, gatherRange, SweptGraph } from "./swept-graph.js";

const SAMPLED_EDGES = 2048;
/** Its multiples spread evenly, and fall in with no period of the game. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
const REACHED = 0;

/**
 * A smaller game with nearly the same future as a graph in preorder. It keeps only the edges that are within a margin
 * of the chosen ones, and the vertices that then have a choice and that a chosen cycle leads to. Each path between
 * those is one edge. With half as many edges again as vertices, a random game shrinks to a third.
 */
export class Kernel {
  private readonly whole: SweptGraph;
  private readonly horizon: number;
  /** The vertices, by their numbers in `vertices`, that were on a cycle of an earlier kernel. They keep all their edges. */
  private readonly guarded: Set<number>;
  private readonly isKept: Uint8Array;
  /** For each vertex: the first on its play that has a choice or is a root, and the path there. */
  private readonly exits: Int32Array;
  private readonly sums: Float64Array;
  private readonly lengths: Int32Array;
  /** The place in the kernel of each vertex, or NONE. */
  private readonly placeOf: Int32Array;
  private readonly queue: Int32Array;
  private readonly ends: Int32Array;
  private vertexCount = 0;
  private edgeCount = 0;

  constructor(whole: SweptGraph, horizon: number, guarded: Set<number>) {
    const { length } = whole.vertices;
    this.whole = whole;
    this.horizon = horizon;
    this.guarded = guarded;
    this.isKept = new Uint8Array(whole.edges.length);
    this.exits = new Int32Array(length);
    this.sums = new Float64Array(length);
    this.lengths = new Int32Array(length);
    this.placeOf = new Int32Array(length).fill(NONE);
    this.queue = new Int32Array(length);
    this.ends = new Int32Array(whole.edges.length);
  }

  /** Keeps about `extra` edges for each vertex, besides the chosen one. Returns how many edges the kernel has. */
  *select(extra: number): Job<number> {
    const { whole } = this;
    const margin = this.marginFor(extra);
    yield* inRowSlices(whole.firstEdge, (from, to) => {
      whole.prefetch(from, to);
      this.findExits(margin, from, to);
    });
    for (let head = 0; head < this.vertexCount; head = this.spread(head)) yield;
    return this.edgeCount;
  }

  *contract(): Job<SweptGraph> {
    const graph = new SweptGraph(this.vertexCount, this.edgeCount);
    let placed = 0;
    yield* inRowSlices(this.whole.firstEdge, (from, to) => {
      placed = this.copyVertices(graph, placed, from, to);
    });
    yield* gather(graph.targets, this.exits, graph.targets);
    yield* gather(graph.targets, this.placeOf, graph.targets);
    return graph;
  }

  private marginFor(extra: number): number {
    const { whole, horizon } = this;
    const { firstEdge, vertices, edges } = whole;
    const samples = Math.min(vertices.length, Math.ceil((SAMPLED_EDGES * vertices.length) / edges.length));
    const losses: number[] = [];
    for (let sample = 0; sample < samples; sample++) {
      const place = Math.floor(((sample * GOLDEN_RATIO) % 1) * vertices.length);
      const chosen = whole.worthOf(firstEdge[place], horizon);
      for (let edge = firstEdge[place] + 1; edge < firstEdge[place + 1]; edge++) {
        losses.push(whole.signs[place] * (chosen - whole.worthOf(edge, horizon)));
      }
    }
    return Float64Array.from(losses).sort()[Math.floor(extra * samples)] ?? Infinity;
  }

  private findExits(margin: number, from: number, to: number): void {
    const { whole, horizon, guarded, isKept, exits, sums, lengths } = this;
    const { firstEdge, targets, signs } = whole;
    for (let place = from; place < to; place++) {
      const isRoot = whole.isRoot(place);
      if (isRoot) this.keepCycle(place);
      const first = firstEdge[place];
      if (guarded.size > 0 && guarded.has(whole.vertices[place])) isKept.fill(1, first, firstEdge[place + 1]);
      const chosen = whole.worthOf(first, horizon);
      let choices = 0;
      isKept[first] = 1;
      for (let edge = first + 1; edge < firstEdge[place + 1]; edge++) {
        isKept[edge] |= Number(signs[place] * (chosen - whole.worthOf(edge, horizon)) <= margin);
        choices += isKept[edge];
      }
      if (isRoot || choices > 0) exits[place] = place;
      else {
        exits[place] = exits[targets[first]];
        sums[place] = whole.weights[first] + sums[targets[first]];
        lengths[place] = whole.lengths[first] + lengths[targets[first]];
      }
    }
  }

  /** The value of a cycle can drift past any margin, so all ways out of it are kept. */
  private keepCycle(root: number): void {
    const { isKept } = this;
    const { firstEdge, targets } = this.whole;
    for (let place = root; isKept[firstEdge[place]] === 0; place = targets[firstEdge[place]]) {
      isKept.fill(1, firstEdge[place], firstEdge[place + 1]);
    }
    this.reach(root);
  }

  private reach(place: number): void {
    if (this.placeOf[place] !== NONE) return;
    this.placeOf[place] = REACHED;
    this.queue[this.vertexCount++] = place;
  }

  /** Follows a slice of the queued vertices' edges, and returns the new head. Short loops let cache misses overlap. */
  private spread(head: number): number {
    const { isKept, exits, queue, ends } = this;
    const { firstEdge, targets } = this.whole;
    let count = 0;
    for (; head < this.vertexCount && count < STEPS_A_SLICE; head++) {
      for (let edge = firstEdge[queue[head]], end = firstEdge[queue[head] + 1]; edge < end; edge++) {
        ends[count] = targets[edge];
        count += isKept[edge];
      }
    }
    gatherRange(ends, exits, ends, 0, count);
    for (let index = 0; index < count; index++) this.reach(ends[index]);
    this.edgeCount += count;
    return head;
  }

  /** The targets stay those of the whole graph. Returns how many vertices have their places now. */
  private copyVertices(graph: SweptGraph, placed: number, from: number, to: number): number {
    const { whole, isKept, sums, lengths, placeOf } = this;
    for (let place = from, filled = graph.firstEdge[placed]; place < to; place++) {
      if (placeOf[place] === NONE) continue;
      for (let edge = whole.firstEdge[place]; edge < whole.firstEdge[place + 1]; edge++) {
        if (isKept[edge] === 0) continue;
        const target = whole.targets[edge];
        graph.targets[filled] = target;
        graph.weights[filled] = whole.weights[edge] + sums[target];
        graph.lengths[filled] = whole.lengths[edge] + lengths[target];
        graph.edges[filled++] = edge;
      }
      placeOf[place] = placed;
      graph.vertices[placed] = place;
      graph.signs[placed] = whole.signs[place];
      graph.values[placed] = whole.values[place];
      graph.firstEdge[++placed] = filled;
    }
    return placed;
  }

  /** Gives the whole graph the edges and values of its kernel in preorder, and values the other vertices from them. */
  *expand(graph: SweptGraph, horizon: number): Job<void> {
    const { whole, placeOf } = this;
    yield* inRowSlices(graph.firstEdge, (from, to) => {
      for (let place = from; place < to; place++) {
        const old = graph.vertices[place];
        whole.swapEdges(whole.firstEdge[old], graph.edges[graph.firstEdge[place]]);
        whole.values[old] = graph.values[place];
      }
    });
    yield* inRowSlices(whole.firstEdge, (from, to) => {
      for (let place = from; place < to; place++) {
        if (placeOf[place] === NONE) whole.values[place] = whole.worthOf(whole.firstEdge[place], horizon);
      }
    });
    for (let place = 0; place < graph.vertices.length; place++)
      if (graph.isRoot(place)) this.guardCycle(graph.vertices[place]);
  }

  private guardCycle(start: number): void {
    const { firstEdge, targets, vertices } = this.whole;
    let place = start;
    do {
      this.guarded.add(vertices[place]);
      place = targets[firstEdge[place]];
    } while (place !== start);
  }
}
