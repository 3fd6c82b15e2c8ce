import type { Job } from "../../base/job.js";
import { inSlices } from "../../base/slices.js";
import { MAX } from "../../game/arena.js";
import { Endings } from "./endings.js";
import type { FloatGame } from "./float-game.js";
import { updateVertex } from "./float-improvement.js";
import { orderOutwards } from "./outward-order.js";

const SWEEPS = 12;

/**
 * First values and edges for a deep game in which only one player chooses, and only the ways out pay. Evaluations see no
 * gain far from the good ways out, and would spread a sensible strategy a few steps a round. Sweeps that go outwards
 * from those ways reach everywhere at once. The values err against the player. Tells whether the game is such a one.
 */
export function* giveHeadStart(game: FloatGame, player: number, values: Float64Array, edges: Int32Array): Job<boolean> {
  const { vertexCount, targets, rewards, factors } = game;
  const exit = vertexCount - 1;
  const sign = player === MAX ? 1 : -1;
  const worthOf = (edge: number): number => (sign * rewards[edge]) / factors[edge];
  let worst = Infinity;
  const isUnfit = yield* inSlices(targets.length, (from, to) => {
    for (let edge = from; edge < to; edge++) {
      if (game.leaks[edge] > 0 || (targets[edge] !== exit && rewards[edge] !== 0)) return true;
      if (targets[edge] === exit) worst = Math.min(worst, worthOf(edge));
    }
    return undefined;
  });
  if (isUnfit || !Number.isFinite(worst)) return false;

  const { order, isDeep } = yield* orderOutwards(game, (edge) => worthOf(edge) > worst);
  if (!isDeep) return false;
  values.fill(sign * worst, 0, exit);
  const before = edges.slice();
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    yield* inSlices(order.length, (from, to) => {
      for (let index = from; index < to; index++) updateVertex(game, values, edges, order[index], 0);
    });
    yield;
  }
  yield* new Endings(game).enforce(edges, before);
  return true;
}
