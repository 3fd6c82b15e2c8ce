import { InputError } from "../../base/input-error.js";
import { flagOf } from "../../base/option-names.js";
import type { Request } from "../../check/reading/request.js";
import { OBJECTIVE_OPTIONS } from "../../formats/read-options.js";
import { mergeOutcomes } from "../../model/choice-game.js";
import type { MarkovModel } from "../../model/model.js";
import { recode } from "../../text/reading.js";
import type { GameFlags } from "../flags/game-flags.js";
import type { Driver } from "../running/supervisor.js";
import { parseInput } from "./parse-input.js";
import { readInput } from "./read-input.js";
import { readBareModel } from "./read-other-game.js";

/** What these say of a model, its properties say instead. */
const FOR_GAMES = [...OBJECTIVE_OPTIONS, "kind", "minParity", "selfLoops", "deadEnds", "nth"];

export function refuseFlags(flags: object, names: readonly string[]): void {
  const given = names.find((name) => (flags as Record<string, unknown>)[name] !== undefined);
  if (given !== undefined) throw new InputError(`${flagOf(given)} does not go with a property`);
}

/** Reads the model of which some properties are asked. */
export async function readAskedModel(
  path: string,
  flags: GameFlags & { readonly precision?: unknown },
  request: Request,
  driver: Driver,
): Promise<MarkovModel> {
  refuseFlags(flags, FOR_GAMES);
  const input = await readInput(path, driver.signal);
  const { file } = input;
  const bytes = await parseInput(recode(input.bytes), driver, input);
  const { roundIrrationals = flags.precision !== undefined } = flags;
  const model = await readBareModel(
    { bytes, file },
    path,
    { ...flags, roundIrrationals, constants: request.forModel, property: undefined, properties: undefined },
    driver,
  );
  if (model !== undefined) return driver.complete(mergeOutcomes(model));
  throw new InputError("properties are for models in the PRISM language, .tra, .pexp or DRN, and this is none", {
    file,
  });
}
