import { expect, it } from "vitest";
import { finishJob } from "../../src/base/job.js";
import { solveSystem } from "../../src/exact/lifting.js";

it("goes on lifting where substitution would give numbers that are too long", () => {
  // A ring on which all values are 1 / odd. Substitution keeps a factor of 3 for each row beside that.
  const size = 400;
  const odd = (1n << 300n) + 1n;
  const byRow = (first, others) => Array.from({ length: size }, (_, row) => (row === 0 ? first : others));
  const system = {
    size,
    first: Int32Array.from({ length: size + 1 }, (_, row) => row),
    columns: Int32Array.from({ length: size }, (_, row) => (row + 1) % size),
    weights: byRow(1n, 3n),
    diagonal: byRow(odd + 1n, 3n),
    constants: byRow(1n, 0n),
  };
  expect(finishJob(solveSystem(system, 850 * size))).toEqual({ numerators: byRow(1n, 1n), denominator: odd });
  expect(finishJob(solveSystem(system, 200 * size))).toBeUndefined();
});
