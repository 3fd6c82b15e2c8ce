import type { Job } from "../../base/job.js";
import { inSlices } from "../../base/slices.js";
import type { Priorities } from "../../game/priorities.js";

/** A node of a trie has 2^BITS children. */
const BITS = 2;
const CHILDREN = 1 << BITS;
/** Brings a word to a half at most. */
const WORD_TO_FRACTION = 2 ** -54;

/**
 * For each vertex, how often its path meets each priority. The paths form a forest.
 *
 * Neighbouring priorities share a *word*: an integer in a double, in which each has a digit as wide as its number of
 * vertices, added if it is even and subtracted if it is odd. So the highest word that differs decides a comparison.
 * A path's words are the leaves of a trie, which differs from its successor's along one branch. A vertex keeps just
 * that branch, so a node is named by the vertex that made it, and a vertex needs room for log(priorities) nodes.
 */
export class PriorityCounts {
  /** Stands for the path without vertices. */
  readonly empty: number;
  /** By vertex: the index of its path's highest word plus that word as a fraction, with the word's sign. */
  readonly keys: Float64Array;
  /** Whether equal keys mean equal counts. Unequal ones always decide. */
  readonly areKeysExact: boolean;
  private readonly wordOf: Int32Array;
  private readonly weights: Float64Array;
  /** By vertex, the word that counts its own priority. */
  private readonly leaves: Float64Array;
  /** The entries of a vertex's branch, from the root down. There are none if one word holds all priorities. */
  private readonly stride: number;
  private readonly branches: Int32Array;

  static *of(priorities: Priorities): Job<PriorityCounts> {
    const { levels } = priorities;
    const rising = yield* priorities.risingOrderJob();
    const wordOf = new Int32Array(levels.length);
    const weights = new Float64Array(levels.length);
    const digit = { word: 0, weight: 1, start: 0 };
    yield* inSlices(levels.length, (from, to) => {
      for (let end = from + 1; end <= to; end++) {
        const level = levels[rising[end - 1]];
        if (end < levels.length && levels[rising[end]] === level) continue;
        const width = end - digit.start + 1;
        if (digit.weight * width > Number.MAX_SAFE_INTEGER) [digit.word, digit.weight] = [digit.word + 1, 1];
        for (; digit.start < end; digit.start++) {
          wordOf[rising[digit.start]] = digit.word;
          weights[rising[digit.start]] = level & 1 ? -digit.weight * WORD_TO_FRACTION : digit.weight * WORD_TO_FRACTION;
        }
        digit.weight *= width;
      }
    });
    return new PriorityCounts(wordOf, weights, Math.ceil((32 - Math.clz32(digit.word)) / BITS));
  }

  private constructor(wordOf: Int32Array, weights: Float64Array, height: number) {
    this.empty = wordOf.length;
    this.wordOf = wordOf;
    this.weights = weights;
    this.keys = new Float64Array(this.empty + 1);
    this.areKeysExact = height === 0;
    this.leaves = height === 0 ? this.keys : new Float64Array(this.empty + 1);
    this.stride = height * CHILDREN;
    this.branches = new Int32Array((this.empty + 1) * this.stride).fill(this.empty, this.empty * this.stride);
  }

  /** Counts the path that goes on from `vertex` as that of `rest` does. All that lead to `vertex` must follow. */
  readonly extend = (vertex: number, rest: number): void => {
    if (this.areKeysExact) this.keys[vertex] = this.keys[rest] + this.weights[vertex];
    else this.extendTrie(vertex, rest);
  };

  /** 1 if the first path is better for Even, -1 if the second is, and 0 if they have the same counts. */
  compare(first: number, second: number): number {
    const { keys } = this;
    if (keys[first] !== keys[second]) return keys[first] > keys[second] ? 1 : -1;
    return this.areKeysExact || first === second ? 0 : this.compareNodes(first, second, 0);
  }

  private extendTrie(vertex: number, rest: number): void {
    const { branches, stride, leaves, keys } = this;
    const word = this.wordOf[vertex];
    let node = rest;
    for (let offset = 0; offset < stride; offset += CHILDREN) {
      const from = node * stride + offset;
      const to = vertex * stride + offset;
      for (let child = 0; child < CHILDREN; child++) branches[to + child] = branches[from + child];
      const below = ((stride - offset) >> BITS) - 1;
      const own = to + ((word >> (BITS * below)) & (CHILDREN - 1));
      node = branches[own];
      branches[own] = vertex;
    }
    const leaf = leaves[node] + this.weights[vertex];
    leaves[vertex] = leaf;
    keys[vertex] = word + 1 <= Math.abs(keys[rest]) ? keys[rest] : leaf > 0 ? leaf + word : leaf - word;
  }

  private compareLeaves(first: number, second: number): number {
    const { leaves } = this;
    return leaves[first] > leaves[second] ? 1 : leaves[first] < leaves[second] ? -1 : 0;
  }

  private compareNodes(first: number, second: number, offset: number): number {
    const { branches, stride } = this;
    const below = offset + CHILDREN;
    for (let entry = below - 1; entry >= offset; entry--) {
      const one = branches[first * stride + entry];
      const other = branches[second * stride + entry];
      if (one === other) continue;
      const lead = below === stride ? this.compareLeaves(one, other) : this.compareNodes(one, other, below);
      if (lead !== 0) return lead;
    }
    return 0;
  }
}
