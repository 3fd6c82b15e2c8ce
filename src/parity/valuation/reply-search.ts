import FlatQueue from "flatqueue";
import type { Job } from "../../base/job.js";
import { inSlices } from "../../base/slices.js";
import { NONE, ODD } from "../../game/arena.js";
import { SCATTERED_SLICE } from "../../game/arena-slices.js";
import { GROUPS, groupOf } from "../../game/reverse-edges.js";
import type { VertexList } from "../../game/vertex-set.js";
import type { BestEdges } from "./best-edges.js";
import { CycleProbe } from "./cycle-probe.js";
import type { PlayForest } from "./play-forest.js";
import type { RankedArena } from "./ranked-arena.js";

const SMALLEST_BLOCK = 8;
const LARGEST_BLOCK = 128;

/**
 * Proposes moves that bring Odd close to the best reply at once. Switching alone finds a better cycle by luck and
 * spreads it one edge a round, and each such round is a full pass. The proposals are only a start: the rounds that
 * follow still make the reply exact.
 *
 * Going through the tops in Odd's order of preference, each one claims the vertices that can reach it and have a
 * worse top. A top is one of the current cycles, or that of a cycle which a probe finds.
 */
export class ReplySearch {
  /** Keeping a result of `warmCache` stops the compiler from dropping its loads. */
  warmed = 0;
  /** Whether `propose` has searched during this reply. */
  hasSearched = false;
  private readonly arena: RankedArena;
  private readonly plays: PlayForest;
  private readonly choices: BestEdges;
  /** Odd's switchable vertices. */
  private readonly switchable: VertexList;
  private readonly cycles: CycleProbe;
  /** The reward of each vertex's top. Odd wants it low. */
  private readonly rewards: Int32Array;
  /** The same at an earlier best reply. Valuations never fall, so no probe need try to go below it. */
  private readonly floors: Int32Array;
  /** Linked lists of positions in `switchable`, by top. */
  private readonly firstEntrance: Int32Array;
  private readonly nextEntrance: Int32Array;
  private readonly queue: Int32Array;
  private head = 0;
  private tail = 0;
  /** Counts down the vertices and edges to be looked at before the next break. */
  private sliceLeft = 0;
  private readonly detours = new FlatQueue<number>();

  constructor(arena: RankedArena, plays: PlayForest, choices: BestEdges) {
    this.arena = arena;
    this.plays = plays;
    this.choices = choices;
    this.switchable = choices.switchable[ODD];
    this.cycles = new CycleProbe(arena, choices.current);
    this.rewards = new Int32Array(arena.vertexCount);
    this.floors = new Int32Array(arena.vertexCount).fill(-arena.vertexCount);
    this.firstEntrance = new Int32Array(arena.vertexCount);
    this.nextEntrance = new Int32Array(choices.choosers[ODD].length);
    this.queue = new Int32Array(arena.vertexCount);
  }

  /** To be called at each best reply for which it has searched. */
  *finishReply(): Job<void> {
    yield* inSlices(this.arena.vertexCount, (from, to) => this.readRewards(this.floors, from, to));
    this.hasSearched = false;
  }

  /**
   * To be called when Odd's best edges are up to date. It searches only while Odd still gains better cycles, and only
   * once a reply, so that it cannot make the rounds go in a circle.
   */
  *propose(): Job<void> {
    const { vertexCount } = this.arena;
    const switchableCount = this.switchable.count;
    yield* inSlices(switchableCount, (from, to) => {
      this.hasSearched ||= this.someSwitchChangesTop(from, to);
    });
    if (!this.hasSearched) return;
    yield* inSlices(vertexCount, (from, to) => this.readRewards(this.rewards, from, to));
    this.firstEntrance.fill(NONE);
    yield* inSlices(switchableCount, (from, to) => this.listEntrances(from, to));
    this.cycles.allowance = vertexCount >> 2;
    for (let reward = this.claimFrom(-vertexCount); reward <= vertexCount; reward = this.claimFrom(reward)) yield;
  }

  /** Goes through the tops by rising reward for one slice, and returns the reward at which to go on. */
  private claimFrom(lowest: number): number {
    const { vertexCount, signs } = this.arena;
    this.sliceLeft = 4 * SCATTERED_SLICE;
    let reward = lowest;
    for (; reward <= vertexCount && this.sliceLeft-- > 0; reward++) {
      const top = Math.abs(reward) - 1;
      if (reward === 0 || Math.imul(signs[top], reward) < 0) continue;
      if (!this.isSpreading) this.tryTop(top, reward);
      if (this.isSpreading && !this.spread(top, reward)) break;
    }
    return reward;
  }

  private get isSpreading(): boolean {
    return this.tail > 0 || this.detours.length > 0;
  }

  private someSwitchChangesTop(from: number, to: number): boolean {
    const { plays, arena, choices } = this;
    const switchable = this.switchable.members.subarray(from, to);
    return switchable.some((vertex) => plays.topOf(vertex) !== plays.topOf(arena.targets[choices.best[vertex]]));
  }

  private readRewards(rewards: Int32Array, from: number, to: number): void {
    const { signs } = this.arena;
    for (let vertex = from; vertex < to; vertex++) {
      const top = this.plays.topOf(vertex);
      rewards[vertex] = signs[top] * (top + 1);
    }
  }

  /** Lists Odd's vertices whose best edge leads to a better top, under that top. */
  private listEntrances(from: number, to: number): void {
    const { rewards, firstEntrance, nextEntrance } = this;
    const switchable = this.switchable.members;
    for (let index = from; index < to; index++) {
      const vertex = switchable[index];
      const reward = rewards[this.arena.targets[this.choices.best[vertex]]];
      if (reward === rewards[vertex]) continue;
      const top = Math.abs(reward) - 1;
      nextEntrance[index] = firstEntrance[top];
      firstEntrance[top] = index;
    }
  }

  private tryTop(top: number, reward: number): void {
    const { rewards, cycles } = this;
    if (rewards[top] === reward) {
      for (let index = this.firstEntrance[top]; index !== NONE; index = this.nextEntrance[index]) {
        const vertex = this.switchable.members[index];
        if (rewards[vertex] > reward) this.claim(vertex, top, reward);
      }
    } else if (rewards[top] > reward && this.floors[top] <= reward && cycles.allowance > 0) {
      const before = cycles.allowance;
      const edge = cycles.probe(top);
      this.sliceLeft -= before - cycles.allowance;
      if (edge === NONE) return;
      if (groupOf(this.arena, top) === ODD) this.choices.propose(ODD, top, edge);
      this.claim(top, top, reward);
    }
  }

  /**
   * Searches backwards from the claimed vertices, passing an even vertex above the top only when nothing else is
   * left, and the lowest first. Where no odd vertex lies above an odd top, that finds Odd's best paths.
   * Returns false if the slice ends first.
   */
  private spread(top: number, reward: number): boolean {
    const { rewards, queue, detours } = this;
    const { first, sources, edges } = this.arena.reverse;
    const { next } = this.plays;
    for (let head = this.head, warmUntil = 0; head < this.tail || detours.length > 0; ) {
      if (this.sliceLeft <= 0) {
        this.head = head;
        return false;
      }
      if (head >= warmUntil && this.tail - head >= SMALLEST_BLOCK) {
        warmUntil = Math.min(this.tail, head + LARGEST_BLOCK);
        this.warmCache(head, warmUntil);
      }
      const vertex = head < this.tail ? queue[head++] : (detours.pop() as number);
      this.sliceLeft -= 4 + first[GROUPS * (vertex + 1)] - first[GROUPS * vertex];
      const oddStart = first[GROUPS * vertex + ODD];
      const oddEnd = first[GROUPS * vertex + ODD + 1];
      for (let entry = first[GROUPS * vertex], end = first[GROUPS * (vertex + 1)]; entry < end; entry++) {
        const source = sources[entry];
        if (rewards[source] <= reward || (entry < oddStart && next[source] !== vertex)) continue;
        if (entry >= oddStart && entry < oddEnd) this.choices.propose(ODD, source, edges[entry]);
        this.claim(source, top, reward);
      }
    }
    this.head = this.tail = 0;
    return true;
  }

  /** Each claim waits for a chain of four cache misses. Short loops over a block let those of its vertices overlap. */
  private warmCache(start: number, end: number): void {
    const { queue, rewards } = this;
    const { first, sources, edges } = this.arena.reverse;
    const { next } = this.plays;
    const last = sources.length - 1;
    let warmed = 0;
    for (let index = start; index < end; index++) warmed ^= first[GROUPS * queue[index]];
    for (let index = start; index < end; index++) {
      const entry = Math.min(first[GROUPS * queue[index]], last);
      warmed ^= sources[entry] ^ edges[entry];
    }
    for (let index = start; index < end; index++) {
      const range = GROUPS * queue[index];
      for (let entry = first[range], stop = first[range + GROUPS]; entry < stop; entry++) {
        warmed ^= rewards[sources[entry]] ^ next[sources[entry]];
      }
    }
    this.warmed = warmed & 1;
  }

  private claim(vertex: number, top: number, reward: number): void {
    this.rewards[vertex] = reward;
    if (vertex > top && this.arena.signs[vertex] > 0) this.detours.push(vertex, vertex);
    else this.queue[this.tail++] = vertex;
  }
}
