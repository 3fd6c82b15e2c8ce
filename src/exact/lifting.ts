import type { Job } from "../base/job.js";
import { endsSlice } from "../base/slices.js";
import { planElimination } from "./elimination-plan.js";
import { type IntegerSystem, ROWS_A_SLICE, type SystemSolution, solveDensely } from "./integer-system.js";
import { absolute, bitLength, reconstructDenominator } from "./integers.js";
import { ModularFactors } from "./modular-factors.js";
import { findCuts, solveByCuts } from "./substitution.js";

const LARGEST_DENSE_SYSTEM = 12;
const MOST_OPERATIONS = 2e10;
/** The solution is looked for whenever the number of digits has grown by this factor. */
const GROWTH = 1.25;
/** A wrong fraction passes for the right one about once in 2 to this power. The final check would catch it. */
const SAFETY_BITS = 32;
/** A digit of lifting takes about as long as substitution with numbers of this many bits. */
const BITS_A_DIGIT_COSTS = 2000;

/**
 * Solves a system exactly, by Dixon's p-adic lifting: one sparse elimination modulo a prime, and then one substitution
 * for each digit of the solution. It takes no gcd of the entries, its time follows the length of the solution, and a
 * bad condition does not matter. Undefined if the elimination is too large, or the digits would pass `mostBits` in all.
 */
export function* solveSystem(system: IntegerSystem, mostBits: number): Job<SystemSolution | undefined> {
  const { size } = system;
  if (size <= LARGEST_DENSE_SYSTEM) return solveDensely(system);
  const plan = yield* planElimination(system, MOST_OPERATIONS);
  const factors = plan && (yield* ModularFactors.of(system, plan));
  if (factors === undefined) return undefined;

  // The determinant of such a matrix is at most the product of its diagonal.
  let determinantBits = 0;
  for (let row = 0; row < size; row++) {
    if (endsSlice(row)) yield;
    determinantBits += bitLength(system.diagonal[row]);
  }
  let cuts = yield* findCuts(system);
  const cutBits = cuts === undefined ? Infinity : (cuts.rows.length + 1) * cuts.bits;
  const remainders = system.constants.slice();
  const digits: Int32Array[] = [];
  for (let wanted = 6; size * wanted * Math.log2(factors.prime) <= mostBits; wanted = Math.ceil(wanted * GROWTH)) {
    // The solution is not short, and substitution would now cost less than the digits so far.
    if (cuts && cutBits <= BITS_A_DIGIT_COSTS * digits.length && size * cuts.bits <= mostBits) {
      const solution = yield* solveByCuts(system, cuts, mostBits);
      if (solution !== undefined) return solution;
      // Substitution does not reduce its fractions, so lifting may still find shorter ones.
      cuts = undefined;
    }
    while (digits.length < wanted) {
      digits.push(yield* nextDigits(system, factors, remainders));
      yield;
    }
    const solution = yield* reconstruct(digits, BigInt(factors.prime), determinantBits);
    if (solution !== undefined && (yield* satisfies(system, solution))) return solution;
  }
  return undefined;
}

function* nextDigits(system: IntegerSystem, factors: ModularFactors, remainders: bigint[]): Job<Int32Array> {
  const { size, first, columns, diagonal, weights } = system;
  const prime = BigInt(factors.prime);
  const vector = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    if (endsSlice(row)) yield;
    vector[row] = Number(remainders[row] % prime);
  }
  factors.solve(vector);
  const digits = new Array<bigint>(size);
  for (let row = 0; row < size; row++) {
    if (endsSlice(row)) yield;
    digits[row] = BigInt(vector[row]);
  }
  for (let row = 0; row < size; row++) {
    if (endsSlice(row, ROWS_A_SLICE)) yield;
    let change = -diagonal[row] * digits[row];
    for (let entry = first[row]; entry < first[row + 1]; entry++) change += weights[entry] * digits[columns[entry]];
    remainders[row] = (remainders[row] + change) / prime;
  }
  return new Int32Array(vector);
}

/** The first row gives nearly all of the common denominator, and the others then cost a multiplication each. */
function* reconstruct(digits: Int32Array[], prime: bigint, determinantBits: number): Job<SystemSolution | undefined> {
  const modulus = prime ** BigInt(digits.length);
  const room = bitLength(modulus) - SAFETY_BITS;
  const denominatorBits = Math.min(determinantBits, room >> 1);
  const limit = 1n << BigInt(room - denominatorBits);
  const powers = [prime * prime];
  while (2 << powers.length < digits.length) powers.push(powers[powers.length - 1] ** 2n);
  const centre = (value: bigint): bigint => {
    const rest = value % modulus;
    return absolute(rest) <= modulus >> 1n ? rest : rest < 0n ? rest + modulus : rest - modulus;
  };

  const numerators: bigint[] = [];
  const missingAt = new Map<number, bigint>();
  let denominator = 1n;
  for (let row = 0; row < digits[0].length; row++) {
    let numerator = centre(joinDigits(digits, row, Number(prime), powers) * denominator);
    if (absolute(numerator) > limit) {
      const missing = reconstructDenominator(absolute(numerator), modulus, limit);
      denominator *= missing;
      if (bitLength(denominator) > denominatorBits) return undefined;
      numerator = centre(numerator * missing);
      missingAt.set(row, missing);
    }
    numerators.push(numerator);
    if (row % 16 === 15) yield;
  }
  // In one pass, since along a chain each row may add a factor.
  for (let row = numerators.length - 1, later = 1n; row >= 0; row--) {
    if (endsSlice(row, ROWS_A_SLICE)) yield;
    numerators[row] *= later;
    later *= missingAt.get(row) ?? 1n;
  }
  return { numerators, denominator };
}

/** Joins neighbours level by level, which unlike Horner's rule is not quadratic. */
function joinDigits(digits: Int32Array[], row: number, prime: number, powers: bigint[]): bigint {
  const parts: bigint[] = [];
  for (let place = 0; place < digits.length; place += 2) {
    parts.push(BigInt(digits[place][row] + (digits[place + 1]?.[row] ?? 0) * prime));
  }
  for (let level = 0, stride = 1; stride < parts.length; level++, stride *= 2) {
    for (let low = 0; low + stride < parts.length; low += 2 * stride) parts[low] += parts[low + stride] * powers[level];
  }
  return parts[0];
}

function* satisfies(system: IntegerSystem, { numerators, denominator }: SystemSolution): Job<boolean> {
  const { size, first, columns, diagonal, weights, constants } = system;
  for (let row = 0; row < size; row++) {
    if (endsSlice(row, ROWS_A_SLICE)) yield;
    let sum = constants[row] * denominator;
    for (let entry = first[row]; entry < first[row + 1]; entry++) sum += weights[entry] * numerators[columns[entry]];
    if (sum !== diagonal[row] * numerators[row]) return false;
  }
  return true;
}
