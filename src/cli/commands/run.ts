import type { Command } from "commander";
import { improveJob } from "../../api/improve.js";
import { drive, type Finished } from "../../improve/drive.js";
import { DONE } from "../exit-codes.js";
import { takeFolderStart } from "../flags/folder-flags.js";
import { gameCommand } from "../flags/game-flags.js";
import { addRunOptions, ordersOption, type RunFlags, ruleOption } from "../flags/run-flags.js";
import { addValuationOptions } from "../flags/valuation-flags.js";
import type { Report } from "../output/outputs.js";
import { describeProgress, runImprovement } from "../running/improvement.js";
import { withCountedSession } from "../running/session.js";

export function addRun(program: Command): void {
  const description = "run plain strategy improvement up to an optimal strategy";
  const command = gameCommand(program, "run", description, "game.pg --start best-reward --trace run.jsonl");
  addRunOptions(addValuationOptions(takeFolderStart(command)))
    .addOption(ruleOption())
    .addOption(ordersOption())
    .action((gamePath: string, flags: RunFlags) =>
      withCountedSession(flags, (session) =>
        runImprovement(session, {
          gamePath,
          flags,
          *makeJob(game, options) {
            return yield* drive(yield* improveJob(game, options), options);
          },
          report,
        }),
      ),
    );
}

function report(finished: Finished): Report {
  const { status, iterations, switches, rounds } = finished;
  return {
    json: { status, iterations, switches, rounds },
    text: `Optimal after ${describeProgress(finished)}.`,
    exitCode: DONE,
  };
}
