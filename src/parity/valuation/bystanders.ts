import { GROUPS } from "../../game/reverse-edges.js";
import { VertexSet } from "../../game/vertex-set.js";
import type { RankedArena } from "./ranked-arena.js";

/**
 * The other side of a move: the vertices that reach the first vertex above the move's ceiling, without passing the
 * moved vertex or another one above the ceiling. Each comparison that the move changes has one of them in it.
 */
export class Bystanders {
  readonly found: VertexSet;
  /** The vertices and edges that the last `advance` looked at. */
  steps = 0;
  private readonly arena: RankedArena;
  private readonly next: Int32Array;
  private moved = 0;
  private ceiling = 0;
  private head = 0;

  constructor(arena: RankedArena, next: Int32Array) {
    this.arena = arena;
    this.next = next;
    this.found = new VertexSet(arena.vertexCount);
  }

  /** `meeting` is the first vertex above the ceiling, or the top if there is none. */
  begin(moved: number, ceiling: number, meeting: number): void {
    this.moved = moved;
    this.ceiling = ceiling;
    this.head = 0;
    this.found.clear();
    this.found.add(meeting);
  }

  /** Searches on for about this many steps. Returns true once all are found. */
  readonly advance = (mostSteps: number): boolean => {
    const { found, next, moved, ceiling } = this;
    const { first, sources } = this.arena.reverse;
    let steps = 0;
    for (; this.head < found.count && steps < mostSteps; this.head++) {
      const vertex = found.members[this.head];
      const end = first[GROUPS * (vertex + 1)];
      steps += 1 + end - first[GROUPS * vertex];
      for (let entry = first[GROUPS * vertex]; entry < end; entry++) {
        const source = sources[entry];
        if (source <= ceiling && next[source] === vertex && source !== moved) found.add(source);
      }
    }
    this.steps = steps;
    return this.head === found.count;
  };
}
