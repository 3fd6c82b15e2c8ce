import type { Job } from "../base/job.js";
import type { VertexReference } from "../game/labels.js";
import type { ParityGame } from "../game/parity-game.js";
import { resolveEdge } from "../game/strategy.js";
import type { SwitchingRule } from "../improve/rules.js";
import { Run } from "../improve/run.js";
import { type StartOptions, startEdgesJob } from "../improve/start.js";
import { compareSuccessors, describeValuation, type EdgeComparison, type ParityValuation } from "./explain.js";
import { ForestValuation } from "./valuation/forest-valuation.js";
import { PackedValuation } from "./valuation/packed-valuation.js";
import type { VoegeJurdzinski } from "./valuation/voege-jurdzinski.js";

/** On Friedmann's games, packed valuations and the forest break even near this size. */
const MOST_PACKED_VERTICES = 1000;
/** Packed valuations take no break within a round. */
const MOST_PACKED_EDGES = 200_000;

/** A run on a parity game, which can show the Vöge-Jurdziński valuations of its current strategy. */
export class ParityRun extends Run {
  /** The game that the run is on. */
  declare readonly game: ParityGame;
  /** @internal */
  declare readonly valuations: VoegeJurdzinski;

  /** @internal */
  static *start(game: ParityGame, options: StartOptions, rule: SwitchingRule): Job<ParityRun> {
    return new ParityRun(game, yield* firstStrategy(game, options), rule);
  }

  /** @internal */
  constructor(game: ParityGame, edges: Int32Array, rule: SwitchingRule) {
    const isSmall = game.vertexCount <= MOST_PACKED_VERTICES && game.edgeCount <= MOST_PACKED_EDGES;
    super(isSmall ? new PackedValuation(game, edges) : new ForestValuation(game, edges), edges, rule);
  }

  /** A vertex's valuation under the current strategy and Odd's best reply. */
  valuation(vertex: VertexReference): ParityValuation {
    const index = this.game.labels.resolve(vertex);
    this.finishReply();
    return describeValuation(this.valuations, index);
  }

  /** Says which of a vertex's edges to two successors is better for Even, and why. */
  explain(vertex: VertexReference, first: VertexReference, second: VertexReference): EdgeComparison {
    const target = (successor: VertexReference): number =>
      this.game.arena.targets[resolveEdge(this.game, [vertex, successor]).edge];
    this.finishReply();
    return compareSuccessors(this.valuations, target(first), target(second));
  }
}

/** @internal */
export function firstStrategy(game: ParityGame, options: StartOptions): Job<Int32Array> {
  return startEdgesJob(game, options, (edge, other) => hasBetterReward(game, edge, other));
}

/** The higher of the two targets decides: Even wants it if it is even, and the other one if it is odd. */
function hasBetterReward({ arena, priorities }: ParityGame, edge: number, other: number): boolean {
  const { levels } = priorities;
  const target = arena.targets[edge];
  const rival = arena.targets[other];
  const lead = levels[target] - levels[rival] || target - rival;
  return lead > 0 ? levels[target] % 2 === 0 : lead < 0 && levels[rival] % 2 === 1;
}
