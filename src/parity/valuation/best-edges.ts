import type { Job } from "../../base/job.js";
import { EVEN, ODD, type Player } from "../../game/arena.js";
import { overVertices } from "../../game/arena-slices.js";
import { GROUPS, groupOf } from "../../game/reverse-edges.js";
import type { VertexList } from "../../game/vertex-set.js";
import { Shift } from "./changes.js";
import type { PlayForest } from "./play-forest.js";
import type { RankedArena } from "./ranked-arena.js";

/** A vertex's state, as bits. */
enum State {
  /** It is in its owner's list `switchable`. */
  Listed = 1,
  /** All its edges must be compared again. */
  Doubtful = 2,
}

/** About what it costs to compare a vertex's edges along their chains. */
const STEPS_A_CHOOSER = 32;

/** Keeps track of which vertices of each player can improve, and by which edge. */
export class BestEdges {
  readonly current: Int32Array;
  /** The first of the best edges if that strictly improves, and the current edge otherwise. */
  readonly best: Int32Array;
  /** By player, the vertices that have more than one edge. */
  readonly choosers: readonly Int32Array[];
  /** By player, the vertices that can improve, after `review` or `scan`. */
  readonly switchable: readonly VertexList[];
  private readonly arena: RankedArena;
  private readonly plays: PlayForest;
  private readonly states: Uint8Array;

  constructor(arena: RankedArena, plays: PlayForest) {
    const { vertexCount } = arena;
    this.arena = arena;
    this.plays = plays;
    this.current = new Int32Array(vertexCount);
    this.best = new Int32Array(vertexCount);
    this.states = new Uint8Array(vertexCount);
    this.choosers = [choosersOf(arena, EVEN), choosersOf(arena, ODD)];
    this.switchable = this.choosers.map(({ length }) => ({ members: new Int32Array(length + 1), count: 0 }));
  }

  /** Brings a player's best edges and switchable vertices up to date by comparing all edges. */
  *scan(player: Player): Job<void> {
    const { length } = this.choosers[player];
    if (length === 0 || this.compareFew(player)) return;
    const places = yield* this.plays.places();
    this.switchable[player].count = 0;
    yield* overVertices(this.arena, (from, to) => this.compareByPlaces(player, places, from, to), length);
  }

  /**
   * Does the same by comparing only the edges into the vertices that have shifted since the player last looked. Returns
   * false if the allowance runs out; then the result needs `scan`.
   */
  review(player: Player, shifted: VertexList): boolean {
    if (this.choosers[player].length === 0) return true;
    this.plays.renewAllowance();
    return this.challenge(player, shifted) && this.settle(player);
  }

  /** Has the next review compare all edges of a vertex. */
  doubt(player: Player, vertex: number): void {
    this.mark(player, vertex, State.Doubtful);
  }

  /** Lists a vertex with an edge that need not be its best. */
  propose(player: Player, vertex: number, edge: number): void {
    this.best[vertex] = edge;
    this.doubt(player, vertex);
  }

  private mark(player: Player, vertex: number, bits: number): void {
    const state = this.states[vertex];
    this.states[vertex] = state | bits | State.Listed;
    if (state & State.Listed) return;
    const list = this.switchable[player];
    list.members[list.count++] = vertex;
  }

  /** Spares the ranking of all vertices for a player who owns few of them. Returns false if it does not. */
  private compareFew(player: Player): boolean {
    const { plays, states } = this;
    const choosers = this.choosers[player];
    plays.renewAllowance();
    if (choosers.length * STEPS_A_CHOOSER > plays.allowance) return false;
    for (const vertex of choosers) states[vertex] = State.Doubtful;
    this.switchable[player].members.set(choosers);
    this.switchable[player].count = choosers.length;
    return this.settle(player);
  }

  /** Resolves the doubts, and leaves in the list only the vertices that improve. */
  private readonly settle = (player: Player): boolean => {
    const { states, current, best } = this;
    const { members, count: listed } = this.switchable[player];
    let count = 0;
    for (let index = 0; index < listed; index++) {
      const vertex = members[index];
      if (states[vertex] & State.Doubtful && !this.compareAll(player, vertex)) return false;
      const improves = best[vertex] !== current[vertex];
      states[vertex] = improves ? State.Listed : 0;
      if (improves) members[count++] = vertex;
    }
    this.switchable[player].count = count;
    return true;
  };

  private readonly compareByPlaces = (player: Player, places: Int32Array, from: number, to: number): void => {
    const { states, current, best } = this;
    const { firstEdge, targets } = this.arena;
    const choosers = this.choosers[player];
    const sign = signOf(player);
    const list = this.switchable[player];
    const { members } = list;
    let { count } = list;
    for (let index = from; index < to; index++) {
      const vertex = choosers[index];
      const currentEdge = current[vertex];
      let bestEdge = currentEdge;
      let bestPlace = Math.imul(sign, places[targets[currentEdge]]);
      for (let edge = firstEdge[vertex], end = firstEdge[vertex + 1]; edge < end; edge++) {
        // Selecting by a mask, not a branch, lets the cache misses on `places` overlap.
        const loss = (bestPlace - Math.imul(sign, places[targets[edge]])) | 0;
        const isBetter = loss >> 31;
        bestPlace = (bestPlace - (loss & isBetter)) | 0;
        bestEdge ^= (bestEdge ^ edge) & isBetter;
      }
      const improves = Math.min(bestEdge ^ currentEdge, 1);
      best[vertex] = bestEdge;
      states[vertex] = improves * State.Listed;
      members[count] = vertex;
      count += improves;
    }
    list.count = count;
  };

  /** Holds each edge into a vertex that has gained against the best edge of its source, and doubts those that lost. */
  private readonly challenge = (player: Player, { members, count }: VertexList): boolean => {
    const { plays, states, current, best } = this;
    const { targets } = this.arena;
    const { first, sources, edges } = this.arena.reverse;
    const { next } = plays;
    const { marks } = plays.changes;
    const sign = signOf(player);
    const gain = player === EVEN ? Shift.Rise : Shift.Fall;
    const loss = Shift.Any ^ gain;
    for (let index = 0; index < count; index++) {
      const target = members[index];
      const mark = marks[target];
      const start = first[GROUPS * target + player];
      const end = first[GROUPS * target + player + 1];
      plays.allowance -= end - start;
      for (let entry = start; entry < end; entry++) {
        const vertex = sources[entry];
        const state = states[vertex];
        if (state & State.Doubtful) continue;
        const isContent = state === 0 || best[vertex] === current[vertex];
        const holder = isContent ? next[vertex] : targets[best[vertex]];
        if (holder !== target && (mark & gain) === 0) continue;
        if (marks[holder] & loss) this.doubt(player, vertex);
        else if (holder !== target && !(isContent && marks[holder] === mark)) {
          const lead = Math.imul(sign, plays.compare(target, holder));
          if (plays.allowance < 0) return false;
          if (lead < 0) continue;
          if (target === next[vertex]) this.doubt(player, vertex);
          else if (lead > 0 || (!isContent && edges[entry] < best[vertex])) {
            best[vertex] = edges[entry];
            this.mark(player, vertex, State.Listed);
          }
        }
      }
    }
    return true;
  };

  private readonly compareAll = (player: Player, vertex: number): boolean => {
    const { plays } = this;
    const { firstEdge, targets } = this.arena;
    const sign = signOf(player);
    const currentEdge = this.current[vertex];
    const end = firstEdge[vertex + 1];
    let bestEdge = currentEdge;
    plays.allowance -= end - firstEdge[vertex];
    for (let edge = firstEdge[vertex]; edge < end; edge++) {
      if (plays.allowance < 0) return false;
      if (edge !== currentEdge && Math.imul(sign, plays.compare(targets[edge], targets[bestEdge])) > 0) bestEdge = edge;
    }
    this.best[vertex] = bestEdge;
    return true;
  };
}

/** Turns "better for Even" into "better for this player". */
function signOf(player: Player): number {
  return player === EVEN ? 1 : -1;
}

function choosersOf(arena: RankedArena, player: Player): Int32Array {
  const choosers = new Int32Array(arena.vertexCount);
  let count = 0;
  for (let vertex = 0; vertex < arena.vertexCount; vertex++) {
    if (groupOf(arena, vertex) === player) choosers[count++] = vertex;
  }
  return choosers.subarray(0, count);
}
