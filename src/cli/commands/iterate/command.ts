import type { Command } from "commander";
import { compileToIterate, startIterating } from "../../../api/iterate.js";
import { printable } from "../../../base/printable.js";
import { bitNames } from "../../../circuit/circuit.js";
import type { MachineOutcome } from "../../../circuit/turing/machine.js";
import { MachineCircuit } from "../../../circuit/turing/machine-circuit.js";
import type { AnyConstruction } from "../../../construction/construction.js";
import { decode, type Iterated, observer, type Reading } from "../../../construction/iterate.js";
import { CHECK_FAILED, DONE, STOPPED } from "../../exit-codes.js";
import { maxIterationsOption } from "../../flags/common.js";
import { type CircuitFlags, circuitCommand, readCircuit, warnIfFaulty } from "../../input/read-circuit.js";
import type { Report } from "../../output/outputs.js";
import { describeProgress } from "../../running/improvement.js";
import { count, type Session, warn, withCountedSession } from "../../running/session.js";
import { describeStop } from "../../running/supervisor.js";
import { iterateTable } from "./table.js";

interface IterateFlags extends CircuitFlags {
  readonly check?: boolean;
  readonly maxIterations?: number;
}

const MOST_INPUTS_NAMED = 12;

const OUTCOMES: Record<MachineOutcome, string> = {
  accept: "The machine accepts.",
  reject: "The machine rejects.",
  outside: "The machine has left the tape: it needs more cells, which --cells gives.",
  running: "The machine is still running.",
};

export function addIterate(program: Command): void {
  const description = "run a circuit or a Turing machine inside a game, and read its states off the strategies";
  circuitCommand(program, "iterate", description, "counter.bench --init 000 --steps 8 --check")
    .option("--check", "hold every step against what the construction predicts")
    .addOption(maxIterationsOption())
    .action((path: string, flags: IterateFlags) =>
      withCountedSession(flags, (session) => iterate(session, path, flags)),
    );
}

async function iterate({ outputs, supervisor }: Session, path: string, flags: IterateFlags): Promise<Report> {
  const construction = await supervisor.complete(compileToIterate(await readCircuit(path, flags, supervisor), flags));
  warnIfFaulty(construction);
  const { circuit, init, inputs, layout } = construction;
  const run = await supervisor.complete(startIterating(construction, flags.kind));
  // A long run shows each state as soon as it has it.
  const output = flags.json ? undefined : await outputs.open("-", "text", []);
  const print = (lines: readonly string[]): void => {
    output?.write(Buffer.from(`${lines.join("\n")}\n`));
    if (output?.isBroken) supervisor.stop("aborted");
  };
  const table = iterateTable(construction);
  print([
    ...describeInputs(construction),
    table.head,
    table.row(0, 0, observer(circuit)(construction.readStart(), init)),
  ]);
  const onReading = (reading: Reading): void =>
    print([table.row(reading.application.number, reading.application.readAt, reading)]);
  const result = await supervisor.drive(decode(construction, run, { ...flags, onReading: output && onReading }));
  const { strategy: _, ...json } = result;
  if (result.status === "interrupted") {
    if (!output?.isBroken) warn(`${describeStop(result.reason)} after ${describeProgress(result)}`);
    return { json, exitCode: STOPPED };
  }
  print(summarise(construction, result, flags));
  const { kind, vertexCount: vertices, edgeCount: edges } = result.strategy.game;
  const subject =
    circuit instanceof MachineCircuit ? { cells: circuit.cells } : { bits: bitNames(circuit), init, inputs };
  return {
    json: { ...json, kind, layout, vertices, edges, ...subject },
    exitCode: result.agrees ? DONE : CHECK_FAILED,
  };
}

/** A circuit that waits for an input would otherwise seem to do nothing, for no reason that the user can see. */
function describeInputs({ circuit: { inputNames }, inputs }: AnyConstruction): string[] {
  const listAt = (value: string): string[] =>
    inputNames.flatMap((name, position) => (inputs[position] === value ? [printable(name ?? `${position + 1}`)] : []));
  const describe = (value: string): string | undefined => {
    const names = listAt(value);
    if (names.length === 0) return undefined;
    if (names.length > MOST_INPUTS_NAMED) return `${names.length} inputs are held at ${value}`;
    return names.length === 1
      ? `input ${names[0]} is held at ${value}`
      : `inputs ${names.join(", ")} are held at ${value}`;
  };
  const parts = [describe("0"), describe("1")].filter((part) => part !== undefined);
  return parts.length === 0
    ? []
    : [`The ${parts.join(", and the ")}${inputs.includes("1") ? "" : "; --inputs sets others"}.`];
}

function summarise(construction: AnyConstruction, result: Iterated, { check }: IterateFlags): string[] {
  const { departure, answer, simulatedAnswer, agrees, outcome, strategy } = result;
  if (departure !== undefined) {
    return [`The run departs at step ${departure.step}, in application ${departure.application}: ${departure.reason}.`];
  }
  const word = (value: boolean | undefined): string => (value ? "yes" : "no");
  const question = describeQuestion(construction);
  const game = `a ${strategy.game.kind} game of ${count(strategy.game.vertexCount, "vertex", "vertices")}`;
  const judge = construction.circuit instanceof MachineCircuit ? "the direct run" : "simulation";
  return [
    outcome && OUTCOMES[outcome],
    question && `${question} The game says ${word(answer)}, and simulation ${word(simulatedAnswer)}.`,
    result.explanation,
    check && agrees && "Every step is as the construction predicts.",
    `${agrees ? "Agrees" : "DISAGREES"} with ${judge}, after ${count(result.iterations, "iteration")} on ${game}.`,
  ].filter((line) => typeof line === "string");
}

function describeQuestion({ circuit, question, steps }: AnyConstruction): string | undefined {
  if (question === undefined) return undefined;
  const { problem, bit } = question;
  if (circuit instanceof MachineCircuit && bit === 1) return `Does it accept on these cells by step ${steps}?`;
  const name = circuit.bitName(bit);
  const when = problem === "bit-switch" ? `at some even step up to ${steps}` : `at step ${steps}`;
  return `Is bit ${bit}${name === undefined ? "" : `, ${printable(name)},`} set ${when}?`;
}
