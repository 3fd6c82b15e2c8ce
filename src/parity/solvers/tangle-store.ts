import type { Job } from "../../base/job.js";
import { EVEN } from "../../game/arena.js";
import type { Subgame } from "./subgame.js";

/**
 * A tangle is a strongly connected set in which a player's moves win every play, so that the opponent must take an
 * escape. Its record has these fields, then a link for each escape, and then each vertex with its move.
 */
const PLAYER = 0;
const SIZE = 1;
const ESCAPES = 2;
/** The escapes that the attractor numbered COUNTED_IN has yet to reach. */
const OPEN_ESCAPES = 3;
const COUNTED_IN = 4;
const FIELDS = 5;

/** A link has the escape, its tangle's record, and the next link with that escape. */
const RECORD = 1;
const NEXT = 2;
const LINK = 3;
const MEMBER = 2;

const NO_LINK = 0;

/** The tangles learnt so far, and attractors that take them in whole. */
export class TangleStore {
  private readonly subgame: Subgame;
  private readonly firstLink: Int32Array;
  private records = new Int32Array(16);
  private length = 0;
  /** How many escapes the tangle that is being added has. */
  private escapeCount = 0;
  private attractorCount = 0;
  private isAttracting = false;
  private player: number = EVEN;
  private start = 0;

  constructor(subgame: Subgame) {
    this.subgame = subgame;
    this.firstLink = new Int32Array(subgame.placeOf.length);
  }

  /** Begins or continues a new tangle. An escape may come twice. */
  addEscape(vertex: number): void {
    const { firstLink, length } = this;
    if (firstLink[vertex] > length) return;
    const link = length + FIELDS + LINK * this.escapeCount++;
    this.reserve(link + LINK);
    this.link(link, vertex, length);
  }

  get hasEscapes(): boolean {
    return this.escapeCount > 0;
  }

  /** Forgets the tangle that was begun. */
  cancel(): void {
    const { records, firstLink, length } = this;
    for (; this.escapeCount > 0; this.escapeCount--) {
      const link = length + FIELDS + LINK * (this.escapeCount - 1);
      firstLink[records[link]] = records[link + NEXT];
    }
  }

  /** Completes the tangle, with the subgame's moves. */
  add(player: number, members: Int32Array): void {
    const { length: record, escapeCount } = this;
    const { moves } = this.subgame;
    let at = record + FIELDS + LINK * escapeCount;
    this.reserve(at + MEMBER * members.length);
    const { records } = this;
    records[record + PLAYER] = player;
    records[record + SIZE] = members.length;
    records[record + ESCAPES] = escapeCount;
    records[record + COUNTED_IN] = 0;
    for (let index = 0; index < members.length; index++) {
      records[at++] = members[index];
      records[at++] = moves[members[index]];
    }
    this.length = at;
    this.escapeCount = 0;
  }

  /** As the subgame's `attract`, but also takes each tangle of the player's whose escapes all lead into the result. */
  attract(player: number, start: number): boolean {
    if (!this.isAttracting) this.attractorCount++;
    this.player = player;
    this.start = start;
    this.isAttracting = !this.subgame.attract(player, start, this.length > 0 ? this : undefined);
    return !this.isAttracting;
  }

  watches(vertex: number): boolean {
    return this.firstLink[vertex] !== NO_LINK;
  }

  /** Hears that the attractor has come to the vertex at `head`. */
  visit(vertex: number, head: number): void {
    const { records, player } = this;
    for (let link = this.firstLink[vertex]; link !== NO_LINK; link = records[link + NEXT]) {
      const record = records[link + RECORD];
      this.subgame.work++;
      if (records[record + PLAYER] !== player) continue;
      if (records[record + COUNTED_IN] !== this.attractorCount) {
        records[record + COUNTED_IN] = this.attractorCount;
        records[record + OPEN_ESCAPES] = this.countEscapes(record, head);
      }
      if (--records[record + OPEN_ESCAPES] === 0) this.takeWhole(record);
    }
  }

  /** After vertices were solved: awards the tangles that have no escape left, and forgets those that are broken. */
  *prune(): Job<void> {
    const { subgame, records, length } = this;
    const { partial } = subgame;
    if (length > 0) this.firstLink.fill(NO_LINK);
    this.length = 0;
    for (let record = 0; record < length; ) {
      if (subgame.isDue) yield;
      const members = this.membersOf(record);
      const end = members + MEMBER * records[record + SIZE];
      subgame.work += (end - record) >> 1;
      if (this.countSolved(members, end, MEMBER) === 0) {
        if (this.countSolved(record + FIELDS, members, LINK) < records[record + ESCAPES]) this.keep(record, end);
        else
          for (let at = members; at < end; at += MEMBER) partial.award(records[at], records[record], records[at + 1]);
        while (!partial.spread()) yield;
      }
      record = end;
    }
  }

  private countSolved(from: number, to: number, stride: number): number {
    const { partial } = this.subgame;
    let count = 0;
    for (let at = from; at < to; at += stride) if (partial.isSolved(this.records[at])) count++;
    return count;
  }

  /** Moves a record down to the end of those that are kept. */
  private keep(from: number, to: number): void {
    const { records, length: record } = this;
    records.copyWithin(record, from, to);
    this.length += to - from;
    const members = this.membersOf(record);
    for (let link = record + FIELDS; link < members; link += LINK) this.link(link, records[link], record);
  }

  private link(link: number, vertex: number, record: number): void {
    const { records, firstLink } = this;
    records[link] = vertex;
    records[link + RECORD] = record;
    records[link + NEXT] = firstLink[vertex];
    firstLink[vertex] = link;
  }

  private membersOf(record: number): number {
    return record + FIELDS + LINK * this.records[record + ESCAPES];
  }

  private reserve(length: number): void {
    if (length <= this.records.length) return;
    const larger = new Int32Array(2 * length);
    larger.set(this.records);
    this.records = larger;
  }

  /** The escapes that are in the subgame, or wait in the attractor from `head` on. */
  private countEscapes(record: number, head: number): number {
    const { subgame, records, player } = this;
    const { placeOf } = subgame;
    const low = player === EVEN ? head : subgame.low;
    const high = player === EVEN ? subgame.high : head + 1;
    let count = 0;
    for (let link = record + FIELDS, end = this.membersOf(record); link < end; link += LINK) {
      const place = placeOf[records[link]];
      if (place >= low && place < high) count++;
    }
    subgame.work += records[record + ESCAPES];
    return count;
  }

  /** A tangle with a vertex in an earlier attractor is of no use in this subgame. */
  private takeWhole(record: number): void {
    const { subgame, records, player, start } = this;
    const { placeOf } = subgame;
    const low = player === EVEN ? start : subgame.low;
    const high = player === EVEN ? subgame.high : start + 1;
    const members = this.membersOf(record);
    const end = members + MEMBER * records[record + SIZE];
    for (let at = members; at < end; at += MEMBER) {
      const place = placeOf[records[at]];
      subgame.work++;
      if (place < low || place >= high) return;
    }
    for (let at = members; at < end; at += MEMBER) {
      if (subgame.has(records[at])) subgame.take(records[at], player, records[at + 1]);
    }
  }
}
