import type { Command } from "commander";
import {
  LOCKSTEP_VALUATIONS,
  type LockstepDifference,
  type LockstepResult,
  type LockstepValuation,
  lockstepJob,
} from "../../api/lockstep.js";
import type { ParityGame } from "../../game/parity-game.js";
import { CHECK_FAILED, DONE, STOPPED } from "../exit-codes.js";
import { maxIterationsOption } from "../flags/common.js";
import { takeFolderStart } from "../flags/folder-flags.js";
import { gameCommand } from "../flags/game-flags.js";
import { addStartOptions, type StartFlags } from "../flags/run-flags.js";
import { readGame, readStart } from "../input/read-game.js";
import { describeProgress } from "../running/improvement.js";
import { warn, withCountedSession } from "../running/session.js";
import { describeStop } from "../running/supervisor.js";

interface LockstepFlags extends StartFlags {
  readonly valuations?: LockstepValuation[];
  readonly maxIterations?: number;
}

export function addLockstep(program: Command): void {
  const description = "run a parity game and its reductions side by side, and compare their switches";
  const valuations = `those to compare, with commas (default: ${LOCKSTEP_VALUATIONS.join(",")})`;
  addStartOptions(takeFolderStart(gameCommand(program, "lockstep", description, "one-sink.pg --start best-reward")))
    .option("--valuations <names>", valuations, (text: string) => text.split(",").map((name) => name.trim()))
    .addOption(maxIterationsOption())
    .action((path: string, flags: LockstepFlags) =>
      withCountedSession(flags, async ({ supervisor }) => {
        const game = (await readGame(path, flags, supervisor)) as ParityGame;
        const start = await readStart(flags.start, game, supervisor);
        const result = await supervisor.drive(lockstepJob(game, { ...flags, start }));
        if (result.reason !== undefined) warn(`${describeStop(result.reason)} after ${describeProgress(result)}`);
        const exitCode = result.reason !== undefined ? STOPPED : result.agrees ? DONE : CHECK_FAILED;
        return { json: result, text: summarise(game, result), exitCode };
      }),
    );
}

function summarise(game: ParityGame, result: LockstepResult): string {
  const { status, agrees, promised, valuations, differences } = result;
  const lines = valuations.map((valuation) => {
    const difference = differences.find((found) => found.valuation === valuation);
    return `${valuation.padEnd(20)}${difference ? describeDifference(game, difference) : "the same switches"}`;
  });
  const extent = status === "finished" ? "through all" : "so far, through";
  lines.push(
    agrees
      ? `All agree with voege-jurdzinski ${extent} ${describeProgress(result)}.`
      : `The first difference from voege-jurdzinski is in iteration ${differences[0].iteration}.`,
  );
  if (!promised) {
    lines.push(
      "Agreement is not promised here: only from a terminating start of a one-sink game or a compiled circuit.",
    );
  }
  return lines.join("\n");
}

function describeDifference(
  { labels }: ParityGame,
  { iteration, vertex, expected, found }: LockstepDifference,
): string {
  const describe = (id: number): string => labels.describe(labels.indexOf(id));
  const action = (to: LockstepDifference["found"]): string =>
    to === undefined ? "stays" : to === "retreat" ? "retreats" : `switches to ${describe(to)}`;
  return `differs in iteration ${iteration}: vertex ${describe(vertex)} ${action(found)}, but in the parity game ${action(expected)}`;
}
