import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { finishJob } from "../../src/base/job.js";
import { seededDraw } from "../../src/base/random.js";
import { firstEdges } from "../../src/game/strategy.js";
import { allSwitches } from "../../src/improve/rules.js";
import { Run } from "../../src/improve/run.js";
import { improve, parseGame } from "../../src/index.js";
import { Shift } from "../../src/parity/valuation/changes.js";
import { ForestValuation } from "../../src/parity/valuation/forest-valuation.js";
import { PackedValuation } from "../../src/parity/valuation/packed-valuation.js";
import { PlayForest } from "../../src/parity/valuation/play-forest.js";
import { RankedArena } from "../../src/parity/valuation/ranked-arena.js";
import { build, plainGames, randomGame } from "../support/games.js";
import * as literal from "../support/literal.js";

// Every way of keeping valuations must give the same answers, wherever it gives way to a full pass.
const forests = {
  "full passes only": (arena) => new PlayForest(arena, 0),
  "mending only": (arena) => new PlayForest(arena, 1e9),
  "mending from the smaller side, with jumps": (arena) => new PlayForest(arena, 1e9, { turn: 1, blockBits: 2 }),
  "mending that runs out": (arena) => new PlayForest(arena, 2 * arena.vertexCount),
};
const inForest = (makePlays) => (game, edges) => new ForestValuation(game, edges, makePlays);
const ways = {
  "packed words": (game, edges) => new PackedValuation(game, edges),
  ...Object.fromEntries(Object.entries(forests).map(([name, makePlays]) => [name, inForest(makePlays)])),
};

function startRun(plain, valuate, rule = allSwitches) {
  const game = build(plain);
  const edges = firstEdges(game);
  return new Run(valuate(game, edges), edges, rule);
}

function bothStrategies(run) {
  const next = [];
  for (const [vertex, successor] of [...run.strategy(), ...run.reply()]) next[vertex] = successor;
  return next;
}

/** Switches a random few of the improving edges, best or not. */
function randomRule(seed) {
  const draw = seededDraw(seed);
  return {
    name: "random",
    choose(valuation, strategy) {
      const { firstEdge } = valuation.game.arena;
      const { count, vertices: switchable } = valuation.switchable;
      const surely = draw(count);
      const vertices = switchable.slice(0, count).filter((_, index) => index === surely || draw(3) === 0);
      const edges = vertices.map((vertex) => {
        const all = Array.from(
          { length: firstEdge[vertex + 1] - firstEdge[vertex] },
          (_, slot) => firstEdge[vertex] + slot,
        );
        const better = all.filter((edge) => valuation.compareEdges(edge, strategy[vertex]) > 0);
        return better[draw(better.length)];
      });
      return { count: vertices.length, vertices, edges };
    },
  };
}

describe.each(Object.entries(forests))("a forest kept by %s", (_name, makePlays) => {
  it("orders all pairs as the set-based valuation does, and reports which way each comparison changed", () => {
    fc.assert(
      fc.property(plainGames(60), fc.nat(), (plain, seed) => {
        const draw = seededDraw(seed);
        const arena = finishJob(RankedArena.of(build(plain)));
        const { rankOf } = arena;
        const plays = makePlays(arena);
        const vertices = [...plain.keys()];
        const pairs = vertices.flatMap((first) =>
          vertices.slice(0, first).map((second) => [rankOf[first], rankOf[second]]),
        );
        const next = [];
        let before = [];
        for (let round = 0; round < 5; round++) {
          const movers = round === 0 ? vertices : vertices.filter(() => draw(plain.length) < 2);
          plays.beginMoves(movers.length);
          for (const vertex of movers) {
            next[vertex] = plain[vertex].successors[draw(plain[vertex].successors.length)];
            plays.move(rankOf[vertex], rankOf[next[vertex]]);
          }
          const knowsChanges = plays.finishMoves();
          if (!knowsChanges) finishJob(plays.rebuild());
          const values = Array.from(arena.vertexOf, (vertex) => literal.valuation(plain, next, vertex));
          const order = pairs.map(([first, second]) => literal.compare(plain, values[first], values[second]));
          const places = finishJob(plays.places());
          expect(pairs.map(([first, second]) => Math.sign(plays.compare(first, second))).join()).toBe(order.join());
          expect(pairs.map(([first, second]) => Math.sign(places[first] - places[second])).join()).toBe(order.join());
          expect(values.map((_, rank) => plays.topOf(rank))).toEqual(values.map(({ top }) => rankOf[top]));

          const { marks } = plays.changes;
          const canCatchUp = (rank, other) =>
            (marks[rank] & Shift.Rise || marks[other] & Shift.Fall) &&
            (marks[rank] !== marks[other] || (marks[rank] & Shift.Any) === Shift.Any);
          const missed = pairs.filter(
            ([first, second], index) =>
              (order[index] > before[index] && !canCatchUp(first, second)) ||
              (order[index] < before[index] && !canCatchUp(second, first)),
          );
          if (knowsChanges) expect(missed).toEqual([]);
          plays.changes.clear();
          before = order;
        }
      }),
    );
  });
});

describe.each(Object.entries(ways))("valuations kept by %s", (_name, valuate) => {
  it("follows switches that do not improve, even before the reply is found", () => {
    fc.assert(
      fc.property(plainGames(40), fc.nat(), (plain, seed) => {
        const draw = seededDraw(seed);
        const run = startRun(plain, valuate);
        const { firstEdge } = run.game.arena;
        for (let round = 0; round < 6; round++) {
          const vertices = Int32Array.from(plain.keys()).filter((vertex) => plain[vertex].owner === 0 && draw(8) === 0);
          const edges = vertices.map((vertex) => firstEdge[vertex] + draw(firstEdge[vertex + 1] - firstEdge[vertex]));
          run.switchTo({ count: vertices.length, vertices, edges });
          if (draw(3) === 0 && !run.prepare()) continue;
          const next = bothStrategies(run);
          expect(literal.bestSwitches(plain, next, 1)).toEqual([]);
          expect(run.switchable()).toEqual(literal.bestSwitches(plain, next, 0));
        }
      }),
    );
  });

  it("makes the switches of a literal implementation", () => {
    fc.assert(
      fc.property(plainGames(120), (plain) => {
        const steps = [...startRun(plain, valuate)];
        expect(steps.map((step) => step.switches)).toEqual(literal.allSwitches(plain).iterations);
      }),
    );
  });

  it("under any improving rule, knows the switchable edges and never lets a valuation fall", () => {
    fc.assert(
      fc.property(plainGames(40), fc.nat(), (plain, seed) => {
        const run = startRun(plain, valuate, randomRule(seed));
        let before;
        let nextBefore;
        let step;
        do {
          const next = bothStrategies(run);
          expect(literal.bestSwitches(plain, next, 1)).toEqual([]);
          expect(run.switchable()).toEqual(literal.bestSwitches(plain, next, 0));
          const values = literal.valuations(plain, next);
          if (before !== undefined) {
            expect(values.map((value, vertex) => literal.compare(plain, value, before[vertex]))).not.toContain(-1);
            // The top of a cycle can switch without changing any valuation, so progress shows at its successor.
            for (const [vertex, successor] of step.switches) {
              expect(literal.compare(plain, values[successor], before[nextBefore[vertex]])).toBe(1);
            }
          }
          [before, nextBefore, step] = [values, next, run.step()];
        } while (step);
        expect(before).toEqual(literal.valuations(plain, literal.allSwitches(plain).next));
      }),
    );
  });
});

it("makes the same switches in every way on larger games", () => {
  for (let seed = 0; seed < 40; seed++) {
    const plain = randomGame(seed, 150 + 45 * seed, [2, 8, 5000][seed % 3], 4);
    const [expected, ...others] = Object.values(ways).map((valuate) => JSON.stringify([...startRun(plain, valuate)]));
    for (const steps of [...others, JSON.stringify([...improve(build(plain))])]) expect(steps).toBe(expected);
  }
});

it("does not visit a long tail behind a switch when few vertices stand by", () => {
  const tail = Array.from({ length: 5000 }, (_, index) => ({ priority: 1, owner: 0, successors: [index + 2] }));
  const head = [0, 5, 3].map((priority, id) => ({ priority, owner: 0, successors: id === 2 ? [1, 0] : [0] }));
  let plays;
  const run = startRun(
    [...head, ...tail],
    inForest((arena) => {
      plays = new PlayForest(arena, 1e9);
      return plays;
    }),
  );
  expect(run.step().switches).toEqual([[2, 0]]);
  expect(plays.changes.all.count).toBe(2);
  expect(run.isOptimal()).toBe(true);
});

it("finds a reply that no strategy of Odd's beats at any vertex", () => {
  fc.assert(
    fc.property(plainGames(7), (plain) => {
      const next = bothStrategies(improve(build(plain), { start: "random" }));
      const ours = literal.valuations(plain, next);
      for (const other of literal.completions(plain, next, 1)) {
        const theirs = literal.valuations(plain, other);
        expect(theirs.map((value, vertex) => literal.compare(plain, value, ours[vertex]))).not.toContain(-1);
      }
    }),
  );
});

describe("valuations on request", () => {
  it("gives the paper's triple, and the better of two edges", () => {
    fc.assert(
      fc.property(plainGames(25), (plain) => {
        const run = improve(build(plain));
        const values = literal.valuations(plain, literal.reply(plain, literal.firstMoves(plain)));
        for (const [vertex, { top, set, distance }] of values.entries()) {
          const relevant = [...set].sort((first, second) => (literal.isHigher(plain, first, second) ? -1 : 1));
          const prioritySet = relevant.map((member) => plain[member].priority);
          expect(run.valuation(vertex)).toEqual({
            cyclePriority: plain[top].priority,
            prioritySet,
            distance,
            top,
            relevant,
          });
          const [first, second] = [plain[vertex].successors[0], plain[vertex].successors.at(-1)];
          const better = [second, undefined, first][literal.compare(plain, values[first], values[second]) + 1];
          expect(run.explain(vertex, first, second).better).toBe(better);
        }
      }),
    );
  });

  const game = parseGame('0 0 0 1,2,3,4,5,6; 1 3 0 1; 2 4 0 2 "good"; 3 7 0 2; 4 1 0 2; 5 0 0 2; 6 6 0 1;');
  it.each([
    [
      1,
      2,
      2,
      "cycle",
      2,
      'its cycle is topped by vertex 2 "good" of even priority 4, and the other by vertex 1 of odd',
    ],
    [3, 4, 4, "priority-set", 3, "vertex 3 of odd priority 7, which lies only on the other path"],
    [6, 1, 6, "priority-set", 6, "vertex 6 of even priority 6, which lies only on its path"],
    [4, 2, 2, "distance", undefined, "is shorter"],
    [4, 5, undefined, "tie", undefined, "4 and 5 have the same valuation"],
  ])("explains %i against %i", (first, second, better, decidedBy, decidingVertex, words) => {
    const reason = expect.stringContaining(words);
    expect(improve(game).explain(0, first, second)).toEqual({ better, decidedBy, decidingVertex, reason });
  });
});
