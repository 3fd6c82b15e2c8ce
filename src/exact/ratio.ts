import Fraction from "fraction.js";
import { absolute, bitLength, gcd } from "./integers.js";

/** An exact number for inner loops. The denominator is positive. It is not reduced, since a gcd costs more than all else. */
export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
  /** Set where the number is known to be in lowest terms, which saves the gcd when it is shown. */
  readonly isReduced?: true;
}

export const ZERO: Ratio = { numerator: 0n, denominator: 1n, isReduced: true };
export const ONE: Ratio = { numerator: 1n, denominator: 1n, isReduced: true };
/** The value of a total reward may be this. `compareRatios` and `toDouble` know it, but sums and products do not. */
export const INFINITE: Ratio = { numerator: 1n, denominator: 0n, isReduced: true };

export function isInfinite({ denominator }: Ratio): boolean {
  return denominator === 0n;
}

export function ratio(numerator: bigint, denominator: bigint = 1n): Ratio {
  return { numerator, denominator };
}

const LONG = 1n << 512n;

export function compareRatios(first: Ratio, second: Ratio): number {
  if (first.denominator === second.denominator) return compareIntegers(first.numerator, second.numerator);
  if (first.denominator > LONG && second.denominator > LONG) {
    if (first.denominator < second.denominator) return 0 - compareRatios(second, first);
    // One long denominator is mostly a small multiple of the other, and then no two long numbers need multiplying.
    const times = first.denominator / second.denominator;
    if (times * second.denominator === first.denominator) {
      return compareIntegers(first.numerator, times * second.numerator);
    }
  }
  return compareIntegers(first.numerator * second.denominator, second.numerator * first.denominator);
}

function compareIntegers(first: bigint, second: bigint): number {
  return first > second ? 1 : first < second ? -1 : 0;
}

/** Over the least common denominator: with plain products, a sum of sums would double in length at each level. */
export function addRatios(first: Ratio, second: Ratio): Ratio {
  if (first.numerator === 0n) return second;
  if (second.numerator === 0n) return first;
  if (first.denominator === second.denominator) return ratio(first.numerator + second.numerator, first.denominator);
  const shared = gcd(first.denominator, second.denominator);
  const scale = second.denominator / shared;
  return ratio(first.numerator * scale + second.numerator * (first.denominator / shared), first.denominator * scale);
}

export function multiplyRatios(first: Ratio, second: Ratio): Ratio {
  return ratio(first.numerator * second.numerator, first.denominator * second.denominator);
}

export function reduceRatio(number: Ratio): Ratio {
  if (number.isReduced) return number;
  const common = gcd(number.numerator, number.denominator);
  return { numerator: number.numerator / common, denominator: number.denominator / common, isReduced: true };
}

/** Within a few roundings, however long the two parts are. */
export function toDouble({ numerator, denominator }: Ratio): number {
  const top = Number(numerator);
  const bottom = Number(denominator);
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  if (top === 0) return 0;
  const exponent = bitLength(numerator) - bitLength(denominator);
  return (Number((numerator << BigInt(64 - exponent)) / denominator) / 2 ** 64) * 2 ** exponent;
}

/** The form in which users get exact numbers. */
export function toFraction(number: Ratio): Fraction {
  const { numerator, denominator } = reduceRatio(number);
  // The constructor would reduce the number again, by a gcd that is many times slower on long numbers.
  return Object.assign(new Fraction(), { s: numerator < 0n ? -1n : 1n, n: absolute(numerator), d: denominator });
}

export function fromFraction({ s, n, d }: Fraction): Ratio {
  return ratio(s * n, d);
}
