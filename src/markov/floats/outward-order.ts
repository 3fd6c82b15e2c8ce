import type { Job } from "../../base/job.js";
import { inSlices } from "../../base/slices.js";
import type { Arena } from "../../game/arena.js";
import { incomingEdges } from "../attractors.js";

export interface OutwardOrder {
  /** The vertices with a path to one of the chosen ways out, nearest first. */
  readonly order: Int32Array;
  /** The last of them is as many steps away as in a square grid, or more. Elsewhere evaluations spread values quickly. */
  readonly isDeep: boolean;
}

/** Sweeps in this order carry the worth of the edges to the exit that `isSource` accepts everywhere at once. */
export function* orderOutwards(arena: Arena, isSource: (edge: number) => boolean): Job<OutwardOrder> {
  const { vertexCount } = arena;
  const exit = vertexCount - 1;
  const { first, sources, edges } = yield* incomingEdges(arena);
  const order = new Int32Array(vertexCount).fill(exit, 0, 1);
  const distances = new Int32Array(vertexCount);
  let length = 1;
  yield* inSlices(vertexCount, (from, to) => {
    for (let head = from; head < Math.min(to, length); head++) {
      const vertex = order[head];
      for (let entry = first[vertex]; entry < first[vertex + 1]; entry++) {
        const source = sources[entry];
        if (distances[source] > 0 || (vertex === exit && !isSource(edges[entry]))) continue;
        distances[source] = distances[vertex] + 1;
        order[length++] = source;
      }
    }
  });
  return { order: order.subarray(1, length), isDeep: distances[order[length - 1]] ** 2 >= exit };
}
