import fc from "fast-check";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { finishJob } from "../../src/base/job.js";
import { approximateSystem, multiplierOf } from "../../src/exact/fixed-point.js";
import { solveDensely } from "../../src/exact/integer-system.js";
import { absolute, bitLength, gcd } from "../../src/exact/integers.js";
import { solveSystem } from "../../src/exact/lifting.js";
import { ratio, toDouble, toFraction } from "../../src/exact/ratio.js";

const integers = (bits) =>
  fc.integer({ min: 0, max: bits }).chain((length) => fc.bigInt(-(1n << BigInt(length)), 1n << BigInt(length)));
const positives = (bits) => integers(bits).map((value) => absolute(value) + 1n);
const euclid = (a, b) => (b === 0n ? absolute(a) : euclid(b, a % b));
const runs = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 5) };

/** Each row leads to the next, and the last leaks, so the chain is always left. */
const systems = (weights, leaks) =>
  fc.integer({ min: 13, max: 30 }).chain((size) => {
    const entry = fc.tuple(fc.integer({ min: 1, max: size - 1 }), weights);
    const row = fc.tuple(weights, fc.array(entry, { maxLength: 3 }), leaks, integers(200));
    return fc.array(row, { minLength: size, maxLength: size }).map((rows) => {
      const system = { size, first: [0], columns: [], weights: [], diagonal: [], constants: [] };
      for (const [index, [forward, others, leak, constant]] of rows.entries()) {
        const entries = [[1, forward], ...others];
        system.columns.push(...entries.map(([offset]) => (index + offset) % size));
        system.weights.push(...entries.map(([, weight]) => weight));
        system.first.push(system.columns.length);
        system.diagonal.push(entries.reduce((sum, [, weight]) => sum + weight, leak + BigInt(index === size - 1)));
        system.constants.push(constant);
      }
      return { ...system, first: Int32Array.from(system.first), columns: Int32Array.from(system.columns) };
    });
  });

describe("exact numbers", () => {
  it("have Euclid's gcd", () => {
    fc.assert(
      fc.property(integers(1500), integers(1500), integers(400), (a, b, shared) => {
        expect(gcd(a * shared, b * shared)).toBe(euclid(a * shared, b * shared));
        expect(gcd(a << 90n, 1n << 200n)).toBe(euclid(a << 90n, 1n << 200n));
        expect(bitLength(a)).toBe(a === 0n ? 0 : absolute(a).toString(2).length);
      }),
    );
  });

  it("become the fractions that fraction.js makes, and doubles however long they are", () => {
    fc.assert(
      fc.property(integers(300), positives(300), positives(3000), (a, b, shared) => {
        expect(toFraction(ratio(a * shared, b * shared))).toStrictEqual(new Fraction(a, b));
        const expected = Number(a) / Number(b);
        expect(Math.abs(toDouble(ratio(a * shared, b * shared)) - expected)).toBeLessThanOrEqual(
          Math.abs(expected) * 1e-15,
        );
      }),
    );
  });

  it("multiply in fixed point with an error below 1", () => {
    const denominators = fc.oneof(
      positives(90),
      fc.bigInt(0n, 90n).map((shift) => 1n << shift),
    );
    fc.assert(
      fc.property(integers(200), denominators, positives(90), (value, denominator, other) => {
        for (const numerator of [0n, 1n, denominator - 1n, denominator, other % denominator]) {
          const product = multiplierOf(ratio(numerator, denominator))(value);
          expect(absolute(product * denominator - value * numerator)).toBeLessThan(denominator);
        }
      }),
    );
  });
});

describe("linear systems", { timeout: 120_000 }, () => {
  it("get the same solution from lifting as from Bareiss's elimination", () => {
    // The first prime that lifting tries divides some of these pivots.
    const weights = fc.oneof(positives(70), fc.constant(2097143n));
    fc.assert(
      fc.property(systems(weights, fc.constantFrom(0n, 0n, 1n)), (system) => {
        const lifted = finishJob(solveSystem(system, Infinity));
        const dense = solveDensely(system);
        expect(lifted.numerators.map((value) => value * dense.denominator)).toEqual(
          dense.numerators.map((value) => value * lifted.denominator),
        );
        expect(finishJob(solveSystem(system, 2000))).toBeUndefined();
      }),
      runs,
    );
  });

  it("are approximated to within 2, or not at all", () => {
    const outcomes = new Set();
    fc.assert(
      fc.property(
        fc.oneof(systems(positives(4), fc.constant(1n)), systems(positives(60), fc.constant(0n))),
        (system) => {
          const approximate = finishJob(approximateSystem(system));
          const { numerators, denominator } = solveDensely(system);
          outcomes.add(approximate !== undefined);
          for (const [row, value] of (approximate ?? []).entries()) {
            expect(absolute(value * denominator - numerators[row])).toBeLessThanOrEqual(2n * denominator);
          }
        },
      ),
      runs,
    );
    expect(outcomes.size).toBe(2);
  });
});
