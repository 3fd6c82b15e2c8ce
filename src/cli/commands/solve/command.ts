import type { Command } from "commander";
import { InputError } from "../../../base/input-error.js";
import { isGame } from "../../../game/kinds.js";
import { DONE } from "../../exit-codes.js";
import { gameCommand } from "../../flags/game-flags.js";
import { hasProperties } from "../../flags/property-flags.js";
import { addRunOptions } from "../../flags/run-flags.js";
import { readGameOrAutomaton } from "../../input/read-game.js";
import { POINTER_TO_BATCH } from "../../output/check-replacement.js";
import { sortOfName } from "../../output/output-formats.js";
import type { Report } from "../../output/outputs.js";
import { inputPaths } from "../../running/improvement.js";
import { type Session, withCountedSession } from "../../running/session.js";
import type { ModelSolveFlags } from "./model.js";
import { addParitySolveOptions, solveParityGame } from "./parity.js";

interface SolveFlags extends ModelSolveFlags {
  readonly controller?: string;
  readonly counterStrategy?: string;
  readonly syntcompExitCodes?: boolean;
}

export function addSolve(program: Command): void {
  const description = "find the winners or the exact values, and both players' strategies";
  const command = gameCommand(program, "solve", description, "game.pg game.sol --verify")
    .argument("[solution]", "where to write the solution, or - for standard output")
    .option("--verify", "check the solution before giving it")
    .option(
      "--precision <width>",
      "for a model or a game with chance or discounts: give sound bounds this close, as 1e-9",
    )
    .option("--relative", "with --precision: the bounds may be that share of the value apart")
    .option(
      "--strategy <file>",
      "for a property: write the moves, by variables and actions, in the states that play reaches",
    )
    .option("--controller <file>", "for an automaton: write a winning controller, as .aag, .aig, .hoa, .dot or .v")
    .option("--counter-strategy <file>", "for an unrealizable automaton: write the environment's winning strategy")
    .option("--syntcomp-exit-codes", "for an automaton: exit with 10 if it is realizable, and with 20 if not")
    // Only to word the refusal.
    .allowExcessArguments();
  addRunOptions(addParitySolveOptions(command)).action(
    (gamePath: string, solutionPath: string | undefined, flags: SolveFlags) => {
      if (command.args.length > 2) throw new InputError(`too many arguments: ${POINTER_TO_BATCH}`);
      return withCountedSession(flags, (session) => solve(session, gamePath, solutionPath, flags));
    },
  );
}

async function solve(
  session: Session,
  gamePath: string,
  solutionPath: string | undefined,
  flags: SolveFlags,
): Promise<Report> {
  // PRISM takes its properties in that place.
  if (!hasProperties(flags) && solutionPath !== undefined && sortOfName(solutionPath) === "property file") {
    throw new InputError("the second argument is where the solution goes; put --properties before this file", {
      file: solutionPath,
    });
  }
  // A start, a trace and a saved strategy belong to a run on the property's game.
  const isRun = flags.start !== "first" || (flags.trace ?? flags.save) !== undefined;
  if (hasProperties(flags)) refuseSynthesisFlags(flags);
  if (hasProperties(flags) && !isRun)
    return (await import("./model.js")).solveModel(session, gamePath, solutionPath, flags);
  if (flags.strategy !== undefined)
    throw new InputError("--strategy is for a property without a start or a trace; a solution file has all moves");
  if (flags.relative && flags.precision === undefined) throw new InputError("--relative needs a --precision");
  const game = await readGameOrAutomaton(gamePath, flags, session.supervisor);
  if (flags.precision !== undefined && (!isGame(game) || game.kind === "parity")) {
    throw new InputError("--precision is for discounted and stochastic games");
  }
  if (!isGame(game)) {
    const { solveAutomaton } = await import("./automaton.js");
    return solveAutomaton(session, { input: game, specPath: gamePath, solutionPath, flags });
  }
  refuseSynthesisFlags(flags);

  const format = game.kind === "parity" ? "solution" : "values";
  const output = await session.outputs.open(solutionPath, format, inputPaths(gamePath, flags));
  const report =
    game.kind === "parity"
      ? await solveParityGame(session, { game, gamePath, flags, output })
      : await (await import("./weighted.js")).solveWeightedGame(session, { game, gamePath, flags, output });
  if (report.exitCode !== DONE) session.outputs.withdraw(output);
  return report;
}

function refuseSynthesisFlags({ controller, counterStrategy, syntcompExitCodes }: SolveFlags): void {
  const given = { controller, "counter-strategy": counterStrategy, "syntcomp-exit-codes": syntcompExitCodes };
  const [flag] = Object.entries(given).find(([, value]) => value !== undefined) ?? [];
  if (flag !== undefined) throw new InputError(`--${flag} is for an automaton, and this is none`);
}
