// Models with structure, at any size. bench/structured.mjs times them, and the tests solve small ones.
//
// A shape is a list of states, and a state a list of choices, each of which lists pairs of a successor and a probability.
// The successors WON and LOST end the play. State 0 is the start.

const [WON, LOST] = ["won", "lost"];
const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const sure = (to) => [[to, "1"]];
const toss = (first, second, odds = ["0.5", "0.5"]) => [
  [first, odds[0]],
  [second, odds[1]],
];

/** A move slips to each side with probability 0.1. A tenth of the cells are holes. */
function grid(size, firstSeed = 1) {
  const side = Math.round(Math.sqrt(size));
  let seed = firstSeed;
  const isHole = range(side * side, (cell) => {
    seed = (seed * 48271) % 2147483647;
    return seed % 10 === 0 && cell > 0;
  });
  const ways = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ];
  const inside = (place) => Math.max(0, Math.min(side - 1, place));
  return range(side * side, (cell) => {
    if (cell === side * side - 1) return [sure(WON)];
    if (isHole[cell]) return [sure(LOST)];
    const next = ways.map(
      ([right, down]) => inside((cell % side) + right) + side * inside(Math.floor(cell / side) + down),
    );
    return range(4, (way) => [[next[way], "0.8"], ...toss(next[(way + 1) % 4], next[(way + 3) % 4], ["0.1", "0.1"])]);
  });
}

/** One end component, whose best way out lies against the drift. */
const drift = (size) =>
  range(size, (state) => [
    toss(Math.max(0, state - 1), Math.min(size - 1, state + 1), ["0.6", "0.4"]),
    toss(WON, LOST, state === size - 1 ? ["0.9", "0.1"] : undefined),
  ]);

/** Gambler's ruin in which the gambler may wait: a chain of end components. */
const ruin = (size) =>
  range(size, (state) => [sure(state), toss(state === 0 ? LOST : state - 1, state === size - 1 ? WON : state + 1)]);

/** Haddad and Monmege's chain. From the start, each end takes half as many lucky tosses in a row as there are states. */
function luck(size) {
  const half = Math.floor(size / 2);
  const next = (state) => (state === half ? WON : state === 2 * half ? LOST : state + 1);
  return range(2 * half + 1, (state) => [state === 0 ? toss(1, half + 1, ["0.7", "0.3"]) : toss(next(state), 0)]);
}

/** A ring that each step leaves with a probability of a few times 1e-12. */
const leak = (size) =>
  range(size, (state) => [
    [[(state + 1) % size, "0.999999999997"], ...toss(WON, LOST, ["1e-12", "2e-12"])],
    [[(state + 2) % size, "0.999999999995"], ...toss(WON, LOST, ["2e-12", "3e-12"])],
  ]);

/**
 * What a shape is asked. `owner` gives each state's player, 0 for Max, and `prize` the chance that WON is really won.
 * With `miss` the play has rewards: `step` for each step, and `won` and `lost` at the ends.
 */
export const VARIANTS = {
  max: { owner: () => 0 },
  "max, below 1": { owner: () => 0, prize: ["0.9", "0.1"] },
  "min of losing": { owner: () => 1, swaps: true },
  game: { owner: (state) => Number(state % 7 === 3), prize: ["0.9", "0.1"] },
  "game of bribes": { owner: () => 0, bribe: ["0.95", "0.05"] },
  "min of steps": { owner: () => 1, miss: "infinity", step: 1, won: 0, lost: 1000 },
  "min of a fine": { owner: () => 1, miss: "infinity", step: 0, won: 1, lost: 10 },
  "max of a prize": { owner: () => 0, miss: "earned", step: 0, won: 10, lost: 1 },
};

function toDot(states, { owner, prize, swaps, bribe, miss, step, won, lost }) {
  const lines = [`digraph { graph [switchall=1, kind="${miss ? `total-reward", miss="${miss}` : "stochastic"}"];`];
  const addChance = (name, outcomes) => {
    lines.push(`${name} [player=-1];`);
    for (const [to, probability] of outcomes) lines.push(`${name} -> ${to} [probability="${probability}"];`);
  };
  // With a bribe, Min may pay to stop the play before every seventh state.
  const isGuarded = (state) => bribe !== undefined && state % 7 === 3;
  const entry = (to) => (typeof to === "string" ? to : `${isGuarded(to) ? "g" : "s"}${to}`);
  for (const [state, choices] of states.entries()) {
    lines.push(`s${state} [player=${owner(state)}];`);
    if (isGuarded(state)) lines.push(`g${state} [player=1]; g${state} -> bribe; g${state} -> s${state};`);
    for (const [index, outcomes] of choices.entries()) {
      const name = outcomes.length === 1 ? entry(outcomes[0][0]) : `c${state}_${index}`;
      lines.push(`s${state} -> ${name}${miss ? ` [weight=${step}]` : ""};`);
      if (outcomes.length > 1)
        addChance(
          name,
          outcomes.map(([to, probability]) => [entry(to), probability]),
        );
    }
  }
  lines.push("goal [player=0, target=true]; goal -> goal; trap [player=0]; trap -> trap;");
  if (bribe) addChance("bribe", toss("goal", "trap", bribe));
  if (miss) lines.push(`won [player=0]; won -> goal [weight=${won}]; lost [player=0]; lost -> goal [weight=${lost}];`);
  else {
    addChance(swaps ? LOST : WON, prize ? toss("goal", "trap", prize) : sure("goal"));
    addChance(swaps ? WON : LOST, sure("trap"));
  }
  return `${lines.join("\n")}\n}\n`;
}

/** Discounted, with one reward at the far end. */
function corridor(size, { owner }) {
  const lines = range(size, (state) => {
    const weight = state === size - 1 ? 1 - 2 * owner(state) : 0;
    const back = `s${state} -> s${Math.max(0, state - 1)} [weight=0, discount=0.9];`;
    return `s${state} [player=${owner(state)}]; ${back} s${state} -> s${Math.min(size - 1, state + 1)} [weight=${weight}, discount=0.9];`;
  });
  return `digraph {\n${lines.join("\n")}\n}\n`;
}

const model = (shape) => (size, variant, seed) => toDot(shape(size, seed), variant);

/** Each gives the DOT text for a number of states and a variant. The start is the vertex "s0". A grid also takes a seed. */
export const SHAPES = {
  grid: model(grid),
  drift: model(drift),
  ruin: model(ruin),
  corridor,
  luck: model(luck),
  leak: model(leak),
};
