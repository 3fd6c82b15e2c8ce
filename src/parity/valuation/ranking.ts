import type { Job } from "../../base/job.js";
import { inSlices } from "../../base/slices.js";
import { DISTANCE, RECORD, TOP, UP } from "./forest-records.js";
import type { RankedArena } from "./ranked-arena.js";

/**
 * Numbers all valuations of a play forest in linear time, so that a comparison is one number against another.
 *
 * Each relevant vertex and each top has a stretch of places around its own. Nearest lie the vertices that differ
 * from it only in distance. Then, in rising order, each relevant vertex joins its stretch to that of its UP: after
 * it if the vertex is even, and before it if odd.
 */
export class Ranking {
  /** Higher is better for Even, and equal valuations share a place. */
  readonly places: Int32Array;
  private readonly arena: RankedArena;
  private readonly records: Int32Array;
  /** Two entries a vertex: how far its stretch reaches before its own place, and after it. */
  private readonly reach: Int32Array;
  private readonly tops: Int32Array;
  private topCount = 0;

  constructor(arena: RankedArena, records: Int32Array) {
    this.arena = arena;
    this.records = records;
    this.places = new Int32Array(arena.vertexCount);
    this.reach = new Int32Array(2 * arena.vertexCount);
    this.tops = new Int32Array(arena.vertexCount);
  }

  *rank(): Job<void> {
    const { vertexCount } = this.arena;
    this.reach.fill(0);
    this.topCount = 0;
    yield* inSlices(vertexCount, (from, to) => this.measureOffsets(from, to));
    this.placeTops();
    yield* inSlices(vertexCount, (from, to) => this.addUpOffsets(vertexCount - to, vertexCount - from));
  }

  /** Sets each place relative to that of the vertex's UP, and lists the tops. */
  private readonly measureOffsets = (from: number, to: number): void => {
    const { records, places, reach, tops } = this;
    const { vertexCount, signs } = this.arena;
    let { topCount } = this;
    for (let vertex = from; vertex < to; vertex++) {
      const top = records[RECORD * vertex + TOP];
      const up = records[RECORD * vertex + UP];
      const parent = up === vertexCount ? top : up;
      if (vertex < top) {
        // Even wants a long way to an odd top, and a short way to an even one.
        const distance = records[RECORD * vertex + DISTANCE];
        const direction = -signs[top];
        const side = 2 * parent + ((direction + 1) >> 1);
        if (reach[side] < distance) reach[side] = distance;
        places[vertex] = direction * distance;
      } else if (vertex > top) {
        const direction = signs[vertex];
        const outward = (direction + 1) >> 1;
        const offset = reach[2 * parent + outward] + 1 + reach[2 * vertex + 1 - outward];
        reach[2 * parent + outward] = offset + reach[2 * vertex + outward];
        places[vertex] = direction * offset;
      } else {
        tops[topCount++] = vertex;
      }
    }
    this.topCount = topCount;
  };

  /** The stretches of even tops go upwards from 0 in rising order, and those of odd tops downwards. */
  private placeTops(): void {
    const { places, reach, tops, topCount } = this;
    const { signs } = this.arena;
    let highest = 0;
    let lowest = 0;
    for (let index = 0; index < topCount; index++) {
      const top = tops[index];
      if (signs[top] > 0) {
        places[top] = highest + 1 + reach[2 * top];
        highest = places[top] + reach[2 * top + 1];
      } else {
        places[top] = lowest - 1 - reach[2 * top + 1];
        lowest = places[top] - reach[2 * top];
      }
    }
  }

  private readonly addUpOffsets = (from: number, to: number): void => {
    const { records, places } = this;
    const { vertexCount } = this.arena;
    for (let vertex = to - 1; vertex >= from; vertex--) {
      const top = records[RECORD * vertex + TOP];
      const up = records[RECORD * vertex + UP];
      if (vertex !== top) places[vertex] += places[up === vertexCount ? top : up];
    }
  };
}
