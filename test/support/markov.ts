import fc from "fast-check";
import Fraction from "fraction.js";
import { finishJob } from "../../src/base/job.js";
import { toFraction } from "../../src/exact/ratio.js";
import { CHANCE, DiscountedGameBuilder, MAX, MIN, StochasticGameBuilder } from "../../src/index.js";
import { solveExactly, solveWithin } from "../../src/markov/solve.js";

export const exactly = (game) => finishJob(solveExactly(game), {});
export const within = (game, digits) =>
  finishJob(solveWithin(game, { numerator: 1n, denominator: 10n ** BigInt(digits) }), {});
export const vertices = (game) => Array.from({ length: game.vertexCount }, (_, vertex) => vertex);
export const texts = (game, valueAt) => vertices(game).map((vertex) => toFraction(valueAt(vertex)).toFraction());

/** Rows are {owner, target?, edges: [{to, share?, weight?, discount?}]}. Chance's shares are scaled to add up to 1. */
export function buildGame(kind, rows) {
  const builder = kind === "discounted" ? new DiscountedGameBuilder() : new StochasticGameBuilder();
  for (const { owner, target } of rows) builder.addVertex(kind === "discounted" ? { owner } : { owner, target });
  for (const [vertex, { owner, edges }] of rows.entries()) {
    const total = edges.reduce((sum, { share = 1 }) => sum + BigInt(share), 0n);
    for (const { to, share = 1, weight, discount } of edges) {
      const ofPlayer = kind === "discounted" ? { weight, discount } : {};
      builder.addEdge(vertex, to, owner === CHANCE ? { probability: `${share}/${total}` } : ofPlayer);
    }
  }
  return builder.build();
}

const edgeLists = (size, numbers) =>
  fc.uniqueArray(fc.record({ to: fc.nat(size - 1), ...numbers }), {
    minLength: 1,
    maxLength: 3,
    selector: (edge) => edge.to,
  });
// Few distinct numbers make ties, and an extreme one makes values that doubles cannot tell apart.
const oneOf = (usual, extreme, isTame) => fc.constantFrom(...usual, ...(isTame ? [] : [extreme]));
const shares = (isTame) => oneOf([1, 1, 1, 1, 2, 3], 10n ** 20n, isTame);

/** Vertex 0 is a target and vertex 1 a trap. Many of these games do not stop. */
export const stochasticGames = (largest, { owners = [MAX, MIN, CHANCE, CHANCE], isTame = false } = {}) =>
  fc.integer({ min: 3, max: largest }).chain((size) => {
    const row = fc.record({ owner: fc.constantFrom(...owners), edges: edgeLists(size, { share: shares(isTame) }) });
    return fc
      .array(row, { minLength: size, maxLength: size })
      .map(([first, second, ...others]) =>
        buildGame("stochastic", [{ ...first, target: true }, { ...second, edges: [{ to: 1 }] }, ...others]),
      );
  });

export const discountedGames = (largest, { owners = [MAX, MIN, MAX, MIN, CHANCE], isTame = false } = {}) =>
  fc.integer({ min: 1, max: largest }).chain((size) => {
    const weight = oneOf([0, 0, 1, 1, -1, 2, "-7/3"], "1e-30", isTame);
    const discount = oneOf(["1/2", "1/2", "1/2", "0", "0.95", "2/3"], `0.${"9".repeat(25)}`, isTame);
    const row = fc.record({
      owner: fc.constantFrom(...owners),
      edges: edgeLists(size, { share: shares(isTame), weight, discount }),
    });
    return fc.array(row, { minLength: size, maxLength: size }).map((rows) => {
      const closesChanceCycle = ({ edges }, vertex) =>
        edges.some(({ to }) => to >= vertex && rows[to].owner === CHANCE);
      const settled = rows.map((each, vertex) =>
        each.owner === CHANCE && closesChanceCycle(each, vertex) ? { ...each, owner: owners[0] } : each,
      );
      return buildGame("discounted", settled);
    });
  });

/** The values of the chain in which each player's vertex moves to `moves[vertex]`, by Gauss-Jordan elimination. */
export function chainValues(game, moves) {
  const size = game.vertexCount;
  const edgesOf = (vertex) =>
    game.edges(vertex).filter(({ successor }) => game.owner(vertex) === CHANCE || successor === moves[vertex]);
  const isTarget = (vertex) => game.kind === "stochastic" && game.isTargetVertex(vertex);
  const isLive = vertices(game).map((vertex) => game.kind === "discounted" || isTarget(vertex));
  for (let round = 0; round < size; round++) {
    for (const vertex of vertices(game)) isLive[vertex] ||= edgesOf(vertex).some(({ successor }) => isLive[successor]);
  }
  const rows = vertices(game).map((vertex) => {
    const row = Array.from({ length: size + 1 }, (_, column) => new Fraction(Number(column === vertex)));
    if (isTarget(vertex)) row[size] = new Fraction(1);
    else if (isLive[vertex]) {
      for (const { successor, weight, discount, probability } of edgesOf(vertex)) {
        row[successor] = row[successor].sub(probability ?? discount ?? 1);
        row[size] = row[size].add(weight ?? 0);
      }
    }
    return row;
  });
  for (let pivot = 0; pivot < size; pivot++) {
    rows[pivot] = rows[pivot].map((entry) => entry.div(rows[pivot][pivot]));
    for (const [index, row] of rows.entries()) {
      if (index === pivot || row[pivot].n === 0n) continue;
      rows[index] = row.map((entry, column) => entry.sub(row[pivot].mul(rows[pivot][column])));
    }
  }
  return rows.map((row) => row[size]);
}

/** Every way for a player to change its moves. */
export function variations(game, player, moves) {
  return vertices(game)
    .filter((vertex) => game.owner(vertex) === player)
    .reduce(
      (all, vertex) => all.flatMap((each) => game.successors(vertex).map((to) => each.with(vertex, to))),
      [moves],
    );
}

const bestOf = (player, vectors) =>
  vectors.reduce((best, vector) =>
    best.map((value, vertex) => (value.gt(vector[vertex]) === (player === MAX) ? value : vector[vertex])),
  );

/** What a player's moves secure against every reply. */
export const securedValues = (game, player, moves) =>
  bestOf(
    1 - player,
    variations(game, 1 - player, moves).map((reply) => chainValues(game, reply)),
  );

export const firstMoves = (game) => vertices(game).map((vertex) => game.successors(vertex)[0]);
export const movesOf = (game, edges) => vertices(game).map((vertex) => game.arena.targets[edges[vertex]]);

export const bruteForceValues = (game) =>
  bestOf(
    MAX,
    variations(game, MAX, firstMoves(game)).map((moves) => securedValues(game, MAX, moves)),
  );

export const offerOf = ({ successor, weight, discount }, values) =>
  values[successor].mul(discount ?? 1).add(weight ?? 0);

/** Puri's and Condon's algorithms as defined: the switches of each iteration, and the values before it. */
export function literalRun(game) {
  const moves = firstMoves(game);
  const steps = [];
  for (;;) {
    const values = securedValues(game, MAX, moves);
    const switches = vertices(game).flatMap((vertex) => {
      if (game.owner(vertex) !== MAX || game.isTargetVertex?.(vertex)) return [];
      const best = game.edges(vertex).reduce((a, b) => (offerOf(b, values).gt(offerOf(a, values)) ? b : a));
      return offerOf(best, values).gt(values[vertex]) ? [[vertex, best.successor]] : [];
    });
    steps.push({ values, switches });
    if (switches.length === 0) return steps;
    for (const [vertex, successor] of switches) moves[vertex] = successor;
  }
}
