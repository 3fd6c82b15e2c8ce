import { checkArguments } from "../../base/arguments.js";
import { InputError } from "../../base/input-error.js";
import { type AsyncOptions, finishJob, finishJobAsync, type Job, stoppable, type Unanswered } from "../../base/job.js";
import { expectEntry, expectHeap } from "../../base/memory.js";
import { optionName } from "../../base/option-names.js";
import { STEPS_BETWEEN_YIELDS } from "../../base/repeat.js";
import { endsSlice } from "../../base/slices.js";
import { assembleJob, type Refuse } from "../../game/assemble.js";
import { ParityGame } from "../../game/parity-game.js";
import { Priorities, type Priority } from "../../game/priorities.js";
import { COMMA, isDigit, LINE_FEED, MINUS, SEMICOLON, SPACE } from "../../text/ascii.js";
import { ByteWriter } from "../../text/byte-writer.js";
import { Column } from "../../text/column.js";
import type { Source, SourceOptions } from "../../text/encoding.js";
import { openScanner, progressAt } from "../../text/reading.js";
import { END } from "../../text/scanner.js";
import { ChunkReader, UNUSUAL } from "./chunks.js";
import { RowReader } from "./row-reader.js";

/** The options of `parseGame`. */
export interface ParseGameOptions extends SourceOptions {
  /** The lowest recurring priority decides. Each p is read as M - p, for the least even M that none exceeds. */
  readonly minParity?: boolean;
}

/** Reading a longer number takes time that is no longer linear in the file. */
const LONGEST_PRIORITY = 10_000;
/** The fast reader takes a millisecond or two for so many. */
const BYTES_A_CHUNK = 1 << 18;

/**
 * Reads a game in PGSolver's format. Compressed bytes go through `decompress` first.
 *
 * @example
 * ```js
 * import { parseGame } from "switchall";
 * const game = parseGame('0 2 0 1,0 "choose"; 1 3 1 1 "trap";');
 * console.log([game.priority("trap"), game.successors("choose")]); // [3,[1,0]]
 * ```
 */
export function parseGame(source: Source, options: ParseGameOptions = {}): ParityGame {
  checkArguments("parseGame", { source, options });
  return finishJob(readParityGame(source, options));
}

/** As `parseGame`, but it lets the event loop run, and can be watched and stopped. */
export async function parseGameAsync(
  source: Source,
  options: ParseGameOptions & AsyncOptions = {},
): Promise<ParityGame | Unanswered> {
  checkArguments("parseGameAsync", { source, options });
  return finishJobAsync(stoppable(readParityGame(source, options)), options);
}

/** @internal */
export function* readParityGame(source: Source, { file, minParity = false }: ParseGameOptions): Job<ParityGame> {
  const scanner = yield* openScanner(source, file);
  const game = (yield* readOrdinary(scanner.bytes)) ?? (yield* new GameReader(scanner).read());
  return minParity ? fromMinParity(game) : game;
}

/** @internal */
export function fromMinParity(game: ParityGame): ParityGame {
  return new ParityGame(game, game.priorities.reversed());
}

function* readOrdinary(bytes: Uint8Array): Job<ParityGame | undefined> {
  const reader = new ChunkReader(bytes.length);
  let start = 0;
  for (let end = 0; end < bytes.length; ) {
    // An unfinished row is shown again, at twice the length or more, which keeps the time linear.
    end += Math.max(BYTES_A_CHUNK, end - start);
    const taken = reader.take(bytes.subarray(start, end));
    if (taken === UNUSUAL) return undefined;
    start += taken;
    yield progressAt(start, bytes);
  }
  return yield* reader.finish(bytes.subarray(start));
}

/** Reads all that the format allows, and says what is wrong with the rest. */
class GameReader extends RowReader {
  private readonly smallPriorities = new Column(this.scanner.bytes.length >> 4);
  private readonly largePriorities = new Map<number, Priority>();

  *read(): Job<ParityGame> {
    const { scanner } = this;
    const initialVertex = this.readHeader();
    const endOfHeader = scanner.position;
    const rows = yield* this.readRows(initialVertex);
    const refuse: Refuse = (reason, place) =>
      scanner.fail(reason, place === undefined ? endOfHeader : this.locate(endOfHeader, place.row, place.edge));
    const assembly = yield* assembleJob(rows, refuse);
    // Ranking large priorities takes three lists of them, and room to sort one.
    expectHeap(120 * this.largePriorities.size);
    const priorities = Priorities.from(this.smallPriorities.finishSmall(), this.largePriorities);
    return new ParityGame(assembly, assembly.rowOrder ? priorities.reorder(assembly.rowOrder) : priorities);
  }

  /** Returns the start vertex, if the header names one. */
  private readHeader(): number | undefined {
    const { scanner } = this;
    if (scanner.acceptWord("paritysol")) scanner.fail("this is a solution or a strategy, not a game");
    if (!this.acceptCount("parity") && scanner.peek() === END) {
      throw new InputError("the file is empty: the game has no vertex", { file: scanner.file, line: 1 });
    }
    const afterCount = scanner.position;
    const initialVertex = this.acceptStart();
    if (initialVertex !== undefined) return initialVertex;
    if (scanner.endOfLastToken() === 0 && !isDigit(scanner.peek())) {
      scanner.failExpecting('a PGSolver game, which begins with "parity N;" or a vertex id');
    }
    scanner.position = afterCount;
    return undefined;
  }

  protected readVertex(): void {
    const { scanner, successors } = this;
    const row = this.ids.length;
    const id = this.readId();
    this.readPriority(row, id);
    this.readOwner(id, "0 (Even) or 1 (Odd)");
    if (this.isDeadEnd()) {
      scanner.fail(`vertex ${id} has no successor; a dead end needs a self-loop with the winner's parity`);
    }
    do successors.push(scanner.natural("a successor"));
    while (scanner.accept(COMMA));
    this.endRow(id, "successors");
  }

  private readPriority(row: number, id: number): void {
    const { scanner } = this;
    if (scanner.peek() === MINUS) {
      const hint = `if it is a weight, use ${optionName("kind", "mean-payoff")}`;
      scanner.fail(`vertex ${id} has a negative priority; ${hint}`);
    }
    const start = scanner.position;
    const value = scanner.digits("a priority");
    if (Priorities.fitsLevel(value)) {
      this.smallPriorities.push(value);
      return;
    }
    const length = scanner.position - start;
    if (length > LONGEST_PRIORITY)
      scanner.fail(`the priority of vertex ${id} has more than ${LONGEST_PRIORITY} digits`);
    this.smallPriorities.push(0);
    expectEntry(this.largePriorities, 64);
    this.largePriorities.set(row, Number.isSafeInteger(value) ? value : BigInt(scanner.textAt(start, length)));
  }

  /** Finds a row, or one of its successors, by reading again: that spares sound files a table of positions. */
  private locate(endOfHeader: number, row: number, edge: number | undefined): number {
    const { scanner } = this;
    const again = new GameReader(scanner);
    scanner.position = endOfHeader;
    while (again.ids.length < row) again.readVertex();
    for (let edges = edge === undefined ? 0 : edge - again.successors.length + 3; edges > 0; edges--) {
      scanner.digits("a number");
      scanner.accept(COMMA);
    }
    scanner.peek();
    return scanner.position;
  }
}

/** Writes a game in PGSolver's format. In a name, a quote becomes an apostrophe and a line end a space. */
export function formatGame(game: ParityGame): Uint8Array {
  checkArguments("formatGame", { parityGame: game });
  return finishJob(writeParityGame(game));
}

/** @internal */
export function* writeParityGame(game: ParityGame): Job<Uint8Array> {
  const { labels, priorities, vertexCount } = game;
  const { firstEdge, targets, owners } = game.arena;
  const writer = new ByteWriter(16 * vertexCount + 8 * targets.length);
  writer.text(`parity ${labels.idAt(vertexCount - 1)};\n`);
  if (game.initialVertex !== undefined) writer.text(`start ${game.initialVertex};\n`);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (endsSlice(vertex, STEPS_BETWEEN_YIELDS)) yield;
    writer.natural(labels.idAt(vertex)).byte(SPACE).natural(priorities.at(vertex)).byte(SPACE).natural(owners[vertex]);
    for (let edge = firstEdge[vertex]; edge < firstEdge[vertex + 1]; edge++) {
      writer.byte(edge === firstEdge[vertex] ? SPACE : COMMA).natural(labels.idAt(targets[edge]));
    }
    // Other tools cannot read an escaped quote, and some read line by line.
    const name = labels.nameAt(vertex);
    if (name !== undefined) writer.text(` "${name.replaceAll('"', "'").replace(/[\r\n]+/g, " ")}"`);
    writer.byte(SEMICOLON).byte(LINE_FEED);
  }
  return writer.finish();
}
