import { type Job, type StopReason, stoppable } from "../../base/job.js";
import { endsSlice } from "../../base/slices.js";
import { bitLength } from "../../exact/integers.js";
import { tabulate } from "../../exact/vectors.js";
import { type Arena, MAX } from "../../game/arena.js";
import { largestSize, type WholeWeights } from "../whole-weights.js";
import { splitOffFringe } from "./core.js";
import { DiscountedSweeps } from "./discounted-sweeps.js";
import { reachHorizon } from "./levels.js";
import { sweepAt } from "./settling.js";
import { SweptGraph, worth } from "./swept-graph.js";

/** At these, too many edges change for a kernel to be of use, and long plays need not settle. */
const FIRST_HORIZONS = [16, 64, 128];
const SWEEPS_A_FIRST_HORIZON = 4;
const LEAST_LAST_HORIZON = 16_384;
const LAST_HORIZON_A_VERTEX = 16;

export interface Guess {
  /** An edge for each vertex of either player. */
  readonly edges: Int32Array;
  readonly stopped?: StopReason | undefined;
}

/**
 * Guesses optimal strategies by following those of the discounted game as its horizon grows. Nothing relies on the
 * guess. But from a plain start, a large random game takes hundreds of exact rounds, each as dear as several sweeps,
 * and from the guess it mostly takes one.
 */
export function* guessStrategies(arena: Arena, wholeWeights: WholeWeights): Job<Guess> {
  const weights = yield* toFloats(wholeWeights);
  const { core, fringe } = yield* splitOffFringe(arena);
  const sweeps = new DiscountedSweeps(yield* SweptGraph.of(arena, weights, core), FIRST_HORIZONS[0]);
  const stopped = (yield { iterations: 0, switches: 0 }) ?? (yield* stoppable(growHorizon(sweeps)))?.reason;
  return { edges: yield* chooseEdges(arena, weights, sweeps, fringe), stopped };
}

function* growHorizon(sweeps: DiscountedSweeps): Job<undefined> {
  for (const horizon of FIRST_HORIZONS) yield* sweepAt(sweeps, horizon, SWEEPS_A_FIRST_HORIZON, 0);
  // Many short cycles do need to settle at each horizon.
  if (sweeps.hasManyCycles) yield* sweeps.aim(FIRST_HORIZONS[0]);
  yield* reachHorizon(sweeps, LEAST_LAST_HORIZON + LAST_HORIZON_A_VERTEX * sweeps.size, true);
  return undefined;
}

/** The edges of the sweeps in the core, and the best ones towards it in the fringe. */
function* chooseEdges(
  arena: Arena,
  weights: Float32Array,
  sweeps: DiscountedSweeps,
  fringe: Int32Array,
): Job<Int32Array> {
  const { vertexCount, firstEdge, targets, owners } = arena;
  const { graph, horizon } = sweeps;
  const edges = new Int32Array(vertexCount);
  const values = new Float64Array(vertexCount);
  for (let place = 0; place < graph.vertices.length; place++) {
    if (endsSlice(place)) yield;
    edges[graph.vertices[place]] = graph.edges[graph.firstEdge[place]];
    values[graph.vertices[place]] = graph.values[place];
  }
  for (let index = 0; index < fringe.length; index++) {
    if (endsSlice(index)) yield;
    const vertex = fringe[index];
    for (let edge = firstEdge[vertex]; edge < firstEdge[vertex + 1]; edge++) {
      const edgeValue = worth(weights[edge], 1, values[targets[edge]], horizon);
      const isBetter = owners[vertex] === MAX ? edgeValue > values[vertex] : edgeValue < values[vertex];
      if (edge > firstEdge[vertex] && !isBetter) continue;
      values[vertex] = edgeValue;
      edges[vertex] = edge;
    }
  }
  return edges;
}

/** By edge, and scaled down, if need be, to the range of floats. */
function* toFloats({ table, places }: WholeWeights): Job<Float32Array> {
  const shift = BigInt(Math.max(0, bitLength(largestSize(table)) - 100));
  const floats = yield* tabulate(table.length, (place) => Number(table[place] >> shift));
  const byEdge = new Float32Array(places.length);
  for (let edge = 0; edge < places.length; edge++) {
    if (endsSlice(edge)) yield;
    byEdge[edge] = floats[places[edge]];
  }
  return byEdge;
}
