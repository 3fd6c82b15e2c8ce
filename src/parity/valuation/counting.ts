import type { Job } from "../../base/job.js";
import { inSlices, STEPS_A_SLICE } from "../../base/slices.js";
import { EVEN, ODD, type Player } from "../../game/arena.js";
import { overVertices } from "../../game/arena-slices.js";
import type { ParityGame } from "../../game/parity-game.js";
import { GROUPS, groupOf, type ReverseEdges, reverseEdgesJob } from "../../game/reverse-edges.js";
import { type VertexList, VertexSet } from "../../game/vertex-set.js";
import type { Switches, Valuation } from "../../improve/valuation.js";
import { CountedPlays } from "./counted-plays.js";
import { PriorityCounts } from "./priority-counts.js";

/** Past this share of the vertices, a pass over all that are open is faster than following the changes. */
const SHARE_FOR_FULL_PASS = 1 / 8;
/** Following changes needs the reverse edges. They are made once as many passes as they cost have had few moves. */
const PASSES_BEFORE_REVERSING = 6;
const SHARE_OF_FEW_MOVES = 1 / 64;

/**
 * The counting valuation of Björklund and Vorobyov. Even may retreat in front of any vertex, which ends the play. An
 * endless play is best for her, and two others compare at the highest priority that they meet a different number of times.
 *
 * The retreats are no part of her strategy: she takes exactly those that pay, so a valuation depends on her edges
 * alone. She begins with all, and gives one up when the play behind it is better than none against Odd's best reply.
 * That is a strict improvement, as a switch is, and those close only even cycles. So valuations never fall, no
 * retreat comes back, and she wins where the play is endless.
 */
export class Counting implements Valuation {
  readonly game: ParityGame;
  readonly switchable: { count: number; readonly vertices: Int32Array; readonly edges: Int32Array };
  plays!: CountedPlays;
  private readonly edges: Int32Array;
  private reverse: ReverseEdges | undefined;
  /** The vertices that Even has not won yet. The others never change again. */
  private readonly open: VertexList;
  /** By player, those of them that have a choice. */
  private readonly choosers: readonly VertexList[];
  /** Those whose plays have changed since they were valued. */
  private readonly moved: VertexSet;
  /** By player, the vertices whose edges must be compared again. */
  private readonly unchecked: readonly VertexSet[];
  /** The vertices that have a retreat, and have been valued since the retreats were last reviewed. */
  private readonly doubted: VertexSet;
  private readonly rounds: Generator<unknown, never, undefined> = this.makeRounds();

  /** `start` holds an edge for every vertex; those of Odd are where the search for a reply begins. */
  constructor(game: ParityGame, start: Int32Array) {
    const { vertexCount } = game;
    this.game = game;
    this.edges = start.slice();
    this.switchable = { count: 0, vertices: new Int32Array(vertexCount), edges: new Int32Array(vertexCount) };
    this.open = { members: new Int32Array(vertexCount), count: vertexCount };
    this.choosers = [EVEN, ODD].map(() => ({ members: new Int32Array(vertexCount), count: 0 }));
    this.moved = new VertexSet(vertexCount);
    this.unchecked = [new VertexSet(vertexCount), new VertexSet(vertexCount)];
    this.doubted = new VertexSet(vertexCount);
  }

  refine(): boolean {
    return this.rounds.next().value === true;
  }

  compareEdges(first: number, second: number): number {
    const { targets } = this.game.arena;
    return this.plays.compareMoves(targets[first], targets[second]);
  }

  /** By the difference of the counts. All rises to an endless play are equal. */
  compareGains(vertex: number, edge: number, otherVertex: number, otherEdge: number): number {
    const { plays, game } = this;
    const [target, otherTarget] = [game.arena.targets[edge], game.arena.targets[otherEdge]];
    if (plays.isEndless(target) || plays.isEndless(otherTarget)) return plays.compareMoves(target, otherTarget);
    const tally = new Map<number, number>();
    for (const gained of [target, plays.next[otherVertex]]) this.tallyFrom(gained, 1, tally);
    for (const lost of [otherTarget, plays.next[vertex]]) this.tallyFrom(lost, -1, tally);
    let highest = -1;
    for (const [level, count] of tally) if (count !== 0 && level > highest) highest = level;
    return highest < 0 ? 0 : (tally.get(highest) as number) * (highest & 1 ? -1 : 1);
  }

  /** Adds `step` at the level of each vertex that a play with an end meets once it moves to `target`. */
  tallyFrom(target: number, step: number, tally: Map<number, number>): void {
    const { next, retreats } = this.plays;
    const { levels } = this.game.priorities;
    for (let vertex = target; retreats[vertex] === 0; vertex = next[vertex]) {
      tally.set(levels[vertex], (tally.get(levels[vertex]) ?? 0) + step);
    }
  }

  replyEdges(): Int32Array {
    return this.edges.slice();
  }

  apply({ count, vertices, edges }: Switches): void {
    for (let index = 0; index < count; index++) this.move(vertices[index], edges[index]);
  }

  private move(vertex: number, edge: number): void {
    this.edges[vertex] = edge;
    this.plays.next[vertex] = this.game.arena.targets[edge];
    this.moved.add(vertex);
  }

  /** Yields true at each best reply. */
  private *makeRounds(): Generator<unknown, never, undefined> {
    const { moved, unchecked, doubted, open, choosers, switchable } = this;
    yield* this.setUp();
    // Since the last review of the retreats, and since the last best reply.
    let doubtsAll = true;
    let hasAllChanged = true;
    for (let smallRounds = 0; ; ) {
      if (moved.count > 0 && moved.count <= SHARE_OF_FEW_MOVES * open.count + 2) smallRounds++;
      if (smallRounds > PASSES_BEFORE_REVERSING) this.reverse ??= yield* reverseEdgesJob(this.game.arena);
      const isLocal = yield* this.spreadMoves();
      doubtsAll ||= !isLocal;
      hasAllChanged ||= !isLocal;
      yield* this.plays.evaluate(isLocal ? moved : open);
      moved.clear();
      yield* this.improve(ODD, isLocal ? unchecked[ODD] : choosers[ODD]);

      if (moved.count === 0) {
        if (doubtsAll) for (const list of [open, ...choosers]) yield* this.dropWon(list);
        const { members, count } = doubtsAll ? open : doubted;
        yield* inSlices(count, (from, to) => this.reviewRetreats(members, from, to));
        doubted.clear();
        doubtsAll = false;
      }
      if (moved.count > 0) {
        yield false;
        continue;
      }

      // A rule may have left some of the last ones unswitched.
      for (let index = 0; index < switchable.count; index++) unchecked[EVEN].add(switchable.vertices[index]);
      switchable.count = 0;
      yield* this.improve(EVEN, hasAllChanged ? choosers[EVEN] : unchecked[EVEN]);
      hasAllChanged = false;
      yield true;
    }
  }

  private *setUp(): Job<void> {
    const { game, edges, open, choosers } = this;
    this.plays = new CountedPlays(yield* PriorityCounts.of(game.priorities));
    yield* inSlices(game.vertexCount, (from, to) => {
      const { next } = this.plays;
      for (let vertex = from; vertex < to; vertex++) {
        next[vertex] = game.arena.targets[edges[vertex]];
        open.members[vertex] = vertex;
        const group = groupOf(game.arena, vertex);
        if (group <= ODD) choosers[group].members[choosers[group].count++] = vertex;
      }
    });
  }

  /** Adds to the moved vertices all whose plays pass one, and notes who has an edge to them. False if too many. */
  private *spreadMoves(): Job<boolean> {
    const { moved, reverse } = this;
    if (reverse === undefined) return false;
    const most = SHARE_FOR_FULL_PASS * this.open.count + 2;
    for (let from = 0; from < moved.count; from += STEPS_A_SLICE) {
      if (from > 0) yield;
      if (!this.spreadSlice(reverse, from, most)) return false;
    }
    return true;
  }

  private spreadSlice({ first, sources }: ReverseEdges, from: number, most: number): boolean {
    const { moved, unchecked } = this;
    const { next, retreats } = this.plays;
    for (let index = from; index < moved.count && index < from + STEPS_A_SLICE; index++) {
      if (moved.count > most) return false;
      const vertex = moved.members[index];
      if (retreats[vertex] === 1) {
        this.doubted.add(vertex);
        continue;
      }
      const range = GROUPS * vertex;
      for (let entry = first[range]; entry < first[range + GROUPS]; entry++) {
        const source = sources[entry];
        if (next[source] === vertex) moved.add(source);
        if (entry < first[range + 2]) unchecked[entry < first[range + 1] ? EVEN : ODD].add(source);
      }
    }
    return true;
  }

  /** Switches those of Odd's that can improve, or lists those of Even's. */
  private *improve(player: Player, { members, count }: VertexList): Job<void> {
    yield* overVertices(this.game.arena, (from, to) => this.improveSlice(player, members, from, to), count);
    this.unchecked[player].clear();
  }

  private readonly improveSlice = (player: Player, members: Int32Array, from: number, to: number): void => {
    const { plays, edges, switchable } = this;
    const { arena } = this.game;
    const sign = player === EVEN ? 1 : -1;
    for (let index = from; index < to; index++) {
      const vertex = members[index];
      const best = plays.bestEdge(arena, vertex, edges[vertex], sign);
      if (best === edges[vertex]) continue;
      if (player === ODD) this.move(vertex, best);
      else {
        switchable.vertices[switchable.count] = vertex;
        switchable.edges[switchable.count++] = best;
      }
    }
  };

  private readonly reviewRetreats = (members: Int32Array, from: number, to: number): void => {
    const { plays, moved } = this;
    for (let index = from; index < to; index++) {
      const vertex = members[index];
      if (plays.retreats[vertex] === 0 || !plays.isWorthEntering(vertex)) continue;
      plays.retreats[vertex] = 0;
      moved.add(vertex);
    }
  };

  /** At a best reply. A vertex stays open until its retreat is given up. */
  private *dropWon(open: VertexList): Job<void> {
    const { plays } = this;
    const { members, count } = open;
    open.count = 0;
    yield* inSlices(count, (from, to) => {
      for (let index = from; index < to; index++) {
        const vertex = members[index];
        if (plays.retreats[vertex] === 1 || !plays.isEndless(vertex)) members[open.count++] = vertex;
      }
    });
  }
}
