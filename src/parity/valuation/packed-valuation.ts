import { EVEN, ODD } from "../../game/arena.js";
import type { ParityGame } from "../../game/parity-game.js";
import { VertexSet } from "../../game/vertex-set.js";
import type { Switches } from "../../improve/valuation.js";
import { Favourites } from "./favourites.js";
import { PackedPlays } from "./packed-plays.js";
import type { VoegeJurdzinski } from "./voege-jurdzinski.js";

/** What a round and a changed valuation cost, in steps like those of other solvers. */
const STEPS_A_ROUND = 16;
const STEPS_A_CHANGE = 2;

/**
 * Vöge-Jurdziński valuations for small games, whose runs can have millions of iterations of a microsecond or two.
 *
 * A player's improving switches make no valuation worse for that player, and from one best reply to the next none
 * falls. So an edge can overtake another only if its own target has gained, or the other's has lost.
 */
export class PackedValuation implements VoegeJurdzinski {
  readonly game: ParityGame;
  readonly isMidRound = false;
  work = 0;
  readonly switchable: Switches;
  private readonly plays: PackedPlays;
  private readonly favourites: Favourites;
  private readonly current: Int32Array;
  private readonly allVertices: Int32Array;
  /** Even looks only at a finished reply, so the changes of the earlier rounds gather here. */
  private readonly changedForEven: VertexSet;
  /** False at the start and after a switch that does not improve, until the next best reply. */
  private isMonotone = false;
  private isFirstRound = true;
  private hasReply = false;

  /** `start` holds an edge for every vertex; those of Odd are where the search for a reply begins. */
  constructor(game: ParityGame, start: Int32Array) {
    this.game = game;
    this.plays = new PackedPlays(game);
    this.favourites = new Favourites(game.arena, this.plays);
    this.switchable = this.favourites.switches[EVEN];
    this.current = new Int32Array(game.vertexCount);
    this.allVertices = this.current.map((_, vertex) => vertex);
    this.changedForEven = new VertexSet(game.vertexCount);
    this.move({ count: game.vertexCount, vertices: this.allVertices, edges: start });
  }

  refine(): boolean {
    const { plays, favourites, changedForEven, allVertices } = this;
    const { changed } = plays;
    const count = plays.revalue();
    this.work += STEPS_A_ROUND + STEPS_A_CHANGE * count;
    if (!this.isFirstRound) favourites.challenge(ODD, changed, count);
    else if (this.isMonotone) favourites.reconsider(ODD, changed, count);
    else favourites.reconsider(ODD, allVertices, allVertices.length);
    this.isFirstRound = false;

    if (favourites.listSwitches(ODD) > 0) {
      for (let index = 0; index < count; index++) changedForEven.add(changed[index]);
      this.move(favourites.switches[ODD]);
      return false;
    }

    if (this.isMonotone) {
      favourites.challenge(EVEN, changed, count);
      favourites.challenge(EVEN, changedForEven.members, changedForEven.count);
    } else favourites.reconsider(EVEN, allVertices, allVertices.length);
    changedForEven.clear();
    favourites.listSwitches(EVEN);
    this.isMonotone = this.hasReply = true;
    return true;
  }

  apply(switches: Switches): void {
    if (!this.hasReply) this.isMonotone = false;
    else if (switches !== this.switchable) this.examine(switches);
    this.move(switches);
    this.isFirstRound = true;
    this.hasReply = false;
  }

  compareEdges(first: number, second: number): number {
    const { targets } = this.game.arena;
    return this.plays.compare(targets[first], targets[second]);
  }

  replyEdges(): Int32Array {
    return this.current.slice();
  }

  successorOf(vertex: number): number {
    return this.plays.next[vertex];
  }

  topOf(vertex: number): number {
    return this.plays.tops[vertex];
  }

  rankOf(vertex: number): number {
    return this.plays.ranks[vertex];
  }

  switchablesEndEven(): boolean {
    const { count, vertices } = this.switchable;
    const { levels } = this.game.priorities;
    for (let index = 0; index < count; index++) if (levels[this.topOf(vertices[index])] & 1) return false;
    return true;
  }

  /** Prepares for switches that need not be to the favourites. */
  private examine({ count, vertices, edges }: Switches): void {
    const { plays } = this;
    for (let index = 0; index < count; index++) {
      const vertex = vertices[index];
      const target = this.game.arena.targets[edges[index]];
      if (plays.compare(target, plays.next[vertex]) <= 0) this.isMonotone = false;
      // It may tie with the favourite, and then takes its place.
      else if (target !== this.favourites.successors[vertex]) this.changedForEven.add(target);
    }
  }

  private move({ count, vertices, edges }: Switches): void {
    const { plays, current } = this;
    const { targets } = this.game.arena;
    for (let index = 0; index < count; index++) {
      const vertex = vertices[index];
      const edge = edges[index];
      current[vertex] = edge;
      plays.move(vertex, targets[edge]);
    }
  }
}
