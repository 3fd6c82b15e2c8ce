import type { Job } from "../../base/job.js";
import { holdsForAll, inSlices, tabulate } from "../../base/slices.js";
import { gather } from "../../exact/vectors.js";
import { CHANCE, MAX, MIN } from "../../game/arena.js";
import type { RoundedGame } from "../floats/float-game.js";
import { enter, type Part, type Parts, scatter } from "../floats/parts.js";
import { PartProof, type Request } from "./part-proof.js";
import { boundEdge, boundVertex, LOWER, type Range, type Side, UPPER } from "./rounding.js";
import { Settling } from "./settling.js";
import type { Width } from "./width.js";

/** Bounds that are this share of their size apart are as close as any that a part could get. */
const NARROW_SHARE = 2 ** -47;
/** Sweeps over this many edges take a few hundredths of a second. */
const EDGES_AFTER_A_STOP = 1 << 22;

/**
 * Bounds in doubles that prove themselves edge by edge, found in one pass over the components. A vertex on no cycle
 * takes its bounds from its successors', rounded outwards. A part with cycles is estimated, and then each side is
 * proposed and checked.
 */
export class Enclosure {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly game: RoundedGame;
  private readonly parts: Parts;
  private readonly edges: Int32Array;
  private readonly range: Range;
  /** The part whose bounds are only proposed, and those that are sure. */
  private unchecked: { readonly part: Part; readonly range: Range } | undefined;
  private settling: Settling | undefined;

  /** It improves `edges`, in which Max must leave Min no way to play for ever. */
  constructor(game: RoundedGame, parts: Parts, edges: Int32Array, range: Range) {
    this.game = game;
    this.parts = parts;
    this.edges = edges;
    this.range = range;
    this.lower = new Float64Array(game.vertexCount).fill(range[0], 0, -1);
    this.upper = new Float64Array(game.vertexCount).fill(range[1], 0, -1);
  }

  /** Whether the last search has used its leave to make bounds wider than doubles require. */
  get hasSettled(): boolean {
    return this.settling !== undefined && this.settling.settledCount > 0;
  }

  /**
   * Tells whether all bounds prove themselves, however wide they are. They are sound in any case. With a width, deep
   * parts may get bounds that are only as close as that.
   */
  find(request: Request, width?: Width): Job<boolean> {
    const { game, lower, upper, edges } = this;
    const { tally } = request;
    const prove = (vertices: Int32Array, side: Side): Job<void> => this.proveAgain(vertices, side, request);
    this.settling = width && tally && new Settling(game, { lower, upper, edges, prove }, width, tally);
    return this.parts.visit(game, {
      visitVertex(vertex: number): void {
        const given = edges[vertex];
        lower[vertex] = boundVertex(game, lower, LOWER, vertex, edges);
        upper[vertex] = boundVertex(game, upper, UPPER, vertex, edges);
        if (request.tally !== undefined || game.owners[vertex] === CHANCE) return;
        edges[vertex] = given;
        if (game.owners[vertex] === MAX) lower[vertex] = boundEdge(game, lower, LOWER, given);
        else upper[vertex] = boundEdge(game, upper, UPPER, given);
      },
      visitPart: (part) => this.enclosePart(part, request),
    });
  }

  /** For a search that was stopped: a moment of interval iteration. The bounds stay sound, but prove nothing. */
  tighten(): void {
    const { game, lower, upper } = this;
    const { order } = this.parts;
    this.forgetProposal();
    const update = (vertex: number): boolean => {
      const [least, greatest] = [boundVertex(game, lower, LOWER, vertex), boundVertex(game, upper, UPPER, vertex)];
      const isTighter = least > lower[vertex] || greatest < upper[vertex];
      if (least > lower[vertex]) lower[vertex] = least;
      if (greatest < upper[vertex]) upper[vertex] = greatest;
      return isTighter;
    };
    let sweeps = Math.min(1000, Math.floor(EDGES_AFTER_A_STOP / game.targets.length));
    if (sweeps > 0) for (let vertex = 0; vertex < game.vertexCount - 1; vertex++) update(vertex);
    for (let isTighter = true; isTighter && sweeps-- > 0; ) {
      isTighter = false;
      for (const vertex of order) if (update(vertex)) isTighter = true;
    }
  }

  /** Whether the bounds alone show that each edge that was not chosen is worse than its vertex's value. */
  isClearlyOptimal(): Job<boolean> {
    const { game, lower, upper, edges } = this;
    const { vertexCount, firstEdge, targets, owners } = game;
    const { rewards, factors } = game.exact;
    return holdsForAll(vertexCount - 1, (vertex) => {
      if (owners[vertex] === CHANCE) return true;
      const chosen = edges[vertex];
      for (let edge = firstEdge[vertex]; edge < firstEdge[vertex + 1]; edge++) {
        const isTwin =
          targets[edge] === targets[chosen] &&
          rewards.indexes[edge] === rewards.indexes[chosen] &&
          factors.indexes[edge] === factors.indexes[chosen];
        if (isTwin) continue;
        const isWorse =
          owners[vertex] === MAX
            ? boundEdge(game, upper, UPPER, edge) < lower[vertex]
            : boundEdge(game, lower, LOWER, edge) > upper[vertex];
        if (!isWorse) return false;
      }
      return true;
    });
  }

  private *enclosePart(part: Part, request: Request): Job<boolean> {
    const { settling } = this;
    const range = yield* this.rangeOf(part);
    if (settling !== undefined && !isNarrow(range) && (yield* settling.settle(part, range))) return true;
    return yield* this.provePart(part, range, request);
  }

  /** Other vertices rely on these bounds, so none may get worse. In a tie the earlier edge is kept. */
  private *proveAgain(vertices: Int32Array, side: Side, request: Request): Job<void> {
    const { game, edges } = this;
    const [bounds, player] = side === LOWER ? [this.lower, MAX] : [this.upper, MIN];
    const earlier = yield* gather(bounds, vertices);
    const earlierEdges = yield* tabulate(vertices.slice(), (index) => edges[vertices[index]]);
    const part = yield* this.parts.partWith(game, vertices);
    let isSecured = false;
    const keepBetter = (from: number, to: number): void => {
      for (let index = from; index < to; index++) {
        const vertex = vertices[index];
        const isBetter = isSecured && side * bounds[vertex] < side * earlier[index];
        if (!isBetter) bounds[vertex] = earlier[index];
        if (!isBetter || game.owners[vertex] !== player) edges[vertex] = earlierEdges[index];
      }
    };
    const limit = (yield* this.rangeOf(part))[side === LOWER ? 0 : 1];
    try {
      yield* enter(part, game, bounds);
      isSecured = yield* (yield* PartProof.of(game, part, edges, request)).secure(side, bounds, limit);
      yield* inSlices(vertices.length, keepBetter);
    } finally {
      if (!isSecured) keepBetter(0, vertices.length);
    }
  }

  private *provePart(part: Part, [least, greatest]: Range, request: Request): Job<boolean> {
    const { game, lower, upper, edges } = this;
    this.unchecked = { part, range: [Math.max(least, this.range[0]), Math.min(greatest, this.range[1])] };
    yield* enter(part, game, lower);
    const proof = isNarrow([least, greatest]) ? undefined : yield* PartProof.of(game, part, edges, request);
    const sides = [
      [LOWER, lower, least],
      [UPPER, upper, greatest],
    ] as const;
    const isSecured = proof !== undefined && (yield* proof.secureBoth(lower, upper, [least, greatest]));
    for (const [side, bounds, limit] of isSecured ? [] : sides) {
      if (side === UPPER) yield* enter(part, game, upper);
      if (proof !== undefined && (yield* proof.secure(side, bounds, limit))) continue;
      if (!Number.isFinite(limit)) {
        this.forgetProposal();
        return false;
      }
      yield* scatter(part, new Float64Array(part.members.length).fill(limit), bounds);
    }
    this.unchecked = undefined;
    return true;
  }

  /** Without rewards or discounts, a part's values lie between those of its ways out, and these prove themselves. */
  private *rangeOf({ game: { vertexCount, targets }, origins }: Part): Job<Range> {
    const { game, lower, upper } = this;
    if (game.exact.isDiscounted) return [-Infinity, Infinity];
    const { table, indexes } = game.rewards;
    let least = Infinity;
    let greatest = -Infinity;
    yield* inSlices(origins.length, (from, to) => {
      for (let edge = from; edge < to; edge++) {
        const reward = table[indexes[origins[edge]]];
        // The rewards of a residual game are not exact, not even in their signs.
        const isUnsure = reward !== 0 && game.slack >= 1;
        if (reward < 0 || isUnsure) least = -Infinity;
        if (reward > 0 || isUnsure) greatest = Infinity;
        if (targets[edge] !== vertexCount - 1) continue;
        least = Math.min(least, lower[game.targets[origins[edge]]]);
        greatest = Math.max(greatest, upper[game.targets[origins[edge]]]);
      }
    });
    return [least, greatest];
  }

  private forgetProposal(): void {
    if (this.unchecked === undefined) return;
    const { part, range } = this.unchecked;
    for (const vertex of part.members) {
      this.lower[vertex] = range[0];
      this.upper[vertex] = range[1];
    }
    this.unchecked = undefined;
  }
}

/** Where all ways out are worth the same, the strategies that end the play are as good as any. */
function isNarrow([least, greatest]: Range): boolean {
  return greatest - least <= NARROW_SHARE * Math.min(Math.abs(least), Math.abs(greatest), Number.MAX_VALUE);
}
