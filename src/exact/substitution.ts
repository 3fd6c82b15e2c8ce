import type { Job } from "../base/job.js";
import { endsSlice } from "../base/slices.js";
import { type IntegerSystem, type SystemSolution, solveDensely } from "./integer-system.js";
import { bitLength, gcd, lcm } from "./integers.js";

const MOST_CUTS = 8;
/** The numbers here have thousands of digits. */
const ROWS_A_SLICE = 64;

/** A few rows that cut all cycles of a system. */
export interface Cuts {
  readonly rows: readonly number[];
  /** All other rows, each after those that it uses. */
  readonly others: readonly number[];
  /** Their product is a multiple of the product of the diagonal along any path through the other rows. */
  readonly factors: readonly bigint[];
  /** About the length of that product. */
  readonly bits: number;
}

/** By a depth-first search, which cuts each row that it comes back to. Undefined if that takes more than a few. */
export function* findCuts({ size, first, columns, diagonal }: IntegerSystem): Job<Cuts | undefined> {
  const [UNSEEN, OPEN, DONE] = [0, 1, 2];
  const states = new Uint8Array(size);
  const next = first.slice();
  const rows: number[] = [];
  const finished: number[] = [];
  for (let root = 0, step = 0; root < size; root++) {
    for (const path = states[root] === UNSEEN ? [root] : []; path.length > 0; ) {
      if (endsSlice(step++)) yield;
      const row = path[path.length - 1];
      states[row] = OPEN;
      if (next[row] === first[row + 1]) {
        states[row] = DONE;
        finished.push(path.pop() as number);
        continue;
      }
      const column = columns[next[row]++];
      if (states[column] === UNSEEN) path.push(column);
      else if (states[column] === OPEN && !rows.includes(column) && rows.push(column) > MOST_CUTS) return undefined;
    }
  }
  const others = finished.filter((row) => !rows.includes(row));
  const heights = new Int32Array(size);
  const factors: bigint[] = [];
  for (const [index, row] of others.entries()) {
    if (endsSlice(index)) yield;
    let height = 0;
    for (let entry = first[row]; entry < first[row + 1]; entry++) height = Math.max(height, heights[columns[entry]]);
    heights[row] = height + 1;
    factors[height] = lcm(factors[height] ?? 1n, diagonal[row]);
  }
  return { rows, others, factors, bits: factors.reduce((sum, factor) => sum + bitLength(factor - 1n), 0) };
}

/**
 * Solves a system by writing all other rows in terms of the cuts. Over one denominator, each step multiplies and divides
 * a long number by short ones. That suits a long chain that keeps starting anew, whose values are long too.
 * Undefined if they would pass `mostBits` in all.
 */
export function* solveByCuts(
  system: IntegerSystem,
  { rows, others, factors }: Cuts,
  mostBits: number,
): Job<SystemSolution | undefined> {
  const { size, first, columns, diagonal, weights, constants } = system;
  let common = 1n;
  for (const [index, factor] of factors.entries()) {
    if (endsSlice(index, ROWS_A_SLICE)) yield;
    common *= factor;
  }
  const values = new Array<bigint>(size).fill(0n);
  const sumAt = (row: number, scale: bigint): bigint => {
    let sum = constants[row] * scale;
    for (let entry = first[row]; entry < first[row + 1]; entry++) sum += weights[entry] * values[columns[entry]];
    return sum;
  };
  /** Fills `values` from those of the cuts, with the constants times `scale`, and returns the cuts' right sides. */
  function* spread(cutValues: readonly bigint[], scale: bigint): Job<bigint[]> {
    for (const [index, row] of rows.entries()) values[row] = cutValues[index];
    for (const [index, row] of others.entries()) {
      if (endsSlice(index, ROWS_A_SLICE)) yield;
      values[row] = sumAt(row, scale) / diagonal[row];
    }
    return rows.map((row) => sumAt(row, scale));
  }

  const shares: bigint[][] = [];
  for (const cut of rows)
    shares.push(
      yield* spread(
        rows.map((row) => (row === cut ? common : 0n)),
        0n,
      ),
    );
  const count = rows.length;
  const small = solveDensely({
    size: count,
    first: Int32Array.from({ length: count + 1 }, (_, index) => index * count),
    columns: Int32Array.from({ length: count * count }, (_, entry) => entry % count),
    diagonal: rows.map((row) => diagonal[row] * common),
    weights: rows.flatMap((_, index) => shares.map((sums) => sums[index])),
    constants: yield* spread(
      rows.map(() => 0n),
      common,
    ),
  });
  yield;
  const shared = small.numerators.reduce((divisor, numerator) => gcd(divisor, numerator), small.denominator);
  const denominator = (small.denominator / shared) * common;
  if (size * bitLength(denominator) > mostBits) return undefined;
  yield* spread(
    small.numerators.map((numerator) => (numerator / shared) * common),
    denominator,
  );
  return { numerators: values, denominator };
}
