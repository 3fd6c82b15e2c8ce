import { statSync } from "node:fs";
import { type Command, Option } from "commander";
import { InputError } from "../../../base/input-error.js";
import { flagOf } from "../../../base/option-names.js";
import { CATALOGUE, GAME_FORMATS, type GameFormat } from "../../../formats/catalogue.js";
import { formatOrders } from "../../../formats/own/orders-file.js";
import { formatStrategy } from "../../../formats/pgsolver/strategy-file.js";
import { type FormatAnyGameOptions, writeAnyGame } from "../../../formats/write-game.js";
import { KINDS } from "../../../game/kinds.js";
import type { Generated } from "../../../generate/definition.js";
import { type FamilyInfo, families } from "../../../generate/families.js";
import { LARGEST_OPTION } from "../../../generate/options.js";
import { DONE } from "../../exit-codes.js";
import { addCommand, type SessionFlags, seedOption, timeoutOption, wholeNumber } from "../../flags/common.js";
import { decimalsOption, wantsDecimals } from "../../flags/decimals.js";
import { addFamilyOptions, checkFamilyFlags } from "../../flags/family-flags.js";
import { builtInFamily, type FamilyFlags, familyGame, reduceGenerated } from "../../input/family-game.js";
import { FOLDER_PARTS, filesOfGame } from "../../input/game-folder.js";
import { isNamedForLabels, stemOf } from "../../input/label-paths.js";
import { writeFolder } from "../../output/folder.js";
import { checkOffered, formatOfName } from "../../output/output-formats.js";
import type { Report } from "../../output/outputs.js";
import { statusOf, windowsDevice } from "../../output/place.js";
import { writeRewardFiles } from "../../output/reward-files.js";
import { count, type Session, warn, withSession } from "../../running/session.js";
import { describeProblemFamily, PROBLEM_FAMILIES, writeProblem } from "./problems.js";

interface GenerateFlags extends SessionFlags, FamilyFlags {
  readonly list?: boolean;
  readonly output?: string;
  readonly to?: GameFormat;
  readonly decimals?: boolean;
}

export function addGenerate(program: Command): void {
  const command = addCommand(
    program,
    "generate",
    "make a game or a complementarity problem of a family",
    "random-parity 1000 --seed 7 -o game.pg",
  )
    .argument(
      "[family]",
      `${[...families, ...PROBLEM_FAMILIES].map(({ name }) => name).join(", ")}, or a module such as ./my-family.mjs`,
    )
    .argument("[size]", "in the family's own unit", wholeNumber(LARGEST_OPTION))
    .option("--list", "describe the families, and the rules that they defeat")
    .option(
      "-o, --output <path>",
      "a file, or a folder for the game, its start.sol and any orders.json (default: standard output)",
    )
    .addOption(seedOption())
    .addOption(new Option("--kind <kind>", "reduce the game to this kind").choices(KINDS))
    .addOption(new Option("--to <format>", "the format, if not that of the file's name").choices(GAME_FORMATS))
    .addOption(decimalsOption())
    .addOption(timeoutOption());
  addFamilyOptions(command).action((name: string | undefined, size: number | undefined, flags: GenerateFlags) =>
    withSession(flags, async (session) => (flags.list ? list() : write(session, name, size, flags))),
  );
}

function list(): Report {
  const width = Math.max(...families.map(({ name }) => name.length));
  const entry = (name: string, lines: readonly string[]): string =>
    `${name.padEnd(width)}  ${lines.join(`\n${"".padEnd(width)}  `)}`;
  const entries = [
    ...families.map((family) => entry(family.name, describe(family))),
    ...PROBLEM_FAMILIES.map((family) => entry(family.name, describeProblemFamily(family))),
  ];
  return { json: { families, problems: PROBLEM_FAMILIES }, text: entries.join("\n"), exitCode: DONE };
}

function describe(family: FamilyInfo): string[] {
  const { summary, unit, smallest, options, defeats, defeatsSolvers, source, isReconstruction } = family;
  const listed = (label: string, items: readonly string[]): string =>
    items.length === 0 ? "" : ` ${label}: ${items.join(", ")}.`;
  const size = `Size: ${unit}${smallest > 1 ? `, from ${smallest}` : ""}.`;
  return [
    `${summary}.`,
    size +
      listed("Flags", options.map(flagOf)) +
      listed("Defeats", defeats) +
      listed("Defeats the solvers", defeatsSolvers),
    ...(source === undefined ? [] : [`Source: ${source}.${isReconstruction ? " A reconstruction." : ""}`]),
  ];
}

async function make({ supervisor }: Session, family: string, size: number, flags: GenerateFlags): Promise<Generated> {
  if (builtInFamily(family) !== undefined) return supervisor.complete(familyGame(family, size, flags));
  const { makeMemberApart, requestMember } = await import("../../input/family-module.js");
  const member = await makeMemberApart(requestMember(family, size, flags), supervisor.signal);
  return supervisor.complete(reduceGenerated(member, flags.kind, { isTrusted: false }));
}

async function write(
  session: Session,
  family: string | undefined,
  size: number | undefined,
  flags: GenerateFlags,
): Promise<Report> {
  const problem = PROBLEM_FAMILIES.find(({ name }) => name === family);
  if (family !== undefined) checkFamilyFlags(problem === undefined ? [family] : [], flags);
  if (family === undefined || size === undefined) throw new InputError("give a family and a size, or --list");
  if (problem !== undefined) return writeProblem(session, problem, size, flags);
  const { output = "-" } = flags;
  if (!statusOf(output)?.isDirectory()) checkOffered(output, ["game"]);
  const { supervisor } = session;
  const generated = await make(session, family, size, flags);
  await supervisor.throwIfStopped();
  const files = isFolder(output, generated)
    ? await toFolder(session, output, generated, flags)
    : await toFile(session, output, generated, flags);
  await supervisor.throwIfStopped();
  const { kind, vertexCount: vertices, edgeCount: edges } = generated.game;
  return {
    json: { family, size, kind, vertices, edges, files },
    text: `A ${kind} game of ${count(vertices, "vertex", "vertices")} and ${count(edges, "edge")}: ${files.join(", ")}`,
    exitCode: DONE,
  };
}

/** A new name is a folder if the game has a start or orders to go beside it, unless it is plainly that of a game's file. */
function isFolder(path: string, { start, orders }: Generated): boolean {
  if (path === "-" || windowsDevice(path) !== undefined) return false;
  try {
    return statSync(path).isDirectory();
  } catch {
    return /[\\/]$/.test(path) || ((start ?? orders) !== undefined && !/\.[a-z][a-z\d]*$/i.test(path));
  }
}

function writingOptions({ kind }: Generated["game"], flags: GenerateFlags): FormatAnyGameOptions {
  return { format: flags.to, decimals: wantsDecimals(flags, flags.to, kind), onNotice: warn };
}

async function toFile(
  { outputs, supervisor }: Session,
  path: string,
  { game, start, orders }: Generated,
  flags: GenerateFlags,
): Promise<string[]> {
  const file = await supervisor.complete(
    writeAnyGame(game, { ...writingOptions(game, flags), format: flags.to ?? formatOfName(path, ["game"]) }),
  );
  const { format, bytes, labels } = file;
  if (labels && path === "-") throw new InputError("this format has a second file, so it cannot go to standard output");
  if (orders !== undefined) warn("a file cannot hold this family's order of edges; -o FOLDER keeps it");
  else if (start !== undefined && !start.edges.every((edge, vertex) => edge === game.arena.firstEdge[vertex])) {
    warn("a file cannot hold this family's start; -o FOLDER keeps it");
  }
  (await outputs.open(path, format, []))?.write(bytes);
  if (labels === undefined) return [path];
  const labelPath = `${isNamedForLabels(path) ? stemOf(path) : path}.lab`;
  (await outputs.open(labelPath, "labels", []))?.write(labels);
  return [path, labelPath, ...((await writeRewardFiles(outputs, labelPath, file, [])) ?? [])];
}

async function toFolder(
  { outputs, supervisor }: Session,
  folder: string,
  generated: Generated,
  flags: GenerateFlags,
): Promise<string[]> {
  const { game, start, orders } = generated;
  const { to } = flags;
  if ((start ?? orders) !== undefined && to !== undefined && CATALOGUE[to].numbersFrom !== undefined) {
    throw new InputError(`the format ${to} numbers the vertices anew, so no start would fit; write a file instead`);
  }
  const files = {
    ...filesOfGame(await supervisor.complete(writeAnyGame(game, writingOptions(game, flags)))),
    ...(start && { [FOLDER_PARTS.start]: formatStrategy(start) }),
    ...(orders && { [FOLDER_PARTS.orders]: formatOrders(orders) }),
  };
  await writeFolder(outputs, folder, files, []);
  return Object.keys(files).map((name) => `${folder.replace(/[\\/]+$/, "")}/${name}`);
}
