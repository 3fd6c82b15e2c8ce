// A bound is a double, and stands for the shortest decimal that reads as that double. So equal doubles are equal
// decimals, their order is kept, and each is off by half a rounding. The margins below cover that, the roundings of the
// game's numbers, and those of their own sums.

import { type Ratio, ratio } from "../../exact/ratio.js";
import { CHANCE, MAX } from "../../game/arena.js";
import type { RoundedGame } from "../floats/float-game.js";

const { EPSILON } = Number;

/** The direction of a bound. */
export type Side = typeof LOWER | typeof UPPER;
export const LOWER = -1;
export const UPPER = 1;

/** By vertex. */
export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Bounds that prove themselves with these edges. */
export interface Secured extends Bounds {
  readonly edges: Int32Array;
}

/** Between which numbers all values lie. */
export type Range = readonly [least: number, greatest: number];

const POWERS_OF_TEN: bigint[] = [];

/** The number for which a bound stands. */
export function decimalOf(bound: number): Ratio {
  if (Number.isSafeInteger(bound)) return ratio(BigInt(bound));
  if (!Number.isFinite(bound)) return ratio(bound < 0 ? -1n : 1n, 0n);
  const text = `${bound}`;
  const [point, mark] = [text.indexOf("."), text.indexOf("e")];
  const end = mark < 0 ? text.length : mark;
  const digits = point < 0 ? text.slice(0, end) : text.slice(0, point) + text.slice(point + 1, end);
  const shift = (mark < 0 ? 0 : Number(text.slice(mark + 1))) - (point < 0 ? 0 : end - point - 1);
  POWERS_OF_TEN[Math.abs(shift)] ??= 10n ** BigInt(Math.abs(shift));
  const power = POWERS_OF_TEN[Math.abs(shift)];
  return shift < 0 ? ratio(BigInt(digits), power) : ratio(BigInt(digits) * power);
}

/** A bound on a vertex from those on its successors. If the side is its owner's, `edges` gets the edge that secures it. */
export function boundVertex(
  game: RoundedGame,
  bounds: Float64Array,
  side: Side,
  vertex: number,
  edges?: Int32Array,
): number {
  const { firstEdge, targets, owners } = game;
  const first = firstEdge[vertex];
  const end = firstEdge[vertex + 1];
  if (owners[vertex] !== CHANCE) {
    const sign = owners[vertex] === MAX ? 1 : -1;
    let chosen = edges === undefined ? first : edges[vertex];
    let best = boundEdge(game, bounds, side, chosen);
    for (let edge = first; edge < end; edge++) {
      if (edge === chosen) continue;
      const bound = boundEdge(game, bounds, side, edge);
      if (!(sign * bound > sign * best)) continue;
      best = bound;
      chosen = edge;
    }
    if (edges !== undefined && sign !== side) edges[vertex] = chosen;
    return best;
  }
  const { rewards, factors } = game;
  let sum = 0;
  let size = 0;
  // A mean lies between its terms, whatever is rounded.
  let extreme = -Infinity;
  for (let edge = first; edge < end; edge++) {
    const reward = rewards.table[rewards.indexes[edge]];
    const next = bounds[targets[edge]];
    const share = factors.table[factors.indexes[edge]] * next;
    sum += reward + share;
    size += Math.abs(reward) + Math.abs(share);
    extreme = reward === 0 ? Math.max(extreme, side * next) : Infinity;
  }
  const margin = (end - first + 6) * EPSILON * size + 2 * (end - first) * game.slack;
  return side * Math.min(side * sum + margin, extreme) + 0;
}

/** A bound on a player's edge. */
export function boundEdge(game: RoundedGame, bounds: Float64Array, side: Side, edge: number): number {
  const rewardPlace = game.rewards.indexes[edge];
  const factorPlace = game.factors.indexes[edge];
  const reward = game.rewards.table[rewardPlace];
  const factor = game.factors.table[factorPlace];
  const next = factor === 0 ? 0 : bounds[game.targets[edge]];
  if (reward === 0 && game.leaks[factorPlace] === 0) return next;
  if (next === 0 && (reward === 0 || game.isWhole[rewardPlace] === 1)) return reward;
  const share = factor * next;
  return reward + share + side * (6 * EPSILON * (Math.abs(reward) + Math.abs(share)) + 2 * game.slack);
}

/** Whether the exact verifier will find a vertex's bound in order, while the side's player keeps to its edges. */
export function holdsAt(
  game: RoundedGame,
  bounds: Float64Array,
  side: Side,
  vertex: number,
  edges: Int32Array,
): boolean {
  const { firstEdge, owners } = game;
  const isChance = owners[vertex] === CHANCE;
  if (isChance) return holdsFor(game, bounds, side, vertex, firstEdge[vertex], firstEdge[vertex + 1]);
  const isFixed = (owners[vertex] === MAX) === (side === LOWER);
  const end = isFixed ? edges[vertex] + 1 : firstEdge[vertex + 1];
  for (let edge = isFixed ? edges[vertex] : firstEdge[vertex]; edge < end; edge++) {
    if (!holdsFor(game, bounds, side, vertex, edge, edge + 1)) return false;
  }
  return true;
}

/** It adds up differences, so that edges between equal bounds bring no error at all. */
function holdsFor(
  game: RoundedGame,
  bounds: Float64Array,
  side: Side,
  vertex: number,
  first: number,
  end: number,
): boolean {
  const { targets, rewards, factors, slack } = game;
  const own = bounds[vertex];
  const isChance = game.owners[vertex] === CHANCE;
  let sum = 0;
  let size = 0;
  let error = 0;
  let isPlain = true;
  for (let edge = first; edge < end; edge++) {
    const reward = rewards.table[rewards.indexes[edge]];
    const factor = factors.table[factors.indexes[edge]];
    const loss = isChance ? 0 : game.leaks[factors.indexes[edge]] * own;
    const next = bounds[targets[edge]];
    const leaks = !isChance && own !== 0 && game.leaks[factors.indexes[edge]] > 0;
    if (reward !== 0 || leaks || !(side * next <= side * own)) isPlain = false;
    if (reward !== 0 || leaks) error += 2 * (end - first) * slack;
    if (next !== own) error += factor * (0.51 * EPSILON * (Math.abs(next) + Math.abs(own)) + slack);
    const change = factor * (next - own);
    sum += reward + change - loss;
    size += Math.abs(reward) + Math.abs(change) + Math.abs(loss);
  }
  return isPlain || side * sum + error + (end - first + 5) * EPSILON * size + 2 ** -1040 <= 0;
}
