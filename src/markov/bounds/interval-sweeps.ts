import type { Job } from "../../base/job.js";
import { inSlices } from "../../base/slices.js";
import { CHANCE, MAX } from "../../game/arena.js";
import type { RoundedGame } from "../floats/float-game.js";
import type { Part } from "../floats/parts.js";
import type { Bounds, Range, Secured } from "./rounding.js";

/**
 * Interval iteration on a part in which only the ways out pay. The vertices are laid out in the order of the sweeps, and
 * each way out has a place after them. A bound only ever tightens, so it goes on proving itself. An edge changes only
 * when it tightens its owner's bound, so Max's edges go on leaving Min no way to play for ever.
 */
export class IntervalSweeps {
  /** The lower and the upper bound of each place, side by side. */
  readonly bounds: Float64Array;
  private readonly firstEdge: Int32Array;
  private readonly owners: Uint8Array;
  /** Where the target's lower bound is. */
  private readonly targets: Int32Array;
  private readonly factors: Float64Array;
  private readonly chosen: Int32Array;

  private constructor(
    private readonly game: RoundedGame,
    /** The vertex of the whole game at each place. */
    private readonly members: Int32Array,
    /** For each term of a sum, and a few more, what rounding may add to it. */
    private readonly rounding: number,
    edgeCount: number,
    wayOutCount: number,
  ) {
    this.bounds = new Float64Array(2 * (members.length + wayOutCount));
    this.firstEdge = new Int32Array(members.length + 1);
    this.owners = new Uint8Array(members.length);
    this.targets = new Int32Array(edgeCount);
    this.factors = new Float64Array(edgeCount);
    this.chosen = new Int32Array(members.length);
  }

  /** `order` lists all vertices of the part, and `members` the same as the whole game knows them. */
  static *of(
    game: RoundedGame,
    part: Part,
    { order, members }: { readonly order: Int32Array; readonly members: Int32Array },
    { lower, upper, edges }: Secured,
    [least, greatest]: Range,
  ): Job<IntervalSweeps> {
    const { firstEdge, targets, owners, factors } = part.game;
    const exit = order.length;
    const placeOf = new Int32Array(exit);
    let wayOutCount = 0;
    yield* inSlices(exit, (from, to) => {
      for (let place = from; place < to; place++) {
        placeOf[order[place]] = place;
        for (let edge = firstEdge[place]; edge < firstEdge[place + 1]; edge++)
          if (targets[edge] === exit) wayOutCount++;
      }
    });
    const rounding = Number.EPSILON * Math.max(Math.abs(least), Math.abs(greatest)) + 2 * game.slack;
    const sweeps = new IntervalSweeps(game, members, rounding, targets.length, wayOutCount);
    const { bounds } = sweeps;
    let nextWayOut = exit;
    yield* inSlices(exit, (from, to) => {
      for (let place = from, filled = sweeps.firstEdge[from]; place < to; place++) {
        const vertex = order[place];
        bounds[2 * place] = least;
        bounds[2 * place + 1] = greatest;
        sweeps.owners[place] = owners[vertex];
        sweeps.chosen[place] = filled + edges[members[place]] - game.firstEdge[members[place]];
        for (let edge = firstEdge[vertex]; edge < firstEdge[vertex + 1]; edge++, filled++) {
          const target = targets[edge] === exit ? nextWayOut++ : placeOf[targets[edge]];
          sweeps.targets[filled] = 2 * target;
          sweeps.factors[filled] = factors[edge];
          if (target < exit) continue;
          bounds[2 * target] = lower[game.targets[part.origins[edge]]];
          bounds[2 * target + 1] = upper[game.targets[part.origins[edge]]];
        }
        sweeps.firstEdge[place + 1] = filled;
      }
    });
    return sweeps;
  }

  /** Updates the vertices at the listed places in turn. */
  readonly sweep = (places: Int32Array, from: number, to: number): void => {
    const { bounds, firstEdge, owners, targets, factors, chosen, rounding } = this;
    for (let index = from; index < to; index++) {
      const place = places[index];
      const first = firstEdge[place];
      const end = firstEdge[place + 1];
      let low = 0;
      let high = 0;
      if (owners[place] === CHANCE) {
        for (let edge = first; edge < end; edge++) {
          low += factors[edge] * bounds[targets[edge]];
          high += factors[edge] * bounds[targets[edge] + 1];
        }
        low -= (end - first + 6) * rounding;
        high += (end - first + 6) * rounding;
      } else if (owners[place] === MAX) {
        low = bounds[2 * place];
        high = -Infinity;
        for (let edge = first; edge < end; edge++) {
          high = Math.max(high, bounds[targets[edge] + 1]);
          if (bounds[targets[edge]] <= low) continue;
          low = bounds[targets[edge]];
          chosen[place] = edge;
        }
      } else {
        low = Infinity;
        high = bounds[2 * place + 1];
        for (let edge = first; edge < end; edge++) {
          low = Math.min(low, bounds[targets[edge]]);
          if (bounds[targets[edge] + 1] >= high) continue;
          high = bounds[targets[edge] + 1];
          chosen[place] = edge;
        }
      }
      if (low > bounds[2 * place]) bounds[2 * place] = low;
      if (high < bounds[2 * place + 1]) bounds[2 * place + 1] = high;
    }
  };

  /** The number of Max's edges that differ from these. */
  *countSwitches(edges: Int32Array): Job<number> {
    const { members, owners } = this;
    let switches = 0;
    yield* inSlices(members.length, (from, to) => {
      for (let place = from; place < to; place++) {
        if (owners[place] === MAX && this.edgeAt(place) !== edges[members[place]]) switches++;
      }
    });
    return switches;
  }

  /** Writes the bounds and the edges to those of the whole game. */
  handOver({ lower, upper, edges }: Bounds & Partial<Secured>): Job<void> {
    const { members, bounds } = this;
    return inSlices(members.length, (from, to) => {
      for (let place = from; place < to; place++) {
        lower[members[place]] = bounds[2 * place];
        upper[members[place]] = bounds[2 * place + 1];
        if (edges !== undefined) edges[members[place]] = this.edgeAt(place);
      }
    });
  }

  /** The reverse. */
  takeOver({ lower, upper, edges }: Secured): Job<void> {
    const { members, bounds, chosen } = this;
    return inSlices(members.length, (from, to) => {
      for (let place = from; place < to; place++) {
        bounds[2 * place] = lower[members[place]];
        bounds[2 * place + 1] = upper[members[place]];
        chosen[place] += edges[members[place]] - this.edgeAt(place);
      }
    });
  }

  private edgeAt(place: number): number {
    return this.game.firstEdge[this.members[place]] + this.chosen[place] - this.firstEdge[place];
  }
}
