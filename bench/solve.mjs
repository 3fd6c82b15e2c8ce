// Times whole `solve` processes that write no solution, beside the fastest of five solvers of Oink's.
// Arguments pick the parts: large, grid, hard and small, which are the default, and huge. Any other filters the rows.
// OINK_TOOLS is a folder with Oink's generators, for the hard families that only they make.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { call, describeMachine, hasCorpus, measure, oink, scratch, switchall, unpack } from "./support.mjs";

const PEER_SOLVERS = ["--zlk", "--tl", "--npp", "--fpj", "--rtl"];
const OWN_SOLVERS = ["zielonka", "recursive-tangle", "tangle", "priority-promotion", "all-switches"];
const RUNS = Number(process.env.RUNS ?? 3);
const SEED = process.env.SEED ?? "0";
const tools = process.env.OINK_TOOLS;

const show = (value, digits) => (Number.isFinite(value) ? value.toFixed(digits) : "-");
const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);
const median = (samples) => samples.toSorted((first, second) => first.seconds - second.seconds)[samples.length >> 1];
const UNFINISHED = { seconds: Infinity, megabytes: Number.NaN };

function printHeading(cells) {
  console.log();
  printRow(cells);
  printRow(cells.map(() => "---"));
}

function succeed(command) {
  const sample = measure(command);
  if (sample.status !== 0) throw new Error(`${command.join(" ")} failed: ${sample.stderr}`);
  return sample;
}

function generated(...words) {
  succeed(switchall("generate", ...words.map(String), "-o", scratch("game.pg")));
  return scratch("game.pg");
}

function random(vertices, priorities, degree) {
  const [size, count] = [vertices, priorities].map((number) => number.toLocaleString("en"));
  return {
    name: `Random, ${size} vertices, ${count} priorities, out-degree ${degree}`,
    make: () => generated("random-parity", vertices, "--priorities", priorities, "--degree", degree, "--seed", SEED),
  };
}

function byPeerTool(tool, size) {
  const make = () => {
    writeFileSync(scratch("game.pg"), call([join(tools, tool), String(size)]).stdout);
    return scratch("game.pg");
  };
  return tools !== undefined && existsSync(join(tools, tool)) ? [{ name: `Oink's ${tool} ${size}`, make }] : [];
}

/** Oink's own limit starts after its reading, which can be the slow part. */
function within(seconds, command) {
  const sample = measure(["timeout", seconds.toFixed(2), ...command]);
  return sample.status === 0 ? sample : UNFINISHED;
}

/** Each rival has one run, cut off at the best time so far. The fastest then takes turns with `auto`. */
function race(game, rivals, limit, runs = RUNS) {
  const ours = [succeed(switchall("solve", game))];
  let best = UNFINISHED;
  for (const [name, command] of rivals) {
    const sample = within(Math.min(best.seconds, limit(ours[0].seconds)), command);
    if (sample.seconds < best.seconds) best = { ...sample, name, command };
  }
  const theirs = [best];
  while (ours.length < runs) {
    ours.push(succeed(switchall("solve", game)));
    if (best.command !== undefined) theirs.push(succeed(best.command));
  }
  succeed(switchall("solve", game, "--verify"));
  return {
    ours: median(ours),
    theirs: median(theirs),
    rival: best.name ?? `None in ${show(limit(ours[0].seconds), 1)} s`,
  };
}

function timeBesideOink(games, limit, runs) {
  printHeading(["Game", "Seconds", "MB", "Oink's fastest", "Seconds", "MB", "Speed-up", "Memory, as a multiple"]);
  return games.map(({ name, make }) => {
    const game = make();
    const rivals = oink ? PEER_SOLVERS.map((solver) => [solver, [oink, solver, game]]) : [];
    const { ours, theirs, rival } = race(game, rivals, limit, runs);
    const figures = ({ seconds, megabytes }) => [show(seconds, 2), show(megabytes, 0)];
    const ratios = [show(theirs.seconds / ours.seconds, 2), show(ours.megabytes / theirs.megabytes, 2)];
    printRow([name, ...figures(ours), oink ? rival : "-", ...figures(theirs), ...ratios]);
    return theirs.seconds / ours.seconds;
  });
}

function timeLarge(games) {
  const ratios = timeBesideOink(games, (seconds) => 4 * seconds + 1).filter(Number.isFinite);
  if (ratios.length === 0) return;
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  console.log(`\nThe geometric mean of the ${ratios.length} speed-ups where Oink finished is ${show(mean, 2)}.`);
}

function timeGrid(games) {
  printHeading(["Game", "`auto`, seconds", "Our fastest by name", "Seconds", "`auto`, as a multiple"]);
  for (const { name, make } of games) {
    const game = make();
    const rivals = OWN_SOLVERS.map((solver) => [solver, switchall("solve", game, "--algorithm", solver)]);
    const { ours, theirs, rival } = race(game, rivals, (seconds) => 1.25 * seconds, 1);
    const ratio = theirs === UNFINISHED ? "Under 0.8" : show(ours.seconds / theirs.seconds, 2);
    printRow([name, show(ours.seconds, 2), rival, show(theirs.seconds, 2), ratio]);
  }
}

function timeStart() {
  writeFileSync(scratch("empty.cjs"), "");
  const game = fileURLToPath(new URL("../examples/small.pg", import.meta.url));
  const commands = [[process.execPath, scratch("empty.cjs")], switchall("solve", game, scratch("ours.sol"))];
  const differences = Array.from({ length: 21 }, () => {
    const [bare, ours] = commands.map((command) => succeed(command).seconds);
    return { seconds: ours - bare };
  });
  console.log(`\nA small game takes ${show(1000 * median(differences).seconds, 0)} ms more than bare Node.`);
}

const fromCorpus = (name) => ({ name, make: () => unpack(`large/${name}.pg.gz`) });
const family = (name, size) => ({ name: `${name} ${size}`, make: () => generated(name, size) });
const PEER_FAMILIES = ["tc+", "counter_core", "counter_rob", "counter_m", "counter_dp", "counter_qpt", "counter_symsi"];
const DEGREES = ["1..2", "2", "2..3", "2..4"];

const PARTS = {
  large: {
    time: timeLarge,
    games: [
      ...(hasCorpus ? ["hanoi-12", "elevator-unfair-7"].map(fromCorpus) : []),
      random(1e6, 8, "2..4"),
      random(1e6, 1000, "1..2"),
      random(2e5, 2e5, "2"),
    ],
  },
  grid: {
    time: timeGrid,
    games: [
      ...[...DEGREES, "5..10"].flatMap((degree) => [8, 1000, 1e5].map((count) => random(1e5, count, degree))),
      random(1e6, 8, "2"),
      random(1e6, 1e6, "2..3"),
    ],
  },
  hard: {
    time: (games) => timeBesideOink(games, () => 1),
    games: [
      family("two-counters", 40),
      family("three-counters", 18),
      family("three-counters", 40),
      ...PEER_FAMILIES.flatMap((tool) => byPeerTool(tool, 40)),
      ...byPeerTool("counter_rob", 160),
    ],
  },
  small: { time: timeStart, games: [{ name: "small" }] },
  huge: {
    time: (games) => timeBesideOink(games, () => 120, 1),
    games: [8, 1e4].map((count) => random(1e7, count, "2..4")),
  },
};

const words = process.argv.slice(2);
const named = words.filter((word) => Object.hasOwn(PARTS, word));
const filters = words.filter((word) => !named.includes(word));
describeMachine();
if (tools === undefined) console.log("Set OINK_TOOLS to a folder with Oink's generators to include their families.");
console.log(
  `The large and the hard games have medians of ${RUNS} runs, and the others single runs. Random games have seed ${SEED}.`,
);
for (const part of named.length > 0 ? named : ["large", "grid", "hard", "small"]) {
  const { time, games } = PARTS[part];
  const wanted = games.filter(({ name }) => filters.every((filter) => name.includes(filter)));
  if (wanted.length > 0) time(wanted);
}
