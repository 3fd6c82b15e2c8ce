import { finishJob, type Job } from "../../base/job.js";
import { inSlices, tabulate } from "../../base/slices.js";
import { CHANCE, MAX } from "../../game/arena.js";
import type { RoundedGame } from "../floats/float-game.js";
import type { Tally } from "../floats/float-improvement.js";
import { orderOutwards } from "../floats/outward-order.js";
import type { Part } from "../floats/parts.js";
import { type Approach, guessCeiling, imposeCeiling, type Workspace } from "./ceiling.js";
import { IntervalSweeps } from "./interval-sweeps.js";
import { LOWER, type Range, UPPER } from "./rounding.js";
import type { Width } from "./width.js";
import { Window } from "./window.js";

const SMALLEST_PART = 2000;
/** Shares of the precision: the gap that the first vertex may keep, and the last. The rest is for other methods. */
const [FIRST_SHARE, LAST_SHARE] = [1 / 8, 3 / 8];
/** Where the window is stuck, strategy improvement takes on so many vertices, and more each time. */
const FIRST_FRONT = 4096;
const FRONT_GROWTH = 3;

/**
 * Settles the vertices of deep parts by interval iteration. Each evaluation of a strategy takes as many passes as a part
 * is deep, and near-ties can cause dozens of them. But where play can be steered to the best way out, a window that moves
 * outwards from there finds bounds of the wanted width in linear time. It gives up once its progress no longer pays.
 */
export class Settling {
  /** Gaps add up along a play, so the more vertices are settled, the wider the next one's bounds may be. */
  settledCount = 0;

  constructor(
    private readonly game: RoundedGame,
    private readonly space: Workspace,
    private readonly width: Width,
    private readonly tally: Tally,
  ) {}

  private get allowed(): number {
    const share = FIRST_SHARE + ((LAST_SHARE - FIRST_SHARE) * this.settledCount) / this.game.vertexCount;
    return share * this.width.precision;
  }

  /** Tells whether it has given the part its bounds. `range` is that of the ways out. */
  *settle(part: Part, range: Range): Job<boolean> {
    const { game, space } = this;
    const isFit = part.members.length >= SMALLEST_PART && Number.isFinite(range[1] - range[0]);
    const approach = isFit ? yield* this.findApproach(part, range) : undefined;
    if (approach === undefined) return false;
    const { members, side } = approach;
    const sweeps = yield* IntervalSweeps.of(game, part, approach, space, range);
    const window = yield* Window.over(sweeps, members.length, this.width.isRelative);
    const verticesAt = (places: Int32Array): Job<Int32Array> => tabulate(places.slice(), (at) => members[places[at]]);
    let isHandedOver = false;
    try {
      for (let frontCount = FIRST_FRONT; window.isWorthMoving; yield) {
        const settled = yield* window.move(this.allowed);
        this.settledCount += settled;
        if (!window.isStuck || FRONT_GROWTH * frontCount > window.open.length) continue;
        yield* this.commit(sweeps);
        // A ceiling cannot afford the gaps of vertices that are already settled.
        const isAtStart = window.open[frontCount >> 1] < frontCount;
        const front = isAtStart
          ? members.subarray(0, frontCount)
          : yield* verticesAt(window.open.subarray(0, frontCount));
        yield* space.prove(front, side === UPPER ? LOWER : UPPER);
        yield* sweeps.takeOver(space);
        if (isAtStart && (side === UPPER || !part.game.mayLoop))
          yield* this.seekCeiling(sweeps, approach, frontCount, range);
        window.restart(frontCount);
        frontCount *= FRONT_GROWTH;
      }
      yield* this.commit(sweeps);
      isHandedOver = true;
    } finally {
      // A stop shows the bounds so far.
      if (!isHandedOver) finishJob(sweeps.handOver({ lower: space.lower, upper: space.upper }));
    }
    // The rest takes a solve for each side, where the whole part takes one for both.
    if (2 * window.open.length > members.length) {
      this.settledCount -= members.length - window.open.length;
      return false;
    }
    if (window.open.length === 0) return true;
    const rest = yield* verticesAt(window.open);
    yield* space.prove(rest, LOWER);
    yield* space.prove(rest, UPPER);
    return true;
  }

  /** For the player who chooses more. Undefined if none does, or the part is shallow. */
  private *findApproach(part: Part, [least, greatest]: Range): Job<(Approach & { order: Int32Array }) | undefined> {
    const { game, members, origins } = part;
    const { firstEdge, owners } = game;
    const choices = [0, 0];
    yield* inSlices(members.length, (from, to) => {
      for (let vertex = from; vertex < to; vertex++) {
        if (owners[vertex] !== CHANCE) choices[owners[vertex]] += firstEdge[vertex + 1] - firstEdge[vertex] - 1;
      }
    });
    const most = Math.max(...choices);
    if (most === 0) return undefined;
    const side = choices[MAX] === most ? UPPER : LOWER;
    const [worths, best] = side === UPPER ? [this.space.upper, greatest] : [this.space.lower, least];
    const isBest = (edge: number): boolean =>
      Math.abs(worths[this.game.targets[origins[edge]]] - best) <= this.width.precision * (greatest - least);
    const { order, isDeep } = yield* orderOutwards(game, isBest);
    if (order.length < members.length || !isDeep) return undefined;
    return { side, order, members: yield* tabulate(order.slice(), (place) => members[order[place]]) };
  }

  private *seekCeiling(sweeps: IntervalSweeps, approach: Approach, frontCount: number, range: Range): Job<void> {
    const { game, space } = this;
    const guess = guessCeiling(approach, frontCount, space);
    const room = (this.allowed / 2) * (this.width.isRelative ? Math.abs(guess) : 1);
    if (Math.abs(range[approach.side === UPPER ? 1 : 0] - guess) <= room) return;
    const isImposed = yield* imposeCeiling(game, approach, { guess, room, frontCount }, space);
    yield* isImposed ? sweeps.takeOver(space) : sweeps.handOver(space);
  }

  private *commit(sweeps: IntervalSweeps): Job<void> {
    const switches = yield* sweeps.countSwitches(this.space.edges);
    if (switches > 0) yield* this.tally(switches);
    yield* sweeps.handOver(this.space);
  }
}
