import { basename } from "node:path";
import { type Command, Option } from "commander";
import { InputError } from "../../../base/input-error.js";
import type { Job } from "../../../base/job.js";
import { GameOrientation } from "../../../cube/game-orientation.js";
import { cornerText, type Orientation, shortCornerText } from "../../../cube/orientation.js";
import { CUBE_RULES, type CubeRule } from "../../../cube/rule-walk.js";
import { decideFlip, type RuleWalkOptions, type WalkResult, walk as walkByRule } from "../../../cube/walk.js";
import { formatCorner } from "../../../formats/own/corner-file.js";
import { formatOrientationTraceHeader } from "../../../formats/own/trace.js";
import { formatStrategy } from "../../../formats/pgsolver/strategy-file.js";
import { CHECK_FAILED, DONE, STOPPED } from "../../exit-codes.js";
import { maxIterationsOption, wholeNumber } from "../../flags/common.js";
import { letModuleSettle } from "../../input/load-module.js";
import { loadRule } from "../../input/load-rule.js";
import {
  addCornerOptions,
  type CornerFlags,
  orientationCommand,
  readCorner,
  readOrientation,
  sourcePaths,
} from "../../input/read-orientation.js";
import type { Report } from "../../output/outputs.js";
import { count, type Session, warn, withCountedSession } from "../../running/session.js";
import { describeProgress, driveTraced } from "../../running/traced.js";

interface WalkFlags extends CornerFlags {
  readonly maxIterations?: number;
  readonly rule: string;
  readonly trace?: string;
  readonly save?: string;
}

interface FlipFlags extends WalkFlags {
  readonly coordinate?: number;
  readonly vertex?: string;
}

interface Walk<Result extends WalkResult> {
  readonly source: string;
  readonly flags: WalkFlags;
  readonly makeJob: (orientation: Orientation, options: RuleWalkOptions) => Job<Result>;
  readonly report: (result: Result, orientation: Orientation) => Omit<Report, "json">;
}

export function addWalk(cube: Command): void {
  const command = orientationCommand(
    cube,
    "run",
    "walk to the sink, by BottomAntipodal or another rule",
    "klee-minty:5 --start 01100",
  );
  addWalkOptions(command).action((source: string, flags: WalkFlags) =>
    withCountedSession(flags, (session) => walk(session, { source, flags, makeJob: walkByRule, report: reportEnd })),
  );
}

export function addFlips(cube: Command): void {
  const description = "does BottomAntipodal ever flip a coordinate?";
  addWalkOptions(orientationCommand(cube, "flips", description, "game.pg --start start.sol --vertex w"))
    .option("--coordinate <number>", "the coordinate, from 1", wholeNumber(Number.MAX_SAFE_INTEGER))
    .addOption(
      new Option("--vertex <vertex>", "in a game, the coordinate's vertex, by id or name").conflicts("coordinate"),
    )
    .action((source: string, flags: FlipFlags) =>
      withCountedSession(flags, (session) =>
        walk(session, {
          source,
          flags,
          makeJob: (orientation, options) => decideFlip(orientation, coordinateOf(orientation, flags), options),
          report: (result, orientation) => {
            const isFlipped = "iteration" in result;
            const text = isFlipped
              ? `Yes, in iteration ${result.iteration}.`
              : `No. ${reportEnd(result, orientation).text}`;
            return { text, exitCode: DONE };
          },
        }),
      ),
    );
}

function addWalkOptions(command: Command): Command {
  return addCornerOptions(command)
    .option("--rule <rule>", `${CUBE_RULES.join(", ")}, or a module; the default is BottomAntipodal`, CUBE_RULES[0])
    .addOption(maxIterationsOption())
    .option("--trace <file>", "write every iteration's flips, as JSON Lines")
    .option("--save <file>", "write the last corner, or a game's last strategy, for --start");
}

function coordinateOf(orientation: Orientation, { coordinate, vertex }: FlipFlags): number {
  if (coordinate !== undefined) return coordinate;
  if (vertex !== undefined && orientation instanceof GameOrientation) return orientation.coordinateOf(vertex);
  throw new InputError("give --coordinate, or for a game --vertex");
}

function reportEnd(result: WalkResult, orientation: Orientation): Omit<Report, "json"> {
  const text = (corner: number[]): string => shortCornerText(orientation, corner);
  if (result.status !== "cycle") {
    return { text: `Reached the sink ${text(result.corner)} after ${describeProgress(result)}.`, exitCode: DONE };
  }
  const { cycle, cycleLength } = result;
  const listed = [...cycle.map(text), ...(cycle.length < cycleLength ? ["..."] : []), text(cycle[0])].join(" -> ");
  return { text: `The run goes round a cycle of ${count(cycleLength, "corner")}: ${listed}`, exitCode: CHECK_FAILED };
}

async function walk<Result extends WalkResult>(
  { outputs, supervisor }: Session,
  { source, flags, makeJob, report }: Walk<Result>,
): Promise<Report> {
  const inputs = [...sourcePaths(source, flags), flags.rule];
  const trace = await outputs.open(flags.trace, "trace", [...inputs, flags.start]);
  const save = await outputs.open(flags.save, "strategy", inputs);
  const rule = (await loadRule(flags.rule)) as CubeRule;
  const orientation = await readOrientation(source, flags, supervisor);
  const start = await readCorner(orientation, flags, supervisor);
  const result: WalkResult = await driveTraced(supervisor, {
    trace,
    save,
    game: orientation.game,
    header: () => formatOrientationTraceHeader(orientation, typeof rule === "function" ? basename(flags.rule) : rule),
    makeJob: (onStep) =>
      makeJob(orientation, { start, rule, seed: flags.seed, maxIterations: flags.maxIterations, onStep }),
    formatLast: ({ corner }) =>
      orientation instanceof GameOrientation
        ? formatStrategy(orientation.strategyAt(corner))
        : formatCorner(orientation, corner),
  });

  if (typeof rule === "function") await letModuleSettle();
  if (result.firstTie !== undefined) {
    warn(
      `from iteration ${result.firstTie} on, this walk can differ from "run": a cube's edge leads to the earlier of two equally good successors, and "run" never switches on a tie`,
    );
  }
  const cycle = result.status === "cycle" ? result.cycle.map((corner) => cornerText(orientation, corner)) : undefined;
  const json = { ...result, dimension: orientation.dimension, corner: cornerText(orientation, result.corner), cycle };
  if (result.status !== "interrupted") return { json, ...report(result as Result, orientation) };
  return { json, exitCode: STOPPED };
}
