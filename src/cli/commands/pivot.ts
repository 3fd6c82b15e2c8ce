import { type Command, Option } from "commander";
import { type Pivoted, type PivotResult, type Prepared, pivotPrepared, prepareGame } from "../../api/pivot.js";
import { verifyJob } from "../../api/verify.js";
import type { Job } from "../../base/job.js";
import { fromFraction } from "../../exact/ratio.js";
import { isLcp } from "../../formats/lcp/detect.js";
import { readLcp } from "../../formats/lcp/lcp-file.js";
import { formatPivotStep, formatPivotTraceHeader } from "../../formats/own/trace.js";
import { tabulateValues } from "../../formats/own/values-file.js";
import { formatFraction } from "../../game/exact-number.js";
import { PIVOT_METHODS, type PivotMethod } from "../../lcp/methods.js";
import type { PivotStep } from "../../lcp/pivoting.js";
import { verifySolution } from "../../lcp/verifier/verify.js";
import { ParitySolution } from "../../parity/solution.js";
import { DONE, STOPPED } from "../exit-codes.js";
import { addCommand, maxIterationsOption, timeoutOption } from "../flags/common.js";
import { takeFolder } from "../flags/folder-flags.js";
import { addGameOptions, type GameFlags } from "../flags/game-flags.js";
import { gameOfInput } from "../input/read-game.js";
import { readInput } from "../input/read-input.js";
import { refuseGameFlags, sourcePaths } from "../input/read-orientation.js";
import { describeNumber } from "../output/describe-number.js";
import type { Report } from "../output/outputs.js";
import { alignColumns, MOST_VERTICES_SHOWN } from "../output/vertex-table.js";
import { count, type Session, withCountedSession } from "../running/session.js";
import type { Supervisor } from "../running/supervisor.js";
import { driveTraced } from "../running/traced.js";
import { reportFailedCheck } from "./solve/checked.js";
import { describeValues } from "./solve/weighted.js";

interface PivotFlags extends GameFlags {
  readonly method: PivotMethod;
  readonly maxIterations?: number;
  readonly trace?: string;
  readonly verify?: boolean;
}

export function addPivot(program: Command): void {
  const description = "solve a linear complementarity problem or a game by exact pivoting";
  takeFolder(addGameOptions(addCommand(program, "pivot", description, "game.dot --method cottle-dantzig --verify")))
    .argument("<problem>", "an .lcp or Siconos file, a game or its folder, or - for standard input")
    .addOption(new Option("--method <method>", "the pivoting method").choices(PIVOT_METHODS).default(PIVOT_METHODS[0]))
    .option("--verify", "check the solution with independent code")
    .option("--trace <file>", "write every pivot, as JSON Lines")
    .addOption(maxIterationsOption())
    .addOption(timeoutOption())
    .action((path: string, flags: PivotFlags) => withCountedSession(flags, (session) => pivot(session, path, flags)));
}

async function readProblem(path: string, flags: PivotFlags, supervisor: Supervisor): Promise<Prepared> {
  const { bytes, file } = await readInput(path, supervisor.signal);
  if (isLcp(bytes, { file })) {
    refuseGameFlags(flags);
    return { lcp: await supervisor.complete(readLcp(bytes, { file })) };
  }
  const game = await gameOfInput({ bytes, file }, path, flags, supervisor);
  return { ...(await supervisor.complete(prepareGame(game))), game };
}

async function pivot({ outputs, supervisor }: Session, path: string, flags: PivotFlags): Promise<Report> {
  const { method, maxIterations } = flags;
  const trace = await outputs.open(flags.trace, "trace", sourcePaths(path, flags));
  const prepared = await readProblem(path, flags, supervisor);
  const { size } = prepared.lcp;
  const result = await driveTraced<PivotResult, PivotStep>(supervisor, {
    trace,
    header: () => formatPivotTraceHeader(size, method),
    formatStep: formatPivotStep,
    makeJob: (onStep) => pivotPrepared(prepared, { method, maxIterations, onStep }),
  });
  const about = { method, size, kind: prepared.game?.kind };
  if (result.status === "interrupted") return { json: { ...result, ...about }, exitCode: STOPPED };
  const pivots = count(result.pivots, "pivot");
  if (result.outcome !== "solved") {
    const end = result.outcome === "ray" ? "ends on a ray" : `has gone round a cycle of length ${result.cycleLength}`;
    const text = `After ${pivots}, the method ${method} ${end}. The problem may have a solution all the same.`;
    return { json: { ...result, ...about }, text, exitCode: DONE };
  }

  const fault = flags.verify ? await supervisor.complete(findFault(prepared, result)) : undefined;
  if (fault !== undefined) return reportFailedCheck(fault);
  const { solution, z, w, ...counts } = result;
  const [zs, ws] = [z, w].map((vector) => vector.map((number) => formatFraction(fromFraction(number))));
  const json = { ...counts, ...about, verified: flags.verify, z: zs, w: ws, ...(solution && tabulate(solution)) };
  const summary = `Solved by ${method} in ${pivots} on ${count(size, "row")}${flags.verify ? ", and verified" : ""}.`;
  return { json, text: [...describeSolution(result), summary].join("\n"), exitCode: DONE };
}

/** A game's own verifier also checks the way from the game to the problem and back. */
function* findFault({ lcp }: Prepared, { z, solution }: Pivoted): Job<string | undefined> {
  const verdict = yield* verifySolution(lcp, z.map(fromFraction));
  const last = verdict.valid && solution !== undefined ? yield* verifyJob(solution.game, solution) : verdict;
  return last.valid ? undefined : last.reason;
}

function tabulate(solution: NonNullable<Pivoted["solution"]>): object {
  if (!(solution instanceof ParitySolution)) return tabulateValues(solution);
  const claims = [...solution];
  return {
    wonByEven: solution.wonByEven,
    winners: Object.fromEntries(claims.map(({ vertex, winner }) => [vertex, winner])),
    strategy: Object.fromEntries(claims.map(({ vertex, successor }) => [vertex, successor])),
  };
}

function describeSolution({ solution, z, w }: Pivoted): string[] {
  if (solution instanceof ParitySolution) {
    return [`Even wins ${solution.wonByEven} of ${count(solution.game.vertexCount, "vertex", "vertices")}.`];
  }
  const isCut = (solution?.game.origin.ownCount ?? z.length) > MOST_VERTICES_SHOWN;
  const hint = isCut ? ["--json has the whole solution."] : [];
  if (solution !== undefined) return [...describeValues(solution, true), ...hint];
  const rows = z
    .slice(0, MOST_VERTICES_SHOWN)
    .map((number, index) => [
      String(index + 1),
      ...[number, w[index]].map((value) => describeNumber(fromFraction(value))),
    ]);
  return [...alignColumns([["row", "z", "w"], ...rows]), ...hint];
}
