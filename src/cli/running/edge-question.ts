import type { Command } from "commander";
import { improveJob } from "../../api/improve.js";
import { InputError, quote } from "../../base/input-error.js";
import type { Job } from "../../base/job.js";
import type { Game } from "../../game/game.js";
import type { Move } from "../../game/strategy.js";
import type { DriveOptions, Finished, Interrupted } from "../../improve/drive.js";
import type { Run } from "../../improve/run.js";
import { takeFolderStart } from "../flags/folder-flags.js";
import { gameCommand } from "../flags/game-flags.js";
import { addRunOptions, type EdgeFlags, ordersOption, ruleOption } from "../flags/run-flags.js";
import { addValuationOptions } from "../flags/valuation-flags.js";
import { watchedEdge } from "../input/game-folder.js";
import type { Report } from "../output/outputs.js";
import { runImprovement } from "./improvement.js";
import { withCountedSession } from "./session.js";

export interface EdgeQuestion<Answer extends Finished> {
  readonly name: string;
  readonly description: string;
  readonly decide: (run: Run, edge: Move, options: DriveOptions) => Job<Answer | Interrupted>;
  readonly report: (answer: Answer) => Report;
}

/** Adds a command that runs the loop to answer a question about one edge. */
export function addEdgeQuestion<Answer extends Finished>(
  program: Command,
  { name, description, decide, report }: EdgeQuestion<Answer>,
): void {
  const command = gameCommand(program, name, description, "game.pg --edge 3,7 --start start.sol");
  addValuationOptions(takeFolderStart(command));
  command.option("--edge <v,u>", "an edge of Even's or Max's, by ids or names (default: a compiled folder's)");
  addRunOptions(command)
    .addOption(ruleOption())
    .addOption(ordersOption())
    .action((gamePath: string, flags: EdgeFlags) =>
      withCountedSession(flags, async (session) => {
        const edge = flags.edge ?? (await edgeOfFolder(flags));
        return runImprovement(session, {
          gamePath,
          flags,
          *makeJob(game, options) {
            return yield* decide(yield* improveJob(game, options), parseEdge(edge, game), options);
          },
          report,
        });
      }),
    );
}

async function edgeOfFolder({ folder }: EdgeFlags): Promise<string> {
  const edge = folder && (await watchedEdge(folder));
  if (edge !== undefined) return edge;
  throw new InputError("the option --edge <v,u> is required, except with a folder from compile");
}

/** Reads "V,U". Names may hold commas, as in d(1,2), so the right comma is the one with a vertex on each side. */
export function parseEdge(text: string, game: Game): Move {
  const exists = (reference: string): boolean => game.labels.matches(reference).length > 0;
  const tidy = (reference: string): string => (exists(reference) ? reference : reference.trim());
  const splits = [...text.matchAll(/,/g)].map(({ index }) => [text.slice(0, index), text.slice(index + 1)].map(tidy));
  const readings = splits.length === 1 ? splits : splits.filter((ends) => ends.every(exists));
  if (readings.length === 0) throw new InputError(`--edge ${quote(text)} is not two of the game's vertices, as in V,U`);
  if (readings.length > 1) throw new InputError(`--edge ${quote(text)} can be read in several ways; use ids`);
  return [game.id(readings[0][0]), game.id(readings[0][1])];
}
