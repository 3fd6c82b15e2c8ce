import type { ParityGame } from "../../game/parity-game.js";

/** With a sign and a carry, this many bits stay exact in a double. */
const WORD_BITS = 51;

/** A vertex's state while valuations are brought up to date. */
enum State {
  Fresh = 0,
  Stale = 1,
  OnStack = 2,
}

/**
 * The plays of a small game under one pair of strategies. A whole valuation fits a few doubles, so that a comparison
 * needs no walk.
 *
 * A valuation is one signed integer, split into words with the highest first. From the top down its bits hold the
 * reward of the cycle's top, then ±1 for each relevant vertex on the path, then the number of other vertices on it.
 * Words never carry into each other, so the first word that differs decides.
 */
export class PackedPlays {
  /** The successor that each vertex moves to. */
  readonly next: Int32Array;
  /** The highest vertex of the cycle in which each play ends. */
  readonly tops: Int32Array;
  readonly ranks: Int32Array;
  /** `revalue` lists here the vertices that have moved, and all behind them. */
  readonly changed: Int32Array;
  private movedCount = 0;
  /** 1 where the priority is even, and -1 where it is odd. */
  private readonly signs: Int32Array;
  private readonly wordCount: number;
  private readonly words: Float64Array;
  /** Where in `words` a relevant vertex counts itself, and how much. */
  private readonly ownWords: Int32Array;
  private readonly weights: Float64Array;
  private readonly rewardUnit: number;
  private readonly states: Uint8Array;
  private readonly stack: Int32Array;
  /** The vertices that move to a vertex form a ring, which has an entry of its own at `vertexCount + vertex`. */
  private readonly after: Int32Array;
  private readonly before: Int32Array;

  /** Every vertex must move before the first `revalue`. */
  constructor({ vertexCount, priorities }: ParityGame) {
    // Wide enough for the difference of two distances, or of two rewards.
    const fieldBits = 33 - Math.clz32(vertexCount);
    const rewardBit = fieldBits + vertexCount + 1;
    const wordCount = Math.ceil((rewardBit + fieldBits) / WORD_BITS);
    this.wordCount = wordCount;
    this.rewardUnit = 2 ** Math.max(0, rewardBit - (wordCount - 1) * WORD_BITS);
    this.words = new Float64Array(wordCount * vertexCount);
    this.signs = priorities.levels.map((level) => 1 - 2 * (level & 1));
    this.ranks = new Int32Array(vertexCount);
    this.ownWords = new Int32Array(vertexCount);
    this.weights = new Float64Array(vertexCount);
    for (const [rank, vertex] of priorities.risingOrder().entries()) {
      this.ranks[vertex] = rank;
      this.ownWords[vertex] = (vertex + 1) * wordCount - 1 - Math.floor((fieldBits + rank) / WORD_BITS);
      this.weights[vertex] = this.signs[vertex] * 2 ** ((fieldBits + rank) % WORD_BITS);
    }
    this.next = new Int32Array(vertexCount);
    this.tops = new Int32Array(vertexCount);
    this.changed = new Int32Array(vertexCount);
    this.states = new Uint8Array(vertexCount);
    this.stack = new Int32Array(vertexCount);
    this.after = new Int32Array(2 * vertexCount).map((_, entry) => entry);
    this.before = this.after.slice();
  }

  /** Until `revalue`, all valuations stay as they were. */
  readonly move = (vertex: number, successor: number): void => {
    const { next, after, before, states } = this;
    const left = before[vertex];
    const right = after[vertex];
    after[left] = right;
    before[right] = left;

    const ring = next.length + successor;
    const eldest = after[ring];
    after[ring] = before[eldest] = vertex;
    after[vertex] = eldest;
    before[vertex] = ring;
    next[vertex] = successor;
    if (states[vertex] === State.Stale) return;
    states[vertex] = State.Stale;
    this.changed[this.movedCount++] = vertex;
  };

  /** Brings the valuations up to date, and returns the number of vertices in `changed`. */
  readonly revalue = (): number => {
    const { changed, states, after, next } = this;
    const vertexCount = next.length;
    let count = this.movedCount;
    this.movedCount = 0;
    for (let index = 0; index < count; index++) {
      for (let child = after[vertexCount + changed[index]]; child < vertexCount; child = after[child]) {
        if (states[child] === State.Stale) continue;
        states[child] = State.Stale;
        changed[count++] = child;
      }
    }
    for (let index = 0; index < count; index++) {
      const vertex = changed[index];
      if (states[vertex] === State.Fresh) continue;
      if (states[next[vertex]] === State.Fresh) this.extend(vertex);
      else this.refreshPathFrom(vertex);
    }
    return count;
  };

  /** Positive if the first vertex's valuation is better for Even, negative if the second's, and 0 if they are equal. */
  readonly compare = (first: number, second: number): number => {
    const { words, wordCount } = this;
    const firstStart = Math.imul(first, wordCount);
    const secondStart = Math.imul(second, wordCount);
    for (let word = 0; word < wordCount; word++) {
      const firstWord = words[(firstStart + word) | 0];
      const secondWord = words[(secondStart + word) | 0];
      if (firstWord > secondWord) return 1;
      if (firstWord < secondWord) return -1;
    }
    return 0;
  };

  /** Follows the play to a fresh vertex or round a new cycle, and computes the valuations on the way back. */
  private refreshPathFrom(start: number): void {
    const { next, states, stack, ranks } = this;
    let height = 0;
    let vertex = start;
    for (; states[vertex] === State.Stale; vertex = next[vertex]) {
      states[vertex] = State.OnStack;
      stack[height++] = vertex;
    }
    if (states[vertex] === State.OnStack) {
      let top = vertex;
      for (let other = next[vertex]; other !== vertex; other = next[other]) if (ranks[other] > ranks[top]) top = other;
      // The cycle's vertices after its top are valued last, through the ones before it.
      for (height--; stack[height] !== top; height--) states[stack[height]] = State.Stale;
      this.makeTop(top);
    }
    while (height > 0) this.extend(stack[--height]);
  }

  private makeTop(top: number): void {
    const { words, wordCount } = this;
    const start = top * wordCount;
    words[start] = this.signs[top] * (this.ranks[top] + 1) * this.rewardUnit;
    for (let word = 1; word < wordCount; word++) words[start + word] = 0;
    this.tops[top] = top;
    this.states[top] = State.Fresh;
  }

  private readonly extend = (vertex: number): void => {
    const { words, wordCount, tops, ranks, ownWords, weights, signs, states } = this;
    const successor = this.next[vertex];
    const top = tops[successor];
    const start = Math.imul(vertex, wordCount);
    const successorStart = Math.imul(successor, wordCount);
    for (let word = 0; word < wordCount; word++) words[(start + word) | 0] = words[(successorStart + word) | 0];
    if (ranks[vertex] > ranks[top]) words[ownWords[vertex]] += weights[vertex];
    else words[start + wordCount - 1] -= signs[top];
    tops[vertex] = top;
    states[vertex] = State.Fresh;
  };
}
