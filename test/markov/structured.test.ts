import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SHAPES, VARIANTS } from "../../bench/shapes.mjs";
import { finishJob } from "../../src/base/job.js";
import { describeBounds } from "../../src/cli/output/describe-number.js";
import { INFINITE, ratio } from "../../src/exact/ratio.js";
import { findCuts, solveByCuts } from "../../src/exact/substitution.js";
import { CHANCE, MAX, parseAnyGame, solve, verify } from "../../src/index.js";
import { incomingEdges } from "../../src/markov/attractors.js";
import { findEndComponents } from "../../src/markov/end-components.js";
import { findUnsure } from "../../src/markov/qualitative.js";
import { stochasticGames } from "../support/markov.js";

const gameOf = (shape, size, variant = "max") => parseAnyGame(SHAPES[shape](size, VARIANTS[variant]));

function verified(game, options = {}) {
  const { solution } = solve(game, { precision: "1e-6", ...options });
  expect(verify(game, solution)).toEqual({ valid: true });
  const [lower, upper] = [solution.lower("s0"), solution.upper("s0")];
  const allowed = options.relative ? lower : 1;
  expect(upper.sub(lower).mul(1e6).lte(allowed)).toBe(true);
  return { lower, upper };
}

describe("models with structure", { timeout: 120_000 }, () => {
  it.each([
    ["drift", 2500, "max", "9/10"],
    ["drift", 2500, "game of bribes", "9/10"],
    ["drift", 2500, "min of a fine", "19/10"],
    ["drift", 2500, "max of a prize", "91/10"],
    ["ruin", 1999, "max", "1/2000"],
    ["leak", 500, "max", "2/5"],
    ["leak", 500, "min of steps", "200000000600"],
    ["luck", 2400, "max", "7/10"],
  ])("%s of %i states, as %s, is worth %s", (shape, size, variant, value) => {
    const { lower, upper } = verified(gameOf(shape, size, variant));
    expect(lower.lte(value) && upper.gte(value)).toBe(true);
  });

  it.each(Object.keys(VARIANTS))("a grid gets short bounds as %s", (variant) => {
    const { lower, upper } = verified(gameOf("grid", 900, variant));
    expect(lower.d < 10n ** 40n && upper.d < 10n ** 40n).toBe(true);
  });

  it("a grid on which both players can dawdle gets short bounds", () => {
    expect(verified(gameOf("grid", 6000, "game of bribes")).lower.d < 10n ** 20n).toBe(true);
  });

  it("a value of 1e-45 gets relative bounds", () => {
    const { lower, upper } = verified(gameOf("corridor", 1000), { relative: true });
    const value = `${10n * 9n ** 999n}/${10n ** 999n}`;
    expect(lower.lt(value) && upper.gt(value)).toBe(true);
  });

  it("a stop gives the bounds so far", () => {
    const game = gameOf("grid", 100, "max, below 1");
    const { status, bounds } = solve(game, { precision: "1e-6", maxIterations: 1 });
    const { lower, upper } = verified(game);
    expect(status).toBe("interrupted");
    expect(bounds.lower("s0").gt("0.1") && bounds.lower("s0").lte(upper)).toBe(true);
    expect(bounds.upper("s0").lt(1) && bounds.upper("s0").gte(lower)).toBe(true);
  });
});

describe("end components", () => {
  /** From the definition: the largest set around a vertex that is closed and strongly connected. */
  function literally(rows) {
    let edges = rows.map(({ next }) => next.filter((to) => to < rows.length));
    for (;;) {
      const reach = rows.map((_, vertex) => {
        const seen = new Set(edges[vertex]);
        for (const from of seen) for (const to of edges[from]) seen.add(to);
        return seen;
      });
      const kept = rows.map(({ owner, next }, vertex) => {
        const inside = edges[vertex].filter((to) => reach[to].has(vertex));
        return owner === MAX || inside.length === next.length ? inside : [];
      });
      if (`${kept}` === `${edges}`) return reach.map((seen) => [...seen].sort());
      edges = kept;
    }
  }

  it("are those of the definition", () => {
    const games = fc.integer({ min: 1, max: 40 }).chain((size) => {
      const row = fc.record({
        owner: fc.constantFrom(MAX, MAX, CHANCE),
        steps: fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 1, maxLength: 3 }),
      });
      return fc.array(row, { minLength: size, maxLength: size });
    });
    fc.assert(
      fc.property(games, (drawn) => {
        const size = drawn.length;
        const rows = drawn.map(({ owner, steps }, at) => ({
          owner,
          next: steps.map((step) => Math.max(0, Math.min(size, at + step))),
        }));
        const firstEdge = new Int32Array(size + 2);
        for (let at = 0; at <= size; at++) firstEdge[at + 1] = firstEdge[at] + (rows[at]?.next.length ?? 0);
        const targets = Int32Array.from(rows.flatMap(({ next }) => next));
        const owners = Uint8Array.from([...rows.map(({ owner }) => owner), CHANCE]);
        const leaders = finishJob(findEndComponents({ vertexCount: size + 1, firstEdge, targets, owners })) ?? [];
        const sets = rows.map((_, at) =>
          [...rows.keys()].filter((to) => leaders[at] >= 0 && leaders[to] === leaders[at]),
        );
        expect(sets.map((set) => set.sort())).toEqual(literally(rows));
      }),
    );
  });
});

describe("the values below 1 of an MDP", () => {
  it("follow from its end components", () => {
    fc.assert(
      fc.property(stochasticGames(30, { owners: [MAX, CHANCE], isTame: true }), (game) => {
        const { solution } = solve(game);
        const marks = (test) => Uint8Array.from(game.ids(), (vertex) => test(solution.value(vertex)));
        const isZero = marks((value) => value.equals(0));
        const isUnsure = finishJob(findUnsure(game, finishJob(incomingEdges(game.arena)), isZero));
        expect(isUnsure).toEqual(marks((value) => value.lt(1)));
      }),
    );
  });
});

describe("substitution", () => {
  it("solves systems with few cuts", () => {
    const row = fc.record({ back: fc.nat(2), weights: fc.array(fc.bigInt(1n, 9n), { minLength: 3, maxLength: 3 }) });
    fc.assert(
      fc.property(fc.array(row, { minLength: 4, maxLength: 30 }), (rows) => {
        const size = rows.length;
        const system = {
          size,
          first: Int32Array.from({ length: size + 1 }, (_, at) => 2 * at),
          columns: Int32Array.from(rows.flatMap(({ back }, at) => [(at + 1) % size, back === at ? 3 : back])),
          weights: rows.flatMap(({ weights }) => weights.slice(0, 2)),
          diagonal: rows.map(({ weights }) => weights[0] + weights[1] + weights[2]),
          constants: rows.map(({ back }) => BigInt(back - 1)),
        };
        const { numerators, denominator } = finishJob(solveByCuts(system, finishJob(findCuts(system)), Infinity));
        expect(denominator > 0n).toBe(true);
        for (const [at, { weights }] of rows.entries()) {
          const [one, other] = system.columns.subarray(2 * at);
          const sum =
            system.constants[at] * denominator + weights[0] * numerators[one] + weights[1] * numerators[other];
          expect(system.diagonal[at] * numerators[at]).toBe(sum);
        }
      }),
    );
  });
});

describe("bounds for people", () => {
  it("are short, and rounded outwards", () => {
    const scale = 10n ** 20n;
    const around = (units, size = scale) => describeBounds(ratio(units - 5n, size), ratio(units + 5n, size));
    expect(around(4n * 10n ** 19n)).toBe("about 0.4 (from 0.399999999999 to 0.400000000001)");
    expect(around(-25n * 10n ** 19n)).toBe("about -2.5 (from -2.50000000001 to -2.49999999999)");
    expect(around(3n * scale, 10n ** 50n)).toBe("about 3e-30 (from 2.99999999999e-30 to 3.00000000001e-30)");
    expect(describeBounds(ratio(7n * scale, 10n * scale), ratio(7n, 10n))).toBe("0.7");
    expect(describeBounds(ratio(1n, 3n), INFINITE)).toBe("from 0.333333333333 to Infinity");
  });
});
