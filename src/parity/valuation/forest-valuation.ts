import { finishJob, type Job } from "../../base/job.js";
import { inSlices } from "../../base/slices.js";
import { EVEN, ODD } from "../../game/arena.js";
import { SCATTERED_SLICE } from "../../game/arena-slices.js";
import type { ParityGame } from "../../game/parity-game.js";
import type { VertexList } from "../../game/vertex-set.js";
import type { Switches } from "../../improve/valuation.js";
import { BestEdges } from "./best-edges.js";
import { PlayForest } from "./play-forest.js";
import { RankedArena } from "./ranked-arena.js";
import { ReplySearch } from "./reply-search.js";
import type { VoegeJurdzinski } from "./voege-jurdzinski.js";

const STEPS_WITHIN_CACHE = 500_000;
/** Mending costs a move tens of steps. */
const MOVES_A_SLICE = SCATTERED_SLICE >> 3;

function sizeOf({ vertexCount, targets }: RankedArena): number {
  return vertexCount + targets.length;
}

function fastestForest(arena: RankedArena): PlayForest {
  // Once a game outgrows the cache, each step waits for memory, and a full pass pays off sooner.
  const size = sizeOf(arena);
  return new PlayForest(arena, Math.min(size >> 1, Math.max(STEPS_WITHIN_CACHE, size >> 3)));
}

function copyOf({ count, vertices, edges }: Switches): Switches {
  return { count, vertices: vertices.slice(0, count), edges: edges.slice(0, count) };
}

/** Vöge-Jurdziński valuations for games of any size, at a cost that follows what an iteration changes. */
export class ForestValuation implements VoegeJurdzinski {
  readonly game: ParityGame;
  isMidRound = false;
  switchable = { count: 0, vertices: new Int32Array(0), edges: new Int32Array(0) };
  /** Yields true at a best reply, false after another round, and anything else in the middle of one. */
  private readonly rounds: Generator<unknown, never, undefined>;
  /** Work that comes before the next round: the set-up, or the switches of a large iteration. */
  private backlog: Job<void> | undefined;
  private arena!: RankedArena;
  private choices!: BestEdges;
  private plays!: PlayForest;
  private replySearch!: ReplySearch;
  private evenKnowsChanges = true;

  /**
   * `start` holds an edge for every vertex; those of Odd are where the search for a reply begins. It is read during
   * the first calls of `refine`. How the forest is made affects only the speed.
   */
  constructor(game: ParityGame, start: Int32Array, makePlays: (arena: RankedArena) => PlayForest = fastestForest) {
    this.game = game;
    this.backlog = this.setUp(start, makePlays);
    this.rounds = this.makeRounds();
  }

  get work(): number {
    return this.plays?.work ?? 0;
  }

  refine(): boolean {
    if (this.backlog?.next().done) this.backlog = undefined;
    const ending = this.backlog === undefined ? this.rounds.next().value : undefined;
    this.isMidRound = typeof ending !== "boolean";
    return ending === true;
  }

  apply(switches: Switches): void {
    this.clearBacklog();
    const { count } = switches;
    this.plays.beginMoves(count);
    const isAll = switches === this.switchable;
    const kept = isAll || count <= MOVES_A_SLICE ? switches : copyOf(switches);
    const work = (from: number, to: number): void =>
      isAll ? this.switchAll(this.choices.switchable[EVEN], from, to) : this.switchEven(kept, from, to);
    if (count <= MOVES_A_SLICE) work(0, count);
    else this.backlog = inSlices(count, work, MOVES_A_SLICE);
  }

  compareEdges(first: number, second: number): number {
    const { rankOf } = this.arena;
    const { targets } = this.game.arena;
    this.plays.renewAllowance();
    return this.plays.compare(rankOf[targets[first]], rankOf[targets[second]]);
  }

  replyEdges(): Int32Array {
    const { arena } = this;
    const edges = new Int32Array(arena.vertexCount);
    for (let rank = 0; rank < arena.vertexCount; rank++) {
      edges[arena.vertexOf[rank]] = this.choices.current[rank] + arena.edgeShift(rank);
    }
    return edges;
  }

  successorOf(vertex: number): number {
    return this.arena.vertexOf[this.plays.next[this.arena.rankOf[vertex]]];
  }

  topOf(vertex: number): number {
    return this.arena.vertexOf[this.plays.topOf(this.arena.rankOf[vertex])];
  }

  switchablesEndEven(): boolean {
    const { plays, arena } = this;
    const even = this.choices.switchable[EVEN];
    for (let index = 0; index < even.count; index++) {
      if (arena.signs[plays.topOf(even.members[index])] < 0) return false;
    }
    return true;
  }

  rankOf(vertex: number): number {
    this.clearBacklog();
    return this.arena.rankOf[vertex];
  }

  private clearBacklog(): void {
    if (this.backlog !== undefined) finishJob(this.backlog);
    this.backlog = undefined;
  }

  private *setUp(start: Int32Array, makePlays: (arena: RankedArena) => PlayForest): Job<void> {
    const { vertexCount } = this.game;
    const isLarge = vertexCount > SCATTERED_SLICE;
    const arena = yield* RankedArena.of(this.game);
    this.arena = arena;
    this.plays = makePlays(arena);
    if (isLarge) yield;
    this.choices = new BestEdges(arena, this.plays);
    if (isLarge) yield;
    this.replySearch = new ReplySearch(arena, this.plays, this.choices);
    const most = this.choices.choosers[EVEN].length;
    this.switchable = { count: 0, vertices: new Int32Array(most), edges: new Int32Array(most) };
    this.plays.beginMoves(vertexCount);
    yield* inSlices(vertexCount, (from, to) => {
      for (let rank = from; rank < to; rank++) this.move(rank, start[arena.vertexOf[rank]] - arena.edgeShift(rank));
    });
    this.choices.best.set(this.choices.current);
  }

  /** One generator for all rounds, and others only for long work, since a round can take under a microsecond. */
  private *makeRounds(): Generator<unknown, never, undefined> {
    const { plays, choices, replySearch } = this;
    const [even, odd] = choices.switchable;
    const { changes } = plays;
    const outgrowsCache = sizeOf(this.arena) > STEPS_WITHIN_CACHE;
    for (;;) {
      const before = plays.work;
      const knowsChanges = plays.finishMoves();
      if (!knowsChanges) yield* plays.rebuild();
      if (!knowsChanges || !choices.review(ODD, changes.recent)) yield* choices.scan(ODD);
      changes.endRound();
      this.evenKnowsChanges &&= knowsChanges;
      plays.renewAllowance();
      if (plays.work - before > 4 * SCATTERED_SLICE) yield;

      if (odd.count > 0) {
        // The search costs about as much as a full pass, so it waits until this reply has needed one.
        if (!this.evenKnowsChanges && !replySearch.hasSearched) yield* replySearch.propose();
        const count = odd.count;
        plays.beginMoves(count);
        if (count <= MOVES_A_SLICE) this.switchAll(odd, 0, count);
        else yield* inSlices(count, (from, to) => this.switchAll(odd, from, to), MOVES_A_SLICE);
        yield false;
        continue;
      }

      if (replySearch.hasSearched) yield* replySearch.finishReply();
      if (!this.evenKnowsChanges || !choices.review(EVEN, changes.all)) yield* choices.scan(EVEN);
      this.evenKnowsChanges = true;
      changes.clear();
      // Neighbours share records and chains, so moves in rising order find more of them in the cache.
      if (outgrowsCache && even.count <= SCATTERED_SLICE) even.members.subarray(0, even.count).sort();
      this.switchable.count = even.count;
      if (even.count <= MOVES_A_SLICE) this.listSwitches(0, even.count);
      else yield* inSlices(even.count, (from, to) => this.listSwitches(from, to));
      yield true;
    }
  }

  private move(rank: number, edge: number): void {
    this.choices.current[rank] = edge;
    this.plays.move(rank, this.arena.targets[edge]);
  }

  private switchEven({ vertices, edges }: Switches, from: number, to: number): void {
    const { arena } = this;
    for (let index = from; index < to; index++) {
      const rank = arena.rankOf[vertices[index]];
      const edge = edges[index] - arena.edgeShift(rank);
      if (edge !== this.choices.best[rank]) this.choices.doubt(EVEN, rank);
      this.move(rank, edge);
    }
  }

  private switchAll({ members }: VertexList, from: number, to: number): void {
    const { best } = this.choices;
    for (let index = from; index < to; index++) this.move(members[index], best[members[index]]);
  }

  private listSwitches(from: number, to: number): void {
    const { arena, switchable } = this;
    const even = this.choices.switchable[EVEN];
    for (let index = from; index < to; index++) {
      const rank = even.members[index];
      switchable.vertices[index] = arena.vertexOf[rank];
      switchable.edges[index] = this.choices.best[rank] + arena.edgeShift(rank);
    }
  }
}
