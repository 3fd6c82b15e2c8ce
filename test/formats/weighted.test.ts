import fc from "fast-check";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { seededDraw } from "../../src/base/random.js";
import {
  formatAnyGame,
  formatStrategy,
  formatTraceStep,
  formatValues,
  InputError,
  improve,
  info,
  parseAnyGame,
  parseStrategy,
  parseValues,
  reduce,
  solve,
  verify,
} from "../../src/index.js";
import { example } from "../support/command.js";
import { build, contents, plainGames, text } from "../support/games.js";
import { mutate } from "../support/mutate.js";
import { SAVINGS } from "../support/savings.js";
import { valuesOf, weightedContents, weightedGames } from "../support/weighted.js";

const LABELS = '0="init" 1="goal"\n0: 0\n1: 1\n';
const DRN = `// a comment
@type: MDP
@value_type: rational
@parameters

@placeholders
$0 : 1/4
@reward_models
time cost
@nr_states
3
@nr_choices
4
@model
state 0 [0, 1] init
//[x=0]
\taction stay [1, 0]
\t\t0 : 1
\taction try [0, 0]
\t\t1 : $0
\t\t2 : 0.75
state 1 [0, 0] goal "x > 1"
\taction 0
\t\t1 : 1
state 2
\taction 0
\t\t2 : 1
`;
const SSG =
  "NMAX: 1\nNMIN: 1\nNAVG: 1\n1 2 4 maximizer\n2 3 5 minimizer\n3 4 5 average\n4 0 0 terminal0\n5 0 0 terminal1\n";

/** A file of each format, how to read it, and its values. */
const SAMPLES = {
  energy: [example("weights.energy"), {}, ["7/2", "7/2", "7/2", "2"]],
  weights: ["parity 1;\n0 3 0 1;\n1 -2 1 0,1;\n", { kind: "mean-payoff" }, ["-2", "-2"]],
  dot: ["digraph {\na [player=0]\na -> a [weight=1, discount=0.75]\n}\n", {}, ["4"]],
  game: [
    "3:2 4 5\n0:1 0 1 1\n0:1 1 1 1/4 go\n0:1 1 2 0.75 go\n1:0 0 1 1\n2:0 0 2 1\n",
    { labels: LABELS, target: "goal" },
    ["1/4", "1", "0"],
  ],
  chain: ["# chain\n3 4\n0 1 2.5e-1\n0 2 .75\n1 1 1\n2 2 1\n", { labels: LABELS, target: "goal" }, ["1/4", "1", "0"]],
  storm: [
    "mdp\n2 0 2 1\n0 1 1 0.25\n0 0 0 1\n0 1 2 0.75\n1 0 1 1\n",
    { labels: "#DECLARATION\ninit goal\n#END\n0 init\n1 goal\n", target: "goal" },
    ["1/4", "1", "0"],
  ],
  drn: [DRN, { target: "x > 1" }, ["1/4", "1", "0"]],
  ssg: [SSG, {}, ["1/2", "1/2", "1/2", "0", "1"]],
};

describe.each(Object.entries(SAMPLES))("the sample of %s", (_name, [content, options, values]) => {
  it.each(Object.entries(SAVINGS))("has its values when saved with %s", (_how, save) => {
    const game = parseAnyGame(save(content), { ...options, labels: options.labels && save(options.labels) });
    expect(valuesOf(solve(game).solution, game.ids().slice(0, values.length))).toEqual(values);
  });

  it("is read or refused with its line, however it is damaged", { timeout: 60_000 }, () => {
    const draw = seededDraw(content.length);
    const runs = 3 * Number(process.env.FUZZ_RUNS ?? 300);
    let refused = 0;
    for (let run = 0; run < runs; run++) {
      const inLabels = options.labels !== undefined && draw(3) === 0;
      const damaged = damage(inLabels ? options.labels : content, draw);
      let game;
      try {
        game = parseAnyGame(inLabels ? content : damaged, { ...options, labels: inLabels ? damaged : options.labels });
      } catch (error) {
        expect(error, damaged).toBeInstanceOf(InputError);
        expect(error.line > 0 || /label|is for the models|this is a/.test(error.message), error.message).toBe(true);
        refused++;
        continue;
      }
      expect(verify(game, solve(game).solution), damaged).toEqual({ valid: true });
    }
    expect(refused).toBeGreaterThan(runs / 4);
  });
});

function damage(content, draw) {
  return text(mutate(content, draw, ["subgraph", "node", "edge", "strict", "state", "action"]));
}

describe("writing", { timeout: 60_000 }, () => {
  const again = (game, format, options = {}) => {
    const notices = [];
    const { bytes, labels } = formatAnyGame(game, { format, onNotice: (notice) => notices.push(notice) });
    return parseAnyGame(bytes, { labels, min: notices.join().includes("`min`"), ...options });
  };

  it.each(["mean-payoff", "discounted", "stochastic"])("loses nothing of a %s game as ggg", (kind) => {
    fc.assert(
      fc.property(weightedGames(kind), (game) => {
        expect(weightedContents(again(game))).toEqual(weightedContents(game));
      }),
    );
  });

  it("loses nothing of a parity game as ggg, nor of its weights as pgsolver", () => {
    const property = fc.property(plainGames(12), (plain) => {
      const game = build(plain);
      expect(contents(again(game, "ggg"))).toEqual(contents(game));
      const weighted = reduce(game, "mean-payoff").game;
      expect(weightedContents(again(weighted, "pgsolver", { kind: "mean-payoff" }))).toEqual(
        weightedContents(weighted),
      );
    });
    fc.assert(property, { numRuns: 100 });
  });

  it("keeps whole weights and names as energy", () => {
    fc.assert(
      fc.property(weightedGames("mean-payoff", { isPlain: true }), (game) => {
        expect(weightedContents(again(game, "energy"))).toEqual(weightedContents(game));
      }),
    );
  });

  it.each([
    ["prism", [0, 1]],
    ["prism", [1]],
    ["storm", [0]],
    ["drn", [1]],
    ["ssg", [0, 1]],
  ])("keeps the values as %s, with the players %j", (format, players) => {
    const property = fc.property(weightedGames("stochastic", { players }), (game) => {
      fc.pre(format !== "drn" || info(game).targets > 0);
      const read = again(reduce(game, "stochastic", { fairCoins: format === "ssg" }).game, format);
      const values = valuesOf(solve(read).solution, read.ids().slice(0, game.vertexCount));
      const expected = valuesOf(solve(game).solution);
      // Storm's files hold decimals.
      const near = (value) => new Fraction(value).valueOf().toPrecision(12);
      expect(format === "storm" ? values.map(near) : values).toEqual(
        format === "storm" ? expected.map(near) : expected,
      );
    });
    fc.assert(property, { numRuns: 100 });
  });

  it("keeps the start vertex and the file's spelling", () => {
    const game = parseAnyGame(
      'digraph { switchall=1; start="x y"; node [player=0, weight=1]; 2 -> "x y" -> edge_ -> 2 }',
    );
    const written = text(formatAnyGame(game).bytes);
    expect(written).toContain('"x y" -> edge_;');
    expect(parseAnyGame(written).initialVertex).toBe(1);
    // The vertices that a reduction adds must not take the spelling "2", "3", … of others.
    const reduced = reduce(parseAnyGame("digraph { node [player=0, weight=1]; a -> 3 -> a }"), "stochastic").game;
    expect(again(reduced).vertexCount).toBe(reduced.vertexCount);
  });

  it.each([
    [example("discounted.dot"), "energy", "not a discounted one"],
    [example("weights.energy"), "pgsolver", "weights are on the edges"],
    ["energy 1; 0 0 0 0.5;", "energy", "only whole weights"],
    [SSG, "drn", "not games"],
    [
      "digraph { node [player=-1]; b [target=true]; a -> a [probability=0.3]; a -> b [probability=0.7] }",
      "ssg",
      "`fairCoins`",
    ],
  ])("refuses what a format cannot hold: %#", (content, format, message) => {
    expect(() => formatAnyGame(parseAnyGame(content), { format })).toThrow(message);
  });
});

describe("DOT", () => {
  it("has defaults, subgraphs, chains, ports, comments and joined strings", () => {
    const game = parseAnyGame(`/* before */ strict DiGraph "g" {
      # a line of the preprocessor
      rankdir = LR; node [player=0]; edge [weight=1; discount="1/2"]
      subgraph cluster { node [player=1] edge [weight=-1] b:north -> c [label=<<b>x</b>>] }
      a [name="one " + "two \\"2\\""][color=red]
      a -> { b c b } -> a [weight=2] // three edges more, in a strict graph
      c -> a [weight=1e-2]
    }`);
    expect(weightedContents(game).vertices.map(({ name, owner, edges }) => [name, owner, edges])).toEqual([
      ["b", 1, ["1 -1 1/2", "2 2 1/2"]],
      ["c", 1, ["2 1/100 1/2"]],
      ['one two "2"', 0, ["0 2 1/2", "1 2 1/2"]],
    ]);
  });

  it("reads plain statements as it reads any others, however they are damaged", () => {
    const plain = `v1 [name="one", player=0];\nv2 [player=-1, label=x];\nv1 -> v2 [weight=-1.5, discount="1/3"];
      v2 -> v1 [label="a b", probability=1];\nv1 -> v1 [weight=2, discount=0.5];\n`;
    const outcome = (content) => {
      try {
        return weightedContents(parseAnyGame(content));
      } catch (error) {
        return error.message;
      }
    };
    const draw = seededDraw(1);
    for (let run = 0; run < 2000; run++) {
      const body = damage(plain, draw);
      // Only the general reader goes into a subgraph.
      if (/[{}]|^\s*(->|\[)/.test(body)) continue;
      const [direct, nested] = [`digraph { ${body}\n}`, `digraph { { ${body}\n}}`].map(outcome);
      expect(direct, body).toEqual(nested);
    }
  });

  it("takes ids from a common prefix", () => {
    const game = parseAnyGame("digraph { v7 [player=0, priority=2]; v3 [player=1, priority=1]; v7 -> v3 -> v7 }");
    expect([game.kind, game.ids(), game.priority("v7")]).toEqual(["parity", [3, 7], 2]);
  });

  it("keeps its spelling in strategies and traces", () => {
    const game = parseAnyGame(
      'digraph { node [player=0]; "a; \\"b\\"" [weight=0]; c [weight=1]; "a; \\"b\\"" -> {"a; \\"b\\"" c}; c -> c }',
    );
    const run = improve(game);
    expect(JSON.parse(formatTraceStep(run.step(), game)).switches).toEqual([['a; "b"', "c"]]);
    const saved = text(formatStrategy(run.strategy()));
    expect(saved).toContain('"a; \\"b\\"" 0 c;');
    expect([...parseStrategy(saved, game)]).toEqual([...run.strategy()]);
    expect(() => parseStrategy("paritysol 1;\nc 0 d;", game)).toThrow('line 2: the game has no vertex "d"');
  });

  it("gives dead ends loops on request", () => {
    const content = "digraph { node [player=0]; a [weight=1]; b [weight=5]; a -> b }";
    expect(valuesOf(solve(parseAnyGame(content, { selfLoops: true })).solution)).toEqual(["5", "5"]);
    expect(parseAnyGame("0 1 0 1; 1 2 1;", { selfLoops: true }).successors(1)).toEqual([1]);
  });
});

describe("a model", () => {
  const duel = (options) =>
    valuesOf(solve(parseAnyGame(example("duel.tra"), { labels: example("duel.lab"), ...options })).solution, [0])[0];

  it("takes its sides and its objective from the options", () => {
    expect(duel({ target: "won" })).toBe("1/2");
    expect(duel({ target: "won", coalition: [0, 1] })).toBe("5/6");
    expect(duel({ target: "won", coalition: [0, 1], avoid: "close" })).toBe("1/2");
    expect(duel({ target: "won", avoid: "close" })).toBe("1/3");
    expect(duel({ target: "won", min: true })).toBe("0");
    expect(duel({ target: "won", coalition: [1], min: true })).toBe("1/2");
    expect(() => duel({})).toThrow('`target`; the labels are "init", "deadlock", "won"');
    expect(() => duel({ target: "won", coalition: [2] })).toThrow("the players are 0 to 1");
  });

  it("names its choices in traces and as vertices", () => {
    const game = parseAnyGame(example("duel.tra"), { labels: example("duel.lab"), target: "won" });
    expect(JSON.parse(formatTraceStep(improve(game).step(), game))).toEqual({
      iteration: 1,
      switches: [[0, game.id("0.1")]],
      choices: [1],
    });
  });

  it("has rounded rows rescaled, and is told so once", () => {
    const rows = [0, 2].flatMap((state) => [0, 1, 3].map((target) => `${state} ${target} 0.3333333\n`));
    const notices = [];
    const game = parseAnyGame(`4 8\n${rows.join("")}1 1 1\n3 3 1\n`, {
      labels: LABELS,
      target: "goal",
      onNotice: (notice) => notices.push(notice),
    });
    expect(valuesOf(solve(game).solution)).toEqual(["1/2", "1", "1/2", "0"]);
    expect(notices).toEqual([expect.stringContaining("state 0, and of 1 more, are rounded")]);
  });
});

describe("errors", () => {
  const dot = (body) => `digraph {\nnode [player=0]\n${body}\n}`;
  it.each([
    ["energy 2;\n0 0 1 3;\n1 1 0;", 3, "expected a space and a weight"],
    ["energy 2;\n0 0 1.5;", 2, "expected a space and a weight"],
    ["energy 2;\n0 0 0 3 0 4;", 2, '"," between the edges'],
    ["energy 2;\n0 0 7 3;", 2, "never defined"],
    ["energy 2;\n0 0;", 2, "`selfLoops`"],
    [`energy 1;\n0 0 0 ${"9".repeat(100_001)};`, 2, "at most 100000 characters"],
    ["0 1 0 0;\n1 -2 0 0;", 2, '`kind: "mean-payoff"`'],
    [dot("a -> a [weight=1, discount=1]"), 3, "at least 0 and below 1"],
    [
      dot("a -> a [weight=1, discount=0.5]\na -> b [weight=2]\nb -> a [weight=1, discount=0]"),
      4,
      "a -> b has no discount",
    ],
    [dot("a -> a [weight=heavy]"), 3, "expected a weight"],
    [dot("a -- a"), 3, 'expected "->"'],
    [dot("a [weight=1]\na -> a [weight=1]"), 3, "the weights of this game are on its edges"],
    [dot("a [player=2, weight=1]; a -> a"), 3, "must be 0 or 1"],
    [dot("c [player=-1]; a -> c [weight=1, discount=0.5]\nc -> c [probability=1]"), 3, "cycle of chance vertices"],
    [dot('a [name="open]'), 3, "no closing quote"],
    [dot("switchall=2; a -> a [weight=1]"), 3, "version"],
    [dot("{".repeat(100_000)), 3, "nest at most 100"],
    [dot("a -> a"), 1, "no game"],
    ["graph { a -- a }", 1, "directed"],
    ["2 3\n0 0 0.5\n0 1 0.4\n1 1 1", 2, "state 0 add up to 0.9"],
    ["2 3\n0 0 1.5\n0 1 -0.5\n1 1 1", 2, "negative probability"],
    ["2 3\n0 1 1\n1 1 1", 1, "gives 3 transitions, but the file has 2"],
    ["2 2\n0 2 1\n1 1 1", 2, "no state 2"],
    ["2 2 2\n0 1 1 1\n1 0 1 1", 2, "no choice 0"],
    ["2 2 2\n0 0 0.5\n1 0 1 1", 2, "expected a target state"],
    ["1:2 2 2\n0:0 0 0 1\n0:1 1 0 1", 3, "two players"],
    ["2000000000 1\n0 0 1", 1, "without any transition"],
    ["ctmc\n0 0 3", 1, "DTMC or MDP"],
    [DRN.replace("@parameters\n", "@parameters\np"), 5, "has parameters"],
    [DRN.slice(0, DRN.indexOf("state 2")), 24, "gives 3 states"],
    [SSG.replace("average", "mean"), 6, "one of maximizer"],
    [SSG.replace("NMIN: 1", "NMIN: 2"), 1, "NMIN: 2"],
  ])("name the line and the cause: %#", (content, line, cause) => {
    expect(() => parseAnyGame(content, { file: "f" })).toThrow(`f, line ${line}: `);
    expect(() => parseAnyGame(content)).toThrow(cause);
  });
});

describe("a solution file", { timeout: 60_000 }, () => {
  it.each(["mean-payoff", "discounted", "stochastic"])("of a %s game verifies until a value changes", (kind) => {
    const property = fc.property(weightedGames(kind), fc.nat(), (game, place) => {
      const claims = parseValues(formatValues(solve(game).solution), game);
      expect(verify(game, claims)).toEqual({ valid: true });
      const at = place % claims.length;
      const changed = claims.with(at, { ...claims[at], value: "12345/67891" });
      expect(verify(game, changed)).toMatchObject({ valid: false });
      expect(verify(game, claims.toSpliced(at, 1))).toMatchObject({ fault: "missing-vertex" });
    });
    fc.assert(property, { numRuns: 100 });
  });

  it.each(["discounted", "stochastic"])("of a %s game holds sound bounds", (kind) => {
    const property = fc.property(weightedGames(kind, { isPlain: true }), (game) => {
      const { solution } = solve(game, { precision: "1e-6" });
      expect(verify(game, parseValues(formatValues(solution), game))).toEqual({ valid: true });
      for (const { vertex, value } of solve(game).solution) {
        expect(solution.lower(vertex).lte(value) && value.lte(solution.upper(vertex))).toBe(true);
        expect(solution.upper(vertex).sub(solution.lower(vertex)).lte("0.000001")).toBe(true);
      }
    });
    fc.assert(property, { numRuns: 100 });
  });

  it.each(["mean-payoff", "discounted", "stochastic"])("of a %s game can follow the exact run", (kind) => {
    const property = fc.property(weightedGames(kind), (game) => {
      const steps = [];
      const { solution } = solve(game, { onStep: (step) => steps.push(step) });
      expect(steps).toEqual([...improve(game)]);
      expect(verify(game, solution)).toEqual({ valid: true });
    });
    fc.assert(property, { numRuns: 100 });
  });

  it("is judged or refused, however it is damaged", () => {
    const game = parseAnyGame(example("discounted.dot"));
    const content = text(formatValues(solve(game).solution));
    const draw = seededDraw(1);
    const outcomes = new Set();
    for (let run = 0; run < 3000; run++) {
      try {
        outcomes.add(verify(game, parseValues(damage(content, draw), game)).fault);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }
    expect([...outcomes]).toEqual(expect.arrayContaining(["wrong-value", "missing-move", "no-such-edge"]));
  });
});
