import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { finishJob } from "../../src/base/job.js";
import { firstEdges } from "../../src/game/strategy.js";
import { CHANCE, MAX, MIN, solve, verify } from "../../src/index.js";
import { Enclosure } from "../../src/markov/bounds/enclosure.js";
import { decimalOf } from "../../src/markov/bounds/rounding.js";
import { Settling } from "../../src/markov/bounds/settling.js";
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
function settle(game, isRelative) {
  const edges = firstEdges(game);
  const simplified = finishJob(simplify(game, edges));
  const rounded = finishJob(roundGame(simplified.linear, simplified));
  const enclosure = new Enclosure(rounded, finishJob(Parts.of(rounded)), edges, [0, 1]);
  function* tally() {}
  const settling = new Settling(rounded, { precision: 1e-6, isRelative }, tally);
  finishJob(enclosure.find({ tolerance: 0, tally, widest: 5e-7 }, settling));
  const { lower, upper } = enclosure;
  const bounds = { edges, lowerAt: (at) => decimalOf(lower[at]), upperAt: (at) => decimalOf(upper[at]) };
  const gap = Math.max(...upper.map((bound, vertex) => bound - lower[vertex]));
  return { fault: finishJob(verifyBounds(game, bounds)), gap, settled: settling.settledCount };
}

describe("settling", () => {
  it("gives narrow bounds that prove themselves, with whatever it leaves to other methods", () => {
    const kinds = fc.array(fc.constantFrom("plain", "plain", "min", "wait", "pocket"), { minLength: 3, maxLength: 9 });
    let settledCount = 0;
    fc.assert(
      fc.property(kinds, fc.boolean(), (drawn, isRelative) => {
        const { fault, gap, settled } = settle(road(drawn), isRelative);
        expect(fault).toBeUndefined();
        expect(gap).toBeLessThan(1e-6);
        if (settled > LENGTH) settledCount++;
      }),
      { numRuns: 16 },
    );
    expect(settledCount).toBeGreaterThan(1);
  });

  it("leaves slow detours to strategy improvement", () => {
    const { fault, gap, settled } = settle(road(["plain", "pocket"]), false);
    expect(fault).toBeUndefined();
    expect(settled).toBeGreaterThan(2 * LENGTH);
    expect(gap).toBeLessThan(1e-6);
  });

  it("counts as one iteration, and a stop before it shows its bounds", () => {
    const game = road(["plain"]);
    const { solution, iterations } = solve(game, { precision: "1e-6" });
    expect(verify(game, solution)).toEqual({ valid: true });
    expect(iterations).toBe(1);
    const { status, bounds } = solve(game, { precision: "1e-6", maxIterations: 0 });
    expect(status).toBe("interrupted");
    expect(bounds.upper(0).sub(bounds.lower(0)).lt("1/1000000")).toBe(true);
    expect(bounds.lower(0).lte(solution.upper(0)) && bounds.upper(0).gte(solution.lower(0))).toBe(true);
  });
});
