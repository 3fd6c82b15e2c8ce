import { RECORD, UP } from "./forest-records.js";

/** A block is 2^BLOCK_BITS vertices in a row. */
const BLOCK_BITS = 9;

/**
 * Remembers where chains leave a block of vertices, so that a long walk takes a step or two for each block. A chain
 * rises, so its way through a block depends only on that block's records.
 */
export class ChainJumps {
  /** Vertices are in one block if they agree above this many bits. */
  readonly bits: number;
  private readonly records: Int32Array;
  private readonly vertexCount: number;
  /** Two entries a vertex: the last of its chain in its block, and the block's version when that was found. */
  private readonly exits: Int32Array;
  private readonly versions: Int32Array;

  constructor(records: Int32Array, bits: number = BLOCK_BITS) {
    this.bits = bits;
    this.records = records;
    this.vertexCount = records.length / RECORD;
    this.exits = new Int32Array(2 * this.vertexCount);
    this.versions = new Int32Array((this.vertexCount >> bits) + 1).fill(1);
  }

  /** The last vertex of a relevant vertex's chain that lies in its block. */
  readonly lastInBlock = (start: number): number => {
    const { records, exits } = this;
    const block = start >> this.bits;
    const version = this.versions[block];
    if (exits[2 * start + 1] === version) return exits[2 * start];
    const end = Math.min((block + 1) << this.bits, this.vertexCount);
    let known = start;
    while (exits[2 * known + 1] !== version && records[RECORD * known + UP] < end) known = records[RECORD * known + UP];
    const last = exits[2 * known + 1] === version ? exits[2 * known] : known;
    for (let vertex = start; vertex <= known; vertex = records[RECORD * vertex + UP]) {
      exits[2 * vertex] = last;
      exits[2 * vertex + 1] = version;
    }
    return last;
  };

  /** To be called when the UP of a vertex changes. */
  forget(vertex: number): void {
    const block = vertex >> this.bits;
    if (this.exits[2 * vertex + 1] === this.versions[block]) this.versions[block]++;
  }

  forgetAll(): void {
    const { versions } = this;
    for (let block = 0; block < versions.length; block++) versions[block]++;
  }
}
