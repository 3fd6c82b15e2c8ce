import type { Job } from "../../base/job.js";
import { inSlices, inSlicesOf, STEPS_A_SLICE } from "../../base/slices.js";
import type { Experience } from "../../exact/float-system.js";
import { type Arena, CHANCE, MAX, MIN } from "../../game/arena.js";
import { attract, exitOf, incomingEdges } from "../attractors.js";
import { ComponentOrder, type Subgraph, wholeGraph } from "../chain.js";
import type { FloatGame, RoundedGame } from "./float-game.js";

/** One component, or a run of small ones, as a game of its own. The edges that leave it go to its exit. */
export interface Part {
  /** Its rewards are those of the last `enter`. */
  readonly game: FloatGame;
  readonly members: Int32Array;
  /** The edge of the whole game that each edge stands for. */
  readonly origins: Int32Array;
  readonly experience: Experience;
}

/** What is done with a game, from its last vertices to its first. */
export interface Visitor {
  /** For a vertex on no cycle. */
  visitVertex(vertex: number): void;
  /** Returns false to end the visit. */
  visitPart(part: Part): Job<boolean>;
}

/** Setting up a part costs as much as solving one of this many vertices, so smaller components share a part. */
const LARGEST_SHARED_PART = 256;

/** A game's strongly connected components, each after those that it leads to. */
export class Parts {
  private readonly graph: Subgraph;
  private readonly components: ComponentOrder;
  /** The vertices that lead only to the exit. They are in no component. */
  private readonly isFinal: Uint8Array;
  private readonly experiences = new Map<number, Experience>();
  /** Positions for `partWith`. Each part's lie above all earlier ones. */
  private spare: Int32Array | undefined;
  private spareCount = 0;

  private constructor(arena: Arena) {
    this.graph = wholeGraph(arena);
    this.components = new ComponentOrder(arena.vertexCount);
    this.isFinal = new Uint8Array(arena.vertexCount);
  }

  static *of(arena: Arena): Job<Parts> {
    const { vertexCount, firstEdge, targets } = arena;
    const parts = new Parts(arena);
    const { components, isFinal } = parts;
    yield* inSlices(vertexCount, (from, to) => {
      for (let vertex = from; vertex < to; vertex++) {
        let edge = firstEdge[vertex];
        while (edge < firstEdge[vertex + 1] && targets[edge] === vertexCount - 1) edge++;
        if (edge < firstEdge[vertex + 1]) continue;
        isFinal[vertex] = 1;
        components.isPending[vertex] = 0;
        components.position[vertex] = -1;
      }
    });
    yield* components.search(parts.graph);
    return parts;
  }

  /** The vertices that do not lead only to the exit, each mostly after its successors. */
  get order(): Int32Array {
    const { order, starts, count } = this.components;
    return order.subarray(0, starts[count]);
  }

  /** Tells whether the visit went to its end. */
  *visit(game: RoundedGame, visitor: Visitor): Job<boolean> {
    const { components, graph, isFinal } = this;
    const { count, starts } = components;
    yield* inSlices(game.vertexCount - 1, (from, to) => {
      for (let vertex = from; vertex < to; vertex++) if (isFinal[vertex] === 1) visitor.visitVertex(vertex);
    });
    const visitLoneVertices = (from: number, to: number): number | undefined => {
      for (let component = from; component < to; component++) {
        const vertex = components.loneVertex(component, graph);
        if (vertex < 0) return component;
        visitor.visitVertex(vertex);
      }
      return undefined;
    };
    for (let next = 0; ; yield) {
      const first = yield* inSlicesOf(next, count, visitLoneVertices);
      if (first === undefined) return true;
      next = first + 1;
      while (next < count && starts[next + 1] - starts[first] <= LARGEST_SHARED_PART) next++;
      while (components.loneVertex(next - 1, graph) >= 0) next--;
      if (!(yield* visitor.visitPart(yield* this.partOf(game, starts[first], starts[next])))) return false;
    }
  }

  /** Any set of vertices as a part. */
  *partWith(game: RoundedGame, members: Int32Array): Job<Part> {
    this.spare ??= new Int32Array(game.vertexCount);
    const { spare } = this;
    const start = this.spareCount + 1;
    yield* inSlices(members.length, (from, to) => {
      for (let index = from; index < to; index++) spare[members[index]] = start + index;
    });
    this.spareCount += members.length;
    return { ...(yield* cutOut(game, members, spare, start)), experience: { prefersElimination: false } };
  }

  private *partOf(game: RoundedGame, start: number, end: number): Job<Part> {
    const { order, position } = this.components;
    const experience = this.experiences.get(start) ?? { prefersElimination: false };
    if (end - start >= STEPS_A_SLICE) this.experiences.set(start, experience);
    return { ...(yield* cutOut(game, order.subarray(start, end), position, start)), experience };
  }
}

/** The members have the positions from `start` on, and all other vertices that they lead to have lower ones. */
function* cutOut(
  whole: RoundedGame,
  members: Int32Array,
  position: Int32Array,
  start: number,
): Job<Omit<Part, "experience">> {
  const exit = members.length;
  const firstEdge = new Int32Array(exit + 2);
  const owners = new Uint8Array(exit + 1).fill(CHANCE);
  yield* inSlices(exit, (from, to) => {
    for (let index = from; index < to; index++) {
      const vertex = members[index];
      firstEdge[index + 1] = firstEdge[index] + whole.firstEdge[vertex + 1] - whole.firstEdge[vertex];
      owners[index] = whole.owners[vertex];
    }
  });
  const edgeCount = firstEdge[exit];
  firstEdge[exit + 1] = edgeCount;
  const [origins, targets] = [new Int32Array(edgeCount), new Int32Array(edgeCount)];
  const [rewards, factors, leaks] = [0, 0, 0].map(() => new Float64Array(edgeCount));
  const { table: rewardTable, indexes: rewardPlaces } = whole.exact.rewards;
  let isPaid: Uint8Array | undefined;
  yield* inSlices(exit, (from, to) => {
    for (let index = from; index < to; index++) {
      let origin = whole.firstEdge[members[index]];
      for (let edge = firstEdge[index]; edge < firstEdge[index + 1]; edge++, origin++) {
        const target = position[whole.targets[origin]] - start;
        const place = whole.factors.indexes[origin];
        origins[edge] = origin;
        targets[edge] = target < 0 ? exit : target;
        factors[edge] = whole.factors.table[place];
        if (owners[index] !== CHANCE) leaks[edge] = whole.leaks[place];
        if (!whole.mayLoop || rewardTable[rewardPlaces[origin]].numerator === 0n) continue;
        isPaid ??= new Uint8Array(edgeCount);
        isPaid[edge] = 1;
      }
    }
  });
  const arena = { vertexCount: exit + 1, firstEdge, targets, owners };
  const mayLoop =
    whole.mayLoop &&
    (yield* attract(arena, yield* incomingEdges(arena), exitOf(arena), { resisting: [MAX, MIN] })).includes(0);
  const escapes =
    mayLoop && whole.escapes ? yield* edgesIn({ game: arena, members, origins }, whole.escapes) : undefined;
  return { game: { ...arena, rewards, factors, leaks, isPaid, mayLoop, escapes }, members, origins };
}

/** Gives a part its rewards, with the values that its ways out collect. */
export function enter({ game, origins }: Part, whole: RoundedGame, values: Float64Array): Job<void> {
  const { vertexCount, targets, rewards, factors } = game;
  const { table, indexes } = whole.rewards;
  return inSlices(origins.length, (from, to) => {
    for (let edge = from; edge < to; edge++) {
      rewards[edge] = table[indexes[origins[edge]]];
      if (targets[edge] === vertexCount - 1) rewards[edge] += factors[edge] * values[whole.targets[origins[edge]]];
    }
  });
}

/** The whole game's strategies in a part's terms. */
export function* edgesIn(
  { game: { firstEdge }, members, origins }: Pick<Part, "members" | "origins"> & { readonly game: Arena },
  edges: Int32Array,
): Job<Int32Array> {
  const chosen = new Int32Array(members.length + 1);
  yield* inSlices(members.length, (from, to) => {
    for (let index = from; index < to; index++) {
      chosen[index] = firstEdge[index] + edges[members[index]] - origins[firstEdge[index]];
    }
  });
  return chosen;
}

/** Writes a part's strategies to those of the whole game. */
export function handOver({ members, origins }: Part, chosen: Int32Array, edges: Int32Array): Job<void> {
  return inSlices(members.length, (from, to) => {
    for (let index = from; index < to; index++) edges[members[index]] = origins[chosen[index]];
  });
}

/** Writes a part's numbers to those of the whole game. */
export function scatter({ members }: Part, numbers: Float64Array, values: Float64Array): Job<void> {
  return inSlices(members.length, (from, to) => {
    for (let index = from; index < to; index++) values[members[index]] = numbers[index];
  });
}
