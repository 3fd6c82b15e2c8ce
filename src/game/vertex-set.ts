/** The first `count` entries of `members`. */
export interface VertexList {
  readonly members: Int32Array;
  count: number;
}

/** A set of vertices that is listed and emptied in time proportional to its size. */
export class VertexSet {
  readonly members: Int32Array;
  count = 0;
  private readonly isMember: Uint8Array;

  constructor(vertexCount: number) {
    this.members = new Int32Array(vertexCount);
    this.isMember = new Uint8Array(vertexCount);
  }

  static ofAll(vertexCount: number): VertexSet {
    const set = new VertexSet(vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) set.add(vertex);
    return set;
  }

  has(vertex: number): boolean {
    return this.isMember[vertex] === 1;
  }

  add(vertex: number): void {
    if (this.isMember[vertex] === 1) return;
    this.isMember[vertex] = 1;
    this.members[this.count++] = vertex;
  }

  clear(): void {
    const { members, isMember, count } = this;
    for (let index = 0; index < count; index++) isMember[members[index]] = 0;
    this.count = 0;
  }
}
