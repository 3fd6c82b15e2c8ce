import type { Job } from "../../base/job.js";
import { compareRatios, INFINITE, type Ratio, ratio } from "../../exact/ratio.js";
import type { ValueRange } from "../../game/values.js";
import type { RoundedGame } from "../floats/float-game.js";
import type { Tally } from "../floats/float-improvement.js";
import type { Parts } from "../floats/parts.js";
import type { Simplified } from "../simplify.js";
import { Enclosure } from "./enclosure.js";
import { type Proof, Refinement } from "./refinement.js";
import { decimalOf, type Range } from "./rounding.js";
import { distanceFromZero, findExcess, type Width } from "./width.js";

const { EPSILON } = Number;
/** Doubles alone do not give bounds that are closer than this share of their size. */
const FINEST_SHARE = 2 ** -46;
/** The roundings of interval iteration add up to nearly this. */
const FINEST_SETTLING = 2 ** -34;

/**
 * Lower and upper bounds that prove themselves, edge by edge. Doubles are tried first, and then longer numbers. The
 * search works on the simplified game, and its results are those of the game itself.
 */
export class BoundSearch {
  private readonly simplified: Simplified;
  private readonly game: RoundedGame;
  private readonly parts: Parts;
  private readonly edges: Int32Array;
  private readonly width: Width;
  private readonly range: Range;
  private readonly enclosure: Enclosure;

  /** It improves `edges`, in which Max must leave Min no way to play for ever. */
  constructor(simplified: Simplified, game: RoundedGame, parts: Parts, edges: Int32Array, width: Width) {
    this.simplified = simplified;
    this.game = game;
    this.parts = parts;
    this.edges = edges;
    this.width = width;
    this.range = rangeOf(game);
    this.enclosure = new Enclosure(game, parts, edges, this.range);
  }

  /** Without a tally, the edges stay as they are. Undefined if the bounds cannot be found in this way. */
  *enclose(tally?: Tally): Job<(ValueRange & { readonly isOptimal: boolean }) | undefined> {
    const { game, parts, edges, width } = this;
    let proof = yield* this.proveInDoubles(tally);
    if (proof === undefined) {
      proof = yield* new Refinement(game, parts, edges, width).prove(tally);
      if (proof !== undefined && !game.exact.isDiscounted) proof = cutOff(proof, this.range);
    }
    return proof && { ...this.present(proof), isOptimal: yield* proof.enclosure.isClearlyOptimal() };
  }

  /** What is known at a stop. It is sound, but no certificate. */
  rangeSoFar(): ValueRange {
    this.enclosure.tighten();
    return this.present(decimalsOf(this.enclosure, this.range));
  }

  private *proveInDoubles(tally: Tally | undefined): Job<Proof | undefined> {
    const { game, enclosure, width } = this;
    const { lower, upper } = enclosure;
    const { precision, isRelative, focus } = width;
    if (precision < FINEST_SHARE) return undefined;
    const gapAt = (vertex: number): number =>
      lower[vertex] === upper[vertex]
        ? 0
        : upper[vertex] - lower[vertex] + EPSILON * (Math.abs(lower[vertex]) + Math.abs(upper[vertex]));
    const sizeAt = (vertex: number): number => distanceFromZero(lower[vertex], upper[vertex]);
    const widest = Math.min(2 ** -6, isRelative || this.range[1] === 1 ? precision / 2 : 1);
    // The few values that matter are mostly not far below those around them.
    const attempts = !isRelative ? [false] : focus === undefined ? [true] : [false, true];
    for (let maySettle = precision >= FINEST_SETTLING; attempts.length > 0; maySettle = false) {
      const request = { tolerance: 0, tally, widest, isRelative: attempts[0] };
      const isFound = yield* enclosure.find(request, maySettle ? width : undefined);
      if (isFound && (yield* findExcess(width, lower.length, 1, gapAt, sizeAt)) <= 1)
        return decimalsOf(enclosure, game.exact.isDiscounted ? [-Infinity, Infinity] : this.range);
      // The gaps that settling leaves may be at fault, so the attempt is then made again without it.
      if (enclosure.hasSettled) continue;
      if (!isFound) break;
      attempts.shift();
    }
    return undefined;
  }

  private present({ lowerAt, upperAt, doubles }: Proof): ValueRange {
    const { isMirrored, isInfinite } = this.simplified;
    if (!isMirrored && isInfinite === undefined) return { lowerAt, upperAt, doubles };
    const convert = (numberAt: (vertex: number) => Ratio) => (vertex: number) => {
      if (isInfinite?.[vertex] === 1) return INFINITE;
      const number = numberAt(vertex);
      return isMirrored ? ratio(-number.numerator, number.denominator) : number;
    };
    return { lowerAt: convert(isMirrored ? upperAt : lowerAt), upperAt: convert(isMirrored ? lowerAt : upperAt) };
  }
}

/** Without discounts, bounds still prove themselves when they are cut off at 0, and probabilities at 1. */
function cutOff({ lowerAt, upperAt, enclosure }: Proof, range: Range): Proof {
  const [least, greatest] = range.map(decimalOf);
  const cut = (number: Ratio): Ratio =>
    compareRatios(number, least) < 0 ? least : compareRatios(number, greatest) > 0 ? greatest : number;
  return { lowerAt: (vertex) => cut(lowerAt(vertex)), upperAt: (vertex) => cut(upperAt(vertex)), enclosure };
}

/** A verifier asks for each bound a few times, and mostly soon again. */
const REMEMBERED = 1 << 12;

/** They are cut off likewise. */
function decimalsOf(enclosure: Enclosure, [least, greatest]: Range): Proof {
  const cut = (bounds: Float64Array) => (vertex: number) => Math.max(least, Math.min(greatest, bounds[vertex]));
  const remember = (doubleAt: (vertex: number) => number): ((vertex: number) => Ratio) => {
    const size = Math.min(REMEMBERED, enclosure.lower.length);
    const doubles = new Float64Array(size).fill(Number.NaN);
    const decimals = new Array<Ratio>(size);
    return (vertex) => {
      const slot = vertex % size;
      const double = doubleAt(vertex);
      if (doubles[slot] !== double) {
        doubles[slot] = double;
        decimals[slot] = decimalOf(double);
      }
      return decimals[slot];
    };
  };
  const doubles = { lowerAt: cut(enclosure.lower), upperAt: cut(enclosure.upper) };
  return { lowerAt: remember(doubles.lowerAt), upperAt: remember(doubles.upperAt), doubles, enclosure };
}

function rangeOf({ exact, rewards, leaks }: RoundedGame): Range {
  if (!exact.isDiscounted && exact.miss === undefined) return [0, 1];
  const least = rewards.table.reduce((one, other) => Math.min(one, other), 0);
  const greatest = rewards.table.reduce((one, other) => Math.max(one, other), 0);
  const leak = exact.isDiscounted ? leaks.reduce((one, other) => (other > 0 ? Math.min(one, other) : one), 1) : 0;
  const steps = (1 + 16 * EPSILON) / leak;
  return [least < 0 ? least * steps : 0, greatest > 0 ? greatest * steps : 0];
}
