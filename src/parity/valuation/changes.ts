import type { VertexList } from "../../game/vertex-set.js";

/** How the valuations of a set of vertices have changed for Even, beside those of all others. As bits. */
export enum Shift {
  Rise = 1,
  Fall = 2,
  /** Also stands for a change among the set's own members. */
  Any = 3,
}

/** What a mark grows by from one group to the next. */
const GROUP = Shift.Any + 1;
/** Leaves room for the groups of any one round. */
const HIGHEST_MARK = 1 << 30;

/**
 * The shifts since the last `clear`. One vertex can have caught up with another only if the first has risen or the
 * second has fallen, and not if both have only risen, or only fallen, and always together.
 */
export class Changes {
  /** 0 for a vertex that has not shifted, and otherwise its shifts and the number of a group that shared them all. */
  readonly marks: Int32Array;
  /** The vertices that have shifted. */
  readonly all: VertexList;
  /** Those that have shifted in this round. */
  readonly recent: VertexList;
  private nextMark = GROUP;
  private firstOfRound = GROUP;

  constructor(vertexCount: number) {
    this.marks = new Int32Array(vertexCount);
    this.all = { members: new Int32Array(vertexCount), count: 0 };
    this.recent = { members: new Int32Array(vertexCount), count: 0 };
  }

  /** Whether the numbers for groups are running out. */
  get isFull(): boolean {
    return this.nextMark > HIGHEST_MARK;
  }

  readonly add = (vertices: Int32Array, count: number, shift: Shift): void => {
    const { marks, all, recent, firstOfRound } = this;
    const newcomersMark = this.nextMark | shift;
    let group = this.nextMark;
    let oldMark = 0;
    for (let index = 0; index < count; index++) {
      const vertex = vertices[index];
      const mark = marks[vertex];
      if (mark < firstOfRound) recent.members[recent.count++] = vertex;
      if (mark === 0) {
        all.members[all.count++] = vertex;
        marks[vertex] = newcomersMark;
        continue;
      }
      // Members of an old group stay together only while they come in a row, which needs no table.
      if (mark !== oldMark) group += GROUP;
      oldMark = mark;
      marks[vertex] = group | shift | (mark & Shift.Any);
    }
    this.nextMark = group + GROUP;
  };

  endRound(): void {
    this.recent.count = 0;
    this.firstOfRound = this.nextMark;
  }

  clear(): void {
    const { marks } = this;
    const { members, count } = this.all;
    for (let index = 0; index < count; index++) marks[members[index]] = 0;
    this.all.count = this.recent.count = 0;
    this.nextMark = this.firstOfRound = GROUP;
  }
}
