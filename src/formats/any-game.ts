import { checkArguments } from "../base/arguments.js";
import { InputError, quote } from "../base/input-error.js";
import { type AsyncOptions, finishJob, finishJobAsync, type Job, stoppable, type Unanswered } from "../base/job.js";
import { optionName } from "../base/option-names.js";
import { gameOfProperty } from "../check/property-game.js";
import { readRequest } from "../check/reading/request.js";
import { type AnyGame, type GameOf, KINDS, type Kind } from "../game/kinds.js";
import type { MarkovModel } from "../model/model.js";
import type { LabelChoice } from "../model/objective.js";
import type { Source } from "../text/encoding.js";
import { openScanner } from "../text/reading.js";
import { holdsModel, type InputFormat, LANGUAGE, type ModelFormat } from "./catalogue.js";
import { READERS } from "./codecs.js";
import { detectFormat } from "./detect.js";
import { explainRefusal } from "./not-a-game.js";
import { fromMinParity } from "./pgsolver/game.js";
import {
  LANGUAGE_OPTIONS,
  MODEL_OPTIONS,
  OBJECTIVE_OPTIONS,
  type ParseAnyGameOptions,
  type ReadOptions,
} from "./read-options.js";
import { pickGame } from "./several-games.js";

const FOR_MODELS = [...MODEL_OPTIONS, "rewardFiles"] as const;

/**
 * Reads a game of any kind, in any format, which its content tells. Compressed bytes go through `decompress` first.
 *
 * @example
 * ```js
 * import { parseAnyGame, solve } from "switchall";
 * const game = parseAnyGame("energy 2; 0 0 1 3; 1 1 0 -2;");
 * console.log([game.kind, solve(game).solution.value(0).toFraction()]); // ["mean-payoff","1/2"]
 * ```
 */
export function parseAnyGame<K extends Kind = Kind>(
  source: Source,
  options: ParseAnyGameOptions<K, LabelChoice> = {},
): GameOf<K> {
  checkArguments("parseAnyGame", { source, options });
  return finishJob(readAnyGame(source, options));
}

/** As `parseAnyGame`, but it lets the event loop run, and can be watched and stopped. */
export async function parseAnyGameAsync<K extends Kind = Kind>(
  source: Source,
  options: ParseAnyGameOptions<K, LabelChoice> & AsyncOptions = {},
): Promise<GameOf<K> | Unanswered> {
  checkArguments("parseAnyGameAsync", { source, options });
  return finishJobAsync(stoppable(readAnyGame(source, options)), options);
}

/** @internal */
export function* readAnyGame<K extends Kind>(source: Source, options: ReadOptions<K>): Job<GameOf<K>> {
  const { file, kind, minParity } = options;
  if (kind !== undefined && !KINDS.includes(kind))
    throw new InputError(`there is no kind of game ${quote(String(kind))}`);
  const { bytes: whole } = yield* openScanner(source, file);
  const { nth } = options;
  const bytes = nth === undefined ? whole : yield* pickGame(whole, detectFormat(whole, file), nth, file);
  const format = detectFormat(bytes, file);
  checkDeadEnds(format, options);
  const isAsked = holdsModel(format) && (options.property ?? options.properties) !== undefined;
  if (!isAsked) refuseLanguageOptions(format, options);
  const reading: Job<AnyGame> = isAsked
    ? readPropertyGame(format, bytes, options)
    : READERS[format].read(bytes, options);
  let game: AnyGame;
  try {
    game = yield* reading;
  } catch (error) {
    throw error instanceof InputError ? yield* explainRefusal(error, bytes, format) : error;
  }
  const misplaced = FOR_MODELS.find((option) => options[option] !== undefined && options[option] !== false);
  if (misplaced !== undefined && !holdsModel(format)) {
    throw new InputError(`${optionName(misplaced)} is for the models of PRISM and Storm, and this is none`, { file });
  }
  if (kind !== undefined && game.kind !== kind) {
    const hint = `${optionName("reduce")} reduces a game`;
    throw new InputError(`this is a ${game.kind} game, not a ${kind} one; ${hint}`, { file });
  }
  if (!minParity) return game as GameOf<K>;
  if (game.kind !== "parity")
    throw new InputError(`${optionName("minParity")} is not for a ${game.kind} game`, { file });
  return fromMinParity(game) as GameOf<K>;
}

/** @internal */
export function* readModel(
  format: ModelFormat | typeof LANGUAGE,
  source: Source,
  options: ReadOptions,
): Job<MarkovModel> {
  const { bytes } = yield* openScanner(source, options.file);
  refuseLanguageOptions(format, options);
  return yield* READERS[format].readModel(bytes, options);
}

function* readPropertyGame(
  format: ModelFormat | typeof LANGUAGE,
  bytes: Uint8Array,
  options: ReadOptions,
): Job<AnyGame> {
  const rival = OBJECTIVE_OPTIONS.find((option) => options[option] !== undefined && options[option] !== false);
  if (rival !== undefined) throw new InputError(`${optionName(rival)} does not go with a property`);
  const request = yield* readRequest(options);
  const model = yield* readModel(format, bytes, { ...options, constants: request.forModel });
  return yield* gameOfProperty(model, request, options.onNotice);
}

function checkDeadEnds(format: InputFormat, { deadEnds, selfLoops, file }: ReadOptions): void {
  if (deadEnds === undefined || deadEnds === "loop") return;
  const option = optionName("deadEnds", "lose");
  if (deadEnds !== "lose") throw new InputError(`dead ends "lose" or "loop", not ${quote(String(deadEnds))}`);
  if (selfLoops) throw new InputError(`give ${optionName("selfLoops")} or ${option}, not both`);
  if (holdsModel(format)) throw new InputError(`${option} is not for a model, whose deadlocks loop`, { file });
}

function refuseLanguageOptions(format: InputFormat, options: ReadOptions): void {
  const misplaced = LANGUAGE_OPTIONS.find((option) => options[option] !== undefined);
  if (misplaced === undefined || format === LANGUAGE) return;
  const { file } = options;
  throw new InputError(`${optionName(misplaced)} is for models in the PRISM language, and this is none`, { file });
}
