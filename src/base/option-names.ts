// The library's messages name its options, and the command line respells them as it prints. The name stays plain text
// in between, so a message can be wrapped, stored or sent to another thread.
import { checkArguments } from "./arguments.js";

/** The command line's spelling of each name that a message may use. */
export const FLAG_OF_OPTION = {
  acceptance: "--acceptance",
  avoid: "--avoid",
  cells: "--cells",
  coalition: "--coalition",
  constants: "--const",
  deadEnds: "--dead-ends",
  decimals: "--decimals",
  fairCoins: "--fair-coins",
  input: "--input",
  kind: "--kind",
  labels: "--labels",
  maxStates: "--max-states",
  layout: "--layout",
  min: "--min",
  minParity: "--min-parity",
  miss: "--miss",
  moore: "--moore",
  nth: "--nth",
  outputs: "--outputs",
  precision: "--precision",
  properties: "--properties",
  property: "--property",
  reduce: '"convert"',
  relative: "--relative",
  rewardFiles: "--reward-file",
  rewards: "--rewards",
  roundIrrationals: "--round-irrationals",
  selfLoops: "--self-loops",
  steps: "--steps",
  target: "--target",
} as const;

export type OptionName = keyof typeof FLAG_OF_OPTION;

/** The flag of any option. One that no message of the library names is its words with dashes. */
export function flagOf(option: string): string {
  if (Object.hasOwn(FLAG_OF_OPTION, option)) return FLAG_OF_OPTION[option as OptionName];
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** An option as a message names it: `minParity`, or `kind: "mean-payoff"`. A value has no blanks or quotes. */
export function optionName(name: OptionName, value?: string | number): string {
  return value === undefined ? `\`${name}\`` : `\`${name}: ${JSON.stringify(value)}\``;
}

/** A user's text in quotes, which is passed over, or what `optionName` makes. */
const MENTION = /"(?:[^"\\]|\\.)*"|`(\w+)(?:: "?([^\s"`]+)"?)?`/g;

/** Respells the options that a message or a notice names, such as `minParity`, as the command line's flags. */
export function optionsAsFlags(message: string): string {
  checkArguments("optionsAsFlags", { text: message });
  return message.replace(MENTION, (mention: string, name: string = "", value?: string) => {
    if (!Object.hasOwn(FLAG_OF_OPTION, name)) return mention;
    const flag = flagOf(name);
    return value === undefined ? flag : `${flag} ${value}`;
  });
}
