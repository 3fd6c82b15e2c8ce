import type { Job } from "../../base/job.js";
import { inSlices } from "../../base/slices.js";
import type { Arena } from "../../game/arena.js";
import type { VertexList } from "../../game/vertex-set.js";
import type { PriorityCounts } from "./priority-counts.js";

enum State {
  Finite = 0,
  Endless = 1,
  Stale = 2,
  OnStack = 3,
}

/** The plays under one pair of strategies, each of which ends in front of the first vertex at which Even retreats. */
export class CountedPlays {
  /** The successor that each vertex moves to. */
  readonly next: Int32Array;
  /** 1 for the vertices that Even does not let a play enter. */
  readonly retreats: Uint8Array;
  private readonly counts: PriorityCounts;
  /** The key of the rest of a play that moves to each vertex: 0 at a retreat, and Infinity if it has no end. */
  private readonly worths: Float64Array;
  /** It has one more entry, for the empty path. */
  private readonly states: Uint8Array;
  private readonly stack: Int32Array;

  constructor(counts: PriorityCounts) {
    const vertexCount = counts.empty;
    this.counts = counts;
    this.next = new Int32Array(vertexCount);
    this.retreats = new Uint8Array(vertexCount).fill(1);
    this.worths = new Float64Array(vertexCount);
    this.states = new Uint8Array(vertexCount + 1);
    this.stack = new Int32Array(vertexCount);
  }

  isEndless(vertex: number): boolean {
    return this.states[vertex] === State.Endless;
  }

  /** Whether the play from a vertex is better for Even than a retreat in front of it. */
  isWorthEntering(vertex: number): boolean {
    return this.isEndless(vertex) || this.counts.keys[vertex] > 0;
  }

  /** Positive if Even would rather have a play move to the first vertex, negative if to the second, and 0 for a tie. */
  compareMoves(first: number, second: number): number {
    const worth = this.worths[first];
    if (worth !== this.worths[second]) return worth > this.worths[second] ? 1 : -1;
    return this.counts.areKeysExact || worth === 0 || worth === Infinity ? 0 : this.counts.compare(first, second);
  }

  /** The first of a vertex's best edges if that beats `chosen`. `sign` is 1 for Even's view and -1 for Odd's. */
  readonly bestEdge = ({ firstEdge, targets }: Arena, vertex: number, chosen: number, sign: number): number => {
    const { worths } = this;
    const { areKeysExact } = this.counts;
    let best = chosen;
    let most = sign * worths[targets[chosen]];
    for (let edge = firstEdge[vertex], end = firstEdge[vertex + 1]; edge < end; edge++) {
      const worth = sign * worths[targets[edge]];
      if (
        worth > most ||
        (!areKeysExact && worth === most && sign * this.compareMoves(targets[edge], targets[best]) > 0)
      ) {
        best = edge;
        most = worth;
      }
    }
    return best;
  };

  /** Values a set of vertices anew, which must hold all whose plays enter it. */
  *evaluate({ members, count }: VertexList): Job<void> {
    yield* inSlices(count, (from, to) => this.markStale(members, from, to));
    yield* inSlices(count, (from, to) => this.refresh(members, from, to));
  }

  private readonly markStale = (members: Int32Array, from: number, to: number): void => {
    const { states } = this;
    for (let index = from; index < to; index++) states[members[index]] = State.Stale;
  };

  /** Follows each play to a vertex that is valued or round a cycle, and values the vertices on the way back. */
  private readonly refresh = (members: Int32Array, from: number, to: number): void => {
    const { next, retreats, worths, states, stack, counts } = this;
    const { keys, empty } = counts;
    for (let index = from; index < to; index++) {
      let height = 0;
      let rest = members[index];
      while (states[rest] === State.Stale) {
        states[rest] = State.OnStack;
        stack[height++] = rest;
        rest = retreats[next[rest]] === 1 ? empty : next[rest];
      }
      const ends = states[rest] === State.Finite;
      while (height > 0) {
        const vertex = stack[--height];
        if (ends) counts.extend(vertex, rest);
        if (retreats[vertex] === 0) worths[vertex] = ends ? keys[vertex] : Infinity;
        states[vertex] = ends ? State.Finite : State.Endless;
        rest = vertex;
      }
    }
  };
}
