import { finishJob } from "../../base/job.js";
import { type Arena, EVEN, ODD, type Player } from "../../game/arena.js";
import { GROUPS, groupOf, type ReverseEdges, reverseEdgesJob } from "../../game/reverse-edges.js";
import type { PackedPlays } from "./packed-plays.js";

/**
 * The best edges of a small game. Each vertex with a choice has a *favourite* successor: the current one if none is
 * better for its owner, and otherwise the first of the best.
 */
export class Favourites {
  readonly successors: Int32Array;
  /** By player. `listSwitches` brings them up to date. */
  readonly switches: readonly { count: number; readonly vertices: Int32Array; readonly edges: Int32Array }[];
  private readonly arena: Arena;
  private readonly reverse: ReverseEdges;
  private readonly plays: PackedPlays;
  private readonly groups: Uint8Array;
  /** The first edge to the favourite, where that is not the current successor. */
  private readonly bestEdges: Int32Array;
  private readonly isListed: Uint8Array;

  constructor(arena: Arena, plays: PackedPlays) {
    const { vertexCount } = arena;
    this.arena = arena;
    this.reverse = finishJob(reverseEdgesJob(arena));
    this.plays = plays;
    this.groups = arena.owners.map((_, vertex) => groupOf(arena, vertex));
    this.successors = new Int32Array(vertexCount);
    this.bestEdges = new Int32Array(vertexCount);
    this.isListed = new Uint8Array(vertexCount);
    this.switches = [EVEN, ODD].map(() => ({
      count: 0,
      vertices: new Int32Array(vertexCount),
      edges: new Int32Array(vertexCount),
    }));
  }

  /**
   * Compares all edges of the player's vertices among the given ones. That is enough if the player had no switch, and
   * only the valuations of these vertices have changed, all for the worse.
   */
  readonly reconsider = (player: Player, vertices: Int32Array, count: number): void => {
    const { plays, groups, successors } = this;
    const { firstEdge, targets } = this.arena;
    const better = player === EVEN ? 1 : -1;
    for (let index = 0; index < count; index++) {
      const vertex = vertices[index];
      if (groups[vertex] !== player) continue;
      successors[vertex] = plays.next[vertex];
      for (let edge = firstEdge[vertex], end = firstEdge[vertex + 1]; edge < end; edge++) {
        const target = targets[edge];
        const favourite = successors[vertex];
        if (target !== favourite && plays.compare(target, favourite) === better)
          this.favour(player, vertex, target, edge);
      }
    }
  };

  /**
   * Holds each of the player's edges into the given vertices against the favourite of its source. That is enough if
   * only the valuations of these vertices have changed, all for the better.
   */
  readonly challenge = (player: Player, vertices: Int32Array, count: number): void => {
    const { plays, successors } = this;
    const { first, sources, edges } = this.reverse;
    const worse = player === EVEN ? -1 : 1;
    for (let index = 0; index < count; index++) {
      const target = vertices[index];
      const range = GROUPS * target + player;
      for (let entry = first[range], end = first[range + 1]; entry < end; entry++) {
        const vertex = sources[entry];
        const favourite = successors[vertex];
        if (favourite === target) continue;
        const order = plays.compare(target, favourite);
        if (order === worse || (order === 0 && !this.winsTie(vertex, target, edges[entry]))) continue;
        this.favour(player, vertex, target, edges[entry]);
      }
    }
  };

  /** Returns their number. */
  readonly listSwitches = (player: Player): number => {
    const { successors, bestEdges, isListed } = this;
    const { next } = this.plays;
    const list = this.switches[player];
    const { vertices, edges, count: listed } = list;
    let count = 0;
    for (let index = 0; index < listed; index++) {
      const vertex = vertices[index];
      if (successors[vertex] === next[vertex]) isListed[vertex] = 0;
      else {
        vertices[count] = vertex;
        edges[count++] = bestEdges[vertex];
      }
    }
    list.count = count;
    return count;
  };

  private winsTie(vertex: number, target: number, edge: number): boolean {
    const successor = this.plays.next[vertex];
    return this.successors[vertex] !== successor && (target === successor || edge < this.bestEdges[vertex]);
  }

  private readonly favour = (player: Player, vertex: number, target: number, edge: number): void => {
    this.successors[vertex] = target;
    this.bestEdges[vertex] = edge;
    if (this.isListed[vertex] === 1) return;
    this.isListed[vertex] = 1;
    const list = this.switches[player];
    list.vertices[list.count++] = vertex;
  };
}
