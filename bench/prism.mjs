// Models in the PRISM language: whole processes, from the model's text to the answer, beside PRISM-games.
//
//   node bench/prism.mjs [bounds] [exact] [explore] [corpus] [--only PATTERN] [--limit SECONDS] [--peer-times FILE]
//
// PRISM gives the path of PRISM-games' program. Each of its engines is run for at most --limit seconds. Its runs take
// many minutes, so --peer-times keeps them in a file, and later runs read them from there, with or without PRISM.
// "corpus" solves and verifies the recorded rows that are too large for the tests, and is not run by default.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import Fraction from "fraction.js";
import { corpus, describeMachine, measure, switchall } from "./support.mjs";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "" },
    limit: { type: "string", default: "120" },
    "peer-times": { type: "string", default: process.env.PRISM_TIMES },
  },
});
const tables = positionals.length > 0 ? positionals : ["bounds", "exact", "explore"];
const folder = join(corpus, "prism");
const BOUNDS = ["--precision", "1e-6", "--relative"];
const FEWEST_LARGE_STATES = 100_000;
/** The tests take the rows below this. */
const FEWEST_UNTESTED_STATES = 5000;

if (!existsSync(folder)) {
  console.log("Set CORPUS to the corpus folder, which has the models.");
  process.exit(0);
}

function readTable(path) {
  const [head, ...lines] = readFileSync(join(folder, path), "utf8").trimEnd().split("\n");
  const names = head.split("\t");
  return lines
    .map((line) => Object.fromEntries(line.split("\t").map((cell, index) => [names[index], cell])))
    .filter(({ model, constants, property }) => new RegExp(flags.only).test(`${model} ${constants} ${property}`));
}

const modelFiles = readdirSync(folder, { recursive: true });
const pathOf = (name) =>
  join(
    folder,
    modelFiles.find((file) => basename(file) === basename(name)),
  );
const constantsOf = ({ constants }, flag) => (constants === "-" ? [] : [flag, constants]);
const titleOf = ({ model, constants }) =>
  `${basename(model).replace(/\.\w+$/, "")}${constants === "-" ? "" : `, ${constants}`}`;
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const geometricMean = (ratios) => Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

/** A model's recorded constants include those of its file of properties. */
function declaredIn({ model, constants }) {
  const text = readFileSync(pathOf(model), "utf8");
  const own = constants
    .split(",")
    .filter((setting) => new RegExp(`const\\b.*\\b${setting.split("=")[0]}\\s*;`).test(text));
  return own.length === 0 ? "-" : own.join(",");
}

function solve(row, ...words) {
  const run = measure(switchall("solve", pathOf(row.model), ...constantsOf(row, "--const"), "--json", ...words));
  if (run.status !== 0) throw new Error(`${titleOf(row)} failed: ${run.stderr}`);
  return { ...run, json: JSON.parse(run.stdout) };
}

const timesFile = flags["peer-times"];
const peerTimes = timesFile && existsSync(timesFile) ? JSON.parse(readFileSync(timesFile, "utf8")) : {};

/** `{ seconds, megabytes, result }`, without the result if it gave none, or undefined if the peer is not there. */
function runPeer(row, engine) {
  const key = [row.model, row.constants, row.property, engine].join(" ");
  if (peerTimes[key] !== undefined || !process.env.PRISM) return peerTimes[key];
  const words = [pathOf(row.model), "-pf", row.property, ...constantsOf(row, "-const"), engine];
  // Its defaults for memory and iterations would end several rows early.
  const room = ["-javamaxmem", "6g", "-maxiters", "1000000", "-timeout", flags.limit];
  const { seconds, megabytes, stdout } = measure([process.env.PRISM, ...words, ...room]);
  peerTimes[key] = { seconds, megabytes, result: /^Result: (\S+)/m.exec(stdout)?.[1], isCut: seconds >= flags.limit };
  if (timesFile) writeFileSync(timesFile, JSON.stringify(peerTimes, undefined, 2));
  return peerTimes[key];
}

/** A run that was cut off counts with its time so far, which favours the peer. One that failed does not count. */
const peerSeconds = (run) => (run !== undefined && (run.result !== undefined || run.isCut) ? run.seconds : Infinity);
const above = (run) => (run?.isCut ? "over " : "");
const showPeer = (run) =>
  peerSeconds(run) < Infinity ? `${above(run)}${run.seconds.toFixed(1)} s` : run ? "failed" : "";

/** Prints a row for each model, and then the mean of the ratios. */
function compare(head, rows, measureRow) {
  console.log(`\n| Model | States | ${head.join(" | ")} | Ratio |\n|---|${"--:|".repeat(head.length + 2)}`);
  const ratios = [];
  for (const row of rows) {
    const { ours, peer, cells } = measureRow(row);
    const ratio = peerSeconds(peer) / ours.seconds;
    if (ratio < Infinity) ratios.push(ratio);
    const states = ours.json.states.toLocaleString("en");
    printRow(titleOf(row), states, ...cells, ratio < Infinity ? `${above(peer)}${ratio.toFixed(1)}` : "");
  }
  if (ratios.length > 0) printRow("Geometric mean", "", ...head.map(() => ""), geometricMean(ratios).toFixed(1));
}

function compareBounds(baseline) {
  const rows = baseline.filter(({ mode, states }) => mode === "default" && Number(states) >= FEWEST_LARGE_STATES);
  const head = ["switchall, to 1e-6", "Memory", "PRISM-games, hybrid", "PRISM-games, explicit", "Its memory"];
  compare(head, rows, (row) => {
    const ours = solve(row, "--property", row.property, ...BOUNDS);
    // Games have only the explicit engine.
    const hybrid = row.property.startsWith("<<") ? undefined : runPeer(row, "-hybrid");
    const explicit = runPeer(row, "-explicit");
    const memory = (run) => (run === undefined ? "" : `${run.megabytes.toFixed(0)} MB`);
    const cells = [
      `${ours.seconds.toFixed(2)} s`,
      memory(ours),
      showPeer(hybrid),
      showPeer(explicit),
      memory(explicit),
    ];
    return { ours, peer: peerSeconds(hybrid) < peerSeconds(explicit) ? hybrid : explicit, cells };
  });
}

function compareExact(baseline) {
  const rows = baseline.filter(({ mode }) => mode === "-exact");
  compare(["switchall, exact", "PRISM-games, exact"], rows, (row) => {
    const runs = [0, 1, 2].map(() => solve(row, "--property", row.property));
    const [, ours] = runs.sort((first, second) => first.seconds - second.seconds);
    if (ours.json.results[0].value !== row.result) throw new Error(`${titleOf(row)} is wrong: ${ours.stdout}`);
    const peer = runPeer(row, "-exact");
    return { ours, peer, cells: [`${ours.seconds.toFixed(2)} s`, showPeer(peer)] };
  });
}

/** `info` explores a model and counts it. A longer deadline gives more states. */
function timeExploring() {
  console.log("\n| Model | States | Time | States a second | Memory |\n|---|--:|--:|--:|--:|");
  for (const deadline of [80, 200, 450]) {
    const row = { model: "wlan_dl.2.prism", constants: `deadline=${deadline}` };
    const run = measure(switchall("info", pathOf(row.model), ...constantsOf(row, "--const"), "--json"));
    const { states } = JSON.parse(run.stdout);
    const [count, rate] = [states, states / run.seconds].map((number) => Math.round(number).toLocaleString("en"));
    printRow(titleOf(row), count, `${run.seconds.toFixed(1)} s`, rate, `${run.megabytes.toFixed(0)} MB`);
  }
}

/** A recorded value after "~" was computed in doubles. */
function agrees(recorded, { holds, value, lower, upper }) {
  if (!recorded.startsWith("~")) return recorded === (value ?? `${holds}`);
  const [low, high, near] = [new Fraction(lower).valueOf(), new Fraction(upper).valueOf(), Number(recorded.slice(1))];
  return low <= near * (1 + 1e-9) && high >= near * (1 - 1e-9);
}

function checkCorpus() {
  const times = [];
  console.log("\n| Model | Property | States | Solved and verified | Memory | Agrees |\n|---|---|--:|--:|--:|---|");
  for (const row of [...readTable("qvbs/expected.tsv"), ...readTable("games/expected.tsv")]) {
    if (Number(row.states) < FEWEST_UNTESTED_STATES) continue;
    const file = row.properties === undefined ? [] : ["--properties", pathOf(row.properties)];
    const accuracy = row.value.startsWith("~") ? BOUNDS : [];
    const { json, seconds, megabytes } = solve(row, ...file, "--property", row.property, "--verify", ...accuracy);
    const isRight = json.verified && agrees(row.value, json.results[0]);
    // Some counts were recorded by a tool that does not explore beyond the goal.
    const remark = json.states === Number(row.states) ? "" : `, but ${row.states} states are recorded`;
    if (!isRight) process.exitCode = 1;
    const figures = [json.states.toLocaleString("en"), `${seconds.toFixed(1)} s`, `${megabytes.toFixed(0)} MB`];
    printRow(titleOf(row), `\`${row.property}\``, ...figures, `${isRight ? "yes" : "NO"}${remark}`);
    times.push(seconds);
  }
  const [total, longest] = [times.reduce((sum, time) => sum + time, 0), Math.max(0, ...times)];
  console.log(`\n${times.length} rows took ${total.toFixed(0)} s, and the longest ${longest.toFixed(0)} s.`);
}

describeMachine();
if (!process.env.PRISM && Object.keys(peerTimes).length === 0) console.log("Set PRISM to compare with PRISM-games.");
const baseline = readTable("baseline.tsv").map((row) => ({ ...row, constants: declaredIn(row) }));
if (tables.includes("bounds")) compareBounds(baseline);
if (tables.includes("exact")) compareExact(baseline);
if (tables.includes("explore")) timeExploring();
if (tables.includes("corpus")) checkCorpus();
