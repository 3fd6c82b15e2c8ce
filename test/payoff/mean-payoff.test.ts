import fc from "fast-check";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { finishJob } from "../../src/base/job.js";
import { toFraction } from "../../src/exact/ratio.js";
import { allSwitches } from "../../src/improve/rules.js";
import { generate, InputError, MeanPayoffGameBuilder } from "../../src/index.js";
import { BjorklundVorobyovRun, GainBiasRun } from "../../src/payoff/payoff-runs.js";
import { solveMeanPayoff } from "../../src/payoff/solve.js";
import {
  bruteForceValues,
  build,
  choiceOf,
  choices,
  lower,
  plainGames,
  play,
  randomGame,
  secured,
  texts,
} from "../support/mean-payoff.js";
import { verifyMeanPayoff } from "../support/verifiers.js";

const gainBias = (game, options = {}) => new GainBiasRun(game, options, allSwitches);
const retreating = (game, options = {}) => new BjorklundVorobyovRun(game, options, allSwitches);
const solve = (game, options = {}) => finishJob(solveMeanPayoff(game, options), {});
const valuesOf = (game, { valueAt }) => game.ids().map((vertex) => toFraction(valueAt(vertex)));
const compare = (first, second) => first.gain.compare(second.gain) || first.bias.compare(second.bias);
const show = ({ gain, bias }) => texts([gain, bias]);
const plainOf = (game) =>
  game.ids().map((id) => ({
    owner: game.owner(id),
    edges: game.edges(id).map(({ successor, weight }) => [successor, weight]),
  }));
const rows = (...list) => build(list.map(([owner, ...edges]) => ({ owner, edges })));

/** All-switches by its definition, given the worth of each edge. */
function bestSwitches(plain, choice, worthOf, order) {
  return plain.flatMap(({ owner, edges }, vertex) => {
    const current = edges[choice[vertex]];
    const best = edges.reduce((best, edge) => (order(worthOf(edge), worthOf(best)) > 0 ? edge : best), current);
    return owner === 0 && best !== current ? [[vertex, best[0]]] : [];
  });
}

describe("gain and bias", () => {
  it("are the lowest that any reply gives, and decide the switches", () => {
    fc.assert(
      fc.property(plainGames(8), fc.nat(), (plain, seed) => {
        const run = gainBias(build(plain), { start: "random", seed });
        for (let isOver = false; !isOver; ) {
          const choice = choiceOf(plain, run.strategy(), run.reply());
          const replies = choices(plain, 1, choice);
          const lowest = plain.map((_, vertex) => replies.map((reply) => play(plain, reply, vertex)).sort(compare)[0]);
          expect(plain.map((_, vertex) => show(run.valuation(vertex)))).toEqual(lowest.map(show));
          expect(plain.map((_, vertex) => show(play(plain, choice, vertex)))).toEqual(lowest.map(show));
          const worthOf = ([to, weight]) => ({ ...lowest[to], bias: lowest[to].bias.add(weight) });
          const step = run.step();
          expect(step?.switches ?? []).toEqual(bestSwitches(plain, choice, worthOf, compare));
          isOver = step === undefined;
        }
      }),
    );
  });

  it("depend on the strategy alone, and rise with any switches", () => {
    const firstOnly = { name: "first", choose: ({ switchable }) => ({ ...switchable, count: 1 }) };
    fc.assert(
      fc.property(plainGames(90), fc.constantFrom(allSwitches, firstOnly), (plain, rule) => {
        const game = build(plain);
        const run = new GainBiasRun(game, {}, rule);
        const valuations = (of) => plain.map((_, vertex) => of.valuation(vertex));
        let before = valuations(run);
        for (const { switches } of run) {
          const resumed = gainBias(game, { start: [...run.strategy()] });
          const now = valuations(run);
          expect(valuations(resumed).map(show).join()).toBe(now.map(show).join());
          expect(resumed.switchable().join()).toBe(run.switchable().join());
          expect(now.every((valuation, vertex) => compare(valuation, before[vertex]) >= 0)).toBe(true);
          expect(switches.every(([vertex]) => compare(now[vertex], before[vertex]) > 0)).toBe(true);
          before = now;
        }
      }),
    );
  });

  it("end on the game where pinning the reply's cycles goes round", () => {
    const game = rows([0, [0, 0]], [1, [2, 1], [1, 0]], [0, [1, 0], [0, 1]]);
    for (const successor of [0, 1]) {
      const run = gainBias(game, { start: [[2, successor]] });
      run.step();
      expect(run.isOptimal()).toBe(true);
      expect(texts(game.ids().map((vertex) => run.value(vertex)))).toEqual(["0", "0", "0"]);
    }
  });

  it("start from the heaviest edges for best-reward", () => {
    const game = rows([0, [0, "1/3"], [1, "0.34"]], [0, [1, -1], [0, -1]]);
    expect([...gainBias(game, { start: "best-reward" }).strategy()].join(" ")).toBe("0,1 1,1");
  });

  it("rank switches by the rise in gain, then in bias", () => {
    const game = rows([0, [0, 0]], [0, [1, 1]], [0, [0, 0], [1, -9]], [0, [0, 0], [2, 5]], [0, [0, 0], [2, 7]]);
    const { valuations } = gainBias(game);
    while (!valuations.refine());
    const second = (vertex) => [vertex, game.arena.firstEdge[vertex] + 1];
    const order = (one, other) => valuations.compareGains(...second(one), ...second(other));
    expect([order(2, 4), order(3, 4), order(3, 3)]).toEqual([1, -1, 0]);
  });

  it("refuse weights whose common denominator is out of reach", () => {
    const plain = Array.from({ length: 40 }, (_, vertex) => ({
      owner: 0,
      edges: [[vertex, new Fraction(1n, (1n << 4000n) + BigInt(vertex))]],
    }));
    expect(() => gainBias(build(plain))).toThrow(/common denominator/);
  });
});

describe("Björklund-Vorobyov", () => {
  const FAR = new Fraction(1n << 300n);
  const numberOf = (distance) => ({ infinity: FAR, "-infinity": FAR.neg() })[distance] ?? distance;

  /** Holds each step against all replies. Without gain, the bias of a play to the retreat is its weight. */
  function followRun(run) {
    const plain = plainOf(run.game);
    const distanceOf = ({ gain, bias, end }) => (end === run.retreatVertex ? bias : gain.gt(0) ? FAR : FAR.neg());
    for (let isOver = false; !isOver; ) {
      const choice = choiceOf(plain, run.strategy(), run.reply());
      const replies = choices(plain, 1, choice);
      const lowest = plain.map((_, at) => replies.map((reply) => distanceOf(play(plain, reply, at))).reduce(lower));
      expect(texts(plain.map((_, vertex) => numberOf(run.valuation(vertex))))).toEqual(texts(lowest));
      expect(texts(plain.map((_, vertex) => distanceOf(play(plain, choice, vertex))))).toEqual(texts(lowest));
      const worthOf = ([to, weight]) => (lowest[to].abs().equals(FAR) ? lowest[to] : lowest[to].add(weight));
      const step = run.step();
      expect(step?.switches ?? []).toEqual(bestSwitches(plain, choice, worthOf, (one, other) => one.compare(other)));
      isOver = step === undefined;
    }
  }

  function expectPositiveValuesAtInfinity(plain, run) {
    const isPositive = bruteForceValues(plain).map((value) => value.gt(0));
    expect(plain.map((_, vertex) => run.valuation(vertex) === "infinity")).toEqual(isPositive);
  }

  it("follows longest shortest paths from any start, and finds the values above 0", () => {
    fc.assert(
      fc.property(plainGames(7), fc.constantFrom("first", "random", "best-reward"), (plain, start) => {
        const run = retreating(build(plain), { start });
        followRun(run);
        expectPositiveValuesAtInfinity(plain, run);
      }),
    );
  });

  it("does so with some retreats, unless it refuses the start", () => {
    const outcomes = new Set();
    fc.assert(
      fc.property(plainGames(7), fc.nat(), (plain, mask) => {
        const game = build(plain);
        const retreat = game.ids().filter((vertex) => game.owner(vertex) === 0 && (mask >> vertex) & 1);
        const stopped = plain.map((row, vertex) =>
          retreat.includes(vertex) ? { owner: 1, edges: [[vertex, new Fraction(1)]] } : row,
        );
        const isAdmissible = secured(stopped, 0, choiceOf(stopped)).every((gain, at) => gain.gt(0) || plain[at].owner);
        outcomes.add(isAdmissible);
        if (!isAdmissible) return void expect(() => retreating(game, { retreat })).toThrow(/not admissible/);
        const run = retreating(game, { retreat });
        followRun(run);
        expectPositiveValuesAtInfinity(plain, run);
      }),
    );
    expect(outcomes.size).toBe(2);
  });

  it("resumes from its moves, on the given game or on its own", () => {
    fc.assert(
      fc.property(plainGames(60), fc.nat(3), (plain, stop) => {
        const game = build(plain);
        const run = retreating(game);
        for (let count = 0; count < stop; count++) run.step();
        const resumed = [game, run.game].map((on) => retreating(on, { start: [...run.strategy()] }));
        const [rest, ...others] = [run, ...resumed].map((one) => Array.from(one, (step) => step.switches));
        expect(others).toEqual([rest, rest]);
      }),
    );
  });

  it("names the retreat, and keeps it from Min", () => {
    const game = rows([0, [1, 1]], [1, [0, -1]]);
    const run = retreating(game);
    expect([run.retreatVertex, run.game.name(2), run.strategy().move(0)]).toEqual([2, "retreat", 2]);
    expect(() => retreating(game, { retreat: [1] })).toThrow(InputError);
  });
});

describe("the mean-payoff solver", () => {
  it("gives the values of brute force, and strategies that secure them", () => {
    fc.assert(
      fc.property(plainGames(7), (plain) => {
        const game = build(plain);
        const { values } = solve(game);
        const expected = texts(bruteForceValues(plain));
        const choice = plain.map((_, vertex) => values.edges[vertex] - game.arena.firstEdge[vertex]);
        expect(texts(valuesOf(game, values))).toEqual(expected);
        for (const player of [0, 1]) expect(texts(secured(plain, player, choice))).toEqual(expected);
      }),
    );
  });

  it("satisfies the verifier on larger games, from its guess or from a start", () => {
    fc.assert(
      fc.property(plainGames(600), fc.constantFrom("first", "random"), (plain, start) => {
        const game = build(plain);
        expect(verifyMeanPayoff(game, solve(game, { start }).values)).toBeUndefined();
      }),
    );
  });

  it("makes the plain run's steps if they are watched, and else far fewer", () => {
    const game = build(randomGame(1, 3000, "small"));
    const steps = [];
    const watched = solve(game, { onStep: (step) => steps.push(step) });
    expect(steps).toEqual([...gainBias(game)]);
    expect(solve(game).switches).toBeLessThan(watched.switches / 4);
  });

  it("leaves no short cycle misjudged, which exact iterations would spread over the game", () => {
    const { game } = generate("random-mean-payoff", 30_000, { degree: [2, 2], seed: 11 });
    expect(solve(game).switches).toBeLessThan(100);
  });

  it("guesses well through kernels, where plays merge, and without them, where cycles are many", () => {
    for (const [degree, seed] of [
      [[2, 2], 3],
      [[1, 3], 4],
      [[4, 4], 5],
    ]) {
      const { game } = generate("random-mean-payoff", 20_000, { degree, seed });
      const { values, switches } = solve(game);
      expect(switches).toBeLessThan(20);
      expect(verifyMeanPayoff(game, values)).toBeUndefined();
    }
    const size = 8000;
    const builder = new MeanPayoffGameBuilder();
    for (let vertex = 0; vertex < size; vertex++) builder.addVertex({ owner: (vertex * vertex) % 7 < 2 ? 0 : 1 });
    for (let vertex = 0; vertex < size; vertex++) {
      for (const step of [1, 90, size - 1, size - 90]) {
        builder.addEdge(vertex, (vertex + step) % size, { weight: ((vertex * vertex + step * vertex) % 199) - 99 });
      }
    }
    const grid = builder.build();
    expect(verifyMeanPayoff(grid, solve(grid).values)).toBeUndefined();
  });

  it("can be stopped while it guesses, and goes on from there", () => {
    const game = build(randomGame(1, 200, "small"));
    const stopped = finishJob(solveMeanPayoff(game, {}), { timeout: 0 });
    expect(stopped).toMatchObject({ status: "interrupted", reason: "timeout", iterations: 0 });
    expect(verifyMeanPayoff(game, solve(game, { start: stopped.strategy }).values)).toBeUndefined();
  });
});
