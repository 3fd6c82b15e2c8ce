import type { ParityGame } from "../../game/parity-game.js";
import type { Valuation } from "../../improve/valuation.js";

/**
 * The valuation of Vöge and Jurdziński: the top of the play's cycle, the set of higher priorities on the way to it,
 * and the distance. Odd's best reply is found by all-switches with the sign turned, from the previous reply.
 */
export interface VoegeJurdzinski extends Valuation {
  readonly game: ParityGame;
  /** The last `refine` ended in the middle of a round, since it had worked for a few milliseconds. */
  readonly isMidRound: boolean;
  /** Roughly how many vertices and edges have been looked at so far. */
  readonly work: number;

  /** The vertex that the play goes to next. */
  successorOf(vertex: number): number;
  /** The highest vertex of the cycle in which the play ends. */
  topOf(vertex: number): number;
  /** The position of a vertex among the priorities, once ties are broken. */
  rankOf(vertex: number): number;
  /** Whether the play from each of Even's switchable vertices ends in an even cycle. */
  switchablesEndEven(): boolean;
}
