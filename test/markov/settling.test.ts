import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SHAPES, VARIANTS } from "../../bench/shapes.mjs";
import { finishJob } from "../../src/base/job.js";
import { firstEdges } from "../../src/game/strategy.js";
import { CHANCE, MAX, MIN, parseAnyGame, solve, verify } from "../../src/index.js";
import { imposeCeiling } from "../../src/markov/bounds/ceiling.js";
import { Enclosure } from "../../src/markov/bounds/enclosure.js";
import { decimalOf, UPPER } from "../../src/markov/bounds/rounding.js";
import { roundGame } from "../../src/markov/floats/float-game.js";
import { Parts } from "../../src/markov/floats/parts.js";
import { simplify } from "../../src/markov/simplify.js";
import { verifyBounds } from "../../src/markov/verifier/verify.js";
import { buildGame } from "../support/markov.js";

const LENGTH = 900;
const [WON, LOST] = [LENGTH, LENGTH + 1];

/**
 * A road to the target. Each place has a careful and a bold step. Some also have a detour that takes ages, or a way to
 * wait, and some belong to Min.
 */
function road(kinds) {
  const places = [];
  const others = [
    { owner: MAX, target: true, edges: [{ to: WON }] },
    { owner: MAX, edges: [{ to: LOST }] },
  ];
  const add = (owner, ...edges) => LENGTH + others.push({ owner, edges }) - 1;
  const toss = (...pairs) => add(CHANCE, ...pairs.map(([to, share]) => ({ to, share })));
  for (let place = 0; place < LENGTH; place++) {
    const kind = kinds[place % kinds.length];
    const [back, on] = [Math.max(0, place - 2), place + 1];
    const moves = [toss([on, 9e4], [back, 1e4], [LOST, 1]), toss([Math.min(WON, on + 1), 5e4], [LOST, 1])];
    if (kind === "wait") moves.push(place);
    if (kind === "pocket" && place < 100) {
      const pocket = LENGTH + others.length;
      add(CHANCE, { to: pocket, share: 1e5 }, { to: back, share: 1 }, { to: LOST, share: 1 });
      moves.push(pocket);
    }
    places.push({ owner: kind === "min" ? MIN : MAX, edges: moves.map((to) => ({ to })) });
  }
  return buildGame("stochastic", [...places, ...others]);
}

/** One pass with no second attempt, which could hide a fault. */
function settle(game, isRelative = false) {
  const edges = firstEdges(game);
  const simplified = finishJob(simplify(game, edges));
  const rounded = finishJob(roundGame(simplified.linear, simplified));
  const enclosure = new Enclosure(rounded, finishJob(Parts.of(rounded)), edges, [0, 1]);
  function* tally() {}
  finishJob(enclosure.find({ tolerance: 0, tally, widest: 5e-7 }, { precision: 1e-6, isRelative }));
  const { lower, upper, hasSettled } = enclosure;
  const bounds = { edges, lowerAt: (at) => decimalOf(lower[at]), upperAt: (at) => decimalOf(upper[at]) };
  const gaps = upper.map((bound, vertex) => bound - lower[vertex]);
  expect(finishJob(verifyBounds(game, bounds))).toBeUndefined();
  expect(gaps.every((gap) => gap < 1e-6)).toBe(true);
  // Strategy improvement alone gives far closer bounds.
  return { isSettled: hasSettled && gaps[0] > 1e-8, rounded, lower, upper, edges };
}

const grid = (seed, variant = "max") => parseAnyGame(SHAPES.grid(3600, VARIANTS[variant], seed));
/** With this seed, no way to the goal avoids a risk of 8%. */
const RISKY = 41;

describe("settling", () => {
  it("gives narrow bounds that prove themselves, with whatever it leaves to other methods", () => {
    const kinds = fc.array(fc.constantFrom("plain", "plain", "min", "wait", "pocket"), { minLength: 3, maxLength: 9 });
    let settledCount = 0;
    fc.assert(
      fc.property(kinds, fc.boolean(), (drawn, isRelative) => {
        if (settle(road(drawn), isRelative).isSettled) settledCount++;
      }),
      { numRuns: 12 },
    );
    expect(settledCount).toBeGreaterThan(0);
  });

  it("leaves slow detours to strategy improvement", () => {
    expect(settle(road(["plain", "pocket"])).isSettled).toBe(true);
  });

  it("gets past a slow passage", () => {
    expect(settle(grid(21)).isSettled).toBe(true);
  });

  it.each(["max", "min of losing"])("gets past a risk that cannot be avoided, as %s", (variant) => {
    expect(settle(grid(RISKY, variant)).isSettled).toBe(true);
  });

  it("refuses a ceiling that is too low", () => {
    const { rounded, lower, upper, edges } = settle(road(["plain"]));
    const members = Int32Array.from(lower.keys()).filter((vertex) => lower[vertex] < upper[vertex]);
    const space = { lower, upper, edges, *prove() {} };
    const attempt = (guess) =>
      finishJob(imposeCeiling(rounded, { side: UPPER, members }, { guess, room: 1e-9, frontCount: 0 }, space));
    expect([attempt(1), attempt(lower[0])]).toEqual([true, false]);
  });

  it("leaves sound bounds wherever it is stopped", () => {
    const game = grid(RISKY);
    const { solution, iterations } = solve(game, { precision: "1e-6" });
    expect(verify(game, solution)).toEqual({ valid: true });
    for (const maxIterations of [0, 3, iterations - 2, iterations - 1]) {
      const { status, bounds } = solve(game, { precision: "1e-6", maxIterations });
      expect(status).toBe("interrupted");
      for (const vertex of ["s0", "s1830", "s3538"]) {
        expect(bounds.lower(vertex).lte(solution.upper(vertex))).toBe(true);
        expect(bounds.upper(vertex).gte(solution.lower(vertex))).toBe(true);
      }
      expect(bounds.lower("s3538").gt("1/2")).toBe(true);
    }
  });
});
