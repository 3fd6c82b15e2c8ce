import { InputError } from "../../base/input-error.js";
import type { Job } from "../../base/job.js";
import { forEach } from "../../base/repeat.js";
import type { Machine } from "../terms/machine.js";
import { Memo } from "../terms/memo.js";
import { conjunctsOf, type Range, type Term, variablesOf } from "../terms/term.js";
import type { Cursor } from "./cursor.js";
import { grown } from "./growing.js";

/** The most words that the rows of one variable may take. */
const LARGEST_INDEX = 1 << 22;

/** The conditions on one variable. */
interface Filter {
  readonly variable: number;
  readonly low: number;
  /** By value: where its row begins, or 0 until the value is met. With too many values, one row is made anew for each. */
  readonly rows: Int32Array | undefined;
  /** The commands that ask for no single value. */
  readonly open: Int32Array;
  readonly commandsByValue: Map<number, number[]>;
  readonly tests: { readonly command: number; readonly holds: () => number }[];
}

/**
 * Finds the enabled commands. Most guards are conjunctions of conditions on single variables. So each value of a
 * variable has a row of bits for the commands that it allows, and only those that all rows allow are looked at further.
 */
export class GuardIndex {
  /** After `search`, a bit for each enabled command. */
  readonly bits: Int32Array;
  /** After `list`, the same in rising order. */
  readonly enabled: Int32Array;
  /** The command whose guard is being evaluated. */
  current = 0;
  private readonly wordCount: number;
  /** The first row has the commands that can be enabled at all. */
  private table: Int32Array;
  private tableLength: number;
  /** These two are by variable. */
  private readonly filters: (Filter | undefined)[];
  private readonly chosenRows: Int32Array;
  /** For each word of commands in turn, the variables that have a say in it. Those that rule it out move to the front. */
  private relevant = new Int32Array(0);
  private readonly firstRelevant: Int32Array;
  /** By command, the conditions that no row decides. */
  private readonly rest: Memo[][];
  /** A bit for each command that has such conditions. */
  private readonly hasRest: Int32Array;

  constructor(
    private readonly guards: readonly Term[],
    private readonly machine: Machine,
    private readonly ranges: readonly Range[],
  ) {
    this.enabled = new Int32Array(guards.length);
    this.wordCount = (guards.length >> 5) + 1;
    this.tableLength = this.wordCount;
    this.table = new Int32Array(64 * this.wordCount);
    this.filters = ranges.map(() => undefined);
    this.rest = [];
    this.hasRest = new Int32Array(this.wordCount);
    this.bits = new Int32Array(this.wordCount);
    this.firstRelevant = new Int32Array(this.wordCount + 1);
    this.chosenRows = new Int32Array(ranges.length);
  }

  /** Must come before any search. */
  *build(): Job<void> {
    const relevant = Array.from({ length: this.wordCount }, () => new Set<number>());
    yield* forEach(this.guards, (_, command) => this.add(command, relevant[command >> 5]), 64);
    this.relevant = Int32Array.from(relevant.flatMap((variables) => [...variables]));
    for (const [word, { size }] of relevant.entries()) this.firstRelevant[word + 1] = this.firstRelevant[word] + size;
  }

  private add(command: number, relevant: Set<number>): void {
    const { machine, ranges } = this;
    const [word, bit] = [command >> 5, 1 << command];
    const rest: Memo[] = [];
    this.rest.push(rest);
    if (this.guards[command].operator === "constant" && this.guards[command].value === 0) return;
    this.table[word] |= bit;
    for (const conjunct of conjunctsOf(this.guards[command])) {
      const variables = variablesOf(conjunct.support);
      const [left, right] = conjunct.operands;
      const isEquation = conjunct.operator === "=" && left.operator === "variable" && right.operator === "constant";
      if (variables.length !== 1 || !(isEquation || this.keepsRows(variables[0]))) {
        rest.push(Memo.of(machine, ranges, conjunct));
        continue;
      }
      const filter = this.filterOf(variables[0]);
      relevant.add(filter.variable);
      if (isEquation && (filter.open[word] & bit) !== 0) {
        const commands = filter.commandsByValue.get(right.value as number) ?? [];
        filter.commandsByValue.set(right.value as number, commands);
        commands.push(command);
        filter.open[word] &= ~bit;
      } else filter.tests.push({ command, holds: machine.evaluator(conjunct) });
    }
    if (rest.length > 0) this.hasRest[word] |= bit;
  }

  /** Must follow each move of the cursor. */
  search({ changed, changedCount }: Pick<Cursor, "changed" | "changedCount">): void {
    const { filters, chosenRows, wordCount, relevant, firstRelevant } = this;
    const { values } = this.machine;
    for (let index = 0; index < changedCount; index++) {
      const variable = changed[index];
      const filter = filters[variable];
      if (filter === undefined) continue;
      const { rows, low } = filter;
      if (rows === undefined) chosenRows[variable] = this.fillRow(filter, chosenRows[variable] || this.addRow());
      else {
        rows[values[variable] - low] ||= this.fillRow(filter, this.addRow());
        chosenRows[variable] = rows[values[variable] - low];
      }
    }
    const { table } = this;
    for (let word = 0; word < wordCount; word++) {
      let bits = table[word];
      const first = firstRelevant[word];
      for (let at = first, end = firstRelevant[word + 1]; at < end && bits !== 0; at++) {
        const variable = relevant[at];
        const allowed = table[chosenRows[variable] + word];
        bits &= allowed;
        if (allowed !== 0 || at === first) continue;
        relevant[at] = relevant[first];
        relevant[first] = variable;
      }
      for (let open = bits & this.hasRest[word]; open !== 0; open &= open - 1) {
        this.current = lowestCommand(word, open);
        const rest = this.rest[this.current];
        let held = 0;
        while (held < rest.length && rest[held].get() === 1) held++;
        if (held < rest.length) bits ^= open & -open;
      }
      this.bits[word] = bits;
    }
  }

  /** Returns the number of enabled commands. */
  list(): number {
    let count = 0;
    for (let word = 0; word < this.wordCount; word++) {
      for (let bits = this.bits[word]; bits !== 0; bits &= bits - 1) this.enabled[count++] = lowestCommand(word, bits);
    }
    return count;
  }

  private keepsRows(variable: number): boolean {
    const { low, high } = this.ranges[variable];
    return (high - low + 1) * this.wordCount <= LARGEST_INDEX;
  }

  private filterOf(variable: number): Filter {
    const { low, high } = this.ranges[variable];
    this.filters[variable] ??= {
      variable,
      low,
      rows: this.keepsRows(variable) ? new Int32Array(high - low + 1) : undefined,
      open: new Int32Array(this.wordCount).fill(-1),
      commandsByValue: new Map(),
      tests: [],
    };
    return this.filters[variable];
  }

  private addRow(): number {
    this.tableLength += this.wordCount;
    if (this.tableLength > this.table.length) this.table = grown(this.table, this.tableLength);
    return this.tableLength - this.wordCount;
  }

  private fillRow({ variable, open, commandsByValue, tests }: Filter, row: number): number {
    const value = this.machine.values[variable];
    const { table } = this;
    table.set(open, row);
    for (const command of commandsByValue.get(value) ?? []) table[row + (command >> 5)] |= 1 << command;
    for (const { command, holds } of tests) {
      try {
        if (holds() === 0) table[row + (command >> 5)] &= ~(1 << command);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // It is a mistake only in a state where the conditions before it hold.
        this.rest[command] = [Memo.of(this.machine, this.ranges, this.guards[command])];
        this.hasRest[command >> 5] |= 1 << command;
      }
    }
    return row;
  }
}

function lowestCommand(word: number, bits: number): number {
  return (word << 5) + 31 - Math.clz32(bits & -bits);
}
