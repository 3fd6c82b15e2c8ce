import { existsSync } from "node:fs";
import { InputError, quote } from "../../base/input-error.js";
import { flagOf } from "../../base/option-names.js";
import { detectFormat } from "../../formats/detect.js";
import { isAutomaton } from "../../formats/hoa/detect.js";
import { fromMinParity, readParityGame } from "../../formats/pgsolver/game.js";
import { readStrategy } from "../../formats/pgsolver/strategy-file.js";
import { LANGUAGE_OPTIONS, MODEL_OPTIONS } from "../../formats/read-options.js";
import type { Game } from "../../game/game.js";
import { type AnyGame, isGame } from "../../game/kinds.js";
import { START_NAMES, type Start } from "../../improve/start.js";
import { recode } from "../../text/reading.js";
import type { GameFlags } from "../flags/game-flags.js";
import type { Driver } from "../running/supervisor.js";
import { parseInput } from "./parse-input.js";
import { type Input, readInput } from "./read-input.js";
import { streamParityGame } from "./stream-game.js";

/** The flags that only the other readers know. */
const FOR_OTHER_READERS = [
  "selfLoops",
  "deadEnds",
  ...MODEL_OPTIONS,
  "rewardFile",
  ...LANGUAGE_OPTIONS,
  "retreat",
] as const;

const FOR_AUTOMATA = ["outputs", "moore", "acceptance"] as const;

/** Reads a game of any kind. An automaton gives its parity game, whose making `maker` drives. */
export async function readGame(
  path: string,
  flags: GameFlags,
  driver: Driver,
  maker: Driver = driver,
): Promise<AnyGame> {
  const read = await readGameOrAutomaton(path, flags, driver);
  return isGame(read) ? read : (await import("../commands/solve/automaton.js")).readAutomatonGame(read, flags, maker);
}

/** The same for a file that has been read. The driver can stop the making of an automaton's game. */
export async function gameOfInput(input: Input, path: string, flags: GameFlags, driver: Driver): Promise<AnyGame> {
  const game = await parseGameInput(input, path, flags, driver);
  return game ?? (await import("../commands/solve/automaton.js")).readAutomatonGame(input, flags, driver);
}

/** An automaton is left as it was read. */
export async function readGameOrAutomaton(path: string, flags: GameFlags, driver: Driver): Promise<AnyGame | Input> {
  const streamed = isForParity(flags) ? await streamParityGame(path, driver.signal) : undefined;
  if (streamed !== undefined) return flags.minParity ? fromMinParity(streamed) : streamed;
  const input = await readInput(path, driver.signal);
  return (await parseGameInput(input, path, flags, driver)) ?? input;
}

/** Undefined for an automaton. Each reader but PGSolver's is loaded only when its format is met. */
async function parseGameInput(
  input: Input,
  path: string,
  flags: GameFlags,
  driver: Driver,
): Promise<AnyGame | undefined> {
  const { file } = input;
  // Once, and not for each look at its beginning.
  const bytes = await parseInput(recode(input.bytes), driver, input);
  if (isAutomaton(bytes, { file })) {
    const flag = FOR_OTHER_READERS.find((name) => flags[name] !== undefined);
    if (flag !== undefined) throw new InputError(`${flagOf(flag)} is not for an automaton`, { file });
    return undefined;
  }
  const stray = FOR_AUTOMATA.find((name) => flags[name] !== undefined);
  if (stray !== undefined) throw new InputError(`${flagOf(stray)} is for an automaton`, { file });
  if (isForParity(flags) && detectFormat(bytes, file) === "pgsolver") {
    try {
      return await parseInput(readParityGame(bytes, { file, minParity: flags.minParity }), driver, input);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { explainRefusal } = await import("../../formats/not-a-game.js");
      throw await driver.complete(explainRefusal(error, bytes, "pgsolver"));
    }
  }
  return (await import("./read-other-game.js")).readOtherGame({ bytes, file }, path, flags, driver);
}

/** Whether the flags leave a PGSolver file to the plain reader of parity games. */
function isForParity(flags: GameFlags): boolean {
  return (
    (flags.kind ?? "parity") === "parity" &&
    [...FOR_OTHER_READERS, ...FOR_AUTOMATA, "nth" as const].every((name) => flags[name] === undefined)
  );
}

export function isStartName(start: string): start is (typeof START_NAMES)[number] {
  return (START_NAMES as readonly string[]).includes(start);
}

export async function readStart(start: string, game: Game, driver: Driver): Promise<Start> {
  if (isStartName(start)) return start;
  if (start !== "-" && !existsSync(start)) {
    throw new InputError(`the start ${quote(start)} is neither a file nor one of ${START_NAMES.join(", ")}`);
  }
  const { bytes, file } = await readInput(start, driver.signal);
  return parseInput(readStrategy(bytes, game, { file }), driver, { bytes });
}
