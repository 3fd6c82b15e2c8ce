import { InputError } from "../../base/input-error.js";
import type { Job } from "../../base/job.js";
import { optionName } from "../../base/option-names.js";
import { forEach } from "../../base/repeat.js";
import { endsSlice } from "../../base/slices.js";
import { bitLength, gcd } from "../../exact/integers.js";
import { solveSystem } from "../../exact/lifting.js";
import {
  addRatios,
  compareRatios,
  INFINITE,
  multiplyRatios,
  type Ratio,
  ratio,
  reduceRatio,
  ZERO,
} from "../../exact/ratio.js";
import { filledArray } from "../../exact/vectors.js";
import { ComponentOrder, type InducedChain } from "../chain.js";
import type { LinearGame } from "../linear-game.js";
import { commonSuccessor, ENDLESS, type Equations, equationsOf, MIXED, unknownsOf } from "./equations.js";
import { type Hints, type Lumping, lump, RowMatcher } from "./lumping.js";

/** The most bits that all numerators and denominators may have together: 256 MB. */
export const MOST_BITS = 2 ** 31;
/** A gcd with a number below this costs next to nothing, and keeps simple values simple. */
const SHORT = 1n << 128n;
const VALUES_A_SLICE = 256;
const SMALLEST_LUMPED = 32;

/** Exact numbers would not fit in memory, or take hours. */
export class TooLargeError extends InputError {
  constructor() {
    super(
      `the exact values of this game are too large to compute; ask for bounds, as with ${optionName("precision", "1e-9")}`,
    );
  }
}

/** The exact values of a chain. They are computed on demand, component by component, and kept until they are forgotten. */
export class ExactChain {
  private readonly game: LinearGame;
  private readonly chain: InducedChain;
  private readonly components: ComponentOrder;
  /** Made by the first computation. */
  private values: Ratio[] = [];
  /** A vertex with the same value by the shape of the chain. */
  private readonly classOf: Int32Array;
  private readonly bitsAt: Float64Array;
  private bits = 0;
  /** The values of a component share one denominator. */
  private measured = { denominator: 0n, bits: 0 };

  private readonly hints: Hints | undefined;
  private matcher: RowMatcher | undefined;

  constructor(game: LinearGame, chain: InducedChain, hints?: Hints) {
    this.hints = hints;
    this.game = game;
    this.chain = chain;
    this.components = new ComponentOrder(game.vertexCount);
    this.classOf = new Int32Array(game.vertexCount);
    this.bitsAt = new Float64Array(game.vertexCount);
  }

  /** Must be told of every vertex that leads to a changed one. */
  forget(vertex: number): void {
    this.components.isPending[vertex] = 1;
    this.values[vertex] = ZERO;
    this.bits -= this.bitsAt[vertex];
    this.bitsAt[vertex] = 0;
  }

  /** A value that `compute` has reached. */
  valueAt(vertex: number): Ratio {
    return this.values[vertex];
  }

  /** An edge's value, once its target is computed and finite. */
  edgeValueAt(edge: number): Ratio {
    return affine(this.game.rewards.at(edge), this.game.factors.at(edge), this.values[this.game.targets[edge]]);
  }

  /** Computes all that the roots reach, by default everything. */
  *compute(roots?: readonly number[]): Job<void> {
    const { game, chain, components, classOf } = this;
    if (this.values.length === 0) this.values = yield* filledArray(game.vertexCount, ZERO);
    yield* components.search(chain, roots);
    let component = 0;
    try {
      for (; component < components.count; component++) {
        if (endsSlice(component, VALUES_A_SLICE)) yield;
        const common = commonSuccessor(game, chain, components, component, classOf);
        const lone = components.loneVertex(component, chain);
        if (common !== MIXED) {
          for (const vertex of components.members(component)) {
            this.values[vertex] = common === ENDLESS ? INFINITE : this.values[common];
            classOf[vertex] = common;
          }
        } else if (lone >= 0) this.store(lone, this.sumOfEdges(lone));
        else yield* this.solveComponent(component);
      }
    } finally {
      for (; component < components.count; component++) {
        for (const vertex of components.members(component)) this.forget(vertex);
      }
    }
  }

  private *solveComponent(component: number): Job<void> {
    const { game, chain, components } = this;
    const members = components.members(component);
    // Without discounts, a component has a way out.
    if (this.hints !== undefined && !game.isDiscounted && members.length >= SMALLEST_LUMPED) {
      const lumping = yield* lump(chain, components, component, this.hints);
      if (lumping !== undefined && (yield* this.solveLumped(component, lumping))) return;
    }
    const equations = yield* equationsOf(
      game,
      chain,
      unknownsOf(components, component),
      (vertex) => this.values[vertex],
    );
    if (equations.columns.length <= members.length) {
      const { columns, diagonal, weights, constants, scale } = equations;
      const { rows, value } = yield* closeCycle(equations);
      const head = reduceRatio(value);
      if (this.bits + 2 * members.length * bitLength(head.denominator) > MOST_BITS) throw new TooLargeError();
      this.store(members[0], head);
      for (let index = rows.length - 1; index > 0; index--) {
        const row = rows[index];
        const reward = constants[row] === 0n ? ZERO : ratio(constants[row], diagonal[row] * scale);
        this.store(
          members[row],
          affine(reward, ratio(weights[row], diagonal[row]), this.values[members[columns[row]]]),
        );
        if (index % VALUES_A_SLICE === 0) yield;
      }
      return;
    }
    yield* this.solveEquations(equations, members);
  }

  private *solveEquations(equations: Equations, members: Int32Array): Job<void> {
    const solution = yield* solveSystem(equations, MOST_BITS - this.bits);
    if (solution === undefined) throw new TooLargeError();
    const denominator = solution.denominator * equations.scale;
    yield* forEach(
      members,
      (vertex, row) => this.store(vertex, ratio(solution.numerators[row], denominator)),
      VALUES_A_SLICE,
    );
  }

  /** Solves for the leaders alone, and tells whether their values satisfy the equations of all members. */
  private *solveLumped(component: number, { leaders, classes }: Lumping): Job<boolean> {
    const { game, chain, components, values, classOf } = this;
    const { members, columnOf: indexOf } = unknownsOf(components, component);
    const columnOf = (vertex: number): number => (indexOf(vertex) < 0 ? -1 : classes[indexOf(vertex)]);
    const equations = yield* equationsOf(game, chain, { members: leaders, columnOf }, (vertex) => values[vertex]);
    yield* this.solveEquations(equations, leaders);
    yield* forEach(members, (vertex, index) => {
      classOf[vertex] = leaders[classes[index]];
      values[vertex] = values[classOf[vertex]];
    });
    this.matcher ??= new RowMatcher(game, chain);
    for (let index = 0; index < members.length; index++) {
      if (endsSlice(index, VALUES_A_SLICE)) yield;
      const vertex = members[index];
      if (vertex === classOf[vertex] || this.matcher.matches(vertex, classOf[vertex], classOf)) continue;
      const sum = this.sumOfEdges(vertex);
      if (sum !== values[vertex] && compareRatios(sum, values[vertex]) !== 0) return false;
    }
    return true;
  }

  private sumOfEdges(vertex: number): Ratio {
    const { from, to, targets } = this.chain;
    if (to[vertex] === from[vertex] + 1) return this.edgeValueAt(from[vertex]);
    let sum = this.game.rewards.at(from[vertex]);
    for (let edge = from[vertex]; edge < to[vertex]; edge++) {
      sum = addRatios(sum, multiplyRatios(this.game.factors.at(edge), this.values[targets[edge]]));
    }
    return sum;
  }

  private store(vertex: number, value: Ratio): void {
    const isShort = value.denominator < SHORT;
    this.values[vertex] = isShort ? reduceRatio(value) : value;
    this.classOf[vertex] = vertex;
    if (!isShort && value.denominator !== this.measured.denominator) {
      this.measured = { denominator: value.denominator, bits: 2 * bitLength(value.denominator) };
    }
    const bits = isShort ? 0 : this.measured.bits;
    this.bits += bits - this.bitsAt[vertex];
    this.bitsAt[vertex] = bits;
    if (this.bits > MOST_BITS) throw new TooLargeError();
  }
}

/** reward + factor × value. A value in lowest terms stays so, since only factors of the two short numbers can cancel. */
function affine(reward: Ratio, factor: Ratio, value: Ratio): Ratio {
  if (factor.numerator === 0n || value.numerator === 0n) return reward;
  if (reward.numerator === 0n && factor.numerator === factor.denominator) return value;
  const scaled = factor.denominator * value.denominator;
  const numerator = reward.numerator * scaled + factor.numerator * reward.denominator * value.numerator;
  const denominator = reward.denominator * scaled;
  if (!value.isReduced || factor.denominator >= SHORT || reward.denominator >= SHORT) {
    return ratio(numerator, denominator);
  }
  const candidates = reward.denominator * reward.denominator * factor.numerator * factor.denominator;
  const common = gcd(gcd(candidates, numerator), denominator);
  if (common === 1n) return { numerator, denominator, isReduced: true };
  return { numerator: numerator / common, denominator: denominator / common, isReduced: true };
}

/** For equations that form one cycle: the rows in their order on it, from row 0, and the value of that row. */
function* closeCycle(equations: Equations): Job<{ rows: number[]; value: Ratio }> {
  const { size, columns, diagonal, weights, constants, scale } = equations;
  if (size === 1) return { rows: [0], value: ratio(constants[0], diagonal[0] * scale) };
  const rows = [0];
  while (rows.length < size) rows.push(columns[rows[rows.length - 1]]);
  // A stretch of the cycle says: own × its first value = constant + weight × the next. Neighbours merge level by level.
  const stretches = rows.map((row) => ({ own: diagonal[row], constant: constants[row], weight: weights[row] }));
  for (let stride = 1; stride < size; stride *= 2) {
    for (let index = 0; index + stride < size; index += 2 * stride) {
      if (endsSlice(index / (2 * stride), VALUES_A_SLICE)) yield;
      const [near, far] = [stretches[index], stretches[index + stride]];
      near.constant = near.constant * far.own + near.weight * far.constant;
      near.own *= far.own;
      near.weight *= far.weight;
    }
    yield;
  }
  const { own, constant, weight } = stretches[0];
  return { rows, value: ratio(constant, (own - weight) * scale) };
}
