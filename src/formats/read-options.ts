import type { PropertyOptions } from "../check/reading/request.js";
import type { Kind } from "../game/kinds.js";
import type { LabelChoice, Objective } from "../model/objective.js";
import type { LanguageOptions } from "../prism/read-model.js";
import type { Source } from "../text/encoding.js";
import type { RewardFile } from "./models/reward-files.js";

/** The options that make a game of a model where no property does. */
export const OBJECTIVE_OPTIONS = ["target", "avoid", "coalition", "min", "rewards", "miss"] as const;
/** Those for any model, apart from its files of rewards. */
export const MODEL_OPTIONS = [...OBJECTIVE_OPTIONS, "labels", "property", "properties"] as const;
/** Those for a model in the PRISM language. */
export const LANGUAGE_OPTIONS = ["constants", "maxStates"] as const;

/** How to read a game, and how to make one of a model. `Label` is as for `Objective`. */
export interface ParseAnyGameOptions<K extends Kind = Kind, Label extends LabelChoice = string>
  extends LanguageOptions,
    Objective<Label>,
    PropertyOptions {
  /** "mean-payoff" reads PGSolver's priorities as weights, and "total-reward" a model's rewards. Other kinds are refused. */
  readonly kind?: K;
  /** The lowest recurring priority decides. */
  readonly minParity?: boolean;
  /** Gives each dead end a self-loop. Otherwise dead ends are refused. */
  readonly selfLoops?: boolean;
  /** With "lose", a player who cannot move loses a parity or stochastic game. "loop" is the same as `selfLoops`. */
  readonly deadEnds?: "lose" | "loop";
  /** Which of several games in one PGSolver or DOT file to read, from 1. */
  readonly nth?: number;
  /** The content of the .lab file that belongs to a .tra file. */
  readonly labels?: Source;
  /** Its name, for error messages. */
  readonly labelsFile?: string;
  /** The .srew and .trew files that belong to a .tra file, of any number of reward structures. */
  readonly rewardFiles?: readonly RewardFile[];
}

/** All that a reader may be given. */
export type ReadOptions<K extends Kind = Kind> = ParseAnyGameOptions<K, LabelChoice>;
