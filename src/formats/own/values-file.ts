// The solution of a weighted game is JSON, with the fields of `solve --json`.

import { checkArguments } from "../../base/arguments.js";
import { InputError, quote } from "../../base/input-error.js";
import { type AsyncOptions, finishJob, finishJobAsync, type Job, stoppable, type Unanswered } from "../../base/job.js";
import { expectHeap } from "../../base/memory.js";
import { optionName } from "../../base/option-names.js";
import type { Ratio } from "../../exact/ratio.js";
import { formatDecimal, formatFraction } from "../../game/exact-number.js";
import type { WeightedGame } from "../../game/weighted-games.js";
import { isImplied, type ValueClaim, type WeightedSolution } from "../../game/weighted-solution.js";
import { QUOTE } from "../../text/ascii.js";
import { ByteWriter } from "../../text/byte-writer.js";
import { decodeText, LONGEST_TEXT, type Source, type SourceOptions, toTextBytes } from "../../text/encoding.js";
import { JsonTable, parseJsonTables } from "../../text/json-pieces.js";
import { openScanner } from "../../text/reading.js";
import type { Scanner } from "../../text/scanner.js";
import { lineAt } from "../../text/statements.js";
import { ClaimList } from "./claim-list.js";

const VALUES_FORMAT = "switchall-values";
const VALUES_VERSION = 1;
/** Far above a game's numbers, since an exact value can be as long as all of them together. */
const LONGEST_VALUE = 10_000_000;
const BYTES_AN_ENTRY = 24;

/** A field of the file, and its entry for each vertex that has one. */
type Table = readonly [name: string, entryAt: (vertex: number) => string | number | undefined];

/** Vertices are spelled as in the game's file. A move is a successor or, in a Markov model, a choice. */
function tablesOf(solution: WeightedSolution): Table[] {
  const { game, isExact, numbers } = solution;
  const { labels, arena, origin } = game;
  // Few cycles give all the values of a mean-payoff game.
  const texts = game.kind === "mean-payoff" ? new Map<Ratio, string>() : undefined;
  let characters = 0;
  const spellRatio = (number: Ratio): string => {
    const text = texts?.get(number) ?? (isExact ? formatFraction(number) : formatBound(number));
    texts?.set(number, text);
    return text;
  };
  const spell =
    (numberAt: (vertex: number) => Ratio, doubleAt?: (vertex: number) => number): Table[1] =>
    (vertex) => {
      if (isImplied(game, vertex)) return undefined;
      const text = (doubleAt && spellPlainly(doubleAt(vertex))) ?? spellRatio(numberAt(vertex));
      characters += text.length + 40;
      if (characters > LONGEST_TEXT || text.length > LONGEST_VALUE)
        throw new InputError(`the values are too long to write; ask for a ${optionName("precision")}`);
      return text;
    };
  const moveAt: Table[1] = (vertex) => {
    const choice = solution.choiceAt(vertex);
    if (choice === undefined || origin.style === "choices") return choice;
    return labels.spellAt(arena.targets[numbers.edges[vertex]]);
  };
  const doubles = "doubles" in numbers ? numbers.doubles : undefined;
  const lower = spell((vertex) => solution.lowerAt(vertex), doubles?.lowerAt);
  const upper = spell((vertex) => solution.upperAt(vertex), doubles?.upperAt);
  return Object.entries({ ...(isExact ? { values: lower } : { lower, upper }), strategy: moveAt });
}

/** Undefined where the text would have an exponent. A template would keep each text in a cache, which is slower. */
function spellPlainly(double: number): string | undefined {
  const size = Math.abs(double);
  return size === 0 || (size >= 1e-6 && size < 1e21) ? JSON.stringify(double) : undefined;
}

/** @internal The tables of the file, as objects. */
export function tabulateValues(solution: WeightedSolution): Record<string, object> {
  const { labels, origin } = solution.game;
  const tables: Record<string, object> = {};
  let bytes = 0;
  for (const [name, entryAt] of tablesOf(solution)) {
    const table: Record<string, string | number> = Object.create(null);
    for (let vertex = 0; vertex < origin.ownCount; vertex++) {
      const entry = entryAt(vertex);
      if (entry === undefined) continue;
      const size = BYTES_AN_ENTRY + `${entry}`.length;
      expectHeap(size);
      bytes += size;
      table[labels.spellAt(vertex)] = entry;
    }
    tables[name] = table;
  }
  // For their text, which is made in pieces and then joined.
  expectHeap(2 * bytes);
  return tables;
}

/** The number of decimals for each of the powers of ten over which bounds mostly are. */
const DECIMALS_OF_SCALE = new Map<bigint, number>();

/** @internal Exactly, since the verifier holds each bound against its neighbours'. */
export function formatBound(bound: Ratio): string {
  let decimals = DECIMALS_OF_SCALE.get(bound.denominator);
  if (decimals === undefined) {
    const digits = `${bound.denominator}`;
    if (!/^10+$/.test(digits)) return formatFraction(bound);
    decimals = digits.length - 1;
    DECIMALS_OF_SCALE.set(bound.denominator, decimals);
  }
  return formatDecimal(bound.numerator, decimals);
}

/** Writes the solution of a weighted game as JSON, which `parseValues` reads. */
export function formatValues(solution: WeightedSolution): Uint8Array {
  checkArguments("formatValues", { weightedSolution: solution });
  const { kind, labels, origin } = solution.game;
  const writer = new ByteWriter(128 * origin.ownCount);
  writer.ascii(`{\n  "format": "${VALUES_FORMAT}",\n  "version": ${VALUES_VERSION},\n  "kind": "${kind}"`);
  for (const [name, entryAt] of tablesOf(solution)) {
    writer.ascii(`,\n  "${name}": {`);
    const mayHaveNames = labels.isSpelled && name === "strategy";
    let separator = "\n    ";
    for (let vertex = 0; vertex < origin.ownCount; vertex++) {
      const entry = entryAt(vertex);
      if (entry === undefined) continue;
      writer.ascii(separator);
      separator = ",\n    ";
      if (labels.isSpelled) writeString(writer, labels.keyAt(vertex));
      else writer.byte(QUOTE).natural(labels.idAt(vertex)).byte(QUOTE);
      writer.ascii(": ");
      if (typeof entry === "number") writer.natural(entry);
      else if (mayHaveNames) writeString(writer, entry);
      else writer.byte(QUOTE).ascii(entry).byte(QUOTE);
    }
    writer.ascii("\n  }");
  }
  return writer.ascii("\n}\n").finish();
}

function writeString(writer: ByteWriter, text: string): void {
  if (/^\w*$/.test(text)) writer.byte(QUOTE).ascii(text).byte(QUOTE);
  else writer.text(JSON.stringify(text));
}

/** Reads the solution of a weighted game, or what `solve --json` printed. Only `verify` holds it against the game. */
export function parseValues(source: Source, game: WeightedGame, options: SourceOptions = {}): ValueClaim[] {
  checkArguments("parseValues", { source, weightedGame: game, options });
  return finishJob(readValues(source, game, options));
}

/** As `parseValues`, but it lets the event loop run, and can be watched and stopped. */
export async function parseValuesAsync(
  source: Source,
  game: WeightedGame,
  options: SourceOptions & AsyncOptions = {},
): Promise<ValueClaim[] | Unanswered> {
  checkArguments("parseValuesAsync", { source, weightedGame: game, options });
  return finishJobAsync(stoppable(readValues(source, game, options)), options);
}

/** @internal */
export function* readValues(source: Source, game: WeightedGame, { file }: SourceOptions): Job<ValueClaim[]> {
  const scanner = yield* openScanner(source, file);
  const fields = yield* readJson(scanner);
  const fail = (reason: string, word: string): never => failNear(scanner, reason, word);
  if ((fields.format ?? VALUES_FORMAT) !== VALUES_FORMAT) fail("this is not the solution of a weighted game", "format");
  if ((fields.version ?? VALUES_VERSION) !== VALUES_VERSION) {
    fail(`the solution's version is not ${VALUES_VERSION}; a later switchall may read it`, "version");
  }
  if (fields.kind !== undefined && fields.kind !== game.kind) {
    fail(
      `the game is ${game.kind}, but the solution's kind is ${typeof fields.kind === "string" ? quote(fields.kind) : "no text"}`,
      "kind",
    );
  }
  const hasBounds = fields.lower !== undefined || fields.upper !== undefined;
  if (hasBounds === (fields.values !== undefined)) fail('a solution has either "values", or "lower" and "upper"', "");

  const list = new ClaimList();
  const isByChoice = game.origin.style === "choices";
  const claimFields = {
    values: "value",
    lower: "lower",
    upper: "upper",
    strategy: isByChoice ? "choice" : "successor",
  };
  for (const [name, claimField] of Object.entries(claimFields)) {
    const table = fields[name] ?? new JsonTable();
    if (!(table instanceof JsonTable)) return fail(`"${name}" must be an object, with an entry for each vertex`, name);
    const takeEntry = (vertex: string, entry: unknown): void => {
      const needsNumber = claimField === "choice";
      if (!Number.isSafeInteger(entry) && (typeof entry !== "string" || needsNumber)) {
        const expected = needsNumber ? "the number of a choice" : "a string or a whole number";
        fail(`the entry of vertex ${quote(vertex)} in "${name}" must be ${expected}`, name);
      }
      if (typeof entry === "string" && entry.length > LONGEST_VALUE) {
        fail(`the entry of vertex ${quote(vertex)} in "${name}" has more than ${LONGEST_VALUE} characters`, name);
      }
      list.claimOf(vertex)[claimField] = entry;
    };
    list.beginTable();
    for (const piece of table.pieces) {
      for (const vertex of Object.keys(piece)) takeEntry(vertex, piece[vertex]);
      yield;
    }
  }
  return list.claims as unknown as ValueClaim[];
}

function readJson(scanner: Scanner): Job<Record<string, unknown>> {
  if (scanner.acceptWord("paritysol")) scanner.fail("this is a strategy or a parity solution; it has no values");
  if (scanner.peek() !== 0x7b) scanner.failExpecting('a solution in JSON, which begins with "{"');
  return parseJsonTables(toTextBytes(scanner.bytes, scanner.file), scanner.file, "the solution is not valid JSON");
}

/** JSON's parser keeps no positions, so the line is that of the field's name. */
function failNear(scanner: Scanner, reason: string, field: string): never {
  const [before] = field === "" ? [""] : decodeText(scanner.bytes).split(`"${field}"`, 1);
  throw new InputError(reason, { file: scanner.file, line: lineAt(before, before.length) });
}
