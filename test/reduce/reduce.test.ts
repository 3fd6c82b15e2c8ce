import fc from "fast-check";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { friedmannCounter } from "../../src/construction/counters.js";
import {
  CHANCE,
  compile,
  EVEN,
  edgeSwitch,
  generate,
  info,
  lockstep,
  MAX,
  MIN,
  optimalStrategy,
  parseCircuit,
  parseGame,
  parseStrategy,
  reduce,
  simulate,
  solve,
  verify,
} from "../../src/index.js";
import { corpusGame, describeWithCorpus, readCorpus } from "../support/corpus.js";
import { build, plainGames, randomGame } from "../support/games.js";
import { valuesOf, weightedGames } from "../support/weighted.js";

const WEIGHTED = ["mean-payoff", "discounted", "stochastic"];
const SLOW = { timeout: 120_000 };
const HELD = { status: "finished", agrees: true, promised: true, differences: [] };

describe("the textbook reductions", SLOW, () => {
  it.each(WEIGHTED)("keep a parity game's winners as a %s game, and winning moves carry back", (kind) => {
    const property = fc.property(plainGames(9), (plain) => {
      const game = build(plain);
      const reduction = reduce(game, kind);
      const { solution } = solve(reduction.game);
      const strategies = [MAX, MIN].map((player) => reduction.strategyBack(solution.strategy(player)));
      const claims = game.ids().map((vertex) => {
        const winner = solution.value(vertex).gt(kind === "stochastic" ? new Fraction(1, 2) : 0) ? 0 : 1;
        return { vertex, winner, successor: strategies[winner].move(vertex) };
      });
      expect(verify(game, claims)).toEqual({ valid: true });
    });
    fc.assert(property, { numRuns: 100 });
  });

  it("keep a mean-payoff game's optimal strategies optimal", () => {
    const property = fc.property(weightedGames("mean-payoff"), (game) => {
      const discounted = solve(reduce(game, "discounted").game).solution;
      const claims = [...solve(game).solution].map((claim) => ({ ...claim, successor: discounted.move(claim.vertex) }));
      expect(verify(game, claims)).toEqual({ valid: true });
    });
    fc.assert(property, { numRuns: 100 });
  });

  it("turn a discounted value v into (v + M) / 2M", () => {
    const property = fc.property(weightedGames("discounted"), (game) => {
      const edges = game.ids().flatMap((id) => (game.owner(id) === CHANCE ? [] : game.edges(id)));
      const reaches = edges.map(({ weight, discount }) => weight.abs().div(discount.neg().add(1)));
      const highest = reaches.reduce((best, reach) => (reach.gt(best) ? reach : best));
      const bound = highest.equals(0) ? new Fraction(1) : highest;
      const { solution } = solve(game);
      const expected = game.ids().map((id) => solution.value(id).add(bound).div(bound.mul(2)).toFraction());
      expect(valuesOf(solve(reduce(game, "stochastic").game).solution, game.ids())).toEqual(expected);
    });
    fc.assert(property, { numRuns: 100 });
  });

  it("change no value for fair coins", () => {
    const property = fc.property(weightedGames("stochastic"), (game) => {
      const fair = reduce(game, "stochastic", { fairCoins: true }).game;
      expect(info(fair).fairCoins).toBe(true);
      expect(valuesOf(solve(fair).solution, game.ids())).toEqual(valuesOf(solve(game).solution));
    });
    fc.assert(property, { numRuns: 100 });
  });

  it("refuse what they cannot do", () => {
    const game = parseGame("0 2 0 0;");
    expect(() => reduce(reduce(game, "discounted").game, "parity")).toThrow("no reduction to parity");
    expect(() => reduce(game, "discounted", { fairCoins: true })).toThrow("for stochastic games");
    expect(() => reduce(game, "discounted", { variant: "lockstep" })).toThrow("needs a sink");
  });
});

describe("lockstep", SLOW, () => {
  it.each([1, 2, 3, 4])("holds on Friedmann's counter of %i bits", (bits) => {
    const { game, start } = friedmannCounter(bits);
    const result = lockstep(game, { start });
    expect(result).toMatchObject(HELD);
    expect(result.iterations).toBeGreaterThan(2 ** bits);
  });

  it("holds on generated one-sink games", () => {
    for (let seed = 0; seed < 40; seed++) {
      const { game, start } = generate("random-one-sink", 5 + seed, { seed });
      expect(lockstep(game, { start })).toMatchObject(HELD);
    }
  });

  it("holds wherever it is promised, also with repeated priorities and edges, and often fails elsewhere", () => {
    const counts = { promised: 0, different: 0 };
    for (let seed = 0; seed < 600; seed++) {
      const plain = randomGame(seed, 3 + (seed % 6), 1 + (seed % 5), 3);
      const sink = seed % plain.length;
      for (const vertex of plain) {
        vertex.priority++;
        if (vertex.owner === EVEN) vertex.successors.unshift(sink);
        else vertex.successors.push(sink);
      }
      plain[sink] = { priority: 1, owner: seed % 2, successors: [sink] };
      const { promised, agrees } = lockstep(build(plain));
      expect(agrees || !promised, `seed ${seed}`).toBe(true);
      counts.promised += Number(promised);
      counts.different += Number(!agrees);
    }
    expect(counts.promised).toBeGreaterThan(30);
    expect(counts.different).toBeGreaterThan(30);
  });

  it("names the first difference", () => {
    // Both loops win. The higher priority decides for one valuation, and the mean for the other.
    const game = parseGame("0 0 0 0,1,2; 1 2 0 1; 2 4 0 3; 3 1 0 4; 4 1 0 2;");
    expect(lockstep(game, { valuations: ["gain-bias"] })).toMatchObject({
      agrees: false,
      promised: false,
      reduction: "textbook",
      differences: [{ valuation: "gain-bias", iteration: 1, vertex: 0, expected: 2, found: 1 }],
    });
  });

  it("stops at a limit", () => {
    const { game, start } = friedmannCounter(3);
    const result = lockstep(game, { start, maxIterations: 4 });
    expect(result).toMatchObject({ status: "interrupted", reason: "max-iterations", iterations: 4, agrees: true });
  });
});

describe("a compiled circuit", SLOW, () => {
  const circuit = parseCircuit("a = DFF(b)\nb = DFF(c)\nc = NOT(a)\n");
  const questions = [
    ["bit-switch", "one-clock", 1, "00"],
    ["bit-switch", "binary", 1, "11"],
    ["circuit-value", "one-clock", 1, "00"],
    ["circuit-value", "one-clock", 1, "10"],
  ];

  it.each(questions)(
    "runs in lockstep and answers %s in every kind: %s, bit %i, from %s",
    (problem, layout, bit, init) => {
      const { game, start, query } = compile(circuit, { problem, layout, bit, init, steps: 2 });
      expect(lockstep(game, { start })).toMatchObject(HELD);
      const expected = [...simulate(circuit, { init, steps: 2 })].at(-1)[bit - 1] === "1";
      const decide = query.problem === "edge-switch" ? edgeSwitch : optimalStrategy;
      for (const kind of ["parity", ...WEIGHTED]) {
        const reduction = reduce(game, kind, { variant: "lockstep" });
        const result = decide(reduction.game, reduction.moveForward(query.edge), {
          start: reduction.strategyForward(start),
        });
        expect(result.answer, kind).toBe(expected);
      }
    },
  );
});

describeWithCorpus("lockstep on the corpus", () => {
  it.each(["switchallsubexp_3", "switchallexp_2"])("holds on %s", SLOW, async (name) => {
    expect(lockstep(await corpusGame(`parity/friedmann/${name}.gm`), { start: "best-reward" })).toMatchObject(HELD);
  });

  it("finds the alarm in a game that another compiler wrote", SLOW, async () => {
    const game = await corpusGame("traces/counter-alarm.pg");
    const start = parseStrategy(await readCorpus("traces/counter-alarm.start.sol"), game);
    expect(lockstep(game, { start, valuations: ["gain-bias", "puri"] })).toMatchObject(HELD);
  });
});
