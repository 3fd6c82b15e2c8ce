// Where a player can stay for ages at next to no risk, sweeps never take the bounds on its side down from the best way
// out, even if every path there is risky. So the worth of all that lies behind that risk is guessed, and then proved.

import type { Job } from "../../base/job.js";
import { holdsForAll, inSlices } from "../../base/slices.js";
import { gather } from "../../exact/vectors.js";
import { MAX, MIN } from "../../game/arena.js";
import type { RoundedGame } from "../floats/float-game.js";
import { type Bounds, boundVertex, holdsAt, type Secured, type Side, UPPER } from "./rounding.js";

/** A vertex that passes the guess by less than this share of the room counts as level with it. */
const NOISE_SHARE = 2 ** -10;
/** The risk is taken to lie within this share of the front. */
const RISKY_SHARE = 1 / 3;

export interface Workspace extends Secured {
  /** Tightens one side's bounds of some vertices by strategy improvement. */
  readonly prove: (vertices: Int32Array, side: Side) => Job<void>;
}

/** A part, seen from the best ways out for the player whose bounds on this side are the hopeful ones. */
export interface Approach {
  readonly side: Side;
  /** Nearest first. */
  readonly members: Int32Array;
}

/** The most that the side's player is known to get from the far side of the front, which is the first members. */
export function guessCeiling({ side, members }: Approach, frontCount: number, { lower, upper }: Bounds): number {
  const secured = side === UPPER ? lower : upper;
  const far = members.subarray(Math.floor(RISKY_SHARE * frontCount), frontCount);
  return side * far.reduce((best, vertex) => Math.max(best, side * secured[vertex]), -Infinity);
}

/**
 * Cuts one side's bounds off at `room` beyond the guess, but for the few vertices that are known to be worth more. Those
 * and the way to them get bounds from `prove`. It tells whether all then prove themselves, and otherwise spoils them.
 * For lower bounds, every play must end.
 */
export function* imposeCeiling(
  game: RoundedGame,
  { side, members }: Approach,
  { guess, room, frontCount }: { readonly guess: number; readonly room: number; readonly frontCount: number },
  { lower, upper, edges, prove }: Workspace,
): Job<boolean> {
  const [bounds, others, opponent] = side === UPPER ? [upper, lower, MIN] : [lower, upper, MAX];
  const earlier = yield* gather(bounds, members);
  yield* inSlices(members.length, (from, to) => {
    for (const vertex of members.subarray(from, to)) {
      if (side * (others[vertex] - guess) > NOISE_SHARE * room) continue;
      bounds[vertex] = side * Math.min(side * bounds[vertex], side * guess + room);
    }
  });
  yield* prove(members.subarray(0, Math.floor(RISKY_SHARE * frontCount)), side);
  return yield* holdsForAll(members.length, (index) => {
    const vertex = members[index];
    // An earlier bound still proves itself, since no other is wider than it was.
    if (bounds[vertex] === earlier[index]) return true;
    if (game.owners[vertex] === opponent) boundVertex(game, bounds, side, vertex, edges);
    return holdsAt(game, bounds, side, vertex, edges);
  });
}
