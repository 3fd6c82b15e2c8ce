import { type Command, InvalidArgumentError } from "commander";
import { InputError } from "../../base/input-error.js";
import { flagOf } from "../../base/option-names.js";
import { SHAPE_OPTIONS } from "../../generate/families.js";
import { type FamilyOptions, LARGEST_OPTION } from "../../generate/options.js";
import { builtInFamily } from "../input/family-game.js";
import { wholeNumber } from "./common.js";

function degree(text: string): [number, number] {
  const [, fewest, most = fewest] = /^(\d{1,9})(?:(?:\.\.|-)(\d{1,9}))?$/.exec(text) ?? [];
  if (Number(fewest) >= 1 && Number(most) >= Number(fewest)) return [Number(fewest), Number(most)];
  throw new InvalidArgumentError("Give a number from 1, or a range such as 2..4.");
}

export function addFamilyOptions(command: Command): Command {
  const number = wholeNumber(LARGEST_OPTION);
  return command
    .option("--degree <range>", "a random game's moves at each vertex (default: 2..4)", degree)
    .option("--priorities <number>", "how many priorities it draws from (default: its size)", number)
    .option("--max-weight <number>", "its weights run from minus this to this (default: 100)", number)
    .option("--discount <number>", "its discount, as a decimal or a fraction (default: 0.95)")
    .option("--outcomes <number>", "the equally likely outcomes of a move (default: 2, or 1 if discounted)", number);
}

/** Refuses a flag that none of the families reads. A module is given them all. */
export function checkFamilyFlags(names: readonly string[], flags: FamilyOptions): void {
  const read = names.flatMap((name) => builtInFamily(name)?.options ?? SHAPE_OPTIONS);
  const stray = SHAPE_OPTIONS.find((option) => flags[option] !== undefined && !read.includes(option));
  if (stray === undefined) return;
  throw new InputError(`${flagOf(stray)} does not apply to ${names.join(" or ") || "files"}; see generate --list`);
}
