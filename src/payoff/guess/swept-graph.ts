import type { Job } from "../../base/job.js";
import { endsSlice, inRowSlices, inSlices } from "../../base/slices.js";
import type { Arena } from "../../game/arena.js";
import { SCATTERED_SLICE } from "../../game/arena-slices.js";

/** Smaller gains, as a share of the value, may be errors of rounding. */
const LEAST_GAIN = 1e-13;

/**
 * The value of a path of this weight and length, to a vertex of value `then`. For one edge, that is discounting by
 * horizon / (horizon + 1). For any length, a path of mean weight g keeps the value horizon · g.
 */
export function worth(weight: number, length: number, then: number, horizon: number): number {
  return (weight + then) * (horizon / (horizon + length));
}

/** A cycle of chosen edges, as seen from one of its vertices. */
interface Cycle {
  readonly mean: number;
  /** The value of going round for ever. */
  readonly value: number;
  /** The share of a value that one turn discounts. */
  readonly loss: number;
  /** The last sweep in which one of its vertices changed its edge. */
  readonly changedAt: number;
}

/** A game in floats, whose vertices are renumbered by their *place* in a sweep. Each lists its chosen edge first. */
export class SweptGraph {
  readonly firstEdge: Int32Array;
  readonly targets: Int32Array;
  readonly weights: Float32Array;
  /** How many of the game's edges each edge stands for. */
  readonly lengths: Int32Array;
  /** The number of each vertex and edge in the game or graph that this one was made from. */
  readonly vertices: Int32Array;
  readonly edges: Int32Array;
  /** 1 for Max and -1 for Min. */
  readonly signs: Int8Array;
  readonly values: Float64Array;
  /** The sweep in which each vertex last changed its edge. */
  readonly changedAt: Int32Array;
  /** Only kept so that the reads are not optimised away. */
  prefetched = 0;

  constructor(vertexCount: number, edgeCount: number) {
    this.firstEdge = new Int32Array(vertexCount + 1);
    this.targets = new Int32Array(edgeCount);
    this.weights = new Float32Array(edgeCount);
    this.lengths = new Int32Array(edgeCount);
    this.vertices = new Int32Array(vertexCount);
    this.edges = new Int32Array(edgeCount);
    this.signs = new Int8Array(vertexCount);
    this.values = new Float64Array(vertexCount);
    this.changedAt = new Int32Array(vertexCount);
  }

  /** The part of a game on some vertices, which no edge may leave. */
  static *of(arena: Arena, weights: Float32Array, vertices: Int32Array): Job<SweptGraph> {
    const { firstEdge, targets, owners } = arena;
    const placeOf = new Int32Array(arena.vertexCount);
    let edgeCount = 0;
    for (let place = 0; place < vertices.length; place++) {
      if (endsSlice(place)) yield;
      placeOf[vertices[place]] = place;
      edgeCount += firstEdge[vertices[place] + 1] - firstEdge[vertices[place]];
    }
    const graph = new SweptGraph(vertices.length, edgeCount);
    for (let place = 0, filled = 0; place < vertices.length; place++) {
      if (endsSlice(place)) yield;
      const vertex = vertices[place];
      for (let edge = firstEdge[vertex]; edge < firstEdge[vertex + 1]; edge++, filled++) {
        graph.targets[filled] = placeOf[targets[edge]];
        graph.weights[filled] = weights[edge];
        graph.lengths[filled] = 1;
        graph.edges[filled] = edge;
      }
      graph.firstEdge[place + 1] = filled;
      graph.signs[place] = 1 - 2 * owners[vertex];
      graph.vertices[place] = vertex;
    }
    return graph;
  }

  /** Becomes a copy of another graph, in which `order[place]` comes to `place`. `placeOf` is the inverse. */
  *copy(other: SweptGraph, order: Int32Array, placeOf: Int32Array): Job<void> {
    const edgeOrder = this.edges;
    const asWords = ({ buffer }: Float32Array): Int32Array => new Int32Array(buffer);
    yield* inSlices(order.length, (from, to) => this.orderEdges(other.firstEdge, order, from, to));
    yield* gather(this.targets, other.targets, edgeOrder);
    yield* gather(this.targets, placeOf, this.targets);
    yield* gather(asWords(this.weights), asWords(other.weights), edgeOrder);
    yield* gather(this.lengths, other.lengths, edgeOrder);
    yield* gather(this.edges, other.edges, edgeOrder);
    yield* gather(this.vertices, other.vertices, order);
    yield* gather(this.changedAt, other.changedAt, order);
    yield* inSlices(order.length, (from, to) => this.copyValues(other, order, from, to));
  }

  /** Fills `firstEdge`, and puts the other graph's number of each edge in `edges`. */
  private orderEdges(oldFirstEdge: Int32Array, order: Int32Array, from: number, to: number): void {
    const { firstEdge, edges } = this;
    for (let place = from, filled = firstEdge[from]; place < to; place++) {
      const old = order[place];
      for (let edge = oldFirstEdge[old], end = oldFirstEdge[old + 1]; edge < end; edge++) edges[filled++] = edge;
      firstEdge[place + 1] = filled;
    }
  }

  private copyValues(
    { signs: oldSigns, values: oldValues }: SweptGraph,
    order: Int32Array,
    from: number,
    to: number,
  ): void {
    const { signs, values } = this;
    for (let place = from; place < to; place++) {
      signs[place] = oldSigns[order[place]];
      values[place] = oldValues[order[place]];
    }
  }

  worthOf(edge: number, horizon: number): number {
    return worth(this.weights[edge], this.lengths[edge], this.values[this.targets[edge]], horizon);
  }

  /** In preorder, each cycle of chosen edges has one root, and every other vertex comes after its successor. */
  isRoot(place: number): boolean {
    return this.targets[this.firstEdge[place]] >= place;
  }

  cycleAt(start: number, horizon: number): Cycle {
    const { firstEdge, targets, weights, lengths } = this;
    let weight = 0;
    let length = 0;
    let turn = 0;
    let loss = 0;
    let changedAt = -Infinity;
    for (let place = start; length === 0 || place !== start; place = targets[firstEdge[place]]) {
      const edge = firstEdge[place];
      weight += weights[edge];
      length += lengths[edge];
      loss += ((1 - loss) * lengths[edge]) / (horizon + lengths[edge]);
      turn += (1 - loss) * weights[edge];
      changedAt = Math.max(changedAt, this.changedAt[place]);
    }
    return { mean: weight / length, value: turn / loss, loss, changedAt };
  }

  dateCycle(start: number, sweep: number): void {
    const { firstEdge, targets, changedAt } = this;
    changedAt[start] = sweep;
    for (let place = targets[firstEdge[start]]; place !== start; place = targets[firstEdge[place]])
      changedAt[place] = sweep;
  }

  /** Gives each vertex of a graph in preorder the value of its play. */
  evaluate(horizon: number): Job<void> {
    return inSlices(this.values.length, (from, to) => {
      for (let place = from; place < to; place++) {
        this.values[place] = this.isRoot(place)
          ? this.cycleAt(place, horizon).value
          : this.worthOf(this.firstEdge[place], horizon);
      }
    });
  }

  /** A sweep in which only the player with this sign may change edges. Returns the number of changes. */
  *improve(sign: number, horizon: number): Job<number> {
    const { firstEdge, signs, values } = this;
    let changes = 0;
    yield* inRowSlices(firstEdge, (from, to) => {
      for (let place = from; place < to; place++) {
        const first = firstEdge[place];
        let value = this.worthOf(first, horizon);
        for (let edge = first + 1; signs[place] === sign && edge < firstEdge[place + 1]; edge++) {
          if (sign * (this.worthOf(edge, horizon) - value) <= LEAST_GAIN * Math.abs(value)) continue;
          this.swapEdges(first, edge);
          value = this.worthOf(first, horizon);
          changes++;
        }
        values[place] = value;
      }
    });
    return changes;
  }

  /** Reads what some vertices will need, in a loop so short that many cache misses overlap. */
  prefetch(from: number, to: number): void {
    const { firstEdge, targets, values } = this;
    let total = 0;
    for (let edge = firstEdge[from], end = firstEdge[to]; edge < end; edge++) total += values[targets[edge]];
    this.prefetched += total;
  }

  swapEdges(first: number, second: number): void {
    const { targets, weights, lengths, edges } = this;
    const target = targets[first];
    const weight = weights[first];
    const length = lengths[first];
    const edge = edges[first];
    targets[first] = targets[second];
    weights[first] = weights[second];
    lengths[first] = lengths[second];
    edges[first] = edges[second];
    targets[second] = target;
    weights[second] = weight;
    lengths[second] = length;
    edges[second] = edge;
  }
}

/** Sets `into[i]` to `table[indexes[i]]`. In a loop of their own, the cache misses overlap. */
export function gather(into: Int32Array, table: Int32Array, indexes: Int32Array): Job<void> {
  return inSlices(into.length, (from, to) => gatherRange(into, table, indexes, from, to), SCATTERED_SLICE);
}

export function gatherRange(into: Int32Array, table: Int32Array, indexes: Int32Array, from: number, to: number): void {
  for (let index = from; index < to; index++) into[index] = table[indexes[index]];
}
